// SPDX-License-Identifier: GPL-2.0
/* A held key repeats, and comes up even if the module loses its power or changes its mode. */

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/everyday-use.h"

/* The manual's limit on repeats after a key has been let go */
#define OVERRUN_MS		1500

/* Reads events for up to @ms. Returns the number of repeats, or -1 at a release. */
static int repeats_within(int fd, int ms)
{
	long long end = now_ms() + ms, left;
	struct input_event event;
	int repeats = 0;

	while ((left = end - now_ms()) > 0 && next_event(fd, &event, left)) {
		if (event.type == EV_KEY && !event.value)
			return -1;
		repeats += event.type == EV_KEY;
	}
	return repeats;
}

DISPLAY_FIXTURE(key, BOUND);
ON(key, serdev, lk204_7t_1u);
ON(key, usb, vk202_25);
ON(key, i2c, ok204_25);

TEST_F(key, repeats_while_it_is_held_and_not_past_a_power_cut)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_quieten(d);
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	ASSERT_LT(80, repeats_within(fd, 5000));
	emu(d, "power cycle");
	EXPECT_EQ(-1, repeats_within(fd, OVERRUN_MS));
}

DISPLAY_FIXTURE(serial_key, BOUND);
ON(serial_key, serdev, lk204_7t_1u);
ON(serial_key, usb, vk202_25);

TEST_F(serial_key, tapped_after_a_power_cut_soon_comes_up)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_quieten(d);
	emu(d, "power cycle");
	emu(d, "key burst A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	EXPECT_EQ(-1, repeats_within(fd, OVERRUN_MS));
	EXPECT_TRUE(wait_emu(d, "key_mode", "hold"));
}

TEST_F(serial_key, pressed_after_a_power_cut_has_its_release)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_quieten(d);
	emu(d, "power cycle");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	ASSERT_EQ(0, repeats_within(fd, 100));
	emu(d, "key release A");
	EXPECT_EQ(-1, repeats_within(fd, 100));
}

TEST_F(serial_key, held_through_a_change_of_mode_comes_up_either_way)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_quieten(d);
	emu(d, "switch key_mode_change=at-once");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	EXPECT_LT(0, repeats_within(fd, 2 * OVERRUN_MS));
	emu(d, "key release A");
	ASSERT_EQ(-1, repeats_within(fd, OVERRUN_MS));
	ASSERT_TRUE(wait_emu(d, "key_mode", "hold"));

	/* No proof can come, so the hold ends early. The real release then does no harm. */
	emu(d, "switch key_mode_change=next-press");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	EXPECT_LT(0, repeats_within(fd, 1000));
	EXPECT_EQ(-1, repeats_within(fd, OVERRUN_MS - 1000));
	EXPECT_EQ(0, repeats_within(fd, OVERRUN_MS));
	emu(d, "key release A");
	EXPECT_EQ(0, repeats_within(fd, OVERRUN_MS));
	EXPECT_TRUE(wait_emu(d, "key_mode", "hold"));
	EXPECT_TRUE(tap_arrives(d, fd, 0));

	/* A restarted module keeps this key in the mode that sends no release. */
	emu(d, "power cycle");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	ASSERT_TRUE(wait_emu(d, "key_mode", "hold"));
	emu(d, "key release A");
	EXPECT_EQ(-1, repeats_within(fd, OVERRUN_MS));
}

TEST_HARNESS_MAIN
