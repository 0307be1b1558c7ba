// SPDX-License-Identifier: GPL-2.0
/* What the module keeps in its EEPROM: each is stored, and is there after a power cycle. */

#include <sys/stat.h>

#include "lib/rig.h"
#include "lib/dots.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"

#define ARROW "040e150404040400"

DISPLAY_FIXTURE_WITH(module, BOUND, allow_stores);
ON_EVERY_MODEL(module, serdev);
ON(module, i2c, vk202_25);
ON(module, usb, lk204_7t_1u);

TEST_F(module, saves_one_setting_at_a_time)
{
	struct display *d = self->d;
	const char *last_gpo = strdupa(strf("gpo%d", d->model->gpos));
	bool vfd = d->model->max_brightness == 3;

	attr_set(d, "brightness", "1");
	if (d->model->contrast) {
		attr_set(d, "contrast", "90");
		attr_set(d, "save", "brightness");
		EXPECT_EQ(128, emu_number(d, "saved.contrast"));
		attr_set(d, "save", "contrast\n");
	} else {
		/* The opcode that saves contrast would save a VFD's brightness. */
		EXPECT_EQ(-EINVAL, attr_write(d, "save", "brightness contrast"));
		EXPECT_EQ(0, emu_number(d, "eeprom_writes"));
		attr_set(d, "save", "brightness");
	}
	if (d->model->leds) {
		attr_set(d, "keypad_brightness", "40");
		attr_set(d, "save", "keypad_brightness");
		attr_set(d, "backlight_color", "255 128 0\n");
		EXPECT_STREQ("255 128 0", attr_read(d, "backlight_color"));
	} else {
		EXPECT_EQ(-EINVAL, attr_write(d, "save", "keypad_brightness"));
		EXPECT_FALSE(exists(attr_path(d, "backlight_color")));
	}
	attr_set(d, strf("%s_startup", last_gpo), "1");
	EXPECT_EQ(0, emu_number(d, last_gpo));
	EXPECT_FALSE(exists(attr_path(d, strf("gpo%d_startup", d->model->gpos + 1))));
	/* Not saved */
	attr_set(d, "brightness", "3");

	switch_off_and_on(d);
	EXPECT_EQ(vfd ? 2 : 1, emu_number(d, "brightness"));
	EXPECT_EQ(1, emu_number(d, last_gpo));
	if (d->model->contrast)
		EXPECT_EQ(90, emu_number(d, "contrast"));
	if (d->model->leds)
		EXPECT_STREQ("40 255 128 0", emu(d, "get keypad_brightness red green blue"));
}

TEST_F(module, saves_all_settings)
{
	struct display *d = self->d;
	long long writes;

	attr_set(d, "brightness", "0");
	attr_set(d, "gpo1", "1");
	attr_set(d, "backlight_timeout", "45");
	if (d->model->keys)
		attr_set(d, "debounce_ms", "20");
	display_print(d, "\ftext\033[LC");
	attr_set(d, "save", "settings");
	EXPECT_EQ(0, emu_number(d, "remember"));

	writes = emu_number(d, "eeprom_writes");
	attr_set(d, "save", "settings");
	await_resync(d);
	EXPECT_EQ(writes, emu_number(d, "eeprom_writes"));
	EXPECT_STREQ("text", glass(d));

	switch_off_and_on(d);
	EXPECT_EQ(d->model->max_brightness == 3 ? 3 : 0, emu_number(d, "brightness"));
	EXPECT_STREQ("1 45 1 0", emu(d, "get gpo1 backlight_minutes underline blink"));
	/* The modes that the driver runs it in would surprise the next program. */
	EXPECT_STREQ("1 1 1 1", emu(d, "get wrap scroll auto_transmit serial_replies"));
	if (d->model->keys)
		EXPECT_STREQ("3 typematic", emu(d, "get debounce key_mode"));
}

/* On the LK404-25 it is twice the size of the input buffer, which only pacing can spare. */
TEST_F(module, keeps_a_startup_screen)
{
	struct display *d = self->d;
	int columns = d->model->columns;
	const char *gap = d->model->rows == 4 ? "\n\n\n" : "\n";
	const char *last_row = strdupa(strf("%*s", columns, "end"));

	display_show(d, "\frunning");
	attr_set(d, "glyph_bank", "0 3 " ARROW "\n");
	attr_set(d, "startup_screen", "\357\273\2775°C \003 Ł\r%s%s\r\n", gap, last_row);
	display_sync(d);
	EXPECT_STREQ("running", glass(d));

	switch_off_and_on(d);
	EXPECT_STREQ(strf("5°C [" ARROW "] L%s%s", gap, last_row), glass_dots(d));
}

TEST_F(module, keeps_customer_data)
{
	/* Commands, controls, key codes and the start of a packet */
	static const char data[] = "\xfe\x58\x0c\x00\x41\x61\x23\x2a\xff\x80serial";
	struct display *d = self->d;
	char back[CUSTOMER_DATA_SIZE + 1];
	struct stat status;
	int fd;

	ASSERT_NE(NULL, customer_data_path(d));
	fd = open_when_free(customer_data_path(d));
	ASSERT_EQ(0, fstat(fd, &status));
	EXPECT_EQ(CUSTOMER_DATA_SIZE, status.st_size);
	EXPECT_EQ(0600, status.st_mode & 0777);

	ASSERT_EQ(CUSTOMER_DATA_SIZE, pwrite(fd, "................", CUSTOMER_DATA_SIZE, 0));
	ASSERT_EQ(10, pwrite(fd, data, 10, 0));
	ASSERT_EQ(6, pwrite(fd, data + 10, 6, 10));
	ASSERT_EQ(6, pwrite(fd, data + 10, 6, 10));
	EXPECT_EQ(3, emu_number(d, "eeprom_writes"));
	EXPECT_EQ(-1, pwrite(fd, "x", 1, CUSTOMER_DATA_SIZE));

	display_sync(d);
	emu(d, "power cycle");
	EXPECT_STREQ("fe580c004161232aff8073657269616c", emu(d, "get customer_data"));
	ASSERT_EQ(CUSTOMER_DATA_SIZE, pread(fd, back, sizeof(back), 0));
	EXPECT_EQ(0, memcmp(data, back, CUSTOMER_DATA_SIZE));
	close(fd);
}

static void take_80_bytes(struct display *d)
{
	allow_stores(d);
	emu(d, "switch startup_bytes=80 eeprom_ms=10");
}

DISPLAY_FIXTURE_WITH(as_the_manual_says, BOUND, take_80_bytes);
ON(as_the_manual_says, uart, lk404_25);
ON(as_the_manual_says, usb, vk202_25);

TEST_F(as_the_manual_says, startup_screen_has_80_bytes)
{
	struct display *d = self->d;

	display_show(d, "\frunning");
	attr_set(d, "startup_screen", "first\nsecond\n");
	attr_set(d, "gpo1", "1");
	display_sync(d);
	EXPECT_STREQ("running", glass(d));
	EXPECT_EQ(1, emu_number(d, "gpo1"));

	switch_off_and_on(d);
	EXPECT_STREQ("first", glass_row(d, 0));
	EXPECT_STREQ("second", glass_row(d, 1));
}

DISPLAY_FIXTURE_WITH(alert, BOUND, allow_stores);
ON(alert, serdev, lk204_7t_1u);

TEST_F(alert, does_not_hide_the_cursor_from_a_save)
{
	struct display *d = self->d;

	display_quieten(d);
	display_show(d, "\f\033[LC\033[LB");
	attr_set(d, "alert_ms", "0");
	attr_set(d, "alert", "Fire");
	attr_set(d, "save", "settings");
	display_sync(d);
	EXPECT_STREQ("1 1 0 0", emu(d, "get saved.underline saved.blink underline blink"));
}

DISPLAY_FIXTURE_WITH(keypad, BOUND, allow_stores);
ON(keypad, serdev, ok204_25);
ON(keypad, i2c, vk202_25);
ON(keypad, usb, lk204_7t_1u);

TEST_F(keypad, keeps_its_codes)
{
	struct display *d = self->d;
	char *codes = strdupa(key_codes_from(d, 10));
	int fd = keypad_open(d);

	attr_set(d, "keypad_codes", "%s\n", codes);
	EXPECT_STREQ(codes, attr_read(d, "keypad_codes"));
	ASSERT_TRUE(tap_arrives(d, fd, 0));

	/* Keep the first key's code, and change the second's. */
	attr_set(d, "keypad_codes", "255 127%s", codes + strlen("10 11"));
	EXPECT_STREQ(strf("10 127%s", codes + strlen("10 11")), attr_read(d, "keypad_codes"));

	suffer_power_cut(d);
	EXPECT_EQ(0, strncmp("0a7f0c0d", emu(d, "get key_codes"), 8));
	ASSERT_TRUE(tap_arrives(d, fd, 0));
	ASSERT_TRUE(tap_arrives(d, fd, 1));
}

/* The module holds codes from an earlier binding, which the driver cannot read. */
TEST_F(keypad, keeps_codes_that_the_driver_does_not_know)
{
	struct display *d = self->d;
	bool can_keep = d->model->keys == 25;
	char rest[256] = "";
	long long writes;

	for (int i = 1; i < (can_keep ? 50 : 18); i++)
		strcat(rest, " 255");
	attr_set(d, "keypad_codes", "%s", key_codes_from(d, 10));
	switch_off_and_on(d);
	display_bind(d);

	writes = emu_number(d, "eeprom_writes");
	attr_set(d, "keypad_codes", "255%s", rest);
	EXPECT_EQ(writes, emu_number(d, "eeprom_writes"));

	attr_set(d, "keypad_codes", "1%s", rest);
	attr_set(d, "keypad_codes", "1%s", rest);
	EXPECT_EQ(writes + 1, emu_number(d, "eeprom_writes"));
	EXPECT_STREQ(can_keep ? "010b0c" : "014243", strf("%.6s", emu(d, "get key_codes")));

	/* Spelling the table out is a repeat only if all of it was sent. */
	attr_set(d, "keypad_codes", "%s", attr_read(d, "keypad_codes"));
	EXPECT_EQ(writes + 1 + can_keep, emu_number(d, "eeprom_writes"));
	EXPECT_STREQ("014243", strf("%.6s", emu(d, "get key_codes")));
}

TEST_HARNESS_MAIN
