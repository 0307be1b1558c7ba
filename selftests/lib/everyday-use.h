/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the owner of a display does with it, each with the outcome that the owner
 * expects. A function that returns false has said why.
 */
#ifndef RIG_EVERYDAY_USE_H
#define RIG_EVERYDAY_USE_H

#include <pthread.h>
#include <stdatomic.h>

#include "display.h"

/* Return 0 or a negative errno. */
int write_text(int fd, const char *text);
int sync_text(int fd);

/* Letters for every cell, a line per row. Neighbouring seeds differ in each cell. */
char *screenful(struct display *d, unsigned int seed);
/* Whether the glass shows @expected once the module has @text. */
bool text_gives(struct display *d, const char *text, const char *expected);

struct pad_key {
	char name[8];	/* the emulator's */
	int scan, code;	/* by the default key map */
};

/* Keys count from 0 to d->model->keys, and then start again. */
struct pad_key pad_key(struct display *d, unsigned int number);
/* Whether the next events are a press and a release of this code. */
bool wait_tap(int fd, int code);
bool tap_arrives(struct display *d, int fd, unsigned int number);
/* Press the first key and keep it down, with repeats off lest they overrun evdev. */
void hold_key(struct display *d, int fd);

char *master_file(struct display *d, const char *name);
int searches_made(struct display *d);
/* Bring the w1 core's next routine search forward, and wait until it is over. */
void search_as_usual(struct display *d);

char *sensor_path(const char *name, const char *attribute);
bool sensor_gives(const char *name, int millicelsius);
int sensor_count(struct display *d);
/* Wait until a search has found so many, which can take long on I2C. */
bool wait_sensor_count(struct display *d, int count);
/* Add a DS18B20, and have the w1 core search for it. */
const char *sensor_plug(struct display *d, const char *celsius);
/* Add a DS18B20 and name it to the w1 core, which searches no more. */
const char *sensor_declare(struct display *d, const char *celsius);

/* Whether text, a setting and, if there is a keypad, a key get through. */
bool display_works(struct display *d);
/* Whether the display of this open file is no more. */
bool has_gone(int fd);
/* Whether text for /dev/lcd shows on this display. */
bool is_lcd(struct display *d);
/* Stop the resync and the w1 core's search, which use the line unasked. */
void display_quieten(struct display *d);

/* Something that a thread does over and over. It must outlive a failed test's stack. */
struct chore {
	/* Returns 0, or a negative errno that ends the chore. */
	int (*step)(struct chore *chore);
	struct display *d;
	int fd;
	const char *text;

	atomic_uint rounds;
	atomic_bool ending;
	atomic_int result;
	pthread_t thread;
};

/* Starts a copy of @chore, and returns once that has made one round. */
struct chore *chore_start(struct chore chore);
/* Both return the result of the last step. */
int chore_stop(struct chore *chore);
int chore_wait(struct chore *chore);

/* Steps, on fd: write a new screenful; write a little and fsync(); tap the next key. */
int step_write(struct chore *chore);
int step_write_and_sync(struct chore *chore);
int step_tap(struct chore *chore);

/* Read the sensor named in text, which must be at this temperature: else ERANGE. */
#define CHORE_CELSIUS "21.5"
#define CHORE_MILLICELSIUS 21500
int step_read_sensor(struct chore *chore);

#endif
