// SPDX-License-Identifier: GPL-2.0
/* 5x8 bitmaps as terminal characters, and a font to show text dot by dot. */
#include <string.h>

#include "view.h"

#define BRAILLE		0x2800
#define FULL_ROW	0x1f

/* Seven rows for each character from space to tilde; a row is a base-32 digit. */
static const char ascii_font[][8] = {
	"0000000", "4444404", "aa00000", "aavavaa", "4fke5u4", "pp248jj", "ciiclid", "4400000",
	"2488842", "8422248", "04lel40", "044v440", "0000448", "000e000", "0000004", "11248gg",
	"ehjlphe", "4c4444e", "eh168gv", "eh161he", "26aiv22", "vgu11he", "egguhhe", "v124444",
	"ehhehhe", "ehhf11e", "0040040", "0040448", "248g842", "00v0v00", "8421248", "eh12404",
	"ehnlnge", "4ahhvhh", "uhhuhhu", "ehggghe", "uhhhhhu", "vgguggv", "vgguggg", "ehgjhhe",
	"hhhvhhh", "e44444e", "11111he", "hikokih", "ggggggv", "hrllhhh", "hppljjh", "ehhhhhe",
	"uhhuggg", "ehhhlid", "uhhuihh", "ehge1he", "v444444", "hhhhhhe", "hhhhaa4", "hhhllrh",
	"hha4ahh", "hha4444", "v1248gv", "e88888e", "gg84211", "e22222e", "4ah0000", "000000v",
	"8400000", "00e1fhf", "gguhhhu", "00fgggf", "11fhhhf", "00ehvgf", "78u8888", "00fhf1e",
	"gguhhhh", "40c444e", "20622ic", "gghisih", "c44444e", "00qllll", "00uhhhh", "00ehhhe",
	"00uhugg", "00fhf11", "00mpggg", "00fge1u", "88u8887", "00hhhhf", "00hhaa4", "00hhlla",
	"00ha4ah", "00hhf1e", "00v248v", "3448443", "4444444", "o44244o", "008l200",
};

static const struct {
	uint32_t character;
	char rows[8];
} other_font[] = {
	{ u'°', "ciic000" }, { u'→', "042v240" }, { u'←', "048v840" }, { u'·', "0004000" },
	{ u'µ', "00hhjtg" }, { u'ä', "a0e1fhf" }, { u'ö', "a0ehhhe" }, { u'ü', "a0hhhhf" },
	{ u'ß', "ciikihm" }, { u'█', "vvvvvvv" },
};

static const char *find_in_font(uint32_t character)
{
	if (character >= ' ' && character <= '~')
		return ascii_font[character - ' '];
	for (size_t i = 0; i < ARRAY_SIZE(other_font); i++)
		if (other_font[i].character == character)
			return other_font[i].rows;
	return NULL;
}

bool dots_of_character(uint32_t character, uint8_t rows[FW_GLYPH_ROWS])
{
	const char *digits = find_in_font(character);

	memset(rows, 0, FW_GLYPH_ROWS);
	for (int row = 0; digits && digits[row]; row++)
		rows[row] = digits[row] <= '9' ? digits[row] - '0' : digits[row] - 'a' + 10;
	return digits;
}

static uint32_t braille_dot(unsigned int column, unsigned int row)
{
	return row < 3 ? BIT(3 * column + row) : BIT(6 + column);
}

/* Three braille characters: four rows of five dots, and a gap. */
void dots_draw_half(const uint8_t rows[FW_GLYPH_ROWS], unsigned int half, struct buffer *out)
{
	for (int pair = 0; pair < 3; pair++) {
		uint32_t dots = 0;

		for (int row = 0; row < 4; row++)
			for (int column = 0; column < 2; column++)
				if (rows[4 * half + row] & (0x10 >> (2 * pair + column)))
					dots |= braille_dot(column, row);
		buffer_utf8(out, dots ? BRAILLE + dots : ' ');
	}
}

/* A block element for a bar that grows upwards or to the right, or else 0. */
static uint32_t block_element(const uint8_t rows[FW_GLYPH_ROWS])
{
	uint8_t bottom = rows[FW_GLYPH_ROWS - 1];
	int height = 0, width = __builtin_popcount(bottom);

	while (height < FW_GLYPH_ROWS && rows[FW_GLYPH_ROWS - 1 - height] == bottom)
		height++;
	for (int row = 0; row < FW_GLYPH_ROWS - height; row++)
		if (rows[row])
			return 0;

	if (!bottom)
		return ' ';
	if (bottom == FULL_ROW)
		return u'▁' + height - 1;
	if (height == FW_GLYPH_ROWS && bottom == (FULL_ROW & ~(FULL_ROW >> width)))
		return u'█' + 8 - (8 * width + 2) / FW_GLYPH_COLUMNS;
	return 0;
}

uint32_t dots_nearest_character(const uint8_t rows[FW_GLYPH_ROWS])
{
	static const uint8_t sides[] = { 0x1c, 0x07 };
	static const uint8_t upper_half[FW_GLYPH_ROWS] = { FULL_ROW, FULL_ROW, FULL_ROW, FULL_ROW };
	uint32_t dots = 0;

	if (!memcmp(rows, upper_half, sizeof(upper_half)))
		return u'▀';
	if (block_element(rows))
		return block_element(rows);
	for (int row = 0; row < FW_GLYPH_ROWS; row++)
		for (int column = 0; column < 2; column++)
			if (rows[row] & sides[column])
				dots |= braille_dot(column, row / 2);
	return BRAILLE + dots;
}
