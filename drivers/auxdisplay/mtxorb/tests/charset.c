// SPDX-License-Identifier: GPL-2.0
/* The character ROMs, the fallbacks and the font. */

#include <kunit/test.h>

#include "../text/chars/charset.h"
#include "../text/chars/font.h"
#include "../text/chars/unidata.h"

static void roms_differ(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, mtxorb_rom_code(MTXORB_ROM_JAPANESE, 0xb0), 0xdf);
	KUNIT_EXPECT_EQ(test, mtxorb_rom_code(MTXORB_ROM_EUROPEAN, 0xb0), 0xb2);
	KUNIT_EXPECT_EQ(test, mtxorb_rom_code(MTXORB_ROM_JAPANESE, '\\'), -ENOENT);
	KUNIT_EXPECT_EQ(test, mtxorb_rom_code(MTXORB_ROM_EUROPEAN, '\\'), 0x5c);
	KUNIT_EXPECT_EQ(test, mtxorb_rom_code(MTXORB_ROM_JAPANESE, 0x2588), 0xff);
	KUNIT_EXPECT_EQ(test, mtxorb_rom_code(MTXORB_ROM_EUROPEAN, 0x2588), -ENOENT);
}

static void codes_read_back(struct kunit *test)
{
	for (int rom = 0; rom < MTXORB_ROM_COUNT; rom++) {
		for (int code = 0; code <= U8_MAX; code++) {
			u32 character = mtxorb_rom_character(rom, code);

			if (character != MTXORB_REPLACEMENT_CHARACTER)
				KUNIT_EXPECT_EQ(test, mtxorb_rom_code(rom, character), code);
		}
	}
}

static void no_character_is_a_command(struct kunit *test)
{
	for (u32 character = 0; character < 0x2700; character++) {
		for (int rom = 0; rom < MTXORB_ROM_COUNT; rom++) {
			u8 code = mtxorb_nearest_code(rom, character);

			KUNIT_ASSERT_TRUE_MSG(test, code >= 0x10 && code != 0xfe,
					      "U+%04X", character);
		}
	}
}

static void nearest_ascii_is_near(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, mtxorb_nearest_code(MTXORB_ROM_JAPANESE, 0x142), 'l');
	KUNIT_EXPECT_EQ(test, mtxorb_nearest_code(MTXORB_ROM_JAPANESE, 0x17d), 'Z');
	KUNIT_EXPECT_EQ(test, mtxorb_nearest_code(MTXORB_ROM_EUROPEAN, 0x2019), '\'');
	KUNIT_EXPECT_EQ(test, mtxorb_nearest_code(MTXORB_ROM_EUROPEAN, 0x4e2d), '?');
}

static void accents_join(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, mtxorb_compose('A', 0x30a), 0xc5);
	KUNIT_EXPECT_EQ(test, mtxorb_compose('e', 0x328), 0x119);
	KUNIT_EXPECT_EQ(test, mtxorb_compose('u', 0x30b), 0x171);
	KUNIT_EXPECT_EQ(test, mtxorb_compose('q', 0x301), 'q');
}

/* An entry of each generated table. */
static void tables_are_searched(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, mtxorb_twin(0x410), 'A');
	KUNIT_EXPECT_TRUE(test, mtxorb_has_close_stand_in(0x432));
	KUNIT_EXPECT_EQ(test, mtxorb_stand_in(0x1ec7), 0xea);
	KUNIT_EXPECT_EQ(test, mtxorb_stand_in(0x1d402), 'C');
	KUNIT_EXPECT_EQ(test, mtxorb_decompose(0x439).base, 0x438);
	KUNIT_EXPECT_EQ(test, mtxorb_spelling(0x30b8).second, 0xff9e);
	KUNIT_EXPECT_TRUE(test, mtxorb_is_zero_width(0xe007f));
	KUNIT_EXPECT_FALSE(test, mtxorb_is_zero_width(0xe0080));
	KUNIT_EXPECT_TRUE(test, mtxorb_is_pictograph(0x1f680));
}

static void latin1_is_complete(struct kunit *test)
{
	struct mtxorb_glyph glyph;

	for (u32 latin1 = ' '; latin1 <= 0xff; latin1 = latin1 == '~' ? 0xa0 : latin1 + 1) {
		u32 character = mtxorb_spelling(latin1).first ?: latin1;

		for (int rom = 0; rom < MTXORB_ROM_COUNT; rom++)
			KUNIT_EXPECT_TRUE_MSG(test, mtxorb_rom_code(rom, character) >= 0 ||
					      mtxorb_font_glyph(character, &glyph),
					      "U+%04X", character);
	}
}

static void blocks_are_drawn(struct kunit *test)
{
	struct mtxorb_glyph glyph;

	KUNIT_ASSERT_TRUE(test, mtxorb_font_glyph(0x2582, &glyph));
	KUNIT_EXPECT_EQ(test, memcmp(glyph.row, "\0\0\0\0\0\0\x1f\x1f", 8), 0);
	KUNIT_ASSERT_TRUE(test, mtxorb_font_glyph(0x258f, &glyph));
	KUNIT_EXPECT_NULL(test, memchr_inv(glyph.row, 0x10, 8));
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE(roms_differ),
	KUNIT_CASE(codes_read_back),
	KUNIT_CASE(no_character_is_a_command),
	KUNIT_CASE(nearest_ascii_is_near),
	KUNIT_CASE(accents_join),
	KUNIT_CASE(tables_are_searched),
	KUNIT_CASE(latin1_is_complete),
	KUNIT_CASE(blocks_are_drawn),
	{ }
};

static struct kunit_suite charset_suite = {
	.name = "mtxorb-charset",
	.test_cases = charset_cases,
};

kunit_test_suite(charset_suite);
