// SPDX-License-Identifier: GPL-2.0
/* Finds the command that the command line names, and runs it. */

#include <stdio.h>
#include <string.h>

#include "common/command.h"

#define COMMAND(name) extern const struct command name##_command;
#include "commands/table.h"
#undef COMMAND

static const struct command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "commands/table.h"
};

static void print_usage(FILE *out)
{
	fputs("Usage: mtxorbctl COMMAND [ARGUMENT...]\n"
	      "       mtxorbctl help [COMMAND]\n"
	      "       mtxorbctl -V | --version\n\n"
	      "Looks after Matrix Orbital alphanumeric displays.\n\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-8s %s\n", commands[i]->name, commands[i]->summary);
	fputs("\nExit status: 0 done, 1 error, 2 bad arguments or input, 3 nothing found,\n"
	      "4 not permitted or in use, 5 something was to be stored and was not,\n"
	      "6 no key was pressed in time.\n", out);
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];
	errx(EXIT_BAD_INPUT, "unknown command '%s'; try 'mtxorbctl help'", name);
}

static bool is_help_option(const char *word)
{
	return !strcmp(word, "--help") || !strcmp(word, "-h");
}

static int help(int argc, char **argv)
{
	if (argc > 2)
		errx(EXIT_BAD_INPUT, "unexpected argument '%s'", argv[2]);
	if (argc < 2 || !strcmp(argv[1], "help") || is_help_option(argv[1]))
		print_usage(stdout);
	else
		command_print_help(find_command(argv[1]));
	return EXIT_OK;
}

static int run(int argc, char **argv)
{
	if (argc < 2) {
		print_usage(stderr);
		return EXIT_BAD_INPUT;
	}
	if (is_help_option(argv[1])) {
		print_usage(stdout);
		return EXIT_OK;
	}
	if (!strcmp(argv[1], "--version") || !strcmp(argv[1], "-V")) {
		puts("mtxorbctl " VERSION);
		return EXIT_OK;
	}
	if (!strcmp(argv[1], "help"))
		return help(argc - 1, argv + 1);
	return command_run(find_command(argv[1]), argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		err(EXIT_ERROR, "cannot write the output");
	return status;
}
