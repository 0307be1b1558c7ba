/* SPDX-License-Identifier: GPL-2.0 */
/* Watches a panel that is right, and objects to what a resync need not show. */
#ifndef HOST_ONLOOKER_H
#define HOST_ONLOOKER_H

#include "panel.h"

void onlooker_begin(struct panel *panel);
/* Returns the first thing that was seen, or NULL. */
const char *onlooker_end(struct panel *panel);

#endif
