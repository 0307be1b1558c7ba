// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl check: try a real module, and report how it behaves. */

#include <stdio.h>
#include <stdlib.h>
#include <sys/utsname.h>

#include "attached/attached.h"
#include "common/command.h"
#include "common/signals.h"
#include "direct/direct.h"
#include "driver/class.h"
#include "findings/findings.h"
#include "owner/question.h"
#include "port/port.h"

#define MIN_ADDRESS	0x08
#define MAX_ADDRESS	0x77

static unsigned int option_address(void)
{
	char *end;
	unsigned long address = strtoul(optarg, &end, 16);

	if (*end || address < MIN_ADDRESS || address > MAX_ADDRESS)
		errx(EXIT_BAD_INPUT, "--address takes 7 bits, from 0x%02x to 0x%02x, not '%s'",
		     MIN_ADDRESS, MAX_ADDRESS, optarg);
	return address;
}

static void refuse_unsuitable_options(const struct check_options *options, bool attached)
{
	bool i2c = is_i2c_bus(options->target);

	if (options->baud && (attached || i2c))
		errx(EXIT_BAD_INPUT, "--baud is only for a serial port");
	if (options->size.columns && attached)
		errx(EXIT_BAD_INPUT, "an attached display has the --size that attach was given");
	if ((options->address || options->redirect_replies) && !i2c)
		errx(EXIT_BAD_INPUT, "--address and --redirect-replies are only for an I2C bus");
}

static void describe_host(void)
{
	struct utsname system;

	finding_add(SECTION_HOST, "mtxorbctl", VERSION);
	if (!uname(&system))
		finding_add(SECTION_HOST, "kernel", "%s %s", system.release, system.machine);
}

static int run_check(int argc, char **argv)
{
	struct check_options options = {};
	bool json = false, known = true;
	const char *folder;
	int option;

	while ((option = next_option(argc, argv))) {
		if (option == 'a')
			options.address = option_address();
		if (option == 'b')
			options.baud = option_number("--baud", MIN_BAUD, MAX_BAUD);
		if (option == 's')
			options.size = option_size();
		if (option == 'u')
			question_ask_none();
		json |= option == 'j';
		options.move_outputs |= option == 'm';
		options.redirect_replies |= option == 'r';
	}
	options.target = operand(argc, argv, "a display, a serial port or an I2C bus");
	folder = class_find(options.target);
	refuse_unsuitable_options(&options, folder);

	/* No signal may leave half a command in the module, the light off or the port raw. */
	signals_hold();
	describe_host();
	if (folder)
		check_attached(folder, options.move_outputs);
	else
		known = check_directly(&options);

	if (signals_pending())
		result_add("check", SKIPPED, "interrupted before its end");
	print_report(json);
	if (!known)
		return EXIT_NOT_FOUND;
	return any_result_failed() ? EXIT_ERROR : EXIT_OK;
}

const struct command check_command = {
	.name = "check",
	.summary = "Try a module, and print a report of how it behaves",
	.arguments = "[--unattended] [--json] [--move-outputs] [--baud RATE]\n"
		     "                       [--size SIZE] [--address ADDRESS] [--redirect-replies] TARGET",
	.help = "TARGET is an attached display such as /dev/lcd, a free serial port, or an I2C\n"
		"bus such as /dev/i2c-1. Questions go to standard error, and the report to\n"
		"standard output. It stores nothing in the module.\n\n"
		"  --unattended        ask no questions\n"
		"  --json              print the report as JSON\n"
		"  --move-outputs      also try what may switch outputs, but never a fan's\n"
		"  --baud RATE         the module's rate, if it is not 19200\n"
		"  --size SIZE         such as 16x2, for a model that comes in several sizes\n"
		"  --address ADDRESS   its 7-bit I2C address, if it is not 0x28\n"
		"  --redirect-replies  tell it to reply on I2C. A module stores that if another\n"
		"                      program has left its Remember function on\n",
	.options = (const struct option[]) {
		{ "unattended", no_argument, NULL, 'u' },
		{ "json", no_argument, NULL, 'j' },
		{ "move-outputs", no_argument, NULL, 'm' },
		{ "baud", required_argument, NULL, 'b' },
		{ "size", required_argument, NULL, 's' },
		{ "address", required_argument, NULL, 'a' },
		{ "redirect-replies", no_argument, NULL, 'r' },
		HELP_OPTION,
		{ }
	},
	.run = run_check,
};
