/* SPDX-License-Identifier: GPL-2.0 */
/* The yardstick for the painter's byte counts. */
#ifndef HOST_SIMPLE_PLANNER_H
#define HOST_SIMPLE_PLANNER_H

#include <stdbool.h>

struct simple_planner {
	int columns, cells;
	char glass[160];
	int cursor;		/* -1 while unknown */
	bool scrolling;
	unsigned int bytes;
};

unsigned int simple_planner_cost(const struct simple_planner *planner, const char *screen);

#endif
