/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver's model table says of a module, as far as the check needs it. */
#ifndef MTXORBCTL_TRAITS_H
#define MTXORBCTL_TRAITS_H

#include "../owner/picture.h"
#include "port/module.h"

struct traits {
	const struct mtxorb_model *model;
	struct mtxorb_commands commands;
	struct extent size;
	/* The ROM that the driver assumes */
	const char *rom;
	/* If not, it may be sent only printable text, cursor moves and the two queries. */
	bool has_known_commands;
};

/* The module's model must be known. @size is the user's, or 0x0. */
struct traits traits_of(const struct module *module, struct mtxorb_size size);

#define HAS_COMMAND(traits, name) mtxorb_is_volatile(&(traits)->commands, MTXORB_CMD_##name)

static inline bool obeys_controls(const struct traits *traits)
{
	return traits->commands.features & MTXORB_OBEYS_CONTROLS;
}

#endif
