/* SPDX-License-Identifier: GPL-2.0 */
/* Finds where escapes begin and end. What they do is in ansi.c and charlcd-escapes.c. */
#ifndef _MTXORB_ESCAPE_H
#define _MTXORB_ESCAPE_H

#include "../chars/cell.h"

/* Room for a row of medium digits. */
#define MTXORB_ESCAPE_MAX	(MTXORB_MAX_COLUMNS + 2)

#define MTXORB_ESC		0x1b
#define MTXORB_SHIFT_OUT	0x0e
#define MTXORB_SHIFT_IN		0x0f

enum mtxorb_escape_state {
	MTXORB_IN_TEXT,
	MTXORB_AFTER_STYLE,	/* after ESC [ ... m, which a shift may follow */
	MTXORB_IN_PADDING,	/* after a terminal's escape, which zeros may follow */
	MTXORB_IN_ESCAPE,	/* after ESC */
	MTXORB_IN_CSI,		/* after ESC [ */
	MTXORB_IN_LCD,		/* after ESC [ L */
	MTXORB_IN_OSC,		/* straight after ESC ] */
	MTXORB_IN_PALETTE,	/* after ESC ] P */
	MTXORB_IN_STRING,	/* in a title or the like */
};

/* What a symbol turned out to be. The last three are the ends of escapes. */
enum mtxorb_role {
	MTXORB_ROLE_NONE,
	MTXORB_ROLE_TEXT,	/* a character or a control */
	MTXORB_ROLE_ZERO,	/* a zero that may be padding: see mtxorb_role_is_text() */
	MTXORB_ROLE_SHIFT,	/* the shift that ends a change of style */
	MTXORB_ROLE_SHORT,	/* ESC <body> <symbol> */
	MTXORB_ROLE_CSI,	/* ESC [ <body> <symbol> */
	MTXORB_ROLE_LCD,	/* ESC [ L <body> <symbol> */
};

/**
 * struct mtxorb_escape - the escape that is under way or has just ended; starts zeroed
 * @state: which kind
 * @body: its bytes between the introducer and the last one
 * @len: how many; MTXORB_ESCAPE_MAX once it is too long to obey
 */
struct mtxorb_escape {
	enum mtxorb_escape_state state;
	char body[MTXORB_ESCAPE_MAX];
	u8 len;
};

/* The part of an escape's body that is yet to be read. */
struct mtxorb_arguments {
	const char *next;
	const char *end;
};

static inline struct mtxorb_arguments mtxorb_escape_arguments(const struct mtxorb_escape *escape)
{
	return (struct mtxorb_arguments) { escape->body, escape->body + escape->len };
}

enum mtxorb_role mtxorb_escape_feed(struct mtxorb_escape *escape, u32 symbol);
bool mtxorb_escape_takes_any_byte(const struct mtxorb_escape *escape);

bool mtxorb_take(struct mtxorb_arguments *args, char c);
bool mtxorb_take_number(struct mtxorb_arguments *args, unsigned int *number);

#endif
