// SPDX-License-Identifier: GPL-2.0
/* Finding a module that is slow to start, at another rate, or unable to answer. */

#include "lib/rig.h"
#include "lib/faults.h"

#define SETTINGS "brightness contrast backlight underline blink lock baud remember pending"

DISPLAY_FIXTURE(slow_start, UNBOUND);
ON(slow_start, serdev, vk202_25);
ON(slow_start, i2c, vk202_25);
ON(slow_start, ft232, vk202_25);

TEST_F(slow_start, is_waited_for_at_binding_and_after_a_restart)
{
	struct display *d = self->d;

	emu(d, "switch startup_ms=2000");
	emu(d, "power cycle");
	display_bind(d);
	EXPECT_STREQ("up", attr_read(d, "link"));
	EXPECT_EQ(0, emu_number(d, "garbled"));
	display_show(d, "\fawake");

	/* The module may wake in the middle of a command. */
	excuse_begin(d, VIOLATIONS);
	attr_set(d, "resync_interval_ms", "500");
	emu(d, "power cycle");
	EXPECT_TRUE(wait_glass(d, "awake"));
	EXPECT_TRUE(wait_emu(d, "key_mode", "hold"));
	excuse_end(d, VIOLATIONS);
}

DISPLAY_FIXTURE(unheard, UNBOUND);
ON(unheard, serdev, lk402_25);

TEST_F(unheard, module_is_left_clean_and_found_by_its_first_byte)
{
	struct display *d = self->d;
	const char *settings = strdupa(emu(d, "get " SETTINGS));

	emu(d, "fault cut out");
	display_bind(d);
	display_sync(d);
	EXPECT_STREQ("write-only", attr_read(d, "link"));
	EXPECT_LT(0, emu_number(d, "garbled"));
	EXPECT_STREQ("", glass(d));
	EXPECT_STREQ(settings, emu(d, "get " SETTINGS));

	attr_set(d, "resync_interval_ms", "0");
	emu(d, "reset baud=9600");
	emu(d, "switch framing_errors=dropped");
	emu(d, "key tap A");
	ASSERT_TRUE(wait_attr(d, "link", "up"));
	EXPECT_STREQ("9600", attr_read(d, "baud"));
	EXPECT_TRUE(text_gives(d, "\ffound", "found"));
}

#define NOISE_BYTES	4000
/* Twelve bytes, up to eight times over. */
#define ASKED_PER_RATE	96

DISPLAY_FIXTURE(floating_line, UNBOUND);
ON(floating_line, serdev, lk402_25);

TEST_F(floating_line, cuts_the_search_short)
{
	struct display *d = self->d;

	/* At this rate, which no search tries, the noise lasts for over a minute. */
	emu(d, "reset baud=600");
	emu(d, "fault cut in");
	emu(d, "noise %s", (char *)memset(strf("%*s", 2 * NOISE_BYTES, ""), '5', 2 * NOISE_BYTES));
	display_bind(d);
	EXPECT_GT(7 * ASKED_PER_RATE, emu_number(d, "bytes_in"));
	display_unbind(d);
	emu(d, "reset");
}

DISPLAY_FIXTURE(locked, UNBOUND);
ON(locked, serdev, ok204_25);

TEST_F(locked, module_is_searched_for_once_despite_noise)
{
	struct display *d = self->d;
	long long garbled, asked;

	emu(d, "feed fecbf5a040");
	display_bind(d);
	attr_set(d, "resync_interval_ms", "200");
	garbled = emu_number(d, "garbled");
	emu(d, "noise 00");
	ASSERT_TRUE(WAIT_FOR(emu_number(d, "garbled") > garbled));
	display_print(d, "\fstill");
	display_sync(d);
	EXPECT_NE(NULL, strstr(glass(d), "still"));

	garbled = emu_number(d, "garbled");
	asked = emu_number(d, "op.37");
	emu(d, "noise 00");
	/* A search would begin after 18 of these. */
	ASSERT_TRUE(WAIT_FOR(emu_number(d, "op.37") > asked + 24));
	EXPECT_EQ(garbled, emu_number(d, "garbled"));
}

DISPLAY_FIXTURE(framing_error, BOUND);
ON(framing_error, ft232, lk204_7t_1u);

TEST_F(framing_error, is_no_key)
{
	struct display *d = self->d;
	int keypad = keypad_open(d);

	display_quieten(d);
	emu(d, "fault bad-stop nth 1");
	emu(d, "noise 45");
	EXPECT_TRUE(WAIT_FOR(debugfs_count(d, "stray_bytes")));
	EXPECT_TRUE(no_key_moved(d, keypad));
}

TEST_HARNESS_MAIN
