// SPDX-License-Identifier: GPL-2.0
/* The optional properties of a firmware node, with the values in lib/ports. */

#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "lib/rig.h"
#include "lib/owner.h"

#define CURRENT_SPEED	38400
#define REGULATOR	"/sys/class/regulator/regulator.%d/"

static int code_count(struct display *d)
{
	return d->model->keys == 7 ? 18 : 50;
}

/* The rate, ROM and key codes that the node claims. */
static void match_the_node(struct display *d)
{
	char codes[128] = "";

	for (int code = 1; code <= code_count(d); code++)
		strcat(codes, strf("%02x", code));
	emu(d, "reset baud=%d rom=japanese", CURRENT_SPEED);
	emu(d, "feed fed5%s", codes);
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

		EXPECT_TRUE(display_child(d, "bus/gpio/devices/gpiochip*") &&
			    exists(strf("%s/of_node/gpio-controller",
					display_child(d, "bus/gpio/devices/gpiochip*"))));
		display_unbind(d);
		EXPECT_EQ(users - 1, supply_users(d));
	}
}

DISPLAY_FIXTURE(current_speed, BOUND);
ON(current_speed, serdev_props, lk404_25);

TEST_F(current_speed, rules_out_the_search)
{
	struct display *d = self->d;

	/* The module is at its factory rate, which a search would try first. */
	d->allowed = MAY_VIOLATE;
	EXPECT_STREQ("write-only", attr_read(d, "link"));
	EXPECT_STREQ(strf("%d 0", CURRENT_SPEED), emu(d, "get host_baud op.37"));
}

TEST_HARNESS_MAIN
