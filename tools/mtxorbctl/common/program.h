/* SPDX-License-Identifier: GPL-2.0 */
/* How the program ends, and how it reports errors. */
#ifndef MTXORBCTL_PROGRAM_H
#define MTXORBCTL_PROGRAM_H

#include <err.h>
#include <stdbool.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

/* The manual promises these numbers. */
enum exit_status {
	EXIT_OK,
	EXIT_ERROR,
	EXIT_BAD_INPUT,
	EXIT_NOT_FOUND,
	EXIT_DENIED,
	EXIT_NOT_STORED,
	EXIT_TIMED_OUT,
	/* systemd knows this one as TEMPFAIL. */
	EXIT_TRY_AGAIN = 75,
};

/*
 * For a command that keeps running. It then outlives the reader of its log, and its lines
 * do not get mixed with those of other processes.
 */
void prepare_to_log(void);
/* The status to exit with for the error in errno. */
enum exit_status errno_status(void);

#endif
