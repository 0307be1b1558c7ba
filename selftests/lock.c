// SPDX-License-Identifier: GPL-2.0
/* The lock levels: what each forbids, that the caller is told, and what still works. */

#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>

#include "lib/rig.h"
#include "lib/dots.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"

/* The manual's numbers */
enum { ADDRESS = 8, SETTING = 16, COMMAND = 64, DISPLAY = 128 };

DISPLAY_FIXTURE_WITH(levels, BOUND, allow_stores);
ON(levels, serdev, lk204_7t_1u);
ON(levels, i2c, vk202_25);
ON(levels, usb, oled0821);

/* The slow ones are tried only where they are forbidden. */
static const struct {
	const char *attribute, *value;
	int forbidden_by;
	bool slow;
} stores[] = {
	{ "brightness", "2", COMMAND },
	{ "contrast", "99", COMMAND },
	{ "gpo1", "1", COMMAND },
	{ "keypad_brightness", "9", COMMAND },
	{ "backlight_timeout", "5", COMMAND },
	{ "debounce_ms", "20", COMMAND },
	{ "key_repeat", "host", COMMAND },
	{ "line_wrap", "0", 0 },
	{ "save", "lock", 0 },
	{ "save", "brightness", COMMAND | SETTING },
	{ "gpo1_startup", "1", COMMAND | SETTING },
	{ "backlight_color", "1 2 3", COMMAND | SETTING },
	{ "save", "settings", COMMAND | SETTING, true },
	{ "glyph_bank", "1 0 0102030405060708", COMMAND | SETTING, true },
	{ "startup_screen", "locked", COMMAND | SETTING, true },
	{ "baud", "9600", COMMAND | SETTING | ADDRESS, true },
	{ "i2c_address", "0x30", COMMAND | SETTING | ADDRESS, true },
};

static void try_every_store(struct __test_metadata *_metadata, struct display *d, int level)
{
	for (size_t i = 0; i < ARRAY_SIZE(stores); i++) {
		bool forbidden = stores[i].forbidden_by & level;

		if (!exists(attr_path(d, stores[i].attribute)) || (stores[i].slow && !forbidden))
			continue;
		EXPECT_EQ(forbidden ? -EACCES : 0,
			  attr_write(d, stores[i].attribute, "%s", stores[i].value))
			TH_LOG("%s under lock %d", stores[i].attribute, level);
	}
	if (d->model->keys && level & (COMMAND | SETTING))
		EXPECT_EQ(-EACCES, attr_write(d, "keypad_codes", "%s", key_codes_from(d, 1)));
}

TEST_F(levels, forbid_what_the_manual_says)
{
	static const int levels[] = { COMMAND, SETTING, ADDRESS, DISPLAY };
	struct display *d = self->d;

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		int level = levels[i], line;

		attr_set(d, "lock", "%d", level);
		ASSERT_TRUE(wait_emu_number(d, "lock", level));
		try_every_store(_metadata, d, level);

		EXPECT_EQ(level & DISPLAY ? -EACCES : 0, file_write(d->node, "\fat %d", level));
		EXPECT_EQ(level & COMMAND ? -EACCES : 0,
			  file_write(backlight_path(d, "brightness"), "1"));
		EXPECT_STREQ(attr_read(d, "brightness"),
			     file_read(backlight_path(d, "brightness")));
		EXPECT_EQ(level & COMMAND, file_read(customer_data_path(d)) ? 0 : COMMAND);
		if (level & (COMMAND | SETTING))
			EXPECT_EQ(-EACCES, file_write(customer_data_path(d), "data"));

		line = gpio_request_output(d, 0, 1);
		EXPECT_EQ(level & COMMAND ? -EACCES : 0, line < 0 ? line : close(line));

		display_sync(d);
		EXPECT_STREQ(strf("at %d", level & DISPLAY ? levels[i - 1] : level), glass(d));
		/* Nothing was sent only to be refused, but for the repair after a lone output. */
		if (level != DISPLAY || d->model->gpos > 1)
			EXPECT_EQ(0, emu_number(d, "locked"));
	}
}

TEST_F(levels, outlast_a_power_cut_but_not_the_driver)
{
	struct display *d = self->d;

	attr_set(d, "brightness", "1");
	display_print(d, "\ffixed €");
	attr_set(d, "lock", "display command setting address\n");
	EXPECT_STREQ("address setting command display", attr_read(d, "lock"));

	suffer_power_cut(d);
	EXPECT_STREQ(d->model->max_brightness == 3 ? "216 2" : "216 1",
		     emu(d, "get lock brightness"));
	EXPECT_STREQ("fixed €", glass_as_read(d));
	EXPECT_STREQ("up", attr_read(d, "link"));

	display_unbind(d);
	/* Killing ldattach closes the port before the driver can send anything. */
	EXPECT_TRUE(wait_emu(d, "idle lock eeprom_writes", d->tty[0] ? "1 216 0" : "1 0 0"));
}

static void print_refused_arguments(struct display *d)
{
	emu(d, "switch locked_arguments=printed");
}

DISPLAY_FIXTURE_WITH(command_lock, BOUND, print_refused_arguments);
ON_EVERY_MODEL(command_lock, serdev);
ON(command_lock, i2c_new, oled0821);
ON(command_lock, usb, vk202_25);

TEST_F(command_lock, lets_text_through)
{
	struct display *d = self->d;
	const char *gap = d->model->rows == 4 ? "\n\n\n" : "\n";
	const char *last_row = strdupa(strf("%*s", d->model->columns, "end"));
	int fd = d->model->keys && d->port->bus != PORT_I2C ? keypad_open(d) : -1;

	display_print(d, "\f€ before");
	attr_set(d, "lock", "command");

	display_show(d, "\033[Lx2y0;BEF\033[Lx1y1;second");
	EXPECT_STREQ("€ BEFore\n second", glass_as_read(d));
	display_show(d, strf("\fŁ€%s%s", gap, last_row));
	EXPECT_STREQ(strf("L€%s%s", gap, last_row), glass_as_read(d));
	display_show(d, "\033[Lx2y0;\033[LC\033[L-\033[Lh10;!");
	EXPECT_STREQ(strf("L€!%s%s", gap, last_row), glass_as_read(d));
	/* A serial module sends its keys unasked. */
	if (fd >= 0)
		EXPECT_TRUE(tap_arrives(d, fd, 0));
	EXPECT_EQ(0, emu_number(d, "locked"));

	attr_set(d, "lock", "none");
	display_sync(d);
	EXPECT_STREQ(strf("Ł€!%s%s", gap, last_row), glass_as_read(d));
}

DISPLAY_FIXTURE(held_lines, BOUND);
ON(held_lines, serdev, vk202_25);

/* Before 6.17 a GPIO chip had no way to refuse a value. */
static int refusal_of_a_value(void)
{
	struct utsname kernel;

	uname(&kernel);
	return strverscmp(kernel.release, "6.17") >= 0 ? -EACCES : 0;
}

static int set_lines(int fd, unsigned int mask)
{
	struct gpio_v2_line_values values = { .bits = mask, .mask = mask };

	return ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) ? -errno : 0;
}

TEST_F(held_lines, refuse_values_under_the_command_lock)
{
	struct display *d = self->d;
	struct gpio_v2_line_request lines = {
		.offsets = { 0, 1 },
		.num_lines = 2,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	struct gpio_v2_line_config inverted = {
		.flags = GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW,
	};

	ASSERT_EQ(0, ioctl(open_when_free(gpiochip_node(d)), GPIO_V2_GET_LINE_IOCTL, &lines));
	attr_set(d, "lock", "command");
	EXPECT_EQ(refusal_of_a_value(), set_lines(lines.fd, 1));
	EXPECT_EQ(refusal_of_a_value(), set_lines(lines.fd, 3));
	EXPECT_EQ(1, log_count(d, "cannot set output"));

	attr_set(d, "lock", "none");
	display_sync(d);
	EXPECT_STREQ("0 0", emu(d, "get gpo1_edges gpo2_edges"));
	ASSERT_EQ(0, set_lines(lines.fd, 2));
	ASSERT_TRUE(wait_emu(d, "gpo1 gpo2", "0 1"));

	attr_set(d, "lock", "command");
	EXPECT_EQ(refusal_of_a_value(), set_lines(lines.fd, 1));
	EXPECT_EQ(2, log_count(d, "cannot set output"));
	EXPECT_EQ(-EACCES, ioctl(lines.fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &inverted) ? -errno : 0);
}

TEST_F(held_lines, refuse_values_from_sysfs)
{
	struct display *d = self->d;
	const char *chip = display_child(d, "class/gpio/gpiochip*"), *line;
	int number;

	if (!chip)
		SKIP(return, "needs CONFIG_GPIO_SYSFS");
	number = atoi(file_read(strf("%s/base", chip)));
	line = strdupa(strf("/sys/class/gpio/gpio%d", number));
	ASSERT_EQ(0, file_write("/sys/class/gpio/export", "%d", number));

	attr_set(d, "lock", "command");
	EXPECT_EQ(refusal_of_a_value(), file_write(strf("%s/value", line), "1"));
	EXPECT_STREQ("0", file_read(strf("%s/value", line)));
	EXPECT_EQ(0, file_write("/sys/class/gpio/unexport", "%d", number));
}

DISPLAY_FIXTURE(thermometer, BOUND);
ON(thermometer, serdev, lk404_25);

TEST_F(thermometer, fails_under_the_command_lock)
{
	struct display *d = self->d;
	const char *sensor = sensor_add(d, "ds18b20", "temp=21.5");
	int millicelsius = 0;

	ASSERT_TRUE(wait_sensor(d, sensor));
	attr_set(d, "lock", "command");
	EXPECT_GT(0, sensor_read(sensor, &millicelsius));
	EXPECT_EQ(0, emu_number(d, "locked"));

	attr_set(d, "lock", "none");
	ASSERT_EQ(0, sensor_read(sensor, &millicelsius));
	EXPECT_EQ(21500, millicelsius);
}

DISPLAY_FIXTURE_WITH(saved, BOUND, allow_stores);
ON(saved, serdev, vk202_25);
ON(saved, i2c_new, lk202_25);

static void save_lock_and_reboot(struct display *d, const char *levels)
{
	attr_set(d, "lock", "%s", levels);
	attr_set(d, "save", "lock");
	switch_off_and_on(d);
	display_bind(d);
}

TEST_F(saved, command_lock_can_be_lifted)
{
	struct display *d = self->d;

	save_lock_and_reboot(d, "command display");
	EXPECT_EQ(COMMAND | DISPLAY, emu_number(d, "lock"));
	EXPECT_STREQ("write-only", attr_read(d, "link"));

	display_print(d, "\ffree");
	attr_set(d, "lock", "none");
	EXPECT_STREQ("up", attr_read(d, "link"));
	EXPECT_STREQ("5.7", attr_read(d, "firmware_version"));
	EXPECT_TRUE(wait_glass(d, "free"));
	EXPECT_TRUE(tap_arrives(d, keypad_open(d), 0));

	ASSERT_TRUE(WAIT_FOR(exists(attr_path(d, "save")) && customer_data_path(d)));
	attr_set(d, "save", "lock");
	switch_off_and_on(d);
	EXPECT_EQ(0, emu_number(d, "lock"));
}

/* The lock cannot be read back, so the driver learns of it only by its effects. */
TEST_F(saved, setting_lock_loses_no_later_store)
{
	struct display *d = self->d;

	save_lock_and_reboot(d, "setting");
	attr_write(d, "gpo1_startup", "1");
	EXPECT_EQ(-EACCES, file_write(customer_data_path(d), "data"));
	EXPECT_EQ(0, emu_number(d, "saved.gpo1"));

	attr_set(d, "lock", "none");
	attr_set(d, "gpo1_startup", "1");
	EXPECT_EQ(1, emu_number(d, "saved.gpo1"));
	EXPECT_EQ(0, file_write(customer_data_path(d), "data"));
	EXPECT_EQ(0, strncmp("64617461", emu(d, "get customer_data"), 8));
}

TEST_F(saved, address_lock_keeps_the_link)
{
	struct display *d = self->d;

	save_lock_and_reboot(d, "address");
	EXPECT_EQ(-EIO, d->port->bus == PORT_I2C ? attr_write(d, "i2c_address", "0x30") :
						   attr_write(d, "baud", "9600"));

	ASSERT_TRUE(wait_attr(d, "link", "up"));
	display_show(d, "\fstill here");
	EXPECT_STREQ("still here", glass(d));
	EXPECT_STREQ("19200 28", emu(d, "get baud address"));
}

DISPLAY_FIXTURE_WITH(unknown_lock, UNBOUND, print_refused_arguments);
ON(unknown_lock, i2c_new, ok204_25);

TEST_F(unknown_lock, leaves_no_printed_argument_once_lifted)
{
	struct display *d = self->d;

	emu(d, "feed fecaf5a040");
	display_bind(d);
	display_print(d, "\ffree\nat last");
	attr_set(d, "lock", "none");
	EXPECT_TRUE(wait_glass(d, "free\nat last"));
}

DISPLAY_FIXTURE(panel, BOUND);
ON(panel, serdev, lk204_7t_1u);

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

TEST_HARNESS_MAIN
