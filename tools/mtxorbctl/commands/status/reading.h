/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Whatever may block is read by a child process, and only while a screen asks for it.
 * A source never has more than one reader, not even if that one cannot be killed.
 */
#ifndef MTXORBCTL_STATUS_READING_H
#define MTXORBCTL_STATUS_READING_H

#include <poll.h>
#include <stdbool.h>
#include <stdint.h>

#define READINGS_AT_ONCE 64
/* What to show until a source has answered */
#define READING_AWAITED "..."

/* Runs in the child, and prints its result. Returns 0 or an errno. */
typedef int (*reader_t)(const char *source);

struct answer {
	/* Clean text, or NULL if there is none */
	const char *text;
	/* Why there is none, or NULL if it is still awaited */
	const char *failure;
};

int read_file(const char *path);
int read_command(const char *command);

/* The last answer, at once. Asks again if that was last done @interval_ms ago. */
struct answer reading_get(reader_t reader, const char *source, int interval_ms, int64_t now_ms);

/* The caller must have SIGCHLD blocked, and must wake when it comes. */
void readings_init(void);
/* Fills in up to READINGS_AT_ONCE, returns how many, and brings @due_ms forward if need be. */
int readings_watch(struct pollfd *sources, int64_t *due_ms);
/* Takes what has come, and ends the readers that are late. */
void readings_collect(int64_t now_ms);
/* Ends every reader, and keeps the last answers. */
void readings_cancel(void);

#endif
