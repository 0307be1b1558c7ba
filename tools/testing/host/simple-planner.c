// SPDX-License-Identifier: GPL-2.0
/*
 * For each frame, the cheapest of: patch in place, clear and draw, scroll and
 * patch. Each gap is crossed by the cheapest of: set cursor, home, rewrite.
 */

#include <string.h>

#include "simple-planner.h"

static void put(struct simple_planner *planner, int index, char c, bool scroll)
{
	int move = 2 + index < 4 ? 2 + index : 4;

	if (planner->cursor >= 0 && index >= planner->cursor && index - planner->cursor < move)
		move = index - planner->cursor;
	if (index == planner->cells - 1 && planner->scrolling != scroll) {
		planner->scrolling = scroll;
		planner->bytes += 2;
	}
	planner->bytes += move + 1;
	planner->glass[index] = c;
	planner->cursor = (index + 1) % planner->cells;
}

static void scroll(struct simple_planner *planner, char last)
{
	int kept = planner->cells - planner->columns;

	put(planner, planner->cells - 1, last, true);
	memmove(planner->glass, planner->glass + planner->columns, kept);
	memset(planner->glass + kept, ' ', planner->columns);
	planner->cursor = -1;
}

/* Returns the bytes that @screen costs. */
unsigned int simple_planner_cost(const struct simple_planner *planner, const char *screen)
{
	int rows = planner->cells / planner->columns;
	unsigned int best = -1U;

	/* Scrolling every row away stands for clearing. */
	for (int scrolls = 0; scrolls <= rows; scrolls++) {
		struct simple_planner plan = *planner;

		plan.bytes = scrolls == rows;
		if (scrolls == rows) {
			memset(plan.glass, ' ', sizeof(plan.glass));
			plan.cursor = 0;
		}
		for (int left = scrolls % rows; left; left--)
			scroll(&plan, screen[plan.cells - 1 - left * plan.columns]);

		for (int i = 0; i < plan.cells; i++)
			if (plan.glass[i] != screen[i])
				put(&plan, i, screen[i], false);
		if (plan.bytes < best)
			best = plan.bytes;
	}
	return best;
}
