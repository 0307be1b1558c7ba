// SPDX-License-Identifier: GPL-2.0
/* Adafruit's backpack never answers, and stores what other modules only keep until a power cut. */

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"

#define LED "rgb:backlight"

static void start_scrolling(struct display *d)
{
	allow_stores(d);
	emu(d, "feed fe51 fed10802");
}

DISPLAY_FIXTURE_WITH(backpack, BOUND, start_scrolling);
ON(backpack, acm, adafruit_backpack);
ON(backpack, uart, adafruit_backpack_20x4);

static long long stores_sent(struct display *d)
{
	display_sync(d);
	return emu_number(d, "op.50") + emu_number(d, "op.51") + emu_number(d, "op.52") +
	       emu_number(d, "op.99") + emu_number(d, "op.d0") + emu_number(d, "op.d1");
}

TEST_F(backpack, is_set_up_once_and_gets_no_store_at_rest)
{
	struct display *d = self->d;
	const char *text = strdupa(screenful(d, 0));
	long long written;

	EXPECT_STREQ("write-only", attr_read(d, "link"));
	EXPECT_EQ(0, log_count(d, "no answer"));
	EXPECT_EQ(2, stores_sent(d));
	attr_set(d, "contrast", "190");
	attr_set(d, "contrast", "190");
	attr_set(d, "brightness", "90");
	attr_set(d, "backlight_color", "1 254 3");
	attr_set(d, "gpo4", "1");
	EXPECT_EQ(5, stores_sent(d));
	written = stores_made(d);

	EXPECT_TRUE(text_gives(d, strf("\f%s", text), text));
	attr_set(d, "auto_scroll", "1");
	display_show(d, "\nmore");
	EXPECT_TRUE(wait_row(d, d->model->rows - 1, "more"));
	EXPECT_TRUE(text_gives(d, "\f\033[Lh9;\033[Lm9;▂", "⓪"));
	display_show(d, strf("\f%s", text));

	emu(d, "power cycle");
	attr_set(d, "resync_interval_ms", "100");
	EXPECT_TRUE(wait_glass(d, text));
	await_resync(d);
	EXPECT_STREQ("190 90 1 254 3 1", emu(d, "get contrast brightness red green blue gpo4"));
	EXPECT_EQ(5, stores_sent(d));

	display_unbind(d);
	ASSERT_TRUE(wait_emu(d, "idle", "1"));
	EXPECT_EQ(written, emu_number(d, "eeprom_writes"));
	EXPECT_STREQ("0 0", emu(d, "get op.36 op.37"));
}

TEST_F(backpack, shows_either_cursor_alone)
{
	struct display *d = self->d;

	display_show(d, "\f\033[LC\033[LB");
	display_show(d, "\033[Lb");
	EXPECT_STREQ("1 0", emu(d, "get underline blink"));
	await_resync(d);
	display_sync(d);
	EXPECT_STREQ("1 0", emu(d, "get underline blink"));
	display_show(d, "\033[LB\033[Lc");
	EXPECT_STREQ("0 1", emu(d, "get underline blink"));
}

TEST_F(backpack, stays_dark_when_its_light_is_changed)
{
	struct display *d = self->d;

	display_show(d, "\033[L-");
	attr_set(d, "brightness", "90");
	display_sync(d);
	EXPECT_STREQ("0 90", emu(d, "get backlight brightness"));
	attr_set(d, "backlight_color", "1 2 3");
	display_sync(d);
	EXPECT_STREQ("0 1", emu(d, "get backlight red"));
}

static bool has_multicolor_class(void)
{
	return exists("/sys/module/led_class_multicolor");
}

TEST_F(backpack, has_a_multicolour_led_that_blinks_without_wear)
{
	struct display *d = self->d;
	long long sent, restarts;

	if (!has_multicolor_class())
		SKIP(return, "the kernel has no multicolour LEDs");

	EXPECT_STREQ("red green blue", file_read(led_path(d, LED, "multi_index")));
	ASSERT_EQ(0, file_write(led_path(d, LED, "multi_intensity"), "255 100 0"));
	EXPECT_TRUE(wait_emu(d, "green", "100"));
	ASSERT_EQ(0, file_write(led_path(d, LED, "brightness"), "51"));
	EXPECT_TRUE(wait_attr(d, "backlight_color", "51 20 0"));
	sent = stores_sent(d);
	EXPECT_STREQ("51 20 0", emu(d, "get red green blue"));

	restarts = emu_number(d, "op.42");
	for (int blink = 0; blink < 5; blink++) {
		ASSERT_EQ(0, file_write(led_path(d, LED, "brightness"), "0"));
		ASSERT_TRUE(wait_emu(d, "backlight", "0"));
		ASSERT_EQ(0, file_write(led_path(d, LED, "brightness"), "51"));
		ASSERT_TRUE(wait_emu(d, "backlight", "1"));
	}
	EXPECT_LE(restarts + 5, emu_number(d, "op.42"));
	EXPECT_EQ(sent, stores_sent(d));

	display_unbind(d);
	EXPECT_STREQ("1 51", emu(d, "get backlight red"));
}

DISPLAY_FIXTURE_WITH(wear, BOUND, allow_stores);
ON(wear, acm, adafruit_backpack);

TEST_F(wear, is_limited_and_the_led_catches_up)
{
	struct display *d = self->d;
	int level = 0;

	while (level < 200 && !attr_write(d, "brightness", "%d", level))
		level++;
	EXPECT_EQ(98, level);
	EXPECT_EQ(-EAGAIN, attr_write(d, "contrast", "1"));
	EXPECT_EQ(-EAGAIN, attr_write(d, "backlight_color", "1 1 1"));
	if (!has_multicolor_class())
		return;

	ASSERT_EQ(0, file_write(led_path(d, LED, "multi_intensity"), "7 7 7"));
	ASSERT_EQ(0, file_write(led_path(d, LED, "multi_intensity"), "9 8 7"));
	display_sync(d);
	EXPECT_EQ(0, emu_number(d, "op.d0"));
	EXPECT_TRUE(WAIT_FOR_MS(emu_number(d, "red") == 9, 70000 + DEADLINE_MS));
	EXPECT_EQ(1, emu_number(d, "op.d0"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
