/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands have in common. */
#ifndef MTXORBCTL_H
#define MTXORBCTL_H

#include <err.h>
#include <getopt.h>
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

struct command {
	const char *name;
	const char *summary;
	/* The bash completion reads the options, and words such as PORT and FILE, from here. */
	const char *arguments;
	const char *help;
	/* Has HELP_OPTION, and ends with an empty one. */
	const struct option *options;
	int (*run)(int argc, char **argv);
};

#define HELP_OPTION { "help", no_argument, NULL, 'h' }

#define COMMAND(name) extern const struct command name##_command;
#include "../commands/table.h"
#undef COMMAND

/*
 * The running command's next option, or 0. Deals with --help and unknown ones itself.
 * A command that has --yes gets -y as the same option.
 */
int next_option(int argc, char **argv);
/* The one argument after the options. If that is @required it is never NULL. */
const char *operand(int argc, char **argv, const char *required);
unsigned int option_number(const char *name, unsigned int min, unsigned int max);
/*
 * For a command that keeps running. It then outlives the reader of its log, and its lines
 * do not get mixed with those of other processes.
 */
void prepare_to_log(void);
/* The status to exit with for the error in errno. */
enum exit_status errno_status(void);

#endif
