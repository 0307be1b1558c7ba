/* SPDX-License-Identifier: GPL-2.0 */
/* Giving a display the lines of a configuration that are for it. */
#ifndef MTXORBCTL_CONFIG_APPLY_H
#define MTXORBCTL_CONFIG_APPLY_H

#include "config.h"
#include "target.h"

enum {
	APPLY_STORE		= 1 << 0,
	/* The greeting is left out if a program has been quicker with its own text. */
	APPLY_SPARE_TEXT	= 1 << 1,
};

/* Reports each line that fails. False if the link was down, so that it is worth another try. */
bool config_apply(struct config *config, const struct target *target, unsigned int flags);

#endif
