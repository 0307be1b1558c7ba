// SPDX-License-Identifier: GPL-2.0
/* A message that has one row, beside the writers' rows. */

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/dots.h"
#include "lib/everyday-use.h"

#define LONG_LINE	"abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"

DISPLAY_FIXTURE(row, BOUND);
ON(row, serdev, lk204_7t_1u);

static bool has_scrolled(struct display *d, int cells)
{
	const char *row = glass_row(d, 0), *found = strstr(LONG_LINE, row);

	return strlen(row) == d->model->columns && found && found - LONG_LINE >= cells;
}

static bool redraw_until_scrolled(struct display *d, int cells)
{
	return WAIT_FOR((display_show(d, "\f\nlive"), has_scrolled(d, cells)));
}

TEST_F(row, scrolls_beside_live_rows)
{
	struct display *d = self->d;
	const char *held;

	attr_set(d, "message_row", "1");
	attr_set(d, "scroll_step_ms", "200");
	attr_set(d, "message", LONG_LINE);
	ASSERT_TRUE(redraw_until_scrolled(d, 5));
	EXPECT_STREQ("live", glass_row(d, 1));

	attr_set(d, "scroll_step_ms", "0");
	display_sync(d);
	held = strdupa(glass_row(d, 0));
	EXPECT_TRUE(has_scrolled(d, 5));

	attr_set(d, "auto_scroll", "1");
	display_show(d, "\f1\n2\n3\n4\n5 \033[Lh10;\n");
	EXPECT_STREQ(strf("%s\n3\n4\n5 ██", held), glass_as_read(d));
	display_show(d, "\033c\033[LL\033[Ld");
	EXPECT_STREQ(held, glass(d));
	EXPECT_STREQ(LONG_LINE, attr_read(d, "message"));

	display_show(d, "\033cbeneath\nlive");
	attr_set(d, "message", "\n");
	EXPECT_TRUE(wait_glass(d, "beneath\nlive"));
}

TEST_F(row, is_set_before_or_after_the_text)
{
	struct display *d = self->d;

	EXPECT_STREQ("0", attr_read(d, "message_row"));
	EXPECT_EQ(-EINVAL, attr_write(d, "message_row", "5"));
	EXPECT_EQ(-EINVAL, attr_write(d, "message_row", "last"));
	attr_set(d, "message", "two\nlines");
	EXPECT_EQ(-EINVAL, attr_write(d, "message_row", "4"));
	EXPECT_TRUE(wait_glass(d, "two\nlines"));

	attr_set(d, "message", "news");
	attr_set(d, "message_row", "4\n");
	EXPECT_STREQ("4", attr_read(d, "message_row"));
	EXPECT_TRUE(wait_glass(d, "\n\n\nnews"));
	EXPECT_EQ(-EINVAL, attr_write(d, "message", "two\nlines"));

	display_print(d, "\f1\n2\n3\n4");
	attr_set(d, "message_row", "2");
	EXPECT_TRUE(wait_glass(d, "1\nnews\n3\n4"));

	attr_set(d, "lock", "display");
	EXPECT_EQ(-EACCES, attr_write(d, "message_row", "3"));
	attr_set(d, "lock", "none");

	attr_set(d, "message_row", "0");
	EXPECT_TRUE(wait_glass(d, "news"));
	EXPECT_TRUE(text_gives(d, "\fwriter", "writer"));
	EXPECT_STREQ("", attr_read(d, "message"));
}

TEST_F(row, outlasts_a_power_cut_but_not_the_driver)
{
	struct display *d = self->d;

	attr_set(d, "message_row", "1");
	attr_set(d, "message", "news");
	display_show(d, "\fGood\nbye");
	suffer_power_cut(d);
	EXPECT_STREQ("news\nbye", glass(d));
	display_unbind(d);
	EXPECT_TRUE(wait_glass(d, "Good\nbye"));
}

DISPLAY_FIXTURE(lcd, ALONE);
ON(lcd, serdev, vk202_25);

/* On a kernel with the charlcd core, this node is the core's. */
TEST_F(lcd, leaves_the_row_alone)
{
	struct display *d = self->d;

	attr_set(d, "message_row", "2");
	attr_set(d, "message", "news");
	ASSERT_EQ(0, file_write("/dev/lcd", "\flive\nbeneath\n"));
	EXPECT_TRUE(wait_glass(d, "live\nnews"));
}

TEST_HARNESS_MAIN
