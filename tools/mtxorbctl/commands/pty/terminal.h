/* SPDX-License-Identifier: GPL-2.0 */
/* The pseudo-terminal that clients open, and the link that leads to it. */
#ifndef MTXORBCTL_PTY_TERMINAL_H
#define MTXORBCTL_PTY_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct terminal {
	/* May be NULL. */
	const char *link;
	bool share;

	char path[32];
	int master;
	/* Polls as readable when a client opens or closes the port. */
	int watch;
	/* Without a client the master polls as hung up all the time, and must be left out. */
	bool has_client;
};

/* Exits if it fails. */
void terminal_open(struct terminal *terminal);
void terminal_remove_link(const struct terminal *terminal);
/* Reads @watch, and returns whether a client that could write has closed the port. */
bool terminal_writer_left(struct terminal *terminal);
/* Returns 0 if there is nothing to read now. Updates @has_client. */
size_t terminal_read(struct terminal *terminal, uint8_t *buffer, size_t size);
/* Never waits: what a client does not read is lost, as on a serial port. */
void terminal_write(const struct terminal *terminal, const uint8_t *bytes, size_t count);
/* Takes away what the last client left behind. */
void terminal_tidy(struct terminal *terminal);

#endif
