/* SPDX-License-Identifier: GPL-2.0 */
/* Which of a set of values have to be passed on to the driver. */
#ifndef MTXORBCTL_PTY_WISHES_H
#define MTXORBCTL_PTY_WISHES_H

#include <stdbool.h>

/*
 * A bit for each value. Clients repeat themselves all the time, and the driver
 * would send the module every repetition.
 */
struct wishes {
	/* A client has set it. */
	unsigned int made;
	/* The present client has set it, so a repetition changes nothing. */
	unsigned int known;
	/* The driver does not have it yet. */
	unsigned int due;
};

static inline bool wish_is_due(const struct wishes *wishes, unsigned int index)
{
	return wishes->due & 1U << index;
}

static inline void wish(struct wishes *wishes, unsigned int index, bool changed)
{
	unsigned int bit = 1U << index;

	if (changed || !(wishes->known & bit))
		wishes->due |= bit;
	wishes->made |= bit;
	wishes->known |= bit;
}

#endif
