/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A marquee is a text with a line for each row, whose long lines go round and round. It is
 * either copied to the screen, or lies over some rows of it as a layer.
 */
#ifndef _MTXORB_MARQUEE_H
#define _MTXORB_MARQUEE_H

#include "screen.h"

/* The most cells that a text of @len bytes can take. */
#define MTXORB_MARQUEE_CELLS(len)	(2 * (len))
/* The cell that ends a line of a paged marquee. */
#define MTXORB_MARQUEE_BREAK		'\n'

/**
 * struct mtxorb_marquee_line - the text of one row
 * @start: its first cell in the marquee
 * @len: how many cells it has
 * @position: which of them is at the left edge
 */
struct mtxorb_marquee_line {
	unsigned int start;
	unsigned int len;
	unsigned int position;
};

/**
 * struct mtxorb_marquee - a text, laid out; starts zeroed but for @paged and @room
 * @line: its lines
 * @first_row: the row of its first line, as a layer
 * @rows: how many rows it covers, as a layer
 * @paged: the text may have any number of lines, and pages.c sets @line to some of them
 * @used: how many cells they take together
 * @room: the size of @cell
 * @cell: their cells, one line after the other
 */
struct mtxorb_marquee {
	struct mtxorb_marquee_line line[MTXORB_MAX_ROWS];
	u8 first_row;
	u8 rows;
	bool paged;
	unsigned int used;
	unsigned int room;
	u32 cell[];
};

/* What column @x of line @y shows. As on the kernel's line displays, no gap follows its end. */
static inline u32 mtxorb_marquee_cell(const struct mtxorb_marquee *marquee, unsigned int x,
				      unsigned int y)
{
	const struct mtxorb_marquee_line *line = &marquee->line[y];

	return x < line->len ? marquee->cell[line->start + (line->position + x) % line->len] : ' ';
}

bool mtxorb_marquee_moves(const struct mtxorb_marquee *marquee, struct mtxorb_size size);
void mtxorb_marquee_step(struct mtxorb_marquee *marquee, struct mtxorb_size size);
void mtxorb_marquee_show(const struct mtxorb_marquee *marquee, struct mtxorb_screen *screen);

#endif
