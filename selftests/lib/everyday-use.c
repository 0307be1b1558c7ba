// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "everyday-use.h"

int write_text(int fd, const char *text)
{
	ssize_t written = write(fd, text, strlen(text));

	if (written < 0)
		return -errno;
	return written == strlen(text) ? 0 : -EMSGSIZE;
}

int sync_text(int fd)
{
	return fsync(fd) ? -errno : 0;
}

char *screenful(struct display *d, unsigned int seed)
{
	int line = d->model->columns + 1, length = d->model->rows * line - 1;
	char *text = strf("%*s", length, "");

	for (int i = 0; i < length; i++)
		text[i] = (i + 1) % line ? 'a' + (seed + i) % 26 : '\n';
	return text;
}

bool text_gives(struct display *d, const char *text, const char *expected)
{
	expected = strdupa(expected);
	display_write(d, text, strlen(text));
	display_sync(d);
	if (!strcmp(glass(d), expected))
		return true;
	note("the glass should show:\n%s\nbut it shows:\n%s", expected, glass(d));
	return false;
}

struct pad_key pad_key(struct display *d, unsigned int number)
{
	static const struct pad_key seven[] = {
		{ "menu", 0, KEY_MENU }, { "up", 1, KEY_UP }, { "right", 2, KEY_RIGHT },
		{ "left", 3, KEY_LEFT }, { "enter", 4, KEY_ENTER }, { "esc", 6, KEY_ESC },
		{ "down", 7, KEY_DOWN },
	};

	number %= d->model->keys;
	if (d->model->keys == 7)
		return seven[number];
	return (struct pad_key) { { 'A' + number }, number, KEY_MACRO1 + number };
}

bool wait_tap(int fd, int code)
{
	return wait_key(fd, code, 1) && wait_key(fd, code, 0);
}

bool tap_arrives(struct display *d, int fd, unsigned int number)
{
	struct pad_key key = pad_key(d, number);

	emu(d, "key tap %s", key.name);
	return wait_tap(fd, key.code);
}

void hold_key(struct display *d, int fd)
{
	unsigned int no_repeat[2] = {};

	if (ioctl(fd, EVIOCSREP, no_repeat))
		fail("cannot turn repeats off: %m");
	emu(d, "key press %s", pad_key(d, 0).name);
	if (!wait_key(fd, pad_key(d, 0).code, 1))
		fail("%s has no key to hold", d->name);
}

char *master_file(struct display *d, const char *name)
{
	return strf("%s/%s", w1_master_path(d), name);
}

/* The read waits for a search that is under way, unless that is just adding a device. */
int searches_made(struct display *d)
{
	return atoi(file_read(master_file(d, "w1_master_attempts")) ?: "");
}

void search_as_usual(struct display *d)
{
	int before = searches_made(d);

	/* Storing the default, "search for ever", wakes the master's thread. */
	if (file_write(master_file(d, "w1_master_search"), "-1") ||
	    !WAIT_FOR_MS(searches_made(d) > before, SEARCH_DEADLINE_MS))
		fail("the w1 core does not search on %s", d->name);
}

char *sensor_path(const char *name, const char *attribute)
{
	return strf("/sys/bus/w1/devices/%s/%s", name, attribute);
}

bool sensor_gives(const char *name, int millicelsius)
{
	int read, err = sensor_read(name, &read);

	if (err)
		note("reading %s: %s", name, strerror(-err));
	else if (read != millicelsius)
		note("%s should read %d, but it reads %d", name, millicelsius, read);
	return !err && read == millicelsius;
}

int sensor_count(struct display *d)
{
	char *names = sensors_listed(d), *rest;
	int count = 0;

	for (; strtok_r(names, "\n", &rest); names = NULL)
		count++;
	return count;
}

bool wait_sensor_count(struct display *d, int count)
{
	for (int found = 1; found <= count; found++) {
		if (!WAIT_FOR_MS(sensor_count(d) >= found, SEARCH_DEADLINE_MS)) {
			note("%s has %d sensors, not %d", d->name, sensor_count(d), count);
			return false;
		}
	}
	return sensor_count(d) == count;
}

const char *sensor_plug(struct display *d, const char *celsius)
{
	const char *name = sensor_add(d, "ds18b20", strf("temp=%s", celsius));

	search_as_usual(d);
	if (!wait_sensor(d, name))
		fail("%s has no sensor to go on with", d->name);
	return name;
}

const char *sensor_declare(struct display *d, const char *celsius)
{
	int err = file_write(master_file(d, "w1_master_search"), "0");
	const char *name = sensor_add(d, "ds18b20", strf("temp=%s", celsius));

	if (err || file_write(master_file(d, "w1_master_add"), "%s", name))
		fail("cannot declare %s on %s", name, d->name);
	return name;
}

bool display_works(struct display *d)
{
	static unsigned int calls;
	int level = 1 + calls++ % 2, fd;
	bool works;

	if (!text_gives(d, strf("\f%s", screenful(d, calls)), screenful(d, calls)))
		return false;
	if (attr_write(d, "brightness", "%d", level)) {
		note("%s takes no brightness", d->name);
		return false;
	}
	/* A VFD counts down from its brightest level. */
	if (!wait_emu_number(d, "brightness", d->model->max_brightness == 3 ? 3 - level : level))
		return false;
	if (!d->model->keys)
		return true;

	fd = keypad_open(d);
	works = tap_arrives(d, fd, calls);
	close(fd);
	return works;
}

void display_quieten(struct display *d)
{
	if (attr_write(d, "resync_interval_ms", "0") ||
	    (d->model->w1 && file_write(master_file(d, "w1_master_search"), "0")))
		fail("cannot quieten %s", d->name);
	/* This waits for a resync that had begun. */
	display_sync(d);
}

static void *do_chore(void *argument)
{
	struct chore *chore = argument;

	while (!chore->ending && !chore->result) {
		chore->result = chore->step(chore);
		chore->rounds++;
	}
	return NULL;
}

struct chore *chore_start(struct chore chore)
{
	struct chore *copy = malloc(sizeof(*copy));

	if (!copy)
		fail("out of memory");
	memcpy(copy, &chore, sizeof(chore));
	if (pthread_create(&copy->thread, NULL, do_chore, copy))
		fail("cannot start a thread");
	if (!WAIT_FOR(copy->rounds) || copy->result)
		fail("a chore did not get going: %s", strerror(-copy->result));
	return copy;
}

int chore_stop(struct chore *chore)
{
	chore->ending = true;
	pthread_join(chore->thread, NULL);
	return chore->result;
}

int chore_wait(struct chore *chore)
{
	if (!WAIT_FOR(chore->result))
		fail("a chore hangs, or goes on as if nothing had happened");
	return chore_stop(chore);
}

int step_write(struct chore *chore)
{
	/* Faster than the wire, but with time left for other tests. */
	sleep_ms(20);
	return write_text(chore->fd, strf("\033[H%s", screenful(chore->d, chore->rounds)));
}

int step_write_and_sync(struct chore *chore)
{
	return write_text(chore->fd, strf("\033[H%u", chore->rounds)) ?: sync_text(chore->fd);
}

int step_tap(struct chore *chore)
{
	return tap_arrives(chore->d, chore->fd, chore->rounds) ? 0 : -EBADMSG;
}

int step_read_sensor(struct chore *chore)
{
	int millicelsius, err = sensor_read(chore->text, &millicelsius);

	/* Whatever else happens, a reading must not be made up. */
	return err ?: millicelsius == CHORE_MILLICELSIUS ? 0 : -ERANGE;
}

bool has_gone(int fd)
{
	return write_text(fd, "\r") == -ENODEV;
}

bool is_lcd(struct display *d)
{
	return !file_write("/dev/lcd", "\fis %s", d->name) && wait_glass(d, strf("is %s", d->name));
}
