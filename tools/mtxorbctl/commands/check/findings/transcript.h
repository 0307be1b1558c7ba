/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes that went to the module and came back, for the report. */
#ifndef MTXORBCTL_TRANSCRIPT_H
#define MTXORBCTL_TRANSCRIPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Some bytes, and all that came back before the next were sent. */
struct transcript_entry {
	const char *step;
	/* In hexadecimal, with a space between bytes */
	char *sent, *received;
	struct transcript_entry *next;
};

const struct transcript_entry *transcript_first(void);
/* Names what the next bytes are for. The name must last. */
void transcript_step(const char *name);
/* Until the next step, only @shown more bytes from the module appear. The others become "xx". */
void transcript_conceal_after(size_t shown);
void transcript_add(bool sent, const uint8_t *bytes, size_t count);

#endif
