/* SPDX-License-Identifier: GPL-2.0 */
/* A display, by all that a heading can call it. */
#ifndef MTXORBCTL_CONFIG_TARGET_H
#define MTXORBCTL_CONFIG_TARGET_H

#include <limits.h>

#include "config.h"
#include "port/hardware.h"

struct target {
	char folder[NAME_MAX + 32];
	/* Each is empty if it has none. */
	char serial[HARDWARE_VALUE_SIZE], port[NAME_MAX + 1], model[64];
	/* It lingers, and so its serial number and port are not known. */
	bool unplugged;
};

/* The display that is named, or else all. Exits if a name leads to none. For free(). */
struct target *targets_find(const char *name, size_t *count);
void target_describe(struct target *target, const char *folder);
bool target_is_in(const struct target *target, const struct config_section *section);

static inline const char *target_name(const struct target *target)
{
	return basename(target->folder);
}

#endif
