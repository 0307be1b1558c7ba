/* SPDX-License-Identifier: GPL-2.0 */
/* The hwmon device of a display with fans. */
#ifndef RIG_FANS_H
#define RIG_FANS_H

#include "display.h"

/* What the three outputs of fit_fans() are given by the module itself */
#define OWN_DUTIES "255 102 0"

/* A fixture's prepare(): fans of 3000, 1500 and 1000 RPM, which run at OWN_DUTIES. */
void fit_fans(struct display *d);
/* A name such as hwmon0. */
char *hwmon_name(struct display *d);
/* Like attr_read() and attr_write(), but an error in reading is its negative errno. */
int hwmon_read(struct display *d, const char *attribute);
int hwmon_write(struct display *d, const char *attribute, int value);
bool wait_duties(struct display *d, const char *duties);

#endif
