// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"

/* The next call reuses the string. */
static const char *path_of(const char *folder, const char *name)
{
	static char path[PATH_MAX];

	if (!name)
		return folder;
	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return path;
}

bool sysfs_exists(const char *folder, const char *name)
{
	return !access(path_of(folder, name), F_OK);
}

int sysfs_open(const char *folder, const char *name, int flags)
{
	return open(path_of(folder, name), flags | O_CLOEXEC);
}

char *sysfs_read(const char *folder, const char *name)
{
	static char text[SYSFS_VALUE_MAX + 1];
	int fd = sysfs_open(folder, name, O_RDONLY);
	ssize_t length;

	if (fd < 0)
		return NULL;
	length = read(fd, text, sizeof(text) - 1);
	close(fd);
	if (length < 0)
		return NULL;
	text[length - (length && text[length - 1] == '\n')] = '\0';
	return text;
}

int sysfs_number(const char *folder, const char *name)
{
	const char *text = sysfs_read(folder, name);

	return text && *text ? atoi(text) : -1;
}

bool sysfs_is(const char *folder, const char *name, const char *value)
{
	const char *present = sysfs_read(folder, name);

	return present && !strcmp(present, value);
}

int sysfs_write(const char *folder, const char *name, const char *value)
{
	int fd, failure;

	/* sysfs would take a longer one for two values. */
	if (strlen(value) >= SYSFS_VALUE_MAX)
		return -EINVAL;
	fd = sysfs_open(folder, name, O_WRONLY);
	if (fd < 0)
		return -errno;
	failure = dprintf(fd, "%s\n", value) < 0 ? -errno : 0;
	close(fd);
	return failure;
}
