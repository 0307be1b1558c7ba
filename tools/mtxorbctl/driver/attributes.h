/* SPDX-License-Identifier: GPL-2.0 */
/* What each attribute of a display is. */
#ifndef MTXORBCTL_ATTRIBUTES_H
#define MTXORBCTL_ATTRIBUTES_H

#include <stdbool.h>

#include "models/commands.h"

enum {
	/* Any other is a string, even if it holds only digits. */
	ATTRIBUTE_NUMBER	= 1 << 0,
	/* A number that is 0 or 1 */
	ATTRIBUTE_SWITCH	= 1 << 1,
	/* Rows to show, which are no setting of the display */
	ATTRIBUTE_TEXT		= 1 << 2,
	/* Writing it stores into the EEPROM, on every model. */
	ATTRIBUTE_STORES	= 1 << 3,
	/* A write adds to the earlier ones, and does not replace them. */
	ATTRIBUTE_ADDS		= 1 << 4,
};

struct attribute {
	/* For fnmatch() */
	const char *pattern;
	unsigned int flags;
	/* Its values, in words. NULL if it is not for a configuration file. */
	const char *takes;
	/* If not MTXORB_CMD_NONE, it stores on a model that stores this command. */
	enum mtxorb_meaning command;
};

/* In the order in which to write them. The last has no pattern. */
extern const struct attribute attributes[];

/* NULL if there is no such attribute on any model. */
const struct attribute *attribute_find(const char *name);
/* Whether writing it stores into the EEPROM of the display that has this @folder in sysfs. */
bool attribute_stores(const char *folder, const struct attribute *attribute);

#endif
