// SPDX-License-Identifier: GPL-2.0
/* The attributes of the kernel's line displays: message, num_chars and scroll_step_ms. */

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/everyday-use.h"

#define LONG_LINE	"abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define QUICK_MS	"50"

DISPLAY_FIXTURE(message, BOUND);
ON(message, serdev, vk202_25);

TEST_F(message, stands_still_if_it_fits)
{
	struct display *d = self->d;

	EXPECT_STREQ("20", attr_read(d, "num_chars"));
	EXPECT_STREQ("500", attr_read(d, "scroll_step_ms"));
	EXPECT_STREQ("", attr_read(d, "message"));

	display_print(d, "old text\non both rows\033[LL");
	attr_set(d, "message", "21°C\n\n\n");
	EXPECT_TRUE(wait_glass(d, "21°C"));
	EXPECT_STREQ("21°C", attr_read(d, "message"));

	EXPECT_EQ(-EINVAL, attr_write(d, "message", "1\n2\n3"));
	EXPECT_EQ(-EINVAL, attr_write(d, "message", "%4096d", 1));
	EXPECT_EQ(-EINVAL, attr_write(d, "scroll_step_ms", "-1"));
	EXPECT_EQ(-EINVAL, attr_write(d, "scroll_step_ms", "fast"));
	EXPECT_STREQ("21°C", attr_read(d, "message"));

	ASSERT_EQ(0, shell("printf '\\377\\376\\344\\0\\n\\0' >%s", attr_path(d, "message")));
	EXPECT_TRUE(wait_glass(d, "ä"));
	EXPECT_STREQ("ä", attr_read(d, "message"));

	attr_set(d, "message", "\n");
	EXPECT_TRUE(wait_glass(d, ""));
}

/* How far the second row has scrolled, or -1 if it shows something else. */
static int position(struct display *d)
{
	const char *twice = LONG_LINE LONG_LINE, *row = glass_row(d, 1);
	const char *found = strlen(row) == d->model->columns ? strstr(twice, row) : NULL;

	return found ? found - twice : -1;
}

static bool moves(struct display *d)
{
	int first, next;

	return WAIT_FOR((first = position(d)) >= 0) &&
	       WAIT_FOR((next = position(d)) >= 0 && next != first);
}

TEST_F(message, is_not_marked_by_half_a_character_from_before)
{
	struct display *d = self->d;
	int fd = display_open(d);

	ASSERT_EQ(3, write(fd, "21\xdf", 3));
	ASSERT_EQ(0, attr_write(d, "message", "whole"));
	close(fd);
	display_sync(d);
	EXPECT_STREQ("whole", glass(d));
}

TEST_F(message, scrolls_its_long_rows)
{
	struct display *d = self->d;

	attr_set(d, "scroll_step_ms", "0");
	attr_set(d, "message", "Now playing\n" LONG_LINE);
	ASSERT_TRUE(wait_glass(d, "Now playing\nabcdefghijklmnopqrst"));

	attr_set(d, "scroll_step_ms", QUICK_MS);
	EXPECT_STREQ(QUICK_MS, attr_read(d, "scroll_step_ms"));
	EXPECT_TRUE(moves(d));
	EXPECT_STREQ("Now playing", glass_row(d, 0));

	attr_set(d, "lock", "display");
	EXPECT_EQ(-EACCES, attr_write(d, "message", "other"));
	/* Let the step that is due find the lock. */
	sleep_ms(2 * atoi(QUICK_MS));
	attr_set(d, "lock", "none");
	EXPECT_TRUE(moves(d));

	/* The teardown unbinds the display while it scrolls. */
}

DISPLAY_FIXTURE(timer, BOUND);
ON(timer, serdev, oled0821);

/* Each step is an edit, and so a frame, even if it changes no cell. */
static long long edits_painted(struct display *d)
{
	return debugfs_count(d, "frames");
}

static bool ticks(struct display *d)
{
	long long before = edits_painted(d);

	return WAIT_FOR(edits_painted(d) > before + 3);
}

/* The guest's timers fire in order, so steps of 1 ms would come first. One may be under way. */
static bool rests(struct display *d)
{
	long long before;

	display_sync(d);
	before = edits_painted(d);
	sleep_ms(100);
	display_sync(d);
	return edits_painted(d) - before <= 1;
}

TEST_F(timer, runs_only_while_a_row_moves)
{
	struct display *d = self->d;

	display_quieten(d);
	attr_set(d, "scroll_step_ms", "1");
	attr_set(d, "message", "8 letter\n" LONG_LINE);
	EXPECT_TRUE(ticks(d));
	attr_set(d, "message", "8 letter");
	EXPECT_TRUE(rests(d));

	attr_set(d, "message", "\n" LONG_LINE);
	attr_set(d, "scroll_step_ms", "0");
	EXPECT_TRUE(rests(d));

	attr_set(d, "scroll_step_ms", "1");
	EXPECT_TRUE(ticks(d));
	display_print(d, "\fnode");
	EXPECT_TRUE(rests(d));
	EXPECT_STREQ("node", glass(d));
	EXPECT_STREQ("", attr_read(d, "message"));
}

TEST_HARNESS_MAIN
