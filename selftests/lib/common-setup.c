// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "everyday-use.h"
#include "common-setup.h"

void attr_set(struct display *d, const char *name, const char *format, ...)
{
	const char *value = strdupa(FORMATTED(format));
	int err = attr_write(d, name, "%s", value);

	if (err)
		fail("storing \"%s\" in %s: %s", value, name, strerror(-err));
}

void display_show(struct display *d, const char *text)
{
	display_write(d, text, strlen(text));
	display_sync(d);
}

void switch_off_and_on(struct display *d)
{
	display_unbind(d);
	if (!wait_emu(d, "idle", "1"))
		fail("the module on %s stays busy", d->port->name);
	emu(d, "power cycle");
}

void await_resync(struct display *d)
{
	long long before;

	/* This store waits for a resync that is under way, which must not count. */
	attr_set(d, "resync_interval_ms", "100");
	before = debugfs_count(d, "resyncs");
	if (!WAIT_FOR(debugfs_count(d, "resyncs") > before))
		fail("%s did not resync", d->name);
	attr_set(d, "resync_interval_ms", "0");
	display_sync(d);
}

void suffer_power_cut(struct display *d)
{
	display_sync(d);
	emu(d, "power cycle");
	await_resync(d);
}

int first_key_code(struct display *d)
{
	return pad_key(d, 0).code;
}

char *key_codes_from(const struct display *d, int first)
{
	/* The seven keys sit in a matrix of nine. */
	int count = 2 * (d->model->keys == 7 ? 9 : d->model->keys);
	char *text = strf("%d", first);

	for (int i = 1; i < count; i++)
		text = strf("%s %d", text, first + i);
	return text;
}

char *backlight_path(struct display *d, const char *attribute)
{
	return strf("/sys/class/backlight/%s/%s", d->name, attribute);
}

char *led_path(struct display *d, const char *led, const char *attribute)
{
	return strf("/sys/class/leds/%s:%s/%s", d->name, led, attribute);
}

char *customer_data_path(struct display *d)
{
	return find_path("/sys/bus/nvmem/devices/%s-customer-data/nvmem", d->name);
}

int gpio_request_output(struct display *d, int line, int value)
{
	struct gpio_v2_line_request request = {
		.offsets = { line },
		.num_lines = 1,
		.config = {
			.flags = GPIO_V2_LINE_FLAG_OUTPUT,
			.num_attrs = 1,
			.attrs = { {
				.attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
				.attr.values = value,
				.mask = 1,
			} },
		},
	};
	int chip = open_when_free(gpiochip_node(d));
	int fd = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -errno : request.fd;

	close(chip);
	return fd;
}

#define PM_TEST	"/sys/power/pm_test"

bool can_sleep(void)
{
	return exists(PM_TEST);
}

int sleep_and_wake(void)
{
	int err = file_write(PM_TEST, "devices") ?:
		  file_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
		  file_write("/sys/power/state", "freeze");

	return file_write(PM_TEST, "none") ?: err;
}

long long stores_made(struct display *d)
{
	display_sync(d);
	return emu_number(d, "eeprom_writes");
}

void print_gpo_number(struct display *d)
{
	emu(d, "switch gpo_number=printed");
}
