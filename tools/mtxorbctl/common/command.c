// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

static const struct command *running;

int command_run(const struct command *command, int argc, char **argv)
{
	running = command;
	/* getopt() starts its messages with this. */
	argv[0] = program_invocation_short_name;
	return command->run(argc, argv);
}

void command_print_help(const struct command *command)
{
	printf("Usage: mtxorbctl %s%s%s\n\n%s.\n\n%s", command->name,
	       *command->arguments ? " " : "", command->arguments, command->summary, command->help);
}

static const struct option *find_option(const char *name)
{
	for (const struct option *option = running->options; option->name; option++)
		if (!strcmp(option->name, name))
			return option;
	return NULL;
}

int next_option(int argc, char **argv)
{
	const struct option *yes = find_option("yes");
	int index = -1;
	int option = getopt_long(argc, argv, yes ? "hy" : "h", running->options, &index);

	if (option == '?')
		errx(EXIT_BAD_INPUT, "try 'mtxorbctl %s --help'", running->name);
	if (option == 'h') {
		command_print_help(running);
		exit(EXIT_OK);
	}
	if (option == 'y' && index < 0)
		return yes->val;
	return option < 0 ? 0 : option;
}

const char *operand(int argc, char **argv, const char *required)
{
	if (argc > optind + 1)
		errx(EXIT_BAD_INPUT, "unexpected argument '%s'", argv[optind + 1]);
	if (argc == optind && required)
		errx(EXIT_BAD_INPUT, "%s needs %s", running->name, required);
	return argv[optind];
}

unsigned int option_number(const char *name, unsigned int min, unsigned int max)
{
	char *end;
	unsigned long value = strtoul(optarg, &end, 10);

	if (!isdigit((unsigned char)*optarg) || *end || value < min || value > max)
		errx(EXIT_BAD_INPUT, "%s takes a number from %u to %u, not '%s'", name, min, max,
		     optarg);
	return value;
}
