// SPDX-License-Identifier: GPL-2.0
/*
 * The escapes of ECMA-48 and the VT100 that make sense on a character display:
 * those that move the cursor, erase, insert, delete, scroll and reset.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../chars/unidata.h"
#include "terminal.h"

#define TAB_COLUMNS		8

/* The private modes of ESC [ ? <number> h and l. */
#define MODE_132_COLUMNS	3
#define MODE_SHOW_CURSOR	25
#define MODE_SECOND_SCREEN	1049

/* charlcd's cursor may lie beyond the edges. A terminal's is then in the last column or row. */
static int cursor_column(const struct mtxorb_screen *screen)
{
	return min_t(unsigned int, screen->page.x, screen->size.columns - 1);
}

static int cursor_row(const struct mtxorb_screen *screen)
{
	return min_t(unsigned int, screen->page.y, screen->size.rows - 1);
}

static void go_within(struct mtxorb_screen *screen, int x, int y)
{
	mtxorb_screen_move(screen, clamp_t(int, x, 0, screen->size.columns - 1),
			   clamp_t(int, y, 0, screen->size.rows - 1));
}

/*
 * While a scroll is pending, the cursor counts as one row below the screen. Moving up then
 * cancels the scroll.
 */
static void go_to_column(struct mtxorb_screen *screen, int x, int rows_down)
{
	if (rows_down < 0 && screen->scroll_pending)
		rows_down++;
	else
		mtxorb_screen_finish_scroll(screen);
	go_within(screen, x, cursor_row(screen) + rows_down);
}

static void save_cursor(struct mtxorb_screen *screen)
{
	mtxorb_screen_finish_scroll(screen);
	screen->saved_x = screen->page.x;
	screen->saved_y = screen->page.y;
}

static void restore_cursor(struct mtxorb_screen *screen)
{
	mtxorb_screen_move(screen, screen->saved_x, screen->saved_y);
}

/*
 * Moves the text of @len cells towards their end by @distance, which may be
 * negative. Bars and digits belong to their place, so they are erased.
 */
static void slide_cells(u32 *cell, int len, int distance)
{
	int gap = min_t(int, distance < 0 ? -distance : distance, len), kept = len - gap;

	for (int i = 0; i < len; i++)
		if (cell[i] & MTXORB_CELL_DRAWING)
			cell[i] = ' ';

	if (distance > 0) {
		memmove(cell + gap, cell, kept * sizeof(*cell));
		memset32(cell, ' ', gap);
	} else {
		memmove(cell, cell + gap, kept * sizeof(*cell));
		memset32(cell + kept, ' ', gap);
	}
}

static void slide_rest_of_row(struct mtxorb_screen *screen, int columns_right)
{
	u32 *cell = mtxorb_screen_cursor_cell(screen);

	screen->x_before_return = -1;
	if (cell)
		slide_cells(cell, screen->size.columns - screen->page.x, columns_right);
}

static void slide_rows(struct mtxorb_screen *screen, int first_row, int rows_down)
{
	int columns = screen->size.columns;

	mtxorb_screen_finish_scroll(screen);
	slide_cells(&screen->page.cell[first_row * columns],
		    (screen->size.rows - first_row) * columns, rows_down * columns);
}

/* Goes one row down or up, and scrolls where the screen ends. */
static void step_or_scroll(struct mtxorb_screen *screen, int x, int rows_down)
{
	int y = cursor_row(screen) + rows_down;

	if (y < 0 || y >= screen->size.rows)
		slide_rows(screen, 0, -rows_down);
	go_to_column(screen, x, rows_down);
}

enum erase_extent {
	ERASE_TO_END,
	ERASE_FROM_START,
	ERASE_ALL,
};

static void erase_in_row(struct mtxorb_screen *screen, unsigned int extent)
{
	unsigned int x = screen->page.x;

	if (extent <= ERASE_ALL)
		mtxorb_screen_erase(screen, extent == ERASE_TO_END ? x : 0,
				    extent == ERASE_FROM_START ? x + 1 : screen->size.columns);
}

static void erase_in_screen(struct mtxorb_screen *screen, unsigned int extent)
{
	struct mtxorb_page *page = &screen->page;
	unsigned int columns = screen->size.columns, rows = screen->size.rows;
	unsigned int above = min(page->y + screen->scroll_pending, rows);

	if (extent == ERASE_ALL || (extent == ERASE_TO_END && !page->x && !above)) {
		mtxorb_screen_clear(screen);
		return;
	}

	erase_in_row(screen, extent);
	if (extent == ERASE_FROM_START)
		memset32(page->cell, ' ', above * columns);
	else if (extent == ERASE_TO_END && above + 1 < rows)
		memset32(&page->cell[(above + 1) * columns], ' ', (rows - above - 1) * columns);
}

/*
 * Programs show the cursor when they end, since a terminal always has one. A
 * display has none by default, so it gets back only what it had.
 */
static void hide_or_restore_cursor(struct mtxorb_screen *screen, bool show)
{
	bool underline = screen->underline || screen->hidden_underline;
	bool blink = screen->blink || screen->hidden_blink;

	if (screen->text_only)
		return;

	screen->underline = underline && show;
	screen->blink = blink && show;
	screen->hidden_underline = underline && !show;
	screen->hidden_blink = blink && !show;
}

static void set_private_modes(struct mtxorb_screen *screen, struct mtxorb_arguments args, bool on)
{
	unsigned int mode;

	while (mtxorb_take_number(&args, &mode)) {
		if (mode == MODE_SHOW_CURSOR)
			hide_or_restore_cursor(screen, on);
		/* A VT100's reset string clears the screen only by setting the width. */
		else if (mode == MODE_132_COLUMNS || (mode == MODE_SECOND_SCREEN && on))
			mtxorb_screen_clear(screen);
		mtxorb_take(&args, ';');
	}
}

static void repeat_last(struct mtxorb_screen *screen, const struct mtxorb_modes *modes, int count)
{
	/* Repeating an accent changes nothing, and each try searches a table. */
	if (mtxorb_is_zero_width(modes->last_symbol))
		return;

	/* More than a screenful would only cost time under the lock. */
	count = min_t(int, count, mtxorb_cells(screen->size));
	while (modes->last_symbol && count--)
		mtxorb_put_symbol(screen, modes, modes->last_symbol);
}

/* The escapes whose one argument is a count, or a place counted from 1. */
static void run_counted(struct mtxorb_screen *screen, const struct mtxorb_modes *modes, u8 last,
			int count)
{
	int x = cursor_column(screen), y = cursor_row(screen);

	switch (last) {
	case 'A':
		go_to_column(screen, x, -count);
		break;
	case 'B':
	case 'e':
		go_to_column(screen, x, count);
		break;
	case 'C':
	case 'a':
		go_to_column(screen, x + count, 0);
		break;
	case 'D':
		go_to_column(screen, x - count, 0);
		break;
	case 'E':
		go_to_column(screen, 0, count);
		break;
	case 'F':
		go_to_column(screen, 0, -count);
		break;
	case 'G':
	case '`':
		go_to_column(screen, count - 1, 0);
		break;
	case 'd':
		go_within(screen, x, count - 1);
		break;
	case 'I':
		go_to_column(screen, (x / TAB_COLUMNS + count) * TAB_COLUMNS, 0);
		break;
	case 'Z':
		go_to_column(screen, ((int)DIV_ROUND_UP(x, TAB_COLUMNS) - count) * TAB_COLUMNS, 0);
		break;
	case 'X':
		mtxorb_screen_erase(screen, screen->page.x, screen->page.x + count);
		break;
	case '@':
	case 'P':
		slide_rest_of_row(screen, last == '@' ? count : -count);
		break;
	case 'L':
	case 'M':
		slide_rows(screen, y, last == 'L' ? count : -count);
		go_within(screen, 0, y);
		break;
	case 'S':
	case 'T':
		slide_rows(screen, 0, last == 'T' ? count : -count);
		break;
	case 'b':
		repeat_last(screen, modes, count);
		break;
	}
}

void mtxorb_run_csi(struct mtxorb_screen *screen, const struct mtxorb_modes *modes,
		    const struct mtxorb_escape *escape, u8 last)
{
	struct mtxorb_arguments args = mtxorb_escape_arguments(escape);
	bool is_position = last == 'H' || last == 'f';
	unsigned int first = 0, second = 0;

	if ((last == 'h' || last == 'l') && mtxorb_take(&args, '?')) {
		set_private_modes(screen, args, last == 'h');
		return;
	}

	mtxorb_take_number(&args, &first);
	if (is_position && mtxorb_take(&args, ';'))
		mtxorb_take_number(&args, &second);
	if (args.next != args.end)
		return;

	if (is_position && first <= 1 && second <= 1)
		mtxorb_screen_home(screen);
	else if (is_position)
		go_within(screen, (int)second - 1, (int)first - 1);
	else if (last == 'J')
		erase_in_screen(screen, first);
	else if (last == 'K')
		erase_in_row(screen, first);
	else if (last == 's' && !escape->len)
		save_cursor(screen);
	else if (last == 'u' && !escape->len)
		restore_cursor(screen);
	else
		run_counted(screen, modes, last, first ?: 1);
}

/* The glyphs and the light stay, since they are not a terminal's. */
static void reset_terminal(struct mtxorb_screen *screen, struct mtxorb_modes *modes)
{
	*modes = (struct mtxorb_modes) {};
	mtxorb_screen_clear(screen);
	save_cursor(screen);
	mtxorb_screen_switch(screen, MTXORB_SWITCH_DISPLAY, true);
	mtxorb_screen_switch(screen, MTXORB_SWITCH_UNDERLINE, false);
	mtxorb_screen_switch(screen, MTXORB_SWITCH_BLINK, false);
}

static void choose_character_set(struct mtxorb_modes *modes, char which, u8 set)
{
	if (which == '(')
		modes->g0_draws_lines = set == '0';
	else if (which == ')')
		modes->g1_draws_lines = set == '0';
	else if (which == '%' && (set == '@' || set == 'G'))
		modes->rom_codes = set == '@';
}

void mtxorb_run_short_escape(struct mtxorb_screen *screen, struct mtxorb_modes *modes,
			     const struct mtxorb_escape *escape, u8 last)
{
	if (escape->len == 1)
		choose_character_set(modes, escape->body[0], last);
	if (escape->len)
		return;

	switch (last) {
	case '7':
		save_cursor(screen);
		break;
	case '8':
		restore_cursor(screen);
		break;
	case 'D':
		step_or_scroll(screen, cursor_column(screen), 1);
		break;
	case 'E':
		step_or_scroll(screen, 0, 1);
		break;
	case 'M':
		step_or_scroll(screen, cursor_column(screen), -1);
		break;
	case 'c':
		reset_terminal(screen, modes);
		break;
	}
}
