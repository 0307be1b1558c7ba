/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of faults and of healing have in common. */
#ifndef RIG_FAULTS_H
#define RIG_FAULTS_H

#include "everyday-use.h"
#include "common-setup.h"

/* A value of resync_interval_ms that no test lives to see. */
#define ONE_DAY_MS "86400000"
/* Sooner than the default interval could bring a resync about. */
#define HEALING_DEADLINE_MS 20000

/* Whether LONG=1 asks for the runs that take too long for every day. */
bool long_run(void);
/* SEED=N, or 1. */
unsigned int random_seed(void);

/* Set all that the model has away from its factory state, and show text with glyphs. */
void personalise(struct display *d);
/* The glass with its glyphs' dots, and every setting. The string lasts. */
const char *module_state(struct display *d);
bool wait_state(struct display *d, const char *state);

/* Before binding: give the module customer data that looks like keys and packets. */
void plant_customer_data(struct display *d);
/* Returns 0 or a negative errno. Other data than was planted ends the test. */
int read_planted_data(struct display *d);
/* Quieten the display, and declare a sensor that has been read once. */
const char *plant_sensor(struct display *d);
/* Returns 0 or a negative errno. Another temperature than was planted ends the test. */
int read_planted_sensor(const char *sensor);
/* Start a chore that reads the sensor until that fails, and return during a conversion. */
struct chore *read_during_conversion(struct display *d, const char *sensor);
/* Have the w1 core search the whole bus once, and wait until it has. */
void search_once(struct display *d);

/* Whether no key has moved since the last that was read, as a tap after them shows. */
bool no_key_moved(struct display *d, int fd);

int link_losses(struct display *d);

#endif
