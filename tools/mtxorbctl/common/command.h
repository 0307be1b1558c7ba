/* SPDX-License-Identifier: GPL-2.0 */
/* What a command is, and reading its arguments. */
#ifndef MTXORBCTL_COMMAND_H
#define MTXORBCTL_COMMAND_H

#include <getopt.h>

#include "program.h"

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

/* @argv begins with the command's name. Returns the status to exit with. */
int command_run(const struct command *command, int argc, char **argv);
void command_print_help(const struct command *command);

/*
 * The running command's next option, or 0. Deals with --help and unknown ones itself.
 * A command that has --yes gets -y as the same option.
 */
int next_option(int argc, char **argv);
/* The one argument after the options. If that is @required it is never NULL. */
const char *operand(int argc, char **argv, const char *required);
unsigned int option_number(const char *name, unsigned int min, unsigned int max);

#endif
