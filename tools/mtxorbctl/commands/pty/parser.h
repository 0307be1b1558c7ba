/* SPDX-License-Identifier: GPL-2.0 */
/* Cuts a client's bytes into text and whole commands. */
#ifndef MTXORBCTL_PTY_PARSER_H
#define MTXORBCTL_PTY_PARSER_H

#include <stddef.h>

#include "traits.h"

enum parsed { PARSED_NOTHING, PARSED_TEXT, PARSED_COMMAND };

struct parser {
	enum { IN_TEXT, BEFORE_OPCODE, IN_ARGUMENTS, BEFORE_SPARE_NUMBER } state;
	uint8_t opcode;
	enum mtxorb_meaning meaning;
	/* How many the command has unless that varies, and how many have come */
	size_t arguments, count;
	/* The longest command is the start-up screen. */
	uint8_t argument[MAX_COLUMNS * MAX_ROWS];
};

/* After PARSED_COMMAND, the command is in @parser until the next call. */
enum parsed parser_take(struct parser *parser, const struct traits *traits, uint8_t byte);
bool parser_is_in_command(const struct parser *parser);
/* Drops an unfinished command. */
void parser_reset(struct parser *parser);

#endif
