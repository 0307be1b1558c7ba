/* SPDX-License-Identifier: GPL-2.0 */
/* Watches a panel for shapes that show where no frame has put them. */
#ifndef HOST_FLASHES_H
#define HOST_FLASHES_H

#include "panel.h"

void flashes_watch(struct panel *panel);
/* Returns the first fault since flashes_watch(), or NULL. */
const char *flashes_seen(void);

#endif
