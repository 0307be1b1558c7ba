// SPDX-License-Identifier: GPL-2.0
/* The programs of tools/examples, which the test guest has in its path. */

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/tool.h"

/* The lit dots in the middle line of a row's glyphs. */
static int bar_length(struct display *d, int row)
{
	int dots = 0;

	for (int column = 0; column < d->model->columns; column++) {
		const char *glyph = strchr(emu(d, "cell %d %d", column, row), ' ');
		unsigned int line;

		if (glyph && sscanf(glyph + 1 + 2 * 3, "%2x", &line) == 1)
			dots += __builtin_popcount(line);
	}
	return dots;
}

/* @seen has a bit for each second of the minute that the clock has shown so far. */
static bool has_shown_three_seconds_running(struct display *d, unsigned long long *seen)
{
	unsigned int second;

	if (sscanf(glass_row(d, 0), "%*u:%*u:%u", &second) == 1 && second < 60)
		*seen |= 1ULL << second;
	return *seen & (*seen >> 1) & (*seen >> 2);
}

/* It ends its background job itself, unless it is killed outright. */
static void end_script(int pid)
{
	kill(pid, SIGTERM);
	exit_status(pid);
}

DISPLAY_FIXTURE(example, BOUND);
ON(example, serdev, lk204_7t_1u);
ON(example, usb, vk202_25);

TEST_F(example, status_screen_follows_the_temperature)
{
	struct display *d = self->d;
	int pid = spawn("status-screen.sh %s", d->name);
	const char *sensor;

	ASSERT_TRUE(wait_row(d, 1, "No thermometer"));
	sensor = sensor_add(d, "ds18b20", "temp=21.5");
	ASSERT_TRUE(wait_sensor(d, sensor));
	ASSERT_TRUE(WAIT_FOR(strstr(glass_row(d, 0), " 21.5°C")));
	EXPECT_TRUE(WAIT_FOR(bar_length(d, 1) == 43));

	emu(d, "w1 set %s temp=-0.5", sensor);
	EXPECT_TRUE(WAIT_FOR(strstr(glass_row(d, 0), " -0.5°C")));
	EXPECT_TRUE(wait_row(d, 1, ""));
	end_script(pid);
}

/* Its clock would move once in six seconds if it waited for these sensors. */
TEST_F(example, status_screen_keeps_time)
{
	struct display *d = self->d;
	unsigned long long seconds_seen = 0;
	const char *sensor;
	int pid;

	for (int degrees = 21; degrees <= 28; degrees++)
		sensor = sensor_add(d, "ds18b20", strf("temp=%d", degrees));
	ASSERT_TRUE(wait_sensor(d, sensor));
	pid = spawn("status-screen.sh %s", d->name);
	ASSERT_TRUE(WAIT_FOR(strstr(glass_row(d, 0), " 28.0°C")));

	ASSERT_TRUE(WAIT_FOR(has_shown_three_seconds_running(d, &seconds_seen)));
	end_script(pid);
}

TEST_F(example, keypad_menu_prints_the_choice)
{
	struct display *d = self->d;
	bool arrows = d->model->keys == 7;
	char choice[32] = "";
	FILE *menu = popen(strf("keypad-menu %s %s Status Reboot 'Power off'", d->node,
				keypad_node(d)), "r");

	ASSERT_TRUE(wait_glass(d, "> Status\n  Reboot"));
	emu(d, "key burst %s", arrows ? "down" : "B");
	ASSERT_TRUE(wait_glass(d, "  Status\n> Reboot"));
	emu(d, "key burst %s", arrows ? "up up" : "A A");
	ASSERT_TRUE(wait_glass(d, "> Power off"));
	emu(d, "key burst %s", arrows ? "enter" : "C");

	ASSERT_NE(NULL, fgets(choice, sizeof(choice), menu));
	EXPECT_STREQ("Power off\n", choice);
	EXPECT_EQ(0, pclose(menu));
}

TEST_F(example, startup_screen_survives_a_power_cycle)
{
	struct display *d = self->d;

	allow_stores(d);
	ASSERT_EQ(0, shell("startup-screen.sh 'ACME router' %s", d->name));
	display_unbind(d);
	ASSERT_TRUE(wait_emu(d, "idle", "1"));
	emu(d, "power cycle");
	EXPECT_TRUE(wait_glass(d, "① ACME router\nStarting"));
	EXPECT_STREQ("000a1f1f0e040000", emu(d, "get glyph1"));
}

/* Shells differ in how they split their output into writes. */
DISPLAY_FIXTURE_WITH(startup_screen, BOUND, allow_stores);
ON(startup_screen, serdev, vk202_25);

static bool is_stored_once_under(struct display *d, const char *sh)
{
	if (shell("%s $(command -v startup-screen.sh) 'ACME router' %s", sh, d->name))
		fail("startup-screen.sh failed under %s", sh);
	switch_off_and_on(d);
	return wait_emu(d, "op.40", "1") && wait_glass(d, "① ACME router\nStarting");
}

TEST_F(startup_screen, is_stored_once_under_bash)
{
	if (!exists("/bin/bash"))
		SKIP(return, "this guest has no bash");
	EXPECT_TRUE(is_stored_once_under(self->d, "/bin/bash"));
}

TEST_F(startup_screen, is_stored_once_under_dash)
{
	if (!exists("/bin/dash"))
		SKIP(return, "this guest has no dash");
	EXPECT_TRUE(is_stored_once_under(self->d, "/bin/dash"));
}

TEST_HARNESS_MAIN_NEEDING("keypad-menu")
