// SPDX-License-Identifier: GPL-2.0
/* Which cells a character takes: none, one or two. */

#include "put-char.h"
#include "../chars/unidata.h"

#define ZERO_WIDTH_JOINER	0x200d
#define FLAG			0x2691
#define FIRST_KANA		0x3041
#define LAST_KANA		0x30ff
#define FIRST_FLAG_LETTER	0x1f1e6
#define LAST_FLAG_LETTER	0x1f1ff
#define FIRST_SKIN_TONE		0x1f3fb
#define LAST_SKIN_TONE		0x1f3ff

/* The cell that the last character went to, or NULL. */
static u32 *previous_cell(struct mtxorb_screen *screen)
{
	struct mtxorb_page *page = &screen->page;

	if (screen->clipped || !page->x || page->x > screen->size.columns ||
	    page->y >= screen->size.rows)
		return NULL;
	return &page->cell[page->y * screen->size.columns + page->x - 1];
}

/* A country's flag is written as two of these. */
static bool is_flag_letter(u32 character)
{
	return character >= FIRST_FLAG_LETTER && character <= LAST_FLAG_LETTER;
}

/* Makes @character a part of the one in @cell, if the two belong together. */
static bool join(u32 *cell, u32 character, bool after_joiner)
{
	if (is_flag_letter(*cell) && is_flag_letter(character)) {
		*cell = FLAG;
		return true;
	}
	if (character >= FIRST_SKIN_TONE && character <= LAST_SKIN_TONE)
		return mtxorb_is_pictograph(*cell);
	return after_joiner && mtxorb_is_pictograph(*cell) && mtxorb_is_pictograph(character);
}

/* Kana may take a second cell for their voicing mark, but not on a ROM that cannot show them. */
static struct mtxorb_spelling spelling_on(enum mtxorb_rom rom, u32 character)
{
	if (character >= FIRST_KANA && character <= LAST_KANA && rom != MTXORB_ROM_JAPANESE)
		return (struct mtxorb_spelling) {};
	return mtxorb_spelling(character);
}

static void put_beyond_ascii(struct mtxorb_screen *screen, u32 character)
{
	struct mtxorb_spelling spelling = spelling_on(screen->rom, character);
	bool after_joiner = screen->after_joiner;
	u32 *previous = previous_cell(screen);

	screen->after_joiner = character == ZERO_WIDTH_JOINER;

	if (spelling.first) {
		mtxorb_screen_put(screen, spelling.first);
		if (spelling.second)
			mtxorb_screen_put(screen, spelling.second);
	} else if (mtxorb_is_zero_width(character)) {
		if (previous)
			*previous = mtxorb_compose(*previous, character);
	} else if (!previous || !join(previous, character, after_joiner)) {
		mtxorb_screen_put(screen, character);
	}
}

/* Writes a decoded @character, which is no control, at the cursor. */
void mtxorb_screen_put_char(struct mtxorb_screen *screen, u32 character)
{
	/* Most text is ASCII, which is in none of the tables. */
	if (character > '~') {
		put_beyond_ascii(screen, character);
		return;
	}
	screen->after_joiner = false;
	mtxorb_screen_put(screen, character);
}
