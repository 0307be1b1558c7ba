/* SPDX-License-Identifier: GPL-2.0 */
/* The display that the pages go to: its size, its keys, and whether anybody can see it. */
#ifndef MTXORBCTL_STATUS_PANEL_H
#define MTXORBCTL_STATUS_PANEL_H

#include "book.h"
#include "driver/watch.h"

struct panel {
	struct watch watch;
	/* The attribute "idle", which polls as POLLPRI until panel_is_lit() has read it, or -1 */
	int idle;
	/* Most models have only a connector, and nothing tells whether keys are fitted to it. */
	bool keys_are_built_in;
};

/* Does not wait for the display. */
void panel_start(struct panel *panel, const char *name);
/* Call it after every poll(). True if a new display has come. */
bool panel_update(struct panel *panel);
/* False also while there is no display. */
bool panel_is_lit(struct panel *panel);
/* Gives @screen the display's size and encoding. */
void panel_measure(const struct panel *panel, struct screen *screen);
/* What the next key that was pressed asks for. False if there is none. */
bool panel_next_turn(struct panel *panel, enum turn *turn);

#endif
