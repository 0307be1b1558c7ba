// SPDX-License-Identifier: GPL-2.0
/* A newline keeps the bars and digits that were just drawn, and erases those of an older screen. */

#include "terminal-test.h"

#define LCD	"\033[L"

static const struct {
	const char *name, *text, *screen;
	bool scrolls;
} examples[] = {
	{ "bar", "\fDisk " LCD "h20;\nnext", "Disk ████\nnext" },
	{ "bar_and_crlf", "\fDisk " LCD "h20;\r\nnext", "Disk ████\nnext" },
	{ "bar_to_the_left", LCD "x4;" LCD "H10;\nnext", "   ██\nnext" },
	{ "text_on_a_bar", LCD "h25;5%\n", "5%███" },
	{ "old_text_beyond_a_bar", "old text\033[H" LCD "h10;\n", "██" },
	{ "bars_up", LCD "v32;" LCD "r" LCD "v9;\n\r\n\n\n", "█\n█\n██\n██" },
	{ "scrolling", "\n\n\na" LCD "h5;\nb" LCD "h10;\nc", "\na█\nb██\nc", true },
	{ "old_bar_after_home", LCD "h50;\033[H\n", "" },
	{ "old_bar_after_a_move", LCD "y1;" LCD "h50;" LCD "x0y1;Done\n", "\nDone" },
	{ "old_bar_after_a_return", LCD "h50;\rDone\n", "Done" },
	{ "old_bar_after_the_last_row", LCD "h50;\n\n\n\nDone\n", "Done" },
	{ "old_bar_beside_a_new_one", LCD "x9;" LCD "h5;\r" LCD "h10;\n", "██" },
	{ "erased_bar", "a" LCD "h50;\033[K\n", "a" },
};

/* The screen's text does not tell whether a digit has its lower rows. */
static const char *digits_stay_whole(void)
{
	static const char text[] = LCD "M8;\n\n\n\n";
	unsigned int cells = 0;

	start_panel("lk204-25");
	write_in_pieces(text, strlen(text));
	panel_finish(&panel);
	for (unsigned int i = 0; i < fw_cells(&panel.module); i++)
		cells += !!(panel.painter.newest.cell[i] & MTXORB_CELL_DRAWING);
	return cells == 4 * MTXORB_LARGE_DIGIT_COLUMNS ? panel_fault(&panel) : "a part is gone";
}

void test_drawings(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		start_panel("lk204-25");
		panel.screen.auto_scroll = examples[i].scrolls;
		write_in_pieces(examples[i].text, strlen(examples[i].text));
		tap_report(screen_differs(examples[i].screen), "newline", examples[i].name);
	}
	tap_report(digits_stay_whole(), "newline", "large_digit");
}
