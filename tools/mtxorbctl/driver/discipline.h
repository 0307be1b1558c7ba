/* SPDX-License-Identifier: GPL-2.0 */
/* Giving a port to the driver's line discipline. Each function exits if it fails. */
#ifndef MTXORBCTL_DISCIPLINE_H
#define MTXORBCTL_DISCIPLINE_H

#include "common/model.h"

#define LINGER_FOREVER		(-1)
#define LINGER_MAX_SECONDS	(7 * 24 * 60 * 60)
/* The driver keeps this much of a port's name and of its identity. */
#define PORT_NAME_MAX		190

struct discipline_terms {
	const struct mtxorb_model *model;	/* may be NULL */
	struct mtxorb_size size;		/* may be 0x0 */
	bool no_return_line;
	const char *port_name;
	int linger_seconds;
};

/* Returns the discipline's number. */
int discipline_load(void);
/* Needs signals_hold(). Returns false if a signal has ended the wait for its turn. */
bool discipline_set(int port, int discipline, const struct discipline_terms *terms);

#endif
