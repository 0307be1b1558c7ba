// SPDX-License-Identifier: GPL-2.0
/* What the cursor and the glyphs look like at each moment of a resync. */

#include "lib/rig.h"
#include "lib/dots.h"
#include "lib/common-setup.h"

#define ARROW		"040e150404040400"
/* In bank 2, slot 1 would be "▂" and slot 2 is "▃". */
#define ARROW_OVER_BANK	"\f\033[LK2;\033[LG1" ARROW ";\001"

/* The emulator's events of these @kinds, a line each, from a resync of @text. */
static char *resync_events(struct display *d, const char *text, const char *kinds)
{
	long long first;

	display_show(d, text);
	first = emu_number(d, "log_next");
	await_resync(d);
	return emu(d, "log %lld %s", first, kinds);
}

static const char *detail(const char *event)
{
	return strrchr(event, ' ') + 1;
}

/* Plays @events, and counts the moments at which the first cell is blank, or is wrong. */
static void watch_arrow(char *events, int *blank, int *wrong)
{
	bool shown = true, arrow = true;

	*blank = 0;
	*wrong = 0;
	for (char *event = strtok(events, "\n"); event; event = strtok(NULL, "\n")) {
		if (strstr(event, "glyphs"))
			arrow = !strncmp(detail(event) + strlen(ARROW), ARROW, strlen(ARROW));
		else
			shown = strncmp(detail(event), "20", 2);
		*blank += !shown;
		*wrong += shown && !arrow;
	}
}

DISPLAY_FIXTURE(resync, BOUND);
ON(resync, serdev, oled0821);
ON(resync, i2c, ok204_25);

TEST_F(resync, shows_the_cursor_only_in_its_place)
{
	struct display *d = self->d;
	char *events;

	/* On the small module, setting an output moves the cursor as well. */
	attr_set(d, "gpo1", "1");
	events = resync_events(d, "\fone\ntwo\033[LC\033[LB", "cursor");
	for (char *event = strtok(events, "\n"); event; event = strtok(NULL, "\n"))
		if (strcmp(detail(event), "00000000") && strncmp(detail(event), "0301", 4))
			fail("the cursor is seen elsewhere: %s", event);
	EXPECT_STREQ("3 1 1 1", emu(d, "get column row underline blink"));
}

TEST_F(resync, shows_no_shape_of_a_bank_in_place_of_a_glyph)
{
	struct display *d = self->d;
	int blank, wrong;

	watch_arrow(resync_events(d, ARROW_OVER_BANK, "glass glyphs"), &blank, &wrong);
	EXPECT_EQ(0, wrong);
	EXPECT_EQ(0, blank);

	watch_arrow(resync_events(d, ARROW_OVER_BANK "\002", "glass glyphs"), &blank, &wrong);
	EXPECT_EQ(0, wrong);
	EXPECT_STREQ("[" ARROW "]▃", glass_as_read(d));
}

TEST_F(resync, brings_back_a_bank_that_is_not_shown_yet)
{
	struct display *d = self->d;

	display_show(d, ARROW_OVER_BANK);
	suffer_power_cut(d);
	display_show(d, "\002");
	EXPECT_STREQ("[" ARROW "]▃", glass_as_read(d));

	/* Under the command lock it could not be loaded later. */
	display_show(d, "\f\001");
	attr_set(d, "lock", "command");
	suffer_power_cut(d);
	display_show(d, "\002");
	EXPECT_STREQ("[" ARROW "]▃", glass_as_read(d));
}

TEST_HARNESS_MAIN
