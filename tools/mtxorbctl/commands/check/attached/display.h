/* SPDX-License-Identifier: GPL-2.0 */
/* An attached display, and the parts of it that are tried. */
#ifndef MTXORBCTL_DISPLAY_H
#define MTXORBCTL_DISPLAY_H

#include <glob.h>

#include "../owner/picture.h"
#include "common/model.h"
#include "common/program.h"

struct display {
	const char *folder;
	int fd;
	struct extent size;
};

/* The paths below the display's folder that match. The caller calls globfree(). */
glob_t display_glob(const struct display *display, const char *pattern);
/* Writes to the node, and waits until the module has the text. */
PRINTF_LIKE(2, 3) bool display_show(const struct display *display, const char *format, ...);

/* parts.c and keys.c. Each puts back what it has changed. */
void try_light(const struct display *display);
void try_keys(const struct display *display);
void try_leds(const struct display *display);
void try_outputs(const struct display *display, bool allowed);
void try_fans(const struct display *display);
void try_sensors(const struct display *display);

#endif
