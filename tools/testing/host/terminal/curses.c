// SPDX-License-Identifier: GPL-2.0
/* Whichever way ncurses takes from one page to the next, the screen ends up as it believes. */

#define NCURSES_NOMACROS
#include <curses.h>
#include <unistd.h>

#include "terminal-test.h"

#define PAGES	150

static void edit_window(void)
{
	int y = below(LINES), x = below(COLS);

	wmove(stdscr, y, x);
	switch (below(12)) {
	case 0:
		wclrtoeol(stdscr);
		break;
	case 1:
		below(4) ? wclrtobot(stdscr) : wclear(stdscr);
		break;
	case 2:
		winsdelln(stdscr, (int)below(5) - 2);
		break;
	case 3:
		scrollok(stdscr, true);
		wscrl(stdscr, (int)below(5) - 2);
		scrollok(stdscr, false);
		break;
	case 4:
		winsstr(stdscr, "+in");
		break;
	case 5:
		wdelch(stdscr);
		break;
	case 6:
		whline(stdscr, below(2) ? ACS_HLINE : ' ', below(COLS));
		break;
	case 7:
		mvwaddch(stdscr, below(2) ? y : LINES - 1, COLS - 1, 'A' + below(26));
		break;
	default:
		for (int count = below(2 * COLS); count; count--)
			waddch(stdscr, 'a' + below(26));
	}
}

static const char *window_differs(void)
{
	int y = getcury(stdscr), x = getcurx(stdscr);

	if (panel.screen.page.y != y || panel.screen.page.x != x)
		return "the cursor is not where ncurses believes";

	for (int i = 0; i < LINES * COLS; i++) {
		chtype wanted = mvwinch(stdscr, i / COLS, i % COLS);

		if (panel.screen.page.cell[i] != (wanted == ACS_HLINE ? 0x2500 : wanted))
			return "a cell is not as ncurses believes";
	}
	panel_finish(&panel);
	return panel_fault(&panel);
}

static void set_number(const char *variable, unsigned int number)
{
	char digits[12];

	snprintf(digits, sizeof(digits), "%u", number);
	setenv(variable, digits, 1);
}

static const char *curses_is_obeyed(void)
{
	FILE *output = tmpfile(), *input = fopen("/dev/null", "r");
	const char *fault = NULL;
	off_t shown = 0;
	SCREEN *curses;

	set_number("LINES", panel.screen.size.rows);
	set_number("COLUMNS", panel.screen.size.columns);
	curses = newterm("mtxorb", output, input);
	if (!curses)
		return "ncurses does not find the terminfo entry";

	panel.screen.line_wrap = below(2);
	panel.screen.auto_scroll = below(2);
	idlok(stdscr, true);
	for (int page = 0; page < PAGES && !fault; page++) {
		char bytes[256];
		ssize_t len;

		for (int edits = 1 + below(3); edits; edits--)
			edit_window();
		wrefresh(stdscr);
		for (; (len = pread(fileno(output), bytes, sizeof(bytes), shown)) > 0; shown += len)
			write_in_pieces(bytes, len);
		fault = window_differs();
	}

	endwin();
	delscreen(curses);
	fclose(output);
	fclose(input);
	return fault;
}

void test_curses(void)
{
	test_with_seeds(curses_is_obeyed, "curses");
}
