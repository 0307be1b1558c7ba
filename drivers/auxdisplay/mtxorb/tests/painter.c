// SPDX-License-Identifier: GPL-2.0
/* The bytes that the painter sends to a display of 20 by 2. */

#include <kunit/test.h>

#include "../compat.h"
#include "../text/paint/painter.h"
#include "../text/terminal/terminal.h"

struct display {
	struct mtxorb_screen screen;
	struct mtxorb_terminal terminal;
	struct mtxorb_painter painter;
	struct mtxorb_commands commands;
	u8 sent[256];
	size_t len;
};

static void paint(struct display *display)
{
	display->len = 0;
	while (mtxorb_painter_busy(&display->painter) &&
	       display->len + MTXORB_BURST_MAX <= sizeof(display->sent)) {
		struct mtxorb_burst burst = {};

		mtxorb_painter_fill(&display->painter, &burst, MTXORB_PAINT_BUDGET_MAX);
		memcpy(display->sent + display->len, burst.byte, burst.len);
		display->len += burst.len;
	}
}

static void write_part(struct display *display, const char *text)
{
	mtxorb_terminal_write(&display->terminal, &display->screen, text, strlen(text));
	mtxorb_painter_show(&display->painter, &display->screen);
	paint(display);
}

static void write_frame(struct display *display, const char *text)
{
	mtxorb_terminal_write(&display->terminal, &display->screen, text, strlen(text));
	display->screen.drafting = false;
	write_part(display, "");
}

static void expect_sent(struct kunit *test, const char *hex)
{
	struct display *display = test->priv;
	char sent[2 * sizeof(display->sent) + 1];

	*bin2hex(sent, display->sent, display->len) = '\0';
	KUNIT_EXPECT_STREQ(test, sent, hex);
}

static int start_blank(struct kunit *test)
{
	struct display *display = kunit_kzalloc(test, sizeof(*display), GFP_KERNEL);
	struct mtxorb_size size = { 20, 2 };

	if (!display)
		return -ENOMEM;

	mtxorb_screen_init(&display->screen, size, MTXORB_ROM_JAPANESE);
	mtxorb_commands_init(&display->commands, &mtxorb_full_set, 0);
	mtxorb_painter_init(&display->painter, size, &display->commands);
	write_frame(display, "\f");
	test->priv = display;
	return 0;
}

static void startup_screen_stays(struct kunit *test)
{
	struct display *display = test->priv;

	mtxorb_painter_init(&display->painter, display->screen.size, &display->commands);
	paint(display);
	expect_sent(test, "fe43fe4bfe54fe52");
}

static void gaps_are_crossed_cheaply(struct kunit *test)
{
	write_frame(test->priv, "a  b      c");
	expect_sent(test, "61202062fe470b0163");
	write_frame(test->priv, "\faX b      c");
	expect_sent(test, "fe486158");
}

static void redrawing_costs_nothing(struct kunit *test)
{
	write_frame(test->priv, "one\ntwo");
	write_part(test->priv, "\f");
	expect_sent(test, "");
	write_part(test->priv, "one\n");
	expect_sent(test, "");
	write_part(test->priv, "two\n");
	expect_sent(test, "");
}

static void a_log_scrolls(struct kunit *test)
{
	write_frame(test->priv, "the first line\nTHE SECOND LINE");
	write_frame(test->priv, "\fTHE SECOND LINE\n3");
	expect_sent(test, "fe471402fe5120fe47010233");
}

static void a_refresh_never_clears(struct kunit *test)
{
	struct display *display = test->priv;

	write_frame(display, "a");
	mtxorb_painter_forget(&display->painter);
	paint(display);
	KUNIT_EXPECT_EQ(test, display->len, 8 + 2 + 40);
	KUNIT_EXPECT_NULL(test, memchr(display->sent, '\f', display->len));
}

static void a_glyph_is_sent_once(struct kunit *test)
{
	write_frame(test->priv, "\\");
	expect_sent(test, "fe4e0000100804020100000c00");
	write_frame(test->priv, "\fx");
	write_frame(test->priv, "\\");
	expect_sent(test, "00");
}

static void user_slots_are_not_lent(struct kunit *test)
{
	struct display *display = test->priv;
	const u32 *cell = display->painter.newest.cell;

	write_frame(display, "\033[LG31f;ąćęłńśźż");
	for (int i = 0; i < 7; i++)
		KUNIT_EXPECT_EQ(test, cell[i], i < 3 ? i : i + 1);
	KUNIT_EXPECT_EQ(test, cell[7], 'z');
}

static struct kunit_case painter_cases[] = {
	KUNIT_CASE(startup_screen_stays),
	KUNIT_CASE(gaps_are_crossed_cheaply),
	KUNIT_CASE(redrawing_costs_nothing),
	KUNIT_CASE(a_log_scrolls),
	KUNIT_CASE(a_refresh_never_clears),
	KUNIT_CASE(a_glyph_is_sent_once),
	KUNIT_CASE(user_slots_are_not_lent),
	{ }
};

static struct kunit_suite painter_suite = {
	.name = "mtxorb-painter",
	.init = start_blank,
	.test_cases = painter_cases,
};

kunit_test_suite(painter_suite);
