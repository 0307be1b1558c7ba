/* SPDX-License-Identifier: GPL-2.0 */
/* The display behind the port, by its node and its attributes. It may come and go. */
#ifndef MTXORBCTL_PTY_DISPLAY_H
#define MTXORBCTL_PTY_DISPLAY_H

#include <limits.h>
#include <sys/types.h>

#include "traits.h"

struct display {
	/* As the user gave it */
	const char *name;
	/* The node, or -1 while there is no display */
	int fd;
	char folder[NAME_MAX + 32];
	/* Tells this display from a later one of the same name. */
	ino_t inode;
	struct traits traits;
	uint8_t key_codes[2 * MAX_KEYS];
	bool has_key_codes;
};

/* Sets errno if it fails. */
bool display_open(struct display *display);
void display_close(struct display *display);
/* Whether the name still leads to the display that is open. */
bool display_is_current(const struct display *display);
/* Reads @traits and @key_codes again. They change when a silent module starts to answer. */
bool display_describe(struct display *display);

bool display_has_command_lock(const struct display *display);
/* Returns 0 or an errno. */
int display_set(const struct display *display, const char *attribute, unsigned int value);
/* The first match of a pattern below its folder, or NULL. The next call reuses the string. */
char *display_child(const struct display *display, const char *pattern);
/* Fills in the module's answer to a query, and returns its length. */
unsigned int display_answer(const struct display *display, uint8_t opcode, uint8_t *answer);

#endif
