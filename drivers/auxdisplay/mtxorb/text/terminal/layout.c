// SPDX-License-Identifier: GPL-2.0
/*
 * Characters take the same cells in a marquee as from a terminal, because they
 * are put on a scratch screen of one long row, and collected from there.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "layout.h"
#include "terminal.h"

#define SCRATCH_COLUMNS		MTXORB_MAX_CELLS
/* Beyond this column, the next character might not fit. */
#define SCRATCH_FULL		(SCRATCH_COLUMNS - 8)

/**
 * struct layout - a marquee in the making
 * @marquee: the marquee
 * @screen: the screen that it is for
 * @scratch: holds the end of the current line
 * @decoder: the character that is under way
 * @escape: the escape that is under way, which will be dropped
 * @row: the row of the current line
 * @after_return: a carriage return ends the line, unless a newline does
 * @overflowed: some text had no room
 */
struct layout {
	struct mtxorb_marquee *marquee;
	const struct mtxorb_screen *screen;
	struct mtxorb_screen *scratch;
	struct mtxorb_decoder decoder;
	struct mtxorb_escape escape;
	unsigned int row;
	bool after_return;
	bool overflowed;
};

static bool is_paged(const struct layout *layout)
{
	return IS_ENABLED(CONFIG_MTXORB_LAYERS) && layout->marquee->paged;
}

/* Adds the scratch screen's first @count cells to the line, and empties that screen. */
static void collect_cells(struct layout *layout, unsigned int count)
{
	struct mtxorb_marquee *marquee = layout->marquee;
	struct mtxorb_screen *scratch = layout->scratch;

	if (layout->row < layout->screen->size.rows && count <= marquee->room - marquee->used) {
		struct mtxorb_marquee_line *line = &marquee->line[layout->row];

		memcpy(&marquee->cell[marquee->used], scratch->page.cell, count * sizeof(u32));
		marquee->used += count;
		line->len += count;
		line->start = marquee->used - line->len;
	} else if (count) {
		layout->overflowed = true;
	}
	mtxorb_screen_clear(scratch);
}

static void end_line(struct layout *layout)
{
	struct mtxorb_page *page = &layout->scratch->page;
	bool paged = is_paged(layout);

	if (paged)
		page->cell[page->x++] = MTXORB_MARQUEE_BREAK;
	collect_cells(layout, page->x);
	layout->row += !paged;
	layout->after_return = false;
}

static void add_character(struct layout *layout, u32 symbol)
{
	static const struct mtxorb_modes plain;
	struct mtxorb_screen *scratch = layout->scratch;
	unsigned int x;

	if (layout->after_return)
		end_line(layout);

	x = scratch->page.x;
	mtxorb_put_symbol(scratch, &plain, symbol);
	/* A character that took a new cell is no accent, so the cells before it are final. */
	if (x >= SCRATCH_FULL && scratch->page.x > x) {
		collect_cells(layout, x);
		mtxorb_put_symbol(scratch, &plain, symbol);
	}
	layout->decoder.in_text = true;
}

/* A paged text comes from outside the writers, so a bell or a zero does not mean their glyph. */
static bool is_dropped(const struct layout *layout, u32 symbol)
{
	return symbol == '\b' || symbol == '\f' ||
	       (is_paged(layout) && mtxorb_cell_slot_bit(symbol));
}

static void add_symbols(struct layout *layout, struct mtxorb_symbols symbols)
{
	for (unsigned int i = 0; i < symbols.count; i++) {
		u32 symbol = symbols.symbol[i];
		enum mtxorb_role role = mtxorb_escape_feed(&layout->escape, symbol);

		if (!mtxorb_role_is_text(layout->screen, role))
			continue;
		if (symbol == '\n')
			end_line(layout);
		else if (symbol == '\r')
			layout->after_return = layout->scratch->page.x;
		else if (symbol == '\t')
			add_character(layout, ' ');
		else if (!is_dropped(layout, symbol))
			add_character(layout, symbol);
	}
}

/*
 * Returns -EINVAL if @text has more lines than @screen has rows, unless @marquee is paged.
 * @scratch need not be set up.
 */
int mtxorb_marquee_lay_out(struct mtxorb_marquee *marquee, struct mtxorb_screen *screen,
			   struct mtxorb_screen *scratch, const u8 *text, size_t len)
{
	struct layout layout = { .marquee = marquee, .screen = screen, .scratch = scratch };

	mtxorb_screen_init(scratch, (struct mtxorb_size) { SCRATCH_COLUMNS, 1 }, screen->rom);
	scratch->encoding = screen->encoding;

	for (size_t i = 0; i < len; i++)
		add_symbols(&layout, mtxorb_decode(&layout.decoder, screen->encoding, text[i]));
	add_symbols(&layout, mtxorb_decode_end(&layout.decoder));
	collect_cells(&layout, scratch->page.x);

	screen->met_invalid_utf8 |= scratch->met_invalid_utf8;
	return layout.overflowed ? -EINVAL : 0;
}
