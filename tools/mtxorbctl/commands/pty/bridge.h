/* SPDX-License-Identifier: GPL-2.0 */
/* Joins the pseudo-terminal to the display. */
#ifndef MTXORBCTL_PTY_BRIDGE_H
#define MTXORBCTL_PTY_BRIDGE_H

#include <stdbool.h>

struct bridge_options {
	const char *display, *link;
	/* The program's group may use the port too. */
	bool share;
	/* Start even if the display is not there. */
	bool wait;
};

/* Returns when a signal comes that would end the program. */
void bridge_run(const struct bridge_options *options);

#endif
