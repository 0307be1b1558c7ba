// SPDX-License-Identifier: GPL-2.0
/* Moving a marquee's lines, and copying them to the screen. */

#include "marquee.h"

bool mtxorb_marquee_moves(const struct mtxorb_marquee *marquee, struct mtxorb_size size)
{
	for (unsigned int y = 0; y < size.rows; y++)
		if (marquee->line[y].len > size.columns)
			return true;
	return false;
}

void mtxorb_marquee_step(struct mtxorb_marquee *marquee, struct mtxorb_size size)
{
	for (unsigned int y = 0; y < size.rows; y++) {
		struct mtxorb_marquee_line *line = &marquee->line[y];

		if (line->len > size.columns)
			line->position = (line->position + 1) % line->len;
	}
}

void mtxorb_marquee_show(const struct mtxorb_marquee *marquee, struct mtxorb_screen *screen)
{
	unsigned int columns = screen->size.columns;

	mtxorb_screen_clear(screen);
	for (unsigned int i = 0; i < mtxorb_cells(screen->size); i++)
		screen->page.cell[i] = mtxorb_marquee_cell(marquee, i % columns, i / columns);
	/* The page is whole, so nothing need wait for more of it. */
	screen->drafting = false;
}
