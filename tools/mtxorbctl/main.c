// SPDX-License-Identifier: GPL-2.0
/* The command line. */

#include <ctype.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/command.h"

static const struct command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "commands/table.h"
};

static const struct command *running;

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

static void print_help(const struct command *command)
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
		print_help(running);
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

void prepare_to_log(void)
{
	static char line[BUFSIZ];

	signal(SIGPIPE, SIG_IGN);
	setvbuf(stderr, line, _IOLBF, sizeof(line));
}

enum exit_status errno_status(void)
{
	switch (errno) {
	case ENOENT:
	case ENODEV:
	case ENXIO:
		return EXIT_NOT_FOUND;
	case EACCES:
	case EPERM:
	case EBUSY:
		return EXIT_DENIED;
	default:
		return EXIT_ERROR;
	}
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
		print_help(find_command(argv[1]));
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

	running = find_command(argv[1]);
	/* getopt() starts its messages with this. */
	argv[1] = program_invocation_short_name;
	return running->run(argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		err(EXIT_ERROR, "cannot write the output");
	return status;
}
