// SPDX-License-Identifier: GPL-2.0
/* The optional properties of a firmware node, with the values in lib/ports. */

#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "lib/rig.h"
#include "lib/everyday-use.h"

#define CURRENT_SPEED	38400
#define REGULATOR	"/sys/class/regulator/regulator.%d/"
#define PLATFORM	"/sys/bus/platform/"
#define UNTOUCHED	"brightness contrast key_mode auto_transmit scroll"

static int code_count(struct display *d)
{
	return d->model->keys == 7 ? 18 : 50;
}

/*
 * Makes the regulator on the second GPIO line wait for the chip, as at boot. The kernel
 * unbinds it with an earlier display only if that one bound early in the boot.
 */
static void defer_the_consumer(struct display *d)
{
	const char *name = strf("regulator-load_%s", d->port->name);

	/* Both may fail: it may be unbound or absent, and deferring can count as an error. */
	file_write(strf(PLATFORM "devices/%s/driver/unbind", name), "%s", name);
	file_write(PLATFORM "drivers_probe", "%s", name);
}

/* The rate, ROM and key codes that the node claims. */
static void match_the_node(struct display *d)
{
	char codes[128] = "";

	for (int code = 1; code <= code_count(d); code++)
		strcat(codes, strf("%02x", code));
	emu(d, "reset baud=%d rom=japanese", CURRENT_SPEED);
	emu(d, "feed fed5%s", codes);
	defer_the_consumer(d);
}

static char *line_name(struct display *d, int line)
{
	struct gpio_v2_line_info info = { .offset = line };
	int fd = open(gpiochip_node(d), O_RDONLY | O_CLOEXEC);

	if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info))
		fail("no GPIO line %d: %m", line);
	close(fd);
	return strf("%s", info.name);
}

/* How many have turned the node's supply on. One without a switch counts itself too. */
static int supply_users(struct display *d)
{
	for (int i = 0; i < 16; i++) {
		const char *name = file_read(strf(REGULATOR "name", i));

		if (name && !strcmp(name, strf("vcc_%s", d->port->name)))
			return atoi(file_read(strf(REGULATOR "num_users", i)));
	}
	fail("%s has no regulator", d->port->name);
}

DISPLAY_FIXTURE_WITH(node, BOUND, match_the_node);
ON(node, serdev_props, lk404_25);
ON(node, i2c_props, lk204_7t_1u);

TEST_F(node, is_obeyed)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	EXPECT_STREQ("up", attr_read(d, "link"));
	if (d->port->bus == PORT_SERDEV)
		EXPECT_STREQ(strf("%d", CURRENT_SPEED), attr_read(d, "baud"));
	EXPECT_EQ(0, emu_number(d, "garbled"));

	EXPECT_TRUE(wait_emu(d, "brightness contrast debounce", "100 90 3"));
	EXPECT_STREQ("100", attr_read(d, "brightness"));
	EXPECT_STREQ("90", attr_read(d, "contrast"));
	EXPECT_STREQ("20", attr_read(d, "debounce_ms"));

	EXPECT_STREQ("japanese", attr_read(d, "rom"));
	EXPECT_TRUE(text_gives(d, "\f5°ä", "5°ä"));

	EXPECT_EQ(0, strncmp("1 2 3 4 ", attr_read(d, "keypad_codes"), 8));
	/* The third key is not in the key map. */
	emu(d, "key tap A C B");
	EXPECT_TRUE(wait_tap(fd, KEY_F1));
	EXPECT_TRUE(wait_tap(fd, KEY_F2));
	if (d->model->keys == 25) {
		emu(d, "key tap Y");
		EXPECT_TRUE(wait_tap(fd, KEY_F3));
	}

	EXPECT_STREQ("fan", line_name(d, 0));
	EXPECT_STREQ("horn", line_name(d, 2));

	/* ACPI has neither regulators nor consumers that name a chip by its node. */
	if (exists(strf("%s/of_node", d->device))) {
		int users = supply_users(d);
		/* A fixed regulator that is always on hangs on the second line. */
		const char *output = d->model->leds ? "gpo8" : "gpo2";

		EXPECT_TRUE(wait_emu(d, output, "1"));
		EXPECT_EQ(-EBUSY, attr_write(d, output, "0"));

		display_unbind(d);
		EXPECT_EQ(users - 1, supply_users(d));
	}
}

DISPLAY_FIXTURE(current_speed, BOUND);
ON(current_speed, serdev_props, lk404_25);

TEST_F(current_speed, that_is_wrong_is_reported)
{
	struct display *d = self->d;

	/* The module is at its factory rate. */
	EXPECT_STREQ("up", attr_read(d, "link"));
	EXPECT_STREQ("19200", attr_read(d, "baud"));
	EXPECT_TRUE(wait_log(d, "is at 19200 baud, but current-speed is 38400"));
}

DISPLAY_FIXTURE(no_return_line, UNBOUND);
ON(no_return_line, serdev_mute, oled0821);

TEST_F(no_return_line, rules_out_the_search_and_waits_for_the_start)
{
	struct display *d = self->d;

	emu(d, "reset baud=9600");
	emu(d, "fault cut out");
	emu(d, "switch startup_ms=2000");
	emu(d, "power cycle");
	display_bind(d);
	EXPECT_STREQ("write-only", attr_read(d, "link"));
	ASSERT_EQ(0, attr_write(d, "resync_interval_ms", "0"));
	display_print(d, "\fone way");
	EXPECT_TRUE(wait_glass(d, "one way"));
	EXPECT_EQ(0, emu_number(d, "garbled"));
}

static const char *wrong_property(struct display *d)
{
	static const char *const properties[][2] = {
		{ "ok204-25", "matrix-orbital,contrast" },
		{ "vk202-25", "default-brightness" },
		{ "oled0821", "matrix-orbital,rom" },
		{ "lk204-7t-1u", "linux,keymap" },
		{ "lk404-25", "matrix-orbital,keypad-codes" },
		{ "lk404-55", "matrix-orbital,idle-brightness" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		if (!strcmp(properties[i][0], d->model->name))
			return properties[i][1];
	fail("no node of the %s is wrong", d->model->label);
}

DISPLAY_FIXTURE(wrong_value, UNBOUND);
ON_EVERY_MODEL(wrong_value, serdev_wrong);
ON(wrong_value, serdev_wrong, lk404_55);

TEST_F(wrong_value, is_named_and_leaves_the_module_alone)
{
	struct display *d = self->d;
	const char *state = strdupa(emu(d, "get " UNTOUCHED));
	const char *startup_screen = strdupa(glass(d));

	EXPECT_EQ(-EINVAL, display_attach(d));
	EXPECT_FALSE(display_find(d));
	EXPECT_TRUE(wait_log(d, strf("%s is not valid for the %s", wrong_property(d),
				     d->model->label)));
	ASSERT_TRUE(wait_emu(d, "idle", "1"));
	EXPECT_STREQ(state, emu(d, "get " UNTOUCHED));
	EXPECT_STREQ(startup_screen, glass(d));
}

DISPLAY_FIXTURE(short_pad, BOUND);
ON(short_pad, serdev_props, lk202_24_usb);

TEST_F(short_pad, takes_codes_for_the_whole_square)
{
	int fd = keypad_open(self->d);

	emu(self->d, "key tap A B");
	EXPECT_TRUE(wait_key(fd, KEY_MACRO2, 1) && wait_key(fd, KEY_MACRO2, 0));
	EXPECT_TRUE(wait_key(fd, KEY_MACRO1, 1) && wait_key(fd, KEY_MACRO1, 0));
}

TEST_HARNESS_MAIN
