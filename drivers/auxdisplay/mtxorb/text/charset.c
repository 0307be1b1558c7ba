// SPDX-License-Identifier: GPL-2.0
/* Unicode to and from the modules' character ROMs, and down to ASCII. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../link/opcodes.h"
#include "charset.h"

#define FIRST_KATAKANA		0xff61
#define LAST_KATAKANA		0xff9f
#define FIRST_KATAKANA_CODE	0xa1

#define FIRST_LETTER		0xc0
#define LAST_LETTER		0x17f
#define LETTERS_PER_ROW		32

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

struct character_pair {
	u16 from;
	u16 to;
};

/* Characters that look the same in 5x8 pixels. */
static const struct character_pair twins[] = {
	{ 0x00a0, ' ' }, { 0x00ad, '-' }, { 0x0110, 0x00d0 },
	{ 0x0218, 0x015e }, { 0x0219, 0x015f }, { 0x021a, 0x0162 }, { 0x021b, 0x0163 },
	{ 0x0326, 0x0327 }, { 0x03bc, 0x00b5 }, { 0x202f, ' ' },
	{ 0x2126, 0x03a9 }, { 0x212a, 'K' }, { 0x212b, 0x00c5 },
};

static const struct character_pair nearest_ascii[] = {
	{ '\\', '/' }, { '~', '-' }, { 0x2010, '-' }, { 0x2011, '-' }, { 0x2012, '-' },
	{ 0x2013, '-' }, { 0x2014, '-' }, { 0x2015, '-' }, { 0x2018, '\'' }, { 0x2019, '\'' },
	{ 0x201a, ',' }, { 0x201c, '"' }, { 0x201d, '"' }, { 0x201e, '"' }, { 0x2022, '*' },
	{ 0x2026, '.' }, { 0x2032, '\'' }, { 0x2033, '"' }, { 0x2039, '<' }, { 0x203a, '>' },
	{ 0x20ac, 'E' }, { 0x2190, '<' }, { 0x2191, '^' }, { 0x2192, '>' }, { 0x2193, 'v' },
	{ 0x2194, '-' }, { 0x2195, '|' }, { 0x2212, '-' }, { 0x2248, '=' }, { 0x2264, '<' },
	{ 0x2265, '>' }, { 0x2500, '-' }, { 0x2502, '|' }, { 0x250c, '+' }, { 0x2510, '+' },
	{ 0x2514, '+' }, { 0x2518, '+' }, { 0x25b2, '^' }, { 0x25b6, '>' }, { 0x25bc, 'v' },
	{ 0x25c0, '<' },
};

/* The nearest ASCII for U+00A0 to U+00BF, and for U+2581 to U+258F. */
static const char latin1_symbols[] = " !cL*Y|S\"ca<--r-o+23'uP.,1o>????";
static const char block_elements[] = "___==######||||";

/* Each letter's base, and below it its accent from accent_marks. */
static const char letters[][2][LETTERS_PER_ROW + 1] = {
	{ "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPs",	/* U+00C0 */
	  "`'^~:o ,`'^:`'^: ~`'^~:  `'^:'  " },
	{ "aaaaaaaceeeeiiiidnooooo/ouuuuypy",	/* U+00E0 */
	  "`'^~:o ,`'^:`'^: ~`'^~:  `'^:' :" },
	{ "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg",	/* U+0100 */
	  "--uu;;''^^..vvvv  --uu..;;vv^^uu" },
	{ "GgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL",	/* U+0120 */
	  "..,,^^  ~~--uu;;.   ^^,, '',,vv " },
	{ "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs",	/* U+0140 */
	  "   '',,vv   --uu==  '',,vv''^^,," },
	{ "SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",	/* U+0160 */
	  "vv,,vv  ~~--uuoo==;;^^^^:''..vv " },
};

static const struct character_pair accent_marks[] = {
	{ '`', 0x300 }, { '\'', 0x301 }, { '^', 0x302 }, { '~', 0x303 }, { '-', 0x304 },
	{ 'u', 0x306 }, { '.', 0x307 }, { ':', 0x308 }, { 'o', 0x30a }, { '=', 0x30b },
	{ 'v', 0x30c }, { ',', 0x327 }, { ';', 0x328 },
};

static_assert(ARRAY_SIZE(letters) * LETTERS_PER_ROW == LAST_LETTER - FIRST_LETTER + 1);

static u16 look_up(const struct character_pair *pairs, size_t count, u32 from)
{
	for (size_t i = 0; i < count; i++)
		if (pairs[i].from == from)
			return pairs[i].to;
	return 0;
}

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
	int code = mtxorb_rom_code(rom, character);

	if (code >= 0)
		return code;
	if (character >= 0xa0 && character < FIRST_LETTER)
		return latin1_symbols[character - 0xa0];
	if (character >= FIRST_LETTER && character <= LAST_LETTER)
		return mtxorb_decompose(character).base;
	if (character >= 0x2000 && character <= 0x200a)
		return ' ';
	if (character >= 0x2581 && character <= 0x258f)
		return block_elements[character - 0x2581];
	return look_up(nearest_ascii, ARRAY_SIZE(nearest_ascii), character) ?: '?';
}

/* Folds look-alikes together, so that the tables need only one of each. */
u32 mtxorb_canonical(u32 character)
{
	return look_up(twins, ARRAY_SIZE(twins), character) ?: character;
}

/* Byte-order marks, joiners, direction marks and variation selectors. */
bool mtxorb_is_invisible(u32 character)
{
	return character == 0xfeff || character == 0x2060 ||
	       (character >= 0x200b && character <= 0x200f) ||
	       (character >= 0x202a && character <= 0x202e) ||
	       (character >= 0x2066 && character <= 0x2069) ||
	       (character >= 0xfe00 && character <= 0xfe0f);
}

bool mtxorb_is_combining(u32 character)
{
	return character >= 0x300 && character <= 0x36f;
}

/* The base is 0 for anything but a letter of Latin-1 or Latin Extended-A. */
struct mtxorb_letter mtxorb_decompose(u32 character)
{
	u32 row = (character - FIRST_LETTER) / LETTERS_PER_ROW;
	u32 column = (character - FIRST_LETTER) % LETTERS_PER_ROW;

	if (character < FIRST_LETTER || character > LAST_LETTER)
		return (struct mtxorb_letter) {};

	return (struct mtxorb_letter) {
		.base = letters[row][0][column],
		.accent = look_up(accent_marks, ARRAY_SIZE(accent_marks), letters[row][1][column]),
	};
}

/* Returns @base with @accent on it, or as it is if there is no such letter. */
u32 mtxorb_compose(u32 base, u32 accent)
{
	for (u32 character = FIRST_LETTER; character <= LAST_LETTER; character++) {
		struct mtxorb_letter letter = mtxorb_decompose(character);

		if (letter.base == base && letter.accent == accent)
			return character;
	}
	return base;
}
