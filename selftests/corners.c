// SPDX-License-Identifier: GPL-2.0
/* What the lights and fsync() do when two things come together. */

#include <sched.h>

#include "lib/rig.h"
#include "lib/faults.h"
#include "lib/tool.h"

DISPLAY_FIXTURE(panel, BOUND);
ON(panel, serdev, lk204_7t_1u);

TEST_F(panel, fails_an_fsync_of_old_text_once_it_is_dead)
{
	struct display *d = self->d;
	int fd = display_open(d);

	display_quieten(d);
	display_show(d, "\fold");
	emu(d, "fault cut both");
	EXPECT_EQ(-EIO, sync_text(fd));
}

TEST_F(panel, keeps_its_own_brightness_when_blanked_twice)
{
	struct display *d = self->d;

	display_quieten(d);
	emu(d, "feed fe9928");
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "4"));
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "1"));
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "0"));
	display_sync(d);
	EXPECT_STREQ("1 40", emu(d, "get backlight brightness"));
}

TEST_F(panel, ends_a_flash_at_the_command_lock)
{
	struct display *d = self->d;

	display_quieten(d);
	display_show(d, "\033[L-");
	display_show(d, "\033[L*");
	ASSERT_EQ(1, emu_number(d, "backlight"));
	attr_set(d, "lock", "command");
	EXPECT_TRUE(wait_emu_number(d, "backlight", 0));
}

TEST_F(panel, reads_back_an_led_at_once)
{
	const struct sched_param first = { .sched_priority = 1 }, ordinary = {};
	const char *led = strdupa(led_path(self->d, ":kbd_backlight", "brightness"));
	int stale = 0;

	/* The LED core's work must not get in between. */
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &first));
	for (int level = 0; level < 10; level++)
		stale += file_write(led, "%d", level) || atoi(file_read(led)) != level;
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_OTHER, &ordinary));
	EXPECT_EQ(0, stale);
	EXPECT_TRUE(wait_emu_number(self->d, "keypad_brightness", 9));
}

DISPLAY_FIXTURE(cable, UNBOUND);
ON(cable, ft232, lk204_7t_1u);

TEST_F(cable, does_not_get_an_led_past_the_command_lock)
{
	struct display *d = self->d;
	int pid = start_attach(d, "--linger forever");
	const char *led = strdupa(strf("/sys/class/leds/%s::kbd_backlight/brightness", d->name));

	attr_set(d, "keypad_brightness", "50");
	attr_set(d, "lock", "command");
	display_unplug(d);
	ASSERT_EQ(0, exit_status(pid));
	ASSERT_EQ(0, file_write(led, "7"));
	EXPECT_TRUE(WAIT_FOR(atoi(file_read(led)) == 50));

	display_plug(d);
	pid = start_attach(d, "");
	EXPECT_TRUE(wait_emu_number(d, "keypad_brightness", 50));
	attr_set(d, "lock", "none");
	end_attach(pid);
}

TEST_HARNESS_MAIN
