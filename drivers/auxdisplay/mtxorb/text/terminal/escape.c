// SPDX-License-Identifier: GPL-2.0
/* The syntax of escapes: ECMA-48's, the Linux console's and charlcd's. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "escape.h"

/* charlcd gives up on an escape after 24 bytes, "[L" among them. */
#define CHARLCD_ESCAPE_MAX	22
/* The Linux console's ESC ] P ends after this many digits, with no terminator. */
#define PALETTE_DIGITS		7
/* Numbers stop growing here, far beyond any edge. */
#define NUMBER_MAX		0xffff

bool mtxorb_take(struct mtxorb_arguments *args, char c)
{
	if (args->next == args->end || *args->next != c)
		return false;
	args->next++;
	return true;
}

/* Leaves @number alone if there is no digit. */
bool mtxorb_take_number(struct mtxorb_arguments *args, unsigned int *number)
{
	const char *start = args->next;
	unsigned int value = 0;

	while (args->next < args->end && isdigit(*args->next))
		value = min_t(unsigned int, value * 10 + *args->next++ - '0', NUMBER_MAX);
	if (args->next == start)
		return false;
	*number = value;
	return true;
}

static enum mtxorb_role begin(struct mtxorb_escape *escape, enum mtxorb_escape_state state)
{
	escape->state = state;
	escape->len = 0;
	return MTXORB_ROLE_NONE;
}

static enum mtxorb_role collect(struct mtxorb_escape *escape, u8 byte)
{
	if (escape->len < MTXORB_ESCAPE_MAX)
		escape->body[escape->len++] = byte;
	return MTXORB_ROLE_NONE;
}

static enum mtxorb_role complete_as(struct mtxorb_escape *escape, enum mtxorb_role role,
				    bool from_charlcd)
{
	escape->state = from_charlcd ? MTXORB_IN_TEXT : MTXORB_IN_PADDING;
	return escape->len < MTXORB_ESCAPE_MAX ? role : MTXORB_ROLE_NONE;
}

static bool is_one_of(u8 byte, const char *choices)
{
	return byte && strchr(choices, byte);
}

static enum mtxorb_role feed_short(struct mtxorb_escape *escape, u8 byte)
{
	if (byte < '0')
		return collect(escape, byte);
	if (!escape->len && byte == '[')
		return begin(escape, MTXORB_IN_CSI);
	if (!escape->len && byte == ']')
		return begin(escape, MTXORB_IN_OSC);
	/* ECMA-48's other four strings, and the title of a window in GNU screen. */
	if (!escape->len && is_one_of(byte, "PX^_k"))
		return begin(escape, MTXORB_IN_STRING);
	return complete_as(escape, MTXORB_ROLE_SHORT, false);
}

static enum mtxorb_role feed_csi(struct mtxorb_escape *escape, u8 byte)
{
	if (byte == 'L' && !escape->len)
		return begin(escape, MTXORB_IN_LCD);
	if (byte < '@')
		return collect(escape, byte);
	if (byte == 'm')
		return begin(escape, MTXORB_AFTER_STYLE);
	return complete_as(escape, MTXORB_ROLE_CSI,
			   (byte == 'H' && !escape->len) ||
			   (byte == 'J' && escape->len == 1 && escape->body[0] == '2'));
}

static enum mtxorb_role feed_lcd(struct mtxorb_escape *escape, u8 byte)
{
	if (escape->len ? byte == ';' : !is_one_of(byte, "xyGhHvVmMK"))
		return complete_as(escape, MTXORB_ROLE_LCD, true);

	collect(escape, byte);
	if (escape->len == (escape->body[0] == 'm' ? MTXORB_ESCAPE_MAX : CHARLCD_ESCAPE_MAX))
		escape->state = MTXORB_IN_TEXT;
	return MTXORB_ROLE_NONE;
}

/* Whether @symbol belongs to the escape. A newline never does, so a broken one costs a line. */
static bool continues(enum mtxorb_escape_state state, u32 symbol)
{
	switch (state) {
	case MTXORB_IN_TEXT:
		return false;
	case MTXORB_AFTER_STYLE:
		return !symbol || symbol == MTXORB_SHIFT_OUT || symbol == MTXORB_SHIFT_IN;
	case MTXORB_IN_PADDING:
		return !symbol;
	case MTXORB_IN_LCD:
		return symbol != '\n';
	case MTXORB_IN_OSC:
	case MTXORB_IN_STRING:
		return symbol != '\n' && symbol != '\f' && symbol != MTXORB_ESC;
	default:
		return symbol >= ' ' && symbol <= '~';
	}
}

/* Whether a byte above 0x7f would now be part of an escape, rather than text. */
bool mtxorb_escape_takes_any_byte(const struct mtxorb_escape *escape)
{
	return continues(escape->state, MTXORB_CELL_ROM | 0x80);
}

enum mtxorb_role mtxorb_escape_feed(struct mtxorb_escape *escape, u32 symbol)
{
	/* No escape tells the characters beyond ASCII apart. */
	u8 byte = min_t(u32, symbol, 0x80);

	if (!continues(escape->state, symbol)) {
		begin(escape, symbol == MTXORB_ESC ? MTXORB_IN_ESCAPE : MTXORB_IN_TEXT);
		return symbol == MTXORB_ESC ? MTXORB_ROLE_NONE : MTXORB_ROLE_TEXT;
	}

	switch (escape->state) {
	case MTXORB_AFTER_STYLE:
	case MTXORB_IN_PADDING:
		return complete_as(escape, symbol ? MTXORB_ROLE_SHIFT : MTXORB_ROLE_ZERO, false);
	case MTXORB_IN_ESCAPE:
		return feed_short(escape, byte);
	case MTXORB_IN_CSI:
		return feed_csi(escape, byte);
	case MTXORB_IN_LCD:
		return feed_lcd(escape, byte);
	case MTXORB_IN_OSC:
		if (byte == 'P')
			return begin(escape, MTXORB_IN_PALETTE);
		/* The Linux console's ESC ] R has no terminator either. */
		return begin(escape, is_one_of(byte, "R\a") ? MTXORB_IN_TEXT : MTXORB_IN_STRING);
	case MTXORB_IN_PALETTE:
		return ++escape->len < PALETTE_DIGITS ? MTXORB_ROLE_NONE :
							begin(escape, MTXORB_IN_TEXT);
	case MTXORB_IN_STRING:
		return begin(escape, byte == '\a' ? MTXORB_IN_TEXT : MTXORB_IN_STRING);
	default:
		return MTXORB_ROLE_NONE;
	}
}
