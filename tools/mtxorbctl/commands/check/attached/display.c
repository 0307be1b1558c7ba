// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../findings/findings.h"
#include "display.h"

glob_t display_glob(const struct display *display, const char *pattern)
{
	char *path = new_string("%s/%s", display->folder, pattern);
	glob_t matches = {};

	glob(path, 0, NULL, &matches);
	free(path);
	return matches;
}

bool display_show(const struct display *display, const char *format, ...)
{
	va_list args;
	int written;

	va_start(args, format);
	written = vdprintf(display->fd, format, args);
	va_end(args);
	return written >= 0 && !fsync(display->fd);
}
