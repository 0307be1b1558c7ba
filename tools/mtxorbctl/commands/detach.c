// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl detach: end the wait of a display whose port has gone. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "common/command.h"
#include "driver/discipline.h"

#define DETACH "/sys/class/mtxorb_tty/absent/detach"

static int detach(int argc, char **argv)
{
	const char *path;
	int fd;

	while (next_option(argc, argv))
		;
	path = operand(argc, argv, "the port as it was given to attach, such as /dev/ttyUSB0");

	fd = open(DETACH, O_WRONLY | O_CLOEXEC);
	/* Without the driver, nothing lingers. */
	if (fd < 0 && errno == ENOENT)
		return EXIT_OK;
	if (fd < 0 || dprintf(fd, "%.*s\n", PORT_NAME_MAX, path) < 0)
		err(errno_status(), "cannot write %s", DETACH);
	close(fd);
	return EXIT_OK;
}

const struct command detach_command = {
	.name = "detach",
	.summary = "Remove a display that is waiting for its port to come back",
	.arguments = "PORT",
	.help = "Name the port as you did for attach. It need not exist any more.\n",
	.options = (const struct option[]) { HELP_OPTION, { } },
	.run = detach,
};
