// SPDX-License-Identifier: GPL-2.0
/* The host's thermometers, then the module's. Only those that are on the screen are read. */

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "page.h"
#include "reading.h"

#define INTERVAL_MS		5000
#define MAX_THERMOMETERS	64
#define SERIAL_DIGITS		4

struct thermometers {
	int count;
	struct thermometer {
		char label[24];
		char *path;
	} list[MAX_THERMOMETERS];
};

static void add(struct thermometers *all, const char *label, const char *path)
{
	struct thermometer *next = &all->list[all->count];

	if (all->count == MAX_THERMOMETERS)
		return;
	snprintf(next->label, sizeof(next->label), "%s", label);
	next->path = strdup(path);
	if (next->path)
		all->count++;
}

static int folder_length(const char *path)
{
	return strrchr(path, '/') - path;
}

/* Returns NULL for a chip that is to be left alone. */
static const char *label_for(const char *chip)
{
	static const char *const processors[] = {
		"coretemp", "cpu", "k8temp", "k10temp", "soc", "x86_pkg_temp",
	};

	/* A question can keep a disk from sleeping. 1-Wire sensors are found by their master. */
	if (!strcmp(chip, "drivetemp") || !strcmp(chip, "w1_slave_temp"))
		return NULL;
	for (size_t i = 0; i < ARRAY_SIZE(processors); i++)
		if (!strncmp(chip, processors[i], strlen(processors[i])))
			return "CPU";
	return chip;
}

/* @name_file is beside each match of @pattern. */
static void find_chips(struct thermometers *all, const char *pattern, const char *name_file)
{
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *input = found.gl_pathv[i];
		char path[PATH_MAX], chip[sizeof(all->list[0].label)];
		FILE *file;

		snprintf(path, sizeof(path), "%.*s/%s", folder_length(input), input, name_file);
		file = fopen(path, "re");
		if (!file)
			continue;
		if (fscanf(file, "%23s", chip) == 1 && label_for(chip))
			add(all, label_for(chip), input);
		fclose(file);
	}
	globfree(&found);
}

/* The end of its serial number names a sensor, so that adding one renames no other. */
static void find_sensors(struct thermometers *all, const char *display, const char *prefix)
{
	char pattern[PATH_MAX], label[sizeof(all->list[0].label)];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/w1_master/*/temperature", display);
	if (glob(pattern, 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];

		snprintf(label, sizeof(label), "%s%.*s", prefix, SERIAL_DIGITS,
			 path + folder_length(path) - SERIAL_DIGITS);
		add(all, label, path);
	}
	globfree(&found);
}

static void add_thermometer(struct screen *screen, const struct thermometer *thermometer,
			    int64_t now_ms)
{
	struct answer answer = reading_get(read_file, thermometer->path, INTERVAL_MS, now_ms);
	char value[32] = READING_AWAITED;
	char *end = NULL;
	long millidegrees = answer.text ? strtol(answer.text, &end, 10) : 0;

	/* w1_therm reports a failed conversion as an empty file. */
	if (end != answer.text)
		snprintf(value, sizeof(value), "%.1f°C", millidegrees / 1000.0);
	else if (answer.text || answer.failure)
		stpcpy(value, "failed");

	if (screen_is_narrow(screen)) {
		screen_add(screen, thermometer->label, "");
		screen_add(screen, value, "");
	} else {
		screen_add(screen, thermometer->label, value);
	}
}

void draw_temperatures(struct page_context *context)
{
	struct screen *screen = &context->screen;
	struct thermometers all = {};
	int height = screen_is_narrow(screen) ? 2 : 1, end;

	find_chips(&all, "/sys/class/hwmon/*/temp1_input", "name");
	if (!all.count)
		find_chips(&all, "/sys/class/thermal/thermal_zone*/temp", "type");
	find_sensors(&all, context->folder, screen->columns < 20 ? "#" : "Sensor ");

	for (int i = screen_divide(screen, all.count, height, &end); i < end; i++)
		add_thermometer(screen, &all.list[i], context->now_ms);
	if (!all.count)
		screen_add(screen, "No thermometer", "");
	while (all.count)
		free(all.list[--all.count].path);
}
