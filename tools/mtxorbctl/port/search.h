/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a module whose rate and lock are not known. */
#ifndef MTXORBCTL_SEARCH_H
#define MTXORBCTL_SEARCH_H

#include "module.h"

enum lock_finding {
	/* The module answered before anything was sent to lift a lock. */
	LOCK_UNTOUCHED,
	/* It answered later, but it may only have got power meanwhile. */
	LOCK_UNSURE,
	/* It ignored a query just before the lifting, and answered one just after. */
	LOCK_SEEN,
};

struct search {
	/* The one rate to try, or 0. */
	unsigned int only_baud;
	bool every_rate;

	struct module module;
	enum lock_finding lock;
};

/* Leaves the port at the module's rate. Gives up early if signals_pending(). */
bool search_for_module(struct search *search);

#endif
