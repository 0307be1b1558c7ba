// SPDX-License-Identifier: GPL-2.0

#include "parser.h"

#define ONEWIRE_TRANSACTION	1
/* The kind, the flags, and the numbers of bits to send and to receive */
#define ONEWIRE_HEADER		4

static size_t onewire_length(const struct parser *parser)
{
	if (!parser->count || parser->argument[0] != ONEWIRE_TRANSACTION)
		return 1;
	if (parser->count < ONEWIRE_HEADER)
		return ONEWIRE_HEADER;
	return ONEWIRE_HEADER + (parser->argument[2] + 7) / 8;
}

/* A module skips an opcode that it does not know, and prints what follows. */
static size_t argument_count(const struct parser *parser, const struct traits *traits)
{
	switch (parser->meaning) {
	case MTXORB_CMD_STARTUP_SCREEN:
		return traits->columns * traits->rows;
	case MTXORB_CMD_KEY_CODES:
		return 2 * traits->keys;
	case MTXORB_CMD_ONEWIRE:
		return onewire_length(parser);
	default:
		return parser->arguments;
	}
}

static bool switches_output(const struct parser *parser)
{
	return parser->meaning == MTXORB_CMD_GPO_OFF || parser->meaning == MTXORB_CMD_GPO_ON;
}

/* Programs that were written for a module with one output leave its number out. */
static enum parsed first_output(struct parser *parser)
{
	parser->argument[0] = 1;
	return PARSED_COMMAND;
}

enum parsed parser_take(struct parser *parser, const struct traits *traits, uint8_t byte)
{
	switch (parser->state) {
	case BEFORE_SPARE_NUMBER:
		parser->state = IN_TEXT;
		return byte == 1 ? PARSED_NOTHING : parser_take(parser, traits, byte);
	case IN_TEXT:
		if (byte != MTXORB_COMMAND)
			return PARSED_TEXT;
		parser->state = BEFORE_OPCODE;
		return PARSED_NOTHING;
	case BEFORE_OPCODE:
		parser->opcode = byte;
		parser->meaning = traits->of[byte].meaning;
		parser->arguments = traits->of[byte].arguments;
		parser->count = 0;
		if (switches_output(parser) && traits->outputs <= 1) {
			parser->state = BEFORE_SPARE_NUMBER;
			return first_output(parser);
		}
		break;
	case IN_ARGUMENTS:
		if (switches_output(parser) && byte == MTXORB_COMMAND) {
			parser->state = BEFORE_OPCODE;
			return first_output(parser);
		}
		parser->argument[parser->count++] = byte;
		break;
	}

	parser->state = parser->count < argument_count(parser, traits) ? IN_ARGUMENTS : IN_TEXT;
	return parser->state == IN_TEXT ? PARSED_COMMAND : PARSED_NOTHING;
}

bool parser_is_in_command(const struct parser *parser)
{
	return parser->state == BEFORE_OPCODE || parser->state == IN_ARGUMENTS;
}

void parser_reset(struct parser *parser)
{
	parser->state = IN_TEXT;
}
