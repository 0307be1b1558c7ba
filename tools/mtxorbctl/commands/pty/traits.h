/* SPDX-License-Identifier: GPL-2.0 */
/* What the protocol depends on, of the module that the port stands for. */
#ifndef MTXORBCTL_PTY_TRAITS_H
#define MTXORBCTL_PTY_TRAITS_H

#include <stdint.h>

#include "models/models.h"

#define MAX_COLUMNS	MTXORB_MAX_COLUMNS
#define MAX_ROWS	MTXORB_MAX_ROWS
#define MAX_KEYS	MTXORB_MAX_KEYS
#define MAX_OUTPUTS	MTXORB_MAX_GPOS
#define OPCODES		256

struct traits {
	int columns, rows;
	int keys, outputs, fans;
	/* It has a serial number in place of customer data, and its keys start without repeat. */
	bool early;
	bool starts_scrolling;
	/* What the board can do */
	struct mtxorb_commands commands;
	/*
	 * How a client's opcodes are read. One that the board lacks is read as its nearest
	 * relatives would, so that the arguments are not taken for text.
	 */
	struct reading {
		uint8_t meaning, arguments;
	} of[OPCODES];
};

/* @version may be MTXORB_VERSION_UNKNOWN. Without a @model, it has every part of today's. */
struct traits traits_of_board(const struct mtxorb_model *model, int version);

static inline bool board_is(const struct traits *traits, unsigned int feature)
{
	return traits->commands.features & feature;
}

static inline enum mtxorb_effect board_effect(const struct traits *traits, uint8_t opcode)
{
	return traits->commands.of[traits->of[opcode].meaning].effect;
}

#endif
