// SPDX-License-Identifier: GPL-2.0
/* A bound display's nodes, attributes, keypad and sensors, as a user finds them. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"

#define KEY_VALUE_REPEAT 2

static int open_node(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		fail("cannot open \"%s\": %m", path);
	return fd;
}

int display_open(struct display *d)
{
	return open_node(d->node, O_WRONLY);
}

void display_write(struct display *d, const void *bytes, size_t count)
{
	int fd = display_open(d);
	ssize_t written = write(fd, bytes, count);

	if (written != count)
		fail("wrote %zd of %zu bytes to %s: %m", written, count, d->node);
	close(fd);
}

void display_print(struct display *d, const char *format, ...)
{
	const char *text = FORMATTED(format);

	display_write(d, text, strlen(text));
}

void display_sync(struct display *d)
{
	int fd = display_open(d);

	if (fsync(fd))
		fail("fsync on %s: %m", d->node);
	close(fd);
	if (!wait_emu(d, "idle", "1"))
		fail("the module on %s stays busy", d->port->name);
}

char *attr_path(struct display *d, const char *name)
{
	return strf("%s/%s", d->sysfs, name);
}

char *attr_read(struct display *d, const char *name)
{
	char *text = file_read(attr_path(d, name));

	if (!text)
		fail("cannot read attribute %s: %m", name);
	return text;
}

int attr_write(struct display *d, const char *name, const char *format, ...)
{
	return file_write(attr_path(d, name), "%s", FORMATTED(format));
}

bool wait_attr(struct display *d, const char *name, const char *value)
{
	name = strdupa(name);
	value = strdupa(value);
	if (WAIT_FOR(!strcmp(attr_read(d, name), value)))
		return true;
	note("waited for %s to be \"%s\", but it is \"%s\"", name, value, attr_read(d, name));
	return false;
}

char *display_child(struct display *d, const char *pattern)
{
	return find_below(strf("/sys/%s", pattern), d->root);
}

static char *child_node(struct display *d, const char *pattern, const char *folder)
{
	long long start = now_ms();

	do {
		const char *child = display_child(d, pattern);

		if (child && exists(strf("%s/%s", folder, basename(child))))
			return strf("%s/%s", folder, basename(child));
	} while (poll_again(start, DEADLINE_MS));
	fail("%s has nothing like /sys/%s", d->name, pattern);
}

char *keypad_node(struct display *d)
{
	return child_node(d, "class/input/event*", "/dev/input");
}

char *gpiochip_node(struct display *d)
{
	return child_node(d, "bus/gpio/devices/gpiochip*", "/dev");
}

char *w1_master_path(struct display *d)
{
	char real[PATH_MAX];

	if (!WAIT_FOR(realpath(attr_path(d, "w1_master"), real)))
		fail("%s has no 1-Wire master", d->name);
	return strf("%s", real);
}

int keypad_open(struct display *d)
{
	return open_node(keypad_node(d), O_RDWR);
}

bool next_event(int fd, struct input_event *event, int timeout_ms)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };

	return poll(&readable, 1, timeout_ms) > 0 &&
	       read(fd, event, sizeof(*event)) == sizeof(*event);
}

bool wait_key(int fd, int code, int value)
{
	long long deadline = now_ms() + DEADLINE_MS;
	struct input_event event;

	do {
		if (now_ms() > deadline || !next_event(fd, &event, DEADLINE_MS)) {
			note("waited for key %d to go to %d, but no key moved", code, value);
			return false;
		}
	} while (event.type != EV_KEY || event.value == KEY_VALUE_REPEAT);

	if (event.code == code && event.value == value)
		return true;
	note("waited for key %d to go to %d, but key %d went to %d", code, value, event.code,
	     event.value);
	return false;
}

const char *sensor_add(struct display *d, const char *kind, const char *options)
{
	static unsigned int added;
	const struct port *ports;

	ports_list(&ports);
	return strdup(emu(d, "w1 add %s serial=%06tx%06x %s", kind, d->port - ports, ++added,
			  options));
}

char *sensors_listed(struct display *d)
{
	char *names = file_read(strf("%s/w1_master_slaves", w1_master_path(d)));

	if (!names)
		fail("cannot list the 1-Wire devices of %s: %m", d->name);
	return strcmp(names, "not found.") ? names : strf("%s", "");
}

bool sensor_is_listed(struct display *d, const char *name)
{
	return strstr(sensors_listed(d), name);
}

bool wait_sensor(struct display *d, const char *name)
{
	/* Storing the default, "search for ever", wakes the master's thread. */
	if (!sensor_is_listed(d, name) &&
	    file_write(strf("%s/w1_master_search", w1_master_path(d)), "-1"))
		fail("cannot start a 1-Wire search on %s", d->name);
	if (WAIT_FOR_MS(sensor_is_listed(d, name), SEARCH_DEADLINE_MS))
		return true;
	note("w1_therm did not find %s", name);
	return false;
}

int sensor_read(const char *name, int *millicelsius)
{
	const char *text = file_read(strf("/sys/bus/w1/devices/%s/temperature", name));

	if (!text)
		return -errno;
	/* w1_therm reports most failures as an empty file. */
	if (!text[0])
		return -ENODATA;
	*millicelsius = atoi(text);
	return 0;
}

bool has_attr(struct display *d, const char *name)
{
	return exists(attr_path(d, name));
}

long long debugfs_count(struct display *d, const char *name)
{
	const char *text = file_read(strf("/sys/kernel/debug/mtxorb/%s/%s", d->name, name));

	if (!text)
		fail("cannot read %s in debugfs: %m", name);
	return atoll(text);
}
