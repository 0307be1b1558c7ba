// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <signal.h>
#include <stdio.h>

#include "program.h"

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
