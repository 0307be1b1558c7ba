// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "dots.h"
#include "faults.h"

#define PLANTED_DATA		"Aa#*\0011BbVs+\301\376EeG"

bool long_run(void)
{
	return atoi(getenv("MTXORB_LONG") ?: "");
}

unsigned int random_seed(void)
{
	return atoi(getenv("MTXORB_SEED") ?: "") ?: 1;
}

/* No letter or number here is an opcode that stores, whatever byte before it gets lost. */
void personalise(struct display *d)
{
	const struct model *model = d->model;

	attr_set(d, "brightness", "2");
	if (model->contrast)
		attr_set(d, "contrast", "20");
	if (model->keys)
		attr_set(d, "debounce_ms", "20");
	if (model->leds)
		attr_set(d, "keypad_brightness", "9");
	for (int gpo = 1; gpo <= model->gpos; gpo++)
		attr_set(d, strf("gpo%d", gpo), "%d", gpo % 2);
	display_show(d, "\f\e[LG1040e1f040404040e;pump \x01\nlevel ▄\e[L-\e[LC");
}

const char *module_state(struct display *d)
{
	const char *settings = emu(d, "get %s %s %s", "brightness contrast backlight lock baud",
				   "keypad_light keypad_brightness auto_transmit key_mode debounce",
				   "underline blink column row pending");

	for (int gpo = 1; gpo <= d->model->gpos; gpo++)
		settings = strf("%s %s", settings, emu(d, "get gpo%d", gpo));
	settings = strdupa(settings);
	return strdup(strf("%s\n%s", glass_dots(d), settings));
}

static bool has_state(struct display *d, const char *state)
{
	const char *now = module_state(d);
	bool same = !strcmp(now, state);

	free((void *)now);
	/* Asking is costly, and the driver needs the CPU. */
	if (!same)
		sleep_ms(200);
	return same;
}

bool wait_state(struct display *d, const char *state)
{
	if (WAIT_FOR_MS(has_state(d, state), HEALING_DEADLINE_MS))
		return true;
	note("waited for the module to have:\n%s\nbut it has:\n%s", state, module_state(d));
	return false;
}

void plant_customer_data(struct display *d)
{
	const char *hex = "";

	for (int i = 0; i < CUSTOMER_DATA_SIZE; i++)
		hex = strf("%s%02x", hex, (unsigned char)PLANTED_DATA[i]);
	emu(d, "feed fe34%s", hex);
}

int read_planted_data(struct display *d)
{
	int fd = open(customer_data_path(d) ?: "", O_RDONLY | O_CLOEXEC), err = 0;
	char data[CUSTOMER_DATA_SIZE] = {};

	if (fd < 0)
		fail("cannot open the customer data: %m");
	if (read(fd, data, sizeof(data)) < 0)
		err = -errno;
	close(fd);
	if (!err && memcmp(data, PLANTED_DATA, sizeof(data)))
		fail("the customer data came back damaged");
	return err;
}

void search_once(struct display *d)
{
	const char *path = strdupa(master_file(d, "w1_master_search"));

	/* A search under way, which may have missed a change, ends before the first store. */
	if (file_write(path, "0") || file_write(path, "1") ||
	    !WAIT_FOR_MS(!strcmp(file_read(path) ?: "", "0"), SEARCH_DEADLINE_MS))
		fail("the 1-Wire search on %s did not end", d->name);
}

const char *plant_sensor(struct display *d)
{
	const char *sensor;

	display_quieten(d);
	sensor = sensor_declare(d, CHORE_CELSIUS);
	if (!WAIT_FOR(!read_planted_sensor(sensor)))
		fail("%s cannot be read", sensor);
	return sensor;
}

int read_planted_sensor(const char *sensor)
{
	int millicelsius, err = sensor_read(sensor, &millicelsius);

	if (!err && millicelsius != CHORE_MILLICELSIUS)
		fail("%s read as %d, which it never was", sensor, millicelsius);
	return err;
}

struct chore *read_during_conversion(struct display *d, const char *sensor)
{
	struct chore *reader = chore_start((struct chore) { step_read_sensor, .text = sensor });
	long long conversions = emu_number(d, "w1_conversions");

	if (!WAIT_FOR(emu_number(d, "w1_conversions") > conversions))
		fail("%s does not convert", sensor);
	return reader;
}

bool no_key_moved(struct display *d, int fd)
{
	/* The last key, which no test presses for another reason. */
	return tap_arrives(d, fd, d->model->keys - 1);
}

int link_losses(struct display *d)
{
	return log_count(d, "link down");
}
