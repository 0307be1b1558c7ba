// SPDX-License-Identifier: GPL-2.0
/*
 * Lines break between words, and those that fit the screen together are a page. A page needs
 * no cells of its own: the marquee's lines are pointed at the right parts of the text.
 */

#include "pages.h"

/* Time to notice a new page, and then about 200 words a minute. */
#define PAGE_MS		1500
#define CELL_MS		50

static bool is_space(u32 cell)
{
	return (cell & ~MTXORB_CELL_ROM) == ' ';
}

static bool is_blank(u32 cell)
{
	return is_space(cell) || cell == MTXORB_MARQUEE_BREAK;
}

/* The start of the first line from @start on that shows something, or the text's end. */
static unsigned int skip_blank_lines(const struct mtxorb_marquee *marquee, unsigned int start)
{
	for (unsigned int i = start; i < marquee->used; i++) {
		if (!is_blank(marquee->cell[i]))
			return start;
		if (marquee->cell[i] == MTXORB_MARQUEE_BREAK)
			start = i + 1;
	}
	return marquee->used;
}

/* Gives @line the words from @start on that fit it, and returns where the next line starts. */
static unsigned int fill_line(const struct mtxorb_marquee *marquee,
			      struct mtxorb_marquee_line *line, unsigned int columns,
			      unsigned int start)
{
	unsigned int end = start, used = marquee->used;
	const u32 *cell = marquee->cell;

	while (end < used && end - start < columns && cell[end] != MTXORB_MARQUEE_BREAK)
		end++;

	if (end < used && !is_blank(cell[end])) {
		unsigned int word = end;

		while (word > start && !is_space(cell[word - 1]))
			word--;
		/* A word that is longer than a row breaks at the edge. */
		if (word > start)
			end = word;
	}
	*line = (struct mtxorb_marquee_line) { .start = start, .len = end - start };

	while (end < used && is_space(cell[end]))
		end++;
	return end + (end < used && cell[end] == MTXORB_MARQUEE_BREAK);
}

static unsigned int fill_page(struct mtxorb_marquee *marquee, struct mtxorb_size size,
			      unsigned int start)
{
	for (unsigned int y = 0; y < size.rows; y++)
		start = fill_line(marquee, &marquee->line[y], size.columns, start);
	return skip_blank_lines(marquee, start);
}

bool mtxorb_pages_are_blank(const struct mtxorb_marquee *marquee)
{
	return skip_blank_lines(marquee, 0) == marquee->used;
}

/* Shows the page that starts at cell @start. Returns the next one's, which is 0 after the last. */
unsigned int mtxorb_pages_turn(struct mtxorb_marquee *marquee, struct mtxorb_size size,
			       unsigned int start)
{
	unsigned int next = fill_page(marquee, size, start);

	/* Blank lines may place a short text, but are not worth another page. */
	if (next < marquee->used)
		next = fill_page(marquee, size, skip_blank_lines(marquee, start));

	marquee->rows = size.rows;
	return next < marquee->used ? next : 0;
}

/* How long it takes to read the page that is shown. */
unsigned int mtxorb_pages_reading_ms(const struct mtxorb_marquee *marquee)
{
	unsigned int ms = PAGE_MS;

	for (unsigned int y = 0; y < marquee->rows; y++)
		ms += marquee->line[y].len * CELL_MS;
	return ms;
}
