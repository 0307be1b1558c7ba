// SPDX-License-Identifier: GPL-2.0
/* The backlight's timeout. */

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"

#define MINUTE_MS 60000

DISPLAY_FIXTURE(timeout, BOUND);
ON_EVERY_MODEL(timeout, serdev);
ON(timeout, i2c, vk202_25);
ON(timeout, usb, lk204_7t_1u);

TEST_F(timeout, reaches_the_module)
{
	struct display *d = self->d;
	int longest = d->model->keys == 7 ? 90 : 255;

	EXPECT_STREQ("0", attr_read(d, "backlight_timeout"));
	display_show(d, "\033[L-");
	attr_set(d, "backlight_timeout", "%d", longest);
	ASSERT_TRUE(wait_emu(d, "backlight backlight_minutes", strf("1 %d", longest)));

	EXPECT_EQ(-EINVAL, attr_write(d, "backlight_timeout", "%d", longest + 1));
	EXPECT_EQ(-EINVAL, attr_write(d, "backlight_timeout", "soon"));
	EXPECT_EQ(longest, atoi(attr_read(d, "backlight_timeout")));

	/* Neither text nor dimming starts it again, but switching the light on does. */
	attr_set(d, "brightness", "1");
	ASSERT_EQ(0, file_write(backlight_path(d, "brightness"), "2"));
	display_show(d, "\ftext");
	EXPECT_EQ(1, emu_number(d, "backlight_restarts"));
	display_show(d, "\033[L+");
	EXPECT_STREQ(strf("2 %d", longest), emu(d, "get backlight_restarts backlight_minutes"));

	attr_set(d, "backlight_timeout", "0");
	EXPECT_TRUE(wait_emu(d, "backlight backlight_minutes", "1 0"));
}

DISPLAY_FIXTURE(minute, BOUND);
ON(minute, i2c_new, lcd0821);

/* The module forgets its timer with its power, so it is the driver that ends this minute. */
TEST_F(minute, ends_in_the_dark_despite_a_power_cut)
{
	struct display *d = self->d;
	long long start = now_ms();

	attr_set(d, "backlight_timeout", "1");
	suffer_power_cut(d);
	while (emu_number(d, "backlight")) {
		ASSERT_GT(MINUTE_MS + DEADLINE_MS, now_ms() - start);
		sleep_ms(1000);
	}
	EXPECT_LE(MINUTE_MS - 1000, now_ms() - start);

	await_resync(d);
	EXPECT_EQ(0, emu_number(d, "backlight"));
	EXPECT_STREQ("4", file_read(backlight_path(d, "bl_power")));

	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "0"));
	EXPECT_TRUE(wait_emu(d, "backlight backlight_minutes", "1 1"));
}

DISPLAY_FIXTURE(light, BOUND);
ON(light, uart, lk204_25);

TEST_F(light, comes_back_for_the_rest_of_its_time)
{
	struct display *d = self->d;
	long long start;

	emu(d, "feed fe9301 fe46 fe9300");
	attr_set(d, "backlight_timeout", "2");
	start = now_ms();
	display_quieten(d);
	sleep_ms(MINUTE_MS + 10000);
	suffer_power_cut(d);
	ASSERT_STREQ("1 1", emu(d, "get backlight backlight_minutes"));

	/* The module's own timer now ends ten seconds late, and the lock must not matter. */
	attr_set(d, "lock", "command");
	while (emu_number(d, "backlight") && now_ms() - start < 3 * MINUTE_MS)
		sleep_ms(1000);
	EXPECT_LE(2 * MINUTE_MS - 1000, now_ms() - start);
	EXPECT_GE(2 * MINUTE_MS + 5000, now_ms() - start);
}

TEST_HARNESS_MAIN
