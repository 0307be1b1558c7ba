// SPDX-License-Identifier: GPL-2.0
/* The check through the driver: the light, the LEDs, the outputs, the fans and the sensors. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../findings/findings.h"
#include "../owner/question.h"
#include "common/fan.h"
#include "common/signals.h"
#include "common/sysfs.h"
#include "display.h"

#define LIGHT_ON	"\033[L+"
#define LIGHT_OFF	"\033[L-"
#define LEDS		"mtxorb*:indicator-*"
#define MAX_LEDS	8

static bool can_ask(const char *name)
{
	if (!owner_is_there())
		result_add(name, SKIPPED, "%s", question_excuse());
	return owner_is_there();
}

/* It switches rather than dims, because the module's brightness cannot be read to put it back. */
void try_light(const struct display *display)
{
	glob_t power = display_glob(display, "mtxorb*/bl_power");
	bool was_off = power.gl_pathc && sysfs_number(power.gl_pathv[0], NULL) > 0;

	globfree(&power);
	if (!can_ask("light"))
		return;
	display_show(display, "\fLight%s", was_off ? LIGHT_ON : LIGHT_OFF);
	question_result("light", "Is the screen lit now, or dark?", was_off ? "Lit" : "Dark",
			was_off ? "Dark" : "Lit");
	display_show(display, "%s", was_off ? LIGHT_OFF : LIGHT_ON);
}

/* Setting such an LED to 0 would remove its trigger. */
static bool has_trigger(const char *led)
{
	const char *triggers = sysfs_read(led, "trigger");

	return triggers && !strstr(triggers, "[none]");
}

static void try_colour(const glob_t *leds, const char *colour)
{
	char *name = new_string("leds_%s", colour), *good = new_string("All are %s", colour);

	if (can_ask(name)) {
		for (size_t i = 0; i < leds->gl_pathc; i++)
			sysfs_write(leds->gl_pathv[i], "brightness",
				    strstr(basename(leds->gl_pathv[i]), colour) ? "1" : "0");
		question_result(name, "What colour are the LEDs?", good, "Something else");
	}
	free(name);
	free(good);
}

void try_leds(const struct display *display)
{
	glob_t leds = display_glob(display, LEDS);
	bool was_lit[MAX_LEDS], in_use = false;

	for (size_t i = 0; i < leds.gl_pathc && i < MAX_LEDS; i++) {
		was_lit[i] = sysfs_number(leds.gl_pathv[i], "brightness") > 0;
		in_use |= has_trigger(leds.gl_pathv[i]);
	}
	if (in_use) {
		result_add("leds", SKIPPED, "a trigger uses one of them");
	} else if (leds.gl_pathc && can_ask("leds")) {
		try_colour(&leds, "red");
		try_colour(&leds, "green");
		for (size_t i = 0; i < leds.gl_pathc && i < MAX_LEDS; i++)
			sysfs_write(leds.gl_pathv[i], "brightness", was_lit[i] ? "1" : "0");
	}
	globfree(&leds);
}

static void try_output(const char *path)
{
	const char *name = basename(path);
	bool was_on = sysfs_number(path, NULL) > 0;
	char *text;

	if (!can_ask(name))
		return;
	if (sysfs_write(path, NULL, was_on ? "0" : "1")) {
		result_add(name, SKIPPED, "it is in use or locked");
		return;
	}
	text = new_string("Output %s should be %s now. Is it?", name + strlen("gpo"),
			  was_on ? "off" : "on");
	question_result(name, text, "Yes", "No");
	sysfs_write(path, NULL, was_on ? "1" : "0");
	free(text);
}

/* The table says so even if the driver was built without its fans. */
static size_t count_fans(const struct display *display)
{
	const char *name = sysfs_read(display->folder, "model");
	const struct mtxorb_model *model = mtxorb_model_by_name(name ?: "");

	return model ? model->fans : MTXORB_MAX_FANS;
}

void try_outputs(const struct display *display, bool allowed)
{
	glob_t outputs = display_glob(display, "gpo[1-9]"), leds = display_glob(display, LEDS);
	size_t fans = count_fans(display);

	if (!allowed && outputs.gl_pathc)
		result_add("outputs", SKIPPED, "they need --move-outputs");
	/* Each colour of an LED is one of the first outputs, and so is each fan. */
	for (size_t i = leds.gl_pathc; allowed && i < outputs.gl_pathc; i++) {
		if (i < fans)
			result_add(basename(outputs.gl_pathv[i]), SKIPPED, "it may drive a fan");
		else
			try_output(outputs.gl_pathv[i]);
	}
	globfree(&outputs);
	globfree(&leds);
}

void try_fans(const struct display *display)
{
	glob_t inputs = display_glob(display, FAN_FOLDER "/fan[1-9]_input");

	for (size_t i = 0; i < inputs.gl_pathc && !signals_pending(); i++) {
		int rpm = sysfs_number(inputs.gl_pathv[i], NULL);
		char *name = new_string("fan%zu", i + 1);

		if (rpm > 0)
			result_add(name, PASSED, "%d rpm", rpm);
		else if (!rpm)
			result_add(name, SKIPPED, "no fan turns there");
		else
			result_add(name, FAILED, "it cannot be read");
		free(name);
	}
	globfree(&inputs);
}

/* The report numbers the sensors, because their names are their serial numbers. */
void try_sensors(const struct display *display)
{
	glob_t sensors = display_glob(display, "w1_master/*/temperature");

	if (!sensors.gl_pathc)
		result_add("sensors", SKIPPED, "the kernel lists no thermometer");
	for (size_t i = 0; i < sensors.gl_pathc && !signals_pending(); i++) {
		char *name = new_string("sensor%zu", i + 1);
		const char *reading = sysfs_read(sensors.gl_pathv[i], NULL);

		if (reading && *reading)
			result_add(name, PASSED, "%.1f degrees Celsius", atoi(reading) / 1000.0);
		else
			result_add(name, FAILED, "it cannot be read");
		free(name);
	}
	globfree(&sensors);
}
