// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl info: what sysfs knows of each display. */

#include <fnmatch.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/command.h"
#include "common/report.h"
#include "common/sysfs.h"
#include "common/utf8.h"
#include "driver/attributes.h"
#include "driver/class.h"

/* These come first. Every other readable attribute, but the next few, is a setting. */
static const char *const facts[] = {
	"model", "type_code", "firmware_version", "columns", "rows", "link", NULL
};

static const char *const not_settings[] = { "screen", "dev", "uevent", NULL };

/* A display's devices of other classes, and where a user reaches them. */
static const struct {
	const char *name, *pattern, *folder;
} nodes[] = {
	{ "lcd", "lcd", "/dev" },
	{ "keypad", "input*/event*", "/dev/input" },
	{ "gpio", "gpiochip*/dev", "/dev" },
	{ "backlight", "mtxorb*/bl_power", "/sys/class/backlight" },
	{ "nvmem", "mtxorb*/nvmem", "/sys/bus/nvmem/devices" },
};

/* The next call reuses the string. */
static const char *join(const char *folder, const char *name)
{
	static char path[PATH_MAX];

	if (snprintf(path, sizeof(path), "%s/%s", folder, name) >= (int)sizeof(path))
		errx(EXIT_ERROR, "a path below %s is too long", folder);
	return path;
}

static int by_version(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

/* Calls @visit for each match, with mtxorb2 before mtxorb10, and counts them. */
static size_t visit_matches(const char *pattern, void (*visit)(char *path))
{
	glob_t matches;
	size_t count;

	if (glob(pattern, GLOB_NOSORT, NULL, &matches))
		return 0;
	count = matches.gl_pathc;
	qsort(matches.gl_pathv, count, sizeof(*matches.gl_pathv), by_version);
	for (size_t i = 0; i < count; i++)
		visit(matches.gl_pathv[i]);
	globfree(&matches);
	return count;
}

static bool is_listed(const char *const *list, const char *name)
{
	while (*list && fnmatch(*list, name, 0))
		list++;
	return *list;
}

/* The driver gives a message or an alert as it was written, but one in UTF-16 as UTF-8. */
static void report_message(const char *path)
{
	static char converted[UTF8_GROWTH * SYSFS_VALUE_MAX + 1];
	const char *display = dirname(strdupa(path));
	bool cp1252 = sysfs_is(display, "encoding", "cp1252");
	bool latin1 = sysfs_is(display, "encoding", "latin-1");
	const char *message = sysfs_read(path, NULL);

	if (message && (cp1252 || latin1) && !utf8_is_valid(message)) {
		utf8_from_latin1(converted, message, cp1252);
		message = converted;
	}
	report_string(basename(path), message);
}

static void report_attribute(const char *path)
{
	const char *name = basename(path);
	const struct attribute *attribute = attribute_find(name);

	if (!strcmp(name, "message") || !strcmp(name, "alert"))
		report_message(path);
	else if (attribute && attribute->flags & ATTRIBUTE_NUMBER)
		report_number(name, sysfs_read(path, NULL));
	else
		report_string(name, sysfs_read(path, NULL));
}

static void report_setting(char *path)
{
	const char *name = basename(path);
	struct stat status;

	if (!stat(path, &status) && S_ISREG(status.st_mode) && status.st_mode & 0400 &&
	    !is_listed(facts, name) && !is_listed(not_settings, name))
		report_attribute(path);
}

/* Cuts off the last part of a path, and returns the name of what is left. */
static const char *folder_name(char *path)
{
	*strrchr(path, '/') = '\0';
	return basename(path);
}

static void report_led(char *path)
{
	const char *name = basename(path), *function = strchr(name, ':');

	report_string(function + strspn(function, ":"), join("/sys/class/leds", name));
}

static void report_sensor(char *path)
{
	const char *value = sysfs_read(path, NULL);

	/* w1_therm reports a failed conversion as an empty file. */
	report_open(folder_name(path), REPORT_OBJECT);
	report_number("millicelsius", value);
	report_close();
}

static void report_nodes(const char *display)
{
	char master[PATH_MAX];

	report_string("text", join("/dev", basename(display)));
	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		glob_t matches;
		char *path;

		if (glob(join(display, nodes[i].pattern), 0, NULL, &matches))
			continue;
		path = matches.gl_pathv[0];
		/* A pattern that ends in a plain file's name stands for that file's folder. */
		report_string(nodes[i].name,
			      join(nodes[i].folder,
				   access(join(path, "uevent"), F_OK) ? folder_name(path) :
									basename(path)));
		globfree(&matches);
	}
	if (realpath(join(display, "w1_master"), master))
		report_string("w1_master", master);
}

static void report_screen(const char *display)
{
	char *text = sysfs_read(display, "screen");

	if (!text) {
		report_string("screen", NULL);
		return;
	}
	report_open("screen", REPORT_LIST);
	while (text)
		report_string(NULL, strsep(&text, "\n"));
	report_close();
}

static void report_matches(const char *name, const char *pattern, void (*visit)(char *path))
{
	report_open(name, REPORT_OBJECT);
	visit_matches(pattern, visit);
	report_close();
}

static void report_display(char *display)
{
	char port[PATH_MAX];

	report_open(NULL, REPORT_OBJECT);
	report_string("name", basename(display));
	report_string("port", realpath(join(display, "device"), port) ? basename(port) : NULL);
	for (const char *const *fact = facts; *fact; fact++)
		report_attribute(join(display, *fact));
	report_matches("settings", join(display, "*"), report_setting);

	report_open("nodes", REPORT_OBJECT);
	report_nodes(display);
	report_close();
	report_matches("leds", join(display, "mtxorb*:*"), report_led);
	report_matches("sensors", join(display, "w1_master/*/temperature"), report_sensor);
	report_screen(display);
	report_close();
}

static int info(int argc, char **argv)
{
	const char *name;
	char *display;
	bool found = true;

	while (next_option(argc, argv))
		report_use_json();
	name = operand(argc, argv, NULL);
	display = name ? class_find(name) : NULL;
	if (name && !display)
		errx(EXIT_NOT_FOUND, "%s is not a display", name);

	report_open(NULL, REPORT_LIST);
	if (display)
		report_display(display);
	else
		found = visit_matches(CLASS "/mtxorb*", report_display);
	report_close();

	if (!found)
		warnx("no displays; see 'journalctl -b -g mtxorb'");
	return found ? EXIT_OK : EXIT_NOT_FOUND;
}

const struct command info_command = {
	.name = "info",
	.summary = "Show each display with its settings, nodes, sensors and screen",
	.arguments = "[--json] [DISPLAY]",
	.help = "DISPLAY is a name such as mtxorb0, or a node such as /dev/lcd. Only root can\n"
		"read the screen. Each sensor takes up to 750 ms.\n\n"
		"  --json  print a JSON list, with an object for each display\n",
	.options = (const struct option[]) {
		{ "json", no_argument, NULL, 'j' },
		HELP_OPTION,
		{ }
	},
	.run = info,
};
