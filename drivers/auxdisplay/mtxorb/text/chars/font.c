// SPDX-License-Identifier: GPL-2.0
/*
 * A 5x8 font for characters that a ROM lacks. An accented letter is put
 * together from a body of six rows and an accent of two, unless the two would
 * fuse into another letter.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font.h"
#include "unidata.h"

#define BODY_ROWS	6
#define ACCENT_ROWS	2
#define FULL_ROW	0x1f

#define LOWER_EIGHTH	0x2581
#define FULL_BLOCK	0x2588
#define LEFT_EIGHTH	0x258f

static const struct {
	u16 letter;
	u8 row[BODY_ROWS];
} bodies[] = {
	{ 'A', { 0x0e, 0x11, 0x11, 0x1f, 0x11, 0x11 } },
	{ 'B', { 0x1e, 0x11, 0x1e, 0x11, 0x11, 0x1e } },
	{ 'C', { 0x0e, 0x11, 0x10, 0x10, 0x11, 0x0e } },
	{ 'D', { 0x1e, 0x11, 0x11, 0x11, 0x11, 0x1e } },
	{ 'E', { 0x1f, 0x10, 0x1e, 0x10, 0x10, 0x1f } },
	{ 'G', { 0x0f, 0x10, 0x10, 0x13, 0x11, 0x0f } },
	{ 'H', { 0x11, 0x11, 0x1f, 0x11, 0x11, 0x11 } },
	{ 'I', { 0x0e, 0x04, 0x04, 0x04, 0x04, 0x0e } },
	{ 'J', { 0x07, 0x02, 0x02, 0x02, 0x12, 0x0c } },
	{ 'K', { 0x11, 0x12, 0x1c, 0x14, 0x12, 0x11 } },
	{ 'L', { 0x10, 0x10, 0x10, 0x10, 0x10, 0x1f } },
	{ 'M', { 0x11, 0x1b, 0x15, 0x11, 0x11, 0x11 } },
	{ 'N', { 0x11, 0x19, 0x15, 0x13, 0x11, 0x11 } },
	{ 'O', { 0x0e, 0x11, 0x11, 0x11, 0x11, 0x0e } },
	{ 'R', { 0x1e, 0x11, 0x11, 0x1e, 0x12, 0x11 } },
	{ 'S', { 0x0f, 0x10, 0x0e, 0x01, 0x01, 0x1e } },
	{ 'T', { 0x1f, 0x04, 0x04, 0x04, 0x04, 0x04 } },
	{ 'U', { 0x11, 0x11, 0x11, 0x11, 0x11, 0x0e } },
	{ 'W', { 0x11, 0x11, 0x11, 0x15, 0x1b, 0x11 } },
	{ 'Y', { 0x11, 0x11, 0x0a, 0x04, 0x04, 0x04 } },
	{ 'Z', { 0x1f, 0x02, 0x04, 0x08, 0x10, 0x1f } },
	{ 'a', { 0x0e, 0x01, 0x0f, 0x11, 0x0f, 0x00 } },
	{ 'b', { 0x10, 0x10, 0x1e, 0x11, 0x1e, 0x00 } },
	{ 'c', { 0x0e, 0x10, 0x10, 0x11, 0x0e, 0x00 } },
	{ 'd', { 0x01, 0x01, 0x0f, 0x11, 0x0f, 0x00 } },
	{ 'e', { 0x0e, 0x11, 0x1f, 0x10, 0x0e, 0x00 } },
	{ 'g', { 0x0f, 0x11, 0x11, 0x0f, 0x01, 0x0e } },
	{ 'h', { 0x10, 0x10, 0x1e, 0x11, 0x11, 0x00 } },
	{ 'i', { 0x00, 0x0c, 0x04, 0x04, 0x0e, 0x00 } },
	{ 'j', { 0x00, 0x06, 0x02, 0x02, 0x12, 0x0c } },
	{ 'k', { 0x10, 0x12, 0x14, 0x1c, 0x12, 0x00 } },
	{ 'l', { 0x0c, 0x04, 0x04, 0x04, 0x0e, 0x00 } },
	{ 'm', { 0x1a, 0x15, 0x15, 0x15, 0x15, 0x00 } },
	{ 'n', { 0x16, 0x19, 0x11, 0x11, 0x11, 0x00 } },
	{ 'o', { 0x0e, 0x11, 0x11, 0x11, 0x0e, 0x00 } },
	{ 'r', { 0x16, 0x19, 0x10, 0x10, 0x10, 0x00 } },
	{ 's', { 0x0f, 0x10, 0x0e, 0x01, 0x1e, 0x00 } },
	{ 't', { 0x08, 0x1c, 0x08, 0x09, 0x06, 0x00 } },
	{ 'u', { 0x11, 0x11, 0x11, 0x13, 0x0d, 0x00 } },
	{ 'w', { 0x11, 0x11, 0x15, 0x15, 0x0a, 0x00 } },
	{ 'y', { 0x11, 0x11, 0x11, 0x0f, 0x01, 0x0e } },
	{ 'z', { 0x1f, 0x02, 0x04, 0x08, 0x1f, 0x00 } },
	{ 0x417, { 0x1e, 0x01, 0x0e, 0x01, 0x01, 0x1e } },	/* З */
};

static const struct accent {
	u16 character;
	u8 row[ACCENT_ROWS];
	bool below;
} accents[] = {
	{ 0x300, { 0x08, 0x04 } },		/* grave */
	{ 0x301, { 0x02, 0x04 } },		/* acute */
	{ 0x302, { 0x04, 0x0a } },		/* circumflex */
	{ 0x303, { 0x0d, 0x12 } },		/* tilde */
	{ 0x304, { 0x0e, 0x00 } },		/* macron */
	{ 0x306, { 0x11, 0x0e } },		/* breve */
	{ 0x307, { 0x04, 0x00 } },		/* dot */
	{ 0x308, { 0x0a, 0x00 } },		/* diaeresis */
	{ 0x309, { 0x06, 0x02 } },		/* hook */
	{ 0x30a, { 0x0e, 0x0a } },		/* ring */
	{ 0x30b, { 0x05, 0x0a } },		/* double acute */
	{ 0x30c, { 0x0a, 0x04 } },		/* caron */
	{ 0x323, { 0x00, 0x04 }, true },	/* dot below */
	{ 0x327, { 0x04, 0x0c }, true },	/* cedilla */
	{ 0x328, { 0x02, 0x03 }, true },	/* ogonek */
	{ 0x331, { 0x00, 0x0e }, true },	/* macron below */
};

struct shape {
	u16 character;
	struct mtxorb_glyph glyph;
};

#include "font-shapes.h"

static const struct shape *find_shape(u32 character)
{
	return bsearch(&character, shapes, ARRAY_SIZE(shapes), sizeof(*shapes),
		       mtxorb_compare_character);
}

static void draw_block(u32 character, struct mtxorb_glyph *glyph)
{
	if (character <= FULL_BLOCK) {
		unsigned int height = character - LOWER_EIGHTH + 1;

		memset(glyph->row + MTXORB_GLYPH_HEIGHT - height, FULL_ROW, height);
	} else {
		unsigned int eighths = LEFT_EIGHTH - character + 1;
		unsigned int width = DIV_ROUND_CLOSEST(eighths * MTXORB_GLYPH_WIDTH, 8);

		memset(glyph->row, FULL_ROW & ~(FULL_ROW >> width), MTXORB_GLYPH_HEIGHT);
	}
}

/* A small letter has room for an accent. A capital gives up one of two equal rows. */
static bool shrink(const struct mtxorb_glyph *glyph, u8 *body)
{
	const u8 *row = glyph->row;

	if (!row[0] && !row[1]) {
		memcpy(body, row + ACCENT_ROWS, BODY_ROWS);
		return true;
	}
	for (unsigned int i = 0; i < BODY_ROWS && !row[BODY_ROWS + 1]; i++) {
		if (row[i] == row[i + 1]) {
			memcpy(body, row, i);
			memcpy(body + i, row + i + 1, BODY_ROWS - i);
			return true;
		}
	}
	return false;
}

static bool draw_body(u32 letter, u8 *body)
{
	const struct shape *shape = find_shape(letter);

	for (size_t i = 0; i < ARRAY_SIZE(bodies); i++) {
		if (bodies[i].letter == letter) {
			memcpy(body, bodies[i].row, BODY_ROWS);
			return true;
		}
	}
	/* There is no room for a second accent. */
	return shape && !mtxorb_decompose(letter).base && shrink(&shape->glyph, body);
}

static bool draw_letter(struct mtxorb_letter letter, struct mtxorb_glyph *glyph)
{
	const struct accent *accent = NULL;
	u8 body[BODY_ROWS];

	for (size_t i = 0; i < ARRAY_SIZE(accents); i++)
		if (accents[i].character == letter.accent)
			accent = &accents[i];
	if (!accent || !draw_body(mtxorb_twin(letter.base), body))
		return false;

	if (accent->below) {
		/* A short letter moves down to meet its accent. */
		unsigned int gap = !body[BODY_ROWS - 1];

		memcpy(glyph->row + gap, body, BODY_ROWS - gap);
		memcpy(glyph->row + BODY_ROWS, accent->row, ACCENT_ROWS);
	} else {
		memcpy(glyph->row, accent->row, ACCENT_ROWS);
		memcpy(glyph->row + ACCENT_ROWS, body, BODY_ROWS);
	}
	return true;
}

/* Draws @character into @glyph, and returns whether the font has it. */
bool mtxorb_font_glyph(u32 character, struct mtxorb_glyph *glyph)
{
	const struct shape *shape;

	memset(glyph, 0, sizeof(*glyph));
	character = mtxorb_twin(character);

	if (character >= LOWER_EIGHTH && character <= LEFT_EIGHTH) {
		draw_block(character, glyph);
		return true;
	}
	shape = find_shape(character);
	if (shape) {
		*glyph = shape->glyph;
		return true;
	}
	return draw_letter(mtxorb_decompose(character), glyph);
}
