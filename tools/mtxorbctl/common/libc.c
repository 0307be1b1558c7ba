// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <unistd.h>

#include "libc.h"

char *last_component(const char *path)
{
	const char *slash = strrchr(path, '/');

	return (char *)(slash ? slash + 1 : path);
}

int vdprintf_at_once(int fd, const char *format, va_list arguments)
{
	char *text;
	int length = vasprintf(&text, format, arguments);

	if (length < 0)
		return -1;
	for (ssize_t done = 0, written; done < length; done += written) {
		written = write(fd, text + done, length - done);
		if (written <= 0)
			length = -1;
	}
	free(text);
	return length;
}

int dprintf_at_once(int fd, const char *format, ...)
{
	va_list arguments;
	int length;

	va_start(arguments, format);
	length = vdprintf_at_once(fd, format, arguments);
	va_end(arguments);
	return length;
}
