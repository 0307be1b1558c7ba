// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl pty: a port for programs that speak the module's own protocol. */

#include <signal.h>
#include <stddef.h>

#include "bridge.h"
#include "common/command.h"
#include "common/signals.h"

static int pty(int argc, char **argv)
{
	struct bridge_options options = {};
	int option;

	while ((option = next_option(argc, argv))) {
		if (option == 'l')
			options.link = optarg;
		else if (option == 's')
			options.share = true;
		else
			options.wait = true;
	}
	options.display = operand(argc, argv, NULL) ?: "mtxorb0";

	prepare_to_log();
	bridge_run(&options);

	/* These are the usual ways to end it, and no failure. */
	signals_forget(SIGTERM);
	signals_forget(SIGINT);
	signals_forget(SIGHUP);
	return EXIT_OK;
}

const struct command pty_command = {
	.name = "pty",
	.summary = "Offer a serial port to programs that speak the module's own protocol",
	.arguments = "[--link PATH] [--share] [--wait] [DISPLAY]",
	.help = "DISPLAY is a name or a node, and mtxorb0 by default. The name of the port is\n"
		"printed. It lasts until a signal comes.\n\n"
		"  --link PATH  make PATH a symbolic link to the port\n"
		"  --share      let this program's group use the port, and not only its user\n"
		"  --wait       start even if the display is not there yet\n",
	.options = (const struct option[]) {
		{ "link", required_argument, NULL, 'l' },
		{ "share", no_argument, NULL, 's' },
		{ "wait", no_argument, NULL, 'w' },
		HELP_OPTION,
		{ }
	},
	.run = pty,
};
