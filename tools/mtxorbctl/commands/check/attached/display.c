// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../findings/findings.h"
#include "display.h"

#define SYSFS_PAGE	4096

glob_t display_glob(const struct display *display, const char *pattern)
{
	char *path = new_string("%s/%s", display->folder, pattern);
	glob_t matches = {};

	glob(path, 0, NULL, &matches);
	free(path);
	return matches;
}

static int open_file(const char *path, const char *name, int flags)
{
	char *whole = new_string("%s%s%s", path, name ? "/" : "", name ?: "");
	int fd = open(whole, flags | O_CLOEXEC);

	free(whole);
	return fd;
}

char *sysfs_read(const char *path, const char *name)
{
	int fd = open_file(path, name, O_RDONLY);
	char text[SYSFS_PAGE];
	ssize_t length;

	if (fd < 0)
		return NULL;
	length = read(fd, text, sizeof(text));
	close(fd);
	if (length <= 0)
		return NULL;
	return new_string("%.*s", (int)length - (text[length - 1] == '\n'), text);
}

int sysfs_number(const char *path, const char *name)
{
	char *text = sysfs_read(path, name);
	int number = text ? atoi(text) : -1;

	free(text);
	return number;
}

bool sysfs_write(const char *path, const char *name, const char *value)
{
	int fd = open_file(path, name, O_WRONLY);
	bool written;

	if (fd < 0)
		return false;
	written = write(fd, value, strlen(value)) >= 0;
	close(fd);
	return written;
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
