// SPDX-License-Identifier: GPL-2.0
/* The escapes that start with ESC [ L: charlcd's, and this driver's for bars, digits and banks. */

#include <linux/ctype.h>

#include "terminal.h"

static void run_goto(struct mtxorb_screen *screen, struct mtxorb_arguments args)
{
	unsigned int x = screen->page.x, y = screen->page.y;

	while (args.next < args.end) {
		unsigned int *axis = mtxorb_take(&args, 'x') ? &x :
				     mtxorb_take(&args, 'y') ? &y : NULL;

		if (!axis || !mtxorb_take_number(&args, axis))
			return;
	}
	mtxorb_screen_move(screen, x, y);
}

static void run_bar(struct mtxorb_screen *screen, enum mtxorb_drawing_kind kind,
		    struct mtxorb_arguments args)
{
	unsigned int pixels;

	if (mtxorb_take_number(&args, &pixels) && args.next == args.end)
		mtxorb_screen_draw(screen, kind, pixels);
}

static void run_digits(struct mtxorb_screen *screen, enum mtxorb_drawing_kind kind,
		       struct mtxorb_arguments args)
{
	for (const char *digit = args.next; digit < args.end; digit++)
		if (!isdigit(*digit))
			return;
	while (args.next < args.end)
		mtxorb_screen_draw(screen, kind, *args.next++ - '0');
}

/* An escape of the form ESC [ L <letter> <arguments> ; */
static void run_lcd_command(struct mtxorb_screen *screen, const char *escape, size_t len)
{
	struct mtxorb_arguments args = { escape + 1, escape + len };
	unsigned int bank;

	switch (escape[0]) {
	case 'x':
	case 'y':
		args.next = escape;
		run_goto(screen, args);
		break;
	case 'G':
		mtxorb_screen_define_glyph(screen, args.next, len - 1);
		break;
	case 'h':
		run_bar(screen, MTXORB_BAR_RIGHT, args);
		break;
	case 'H':
		run_bar(screen, MTXORB_BAR_LEFT, args);
		break;
	case 'v':
		run_bar(screen, MTXORB_BAR_NARROW, args);
		break;
	case 'V':
		run_bar(screen, MTXORB_BAR_WIDE, args);
		break;
	case 'm':
		run_digits(screen, MTXORB_DIGIT_MEDIUM, args);
		break;
	case 'M':
		run_digits(screen, MTXORB_DIGIT_LARGE, args);
		break;
	case 'K':
		if (mtxorb_take_number(&args, &bank) && args.next == args.end)
			mtxorb_screen_load_bank(screen, bank);
		break;
	}
}

/* An escape of the form ESC [ L <letter>. Unknown letters do nothing. */
static void run_lcd_letter(struct mtxorb_screen *screen, u8 letter)
{
	struct mtxorb_page *page = &screen->page;

	switch (letter) {
	case 'D':
	case 'd':
		mtxorb_screen_switch(screen, MTXORB_SWITCH_DISPLAY, letter == 'D');
		break;
	case 'C':
	case 'c':
		mtxorb_screen_switch(screen, MTXORB_SWITCH_UNDERLINE, letter == 'C');
		break;
	case 'B':
	case 'b':
		mtxorb_screen_switch(screen, MTXORB_SWITCH_BLINK, letter == 'B');
		break;
	case '+':
	case '-':
		mtxorb_screen_switch(screen, MTXORB_SWITCH_LIGHT, letter == '+');
		break;
	case '*':
		screen->flash = true;
		break;
	case 'l':
		if (page->x)
			mtxorb_screen_move(screen, page->x - 1, page->y);
		break;
	case 'r':
		if (page->x < screen->size.columns && !screen->scroll_pending)
			mtxorb_screen_move(screen, page->x + 1, page->y);
		break;
	case 'L':
		mtxorb_screen_shift_view(screen, 1);
		break;
	case 'R':
		mtxorb_screen_shift_view(screen, -1);
		break;
	case 'k':
		mtxorb_screen_erase(screen, page->x, screen->size.columns);
		break;
	case 'I':
		mtxorb_screen_reset(screen);
		break;
	}
}

void mtxorb_run_lcd_escape(struct mtxorb_screen *screen, const struct mtxorb_escape *escape,
			   u8 last)
{
	if (escape->len)
		run_lcd_command(screen, escape->body, escape->len);
	else
		run_lcd_letter(screen, last);
}
