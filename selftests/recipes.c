// SPDX-License-Identifier: GPL-2.0
/* The commands in the README and the manual do what their pages say. */

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/everyday-use.h"
#include "lib/recipe.h"

#define NOT_EQUIPPED "this guest lacks the manual or bash"

/* The pages name mtxorb0 and /dev/lcd, which only the first display has. */
DISPLAY_FIXTURE(page, ALONE);
ON(page, serdev, lk204_7t_1u);

TEST_F(page, readme)
{
	struct display *d = self->d;
	int pid;

	if (!recipes_open(d, "README.md"))
		SKIP(return, NOT_EQUIPPED);

	ASSERT_EQ(0, shell("hostname nas"));
	pid = recipe_start("mtxorbctl status", "");
	EXPECT_TRUE(wait_row(d, 0, "Disk 2 has failed"));
	EXPECT_TRUE(wait_row(d, 0, "nas"));
	EXPECT_STREQ("600000", attr_read(d, "idle_timeout_ms"));
	recipe_interrupt(pid);

	sensor_plug(d, "21.5");
	pid = recipe_start("evtest", strdupa(keypad_node(d) + strlen("/dev/input/event")));
	EXPECT_TRUE(wait_row(d, 0, "Inside 21.5°C"));
	ASSERT_TRUE(wait_emu(d, "brightness", "80"));
	EXPECT_TRUE(WAIT_FOR(recipe_printed("\n21500\n") && recipe_printed("Testing ...")));
	emu(d, "key tap up");
	EXPECT_TRUE(WAIT_FOR(recipe_printed("(KEY_UP), value 1")));
	recipe_interrupt(pid);
}

TEST_F(page, text)
{
	struct display *d = self->d;

	if (!recipes_open(d, "text.rst"))
		SKIP(return, NOT_EQUIPPED);

	attr_set(d, "scroll_step_ms", "0");
	EXPECT_TRUE(recipe_works("message_row"));
	EXPECT_TRUE(wait_glass(d, "Clair de lune, by Cl\nVolume 7"));

	attr_set(d, "alert_ms", "0");
	EXPECT_TRUE(recipe_works("has failed"));
	EXPECT_TRUE(wait_glass(d, "Disk 2 has failed"));
	EXPECT_TRUE(recipe_works("echo |"));
	EXPECT_TRUE(wait_glass(d, "Clair de lune, by Cl\nVolume 7"));
	EXPECT_TRUE(recipes_all_tried());
}

TEST_F(page, settings)
{
	struct display *d = self->d;

	if (!recipes_open(d, "settings.rst"))
		SKIP(return, NOT_EQUIPPED);

	EXPECT_TRUE(recipe_works("tee gpo1"));
	EXPECT_TRUE(wait_emu(d, "brightness gpo1", "80 1"));
	EXPECT_TRUE(recipe_works("indicator-1"));
	EXPECT_TRUE(wait_emu(d, "led1", "red"));

	EXPECT_TRUE(recipe_works("idle_timeout_ms"));
	EXPECT_STREQ("600000", attr_read(d, "idle_timeout_ms"));
	EXPECT_TRUE(recipe_works("idle_brightness"));
	EXPECT_TRUE(wait_emu(d, "brightness backlight", "80 1"));
	attr_set(d, "idle", "1");
	EXPECT_TRUE(wait_emu(d, "brightness backlight", "20 1"));

	allow_stores(d);
	EXPECT_TRUE(recipe_works("startup_screen"));
	EXPECT_TRUE(recipe_works("/lock"));
	EXPECT_TRUE(wait_emu(d, "lock", "24"));

	switch_off_and_on(d);
	EXPECT_TRUE(wait_glass(d, "ACME router\nStarting"));
	EXPECT_STREQ("80 1", emu(d, "get brightness op.40"));
	EXPECT_TRUE(recipes_all_tried());
}

TEST_F(page, sensors)
{
	struct display *d = self->d;
	const char *sensor;

	if (!recipes_open(d, "sensors.rst"))
		SKIP(return, NOT_EQUIPPED);

	w1_master_path(d);
	EXPECT_TRUE(recipe_works("echo 0 |"));
	EXPECT_STREQ("0", file_read(master_file(d, "w1_master_search")));
	sensor = sensor_add(d, "ds18b20", "temp=21.5");
	EXPECT_TRUE(recipe_works("until grep"));
	ASSERT_TRUE(sensor_is_listed(d, sensor));

	EXPECT_TRUE(recipe_works("/temperature") && recipe_printed("21500"));
	EXPECT_TRUE(recipe_works("/features"));
	EXPECT_STREQ("1", file_read(sensor_path(sensor, "features")));
	emu(d, "w1 set %s temp=-4", sensor);
	EXPECT_TRUE(recipe_works("therm_bulk_read") && recipe_printed("-4000"));
	EXPECT_TRUE(recipes_all_tried());
}

TEST_F(page, examples)
{
	struct display *d = self->d;
	int pid;

	if (!recipes_open(d, "examples.rst"))
		SKIP(return, NOT_EQUIPPED);

	pid = recipe_start("status-screen.sh", "");
	EXPECT_TRUE(wait_row(d, 1, "No thermometer"));
	recipe_interrupt(pid);

	pid = recipe_start("keypad-menu", "");
	EXPECT_TRUE(wait_glass(d, "> Status\n  Reboot"));
	emu(d, "key burst down enter");
	EXPECT_TRUE(recipe_succeeds(pid) && recipe_printed("Reboot"));

	allow_stores(d);
	EXPECT_TRUE(recipe_works("startup-screen.sh"));
	switch_off_and_on(d);
	EXPECT_TRUE(wait_glass(d, "① ACME router\nStarting"));
	EXPECT_TRUE(recipes_all_tried());
}

TEST_F(page, troubleshooting)
{
	struct display *d = self->d, *on_i2c;

	if (!recipes_open(d, "troubleshooting.rst"))
		SKIP(return, NOT_EQUIPPED);

	EXPECT_TRUE(recipe_works("dmesg") && recipe_printed("LK204-7T-1U on"));
	EXPECT_TRUE(recipe_works("/tracing/") && recipe_printed("mtxorb_sent"));
	EXPECT_TRUE(recipe_works("/debug/") && recipe_printed("stray_bytes:"));
	attr_set(d, "brightness", "0");
	display_show(d, "\033[L-\033[Ld");
	EXPECT_TRUE(recipe_works("max_brightness"));
	EXPECT_TRUE(wait_glass(d, "Hello"));
	EXPECT_TRUE(wait_emu(d, "brightness backlight", "255 1"));

	allow_stores(d);
	EXPECT_TRUE(recipe_works("/baud"));
	EXPECT_STREQ("19200 2", emu(d, "get saved.baud op.39"));
	display_unbind(d);

	/* This model has no "save" until it has answered. The bytes store the command lock. */
	on_i2c = display_take("i2c", "vk204-25");
	allow_stores(on_i2c);
	emu(on_i2c, "feed fecbf5a040");
	display_bind(on_i2c);
	ASSERT_STREQ("write-only", attr_read(on_i2c, "link"));
	recipes_use(on_i2c);
	EXPECT_TRUE(recipe_works("tee lock"));
	EXPECT_TRUE(wait_emu(on_i2c, "saved.lock", "0"));
	EXPECT_TRUE(recipe_works("/i2c_address"));
	EXPECT_STREQ("28 2", emu(on_i2c, "get saved.address op.33"));
	EXPECT_TRUE(recipes_all_tried());
}

DISPLAY_FIXTURE(attaching, ALONE | UNBOUND);
ON(attaching, usb, lk204_7t_1u);

static bool appears(struct display *d)
{
	return WAIT_FOR(display_find(d));
}

TEST_F(attaching, wiring)
{
	static const char autoprobe[] = "/sys/bus/i2c/drivers_autoprobe";
	struct display *d = self->d, *on_i2c;
	int pid;

	if (!recipes_open(d, "wiring.rst"))
		SKIP(return, NOT_EQUIPPED);

	pid = recipe_start("mtxorbctl attach", "");
	EXPECT_TRUE(appears(d));
	recipe_interrupt(pid);
	ASSERT_TRUE(WAIT_FOR(!display_find(d)));

	EXPECT_TRUE(recipe_works("ldattach") && appears(d));
	EXPECT_TRUE(recipe_works("/link") && recipe_printed("up") && wait_glass(d, "hi"));
	EXPECT_EQ(0, shell("killall ldattach"));
	ASSERT_TRUE(WAIT_FOR(!display_find(d)));

	/* Unlike a real machine, the guest binds nothing by itself. */
	on_i2c = display_take("i2c_new", "lk204-7t-1u");
	recipes_use(on_i2c);
	ASSERT_EQ(0, file_write(autoprobe, "1"));
	EXPECT_TRUE(recipe_works("/new_device") && appears(on_i2c));
	ASSERT_EQ(0, file_write(autoprobe, "0"));
	EXPECT_TRUE(recipe_works("/delete_device") && !display_find(on_i2c));
	EXPECT_TRUE(recipes_all_tried());
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
