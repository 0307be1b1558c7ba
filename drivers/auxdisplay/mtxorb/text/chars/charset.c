// SPDX-License-Identifier: GPL-2.0
/* Unicode to and from the modules' character ROMs, and down to ASCII. */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "../../models/opcodes.h"
#include "charset.h"
#include "unidata.h"

#define FIRST_KATAKANA		0xff61
#define LAST_KATAKANA		0xff9f
#define FIRST_KATAKANA_CODE	0xa1

const char *const mtxorb_rom_names[MTXORB_ROM_COUNT] = {
	[MTXORB_ROM_EUROPEAN] = "european",
	[MTXORB_ROM_JAPANESE] = "japanese",
};

/* The character at each code that is not ASCII or katakana; 0 where there is none to use. */
static const u16 roms[MTXORB_ROM_COUNT][256] = {
	/* ST7066U-0B */
	[MTXORB_ROM_EUROPEAN] = {
		[0x10] = 0x00b1, 0x2261,
		[0x1a] = 0x2248, 0x222b, 0x0000, 0x0000, 0x00b2, 0x00b3,
		[0x80] = 0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7,
		[0x88] = 0x00ea, 0x00eb, 0x00e8, 0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5,
		[0x90] = 0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
		[0x98] = 0x00ff, 0x00d6, 0x00dc, 0x00f1, 0x00d1, 0x00aa, 0x00ba, 0x00bf,
		[0xa0] = 0x00e1, 0x00ed, 0x00f3, 0x00fa, 0x00a2, 0x0000, 0x00a5, 0x0000,
		[0xa8] = 0x0192, 0x00a1, 0x00c3, 0x00e3, 0x00d5, 0x00f5, 0x00d8, 0x00f8,
		[0xb0] = 0x02d9, 0x00a8, 0x00b0, 0x0000, 0x00b4, 0x00bd, 0x00bc, 0x00d7,
		[0xb8] = 0x00f7, 0x2264, 0x2265, 0x00ab, 0x00bb, 0x2260, 0x221a, 0x0000,
		[0xc0] = 0x2320, 0x2321, 0x221e, 0x0000, 0x21b2, 0x2191, 0x2193, 0x2192,
		[0xc8] = 0x2190, 0x250c, 0x2510, 0x2514, 0x2518, 0x00b7, 0x00ae, 0x00a9,
		[0xd0] = 0x2122, 0x2020, 0x00a7, 0x00b6, 0x0393, 0x0394, 0x0398, 0x039b,
		[0xd8] = 0x039e, 0x03a0, 0x03a3, 0x03a5, 0x03a6, 0x03a8, 0x03a9, 0x03b1,
		[0xe0] = 0x03b2, 0x03b3, 0x03b4, 0x03b5, 0x03b6, 0x03b7, 0x03b8, 0x03b9,
		[0xe8] = 0x03ba, 0x03bb, 0x00b5, 0x03bd, 0x03be, 0x03c0, 0x03c1, 0x03c3,
		[0xf0] = 0x03c4, 0x03c5, 0x03c7, 0x03c8, 0x03c9, 0x25bc, 0x25b6, 0x25c0,
	},
	/* HD44780 A00 */
	[MTXORB_ROM_JAPANESE] = {
		[0x5c] = 0x00a5,
		[0x7e] = 0x2192, 0x2190,
		[0xa5] = 0x00b7,
		[0xdf] = 0x00b0,
		[0xe0] = 0x03b1, 0x00e4, 0x00df, 0x03b5, 0x00b5, 0x03c3, 0x03c1, 0x0000,
		[0xe8] = 0x221a, 0x0000, 0x0000, 0x0000, 0x00a2, 0x0000, 0x00f1, 0x00f6,
		[0xf0] = 0x0000, 0x0000, 0x03b8, 0x221e, 0x03a9, 0x00fc, 0x03a3, 0x03c0,
		[0xfd] = 0x00f7, 0x0000, 0x2588,
	},
};

static bool is_printable_ascii(u32 character)
{
	return character >= ' ' && character <= '~';
}

/* Whether the module shows @code, rather than obeying it. */
bool mtxorb_code_is_text(u8 code)
{
	return code != MTXORB_COMMAND &&
	       code != MTXORB_CTRL_BACKSPACE && code != MTXORB_CTRL_LINE_FEED &&
	       code != MTXORB_CTRL_CLEAR && code != MTXORB_CTRL_RETURN;
}

/* Returns the code at which @rom holds @character, or -ENOENT. */
int mtxorb_rom_code(enum mtxorb_rom rom, u32 character)
{
	if (is_printable_ascii(character))
		return roms[rom][character] ? -ENOENT : character;

	if (rom == MTXORB_ROM_JAPANESE) {
		if (character >= FIRST_KATAKANA && character <= LAST_KATAKANA)
			return character - FIRST_KATAKANA + FIRST_KATAKANA_CODE;
		/* One shape serves as beta and as sharp s. */
		if (character == 0x03b2)
			character = 0x00df;
	}

	for (int code = 0; character && code < ARRAY_SIZE(roms[rom]); code++)
		if (roms[rom][code] == character)
			return code;
	return -ENOENT;
}

/* Like mtxorb_rom_code(), but a character that looks the same will do. */
int mtxorb_look_alike_code(enum mtxorb_rom rom, u32 character)
{
	int code = mtxorb_rom_code(rom, character);

	return code >= 0 ? code : mtxorb_rom_code(rom, mtxorb_twin(character));
}

u32 mtxorb_rom_character(enum mtxorb_rom rom, u8 code)
{
	u32 katakana = code - FIRST_KATAKANA_CODE + FIRST_KATAKANA;

	if (roms[rom][code])
		return roms[rom][code];
	if (is_printable_ascii(code))
		return code;
	if (rom == MTXORB_ROM_JAPANESE && katakana >= FIRST_KATAKANA && katakana <= LAST_KATAKANA)
		return katakana;
	return MTXORB_REPLACEMENT_CHARACTER;
}

/* The best that @rom can do for @character without a glyph slot. */
u8 mtxorb_nearest_code(enum mtxorb_rom rom, u32 character)
{
	for (; character; character = mtxorb_stand_in(character)) {
		int code = mtxorb_look_alike_code(rom, character);

		if (code >= 0)
			return code;
	}
	return '?';
}
