// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "class.h"

static char *folder_named(const char *name)
{
	static char folder[sizeof(CLASS "/") + NAME_MAX];

	if (strncmp(name, "mtxorb", strlen("mtxorb")) ||
	    snprintf(folder, sizeof(folder), CLASS "/%s", name) >= (int)sizeof(folder))
		return NULL;
	return access(folder, F_OK) ? NULL : folder;
}

char *class_find(const char *name)
{
	char link[64], real[PATH_MAX];
	struct stat status;

	if (!strchr(name, '/'))
		return folder_named(name);
	if (stat(name, &status) || !S_ISCHR(status.st_mode))
		return NULL;

	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	if (realpath(link, real) && folder_named(basename(real)))
		return folder_named(basename(real));

	/* /dev/lcd is a child of its display. */
	strcat(link, "/device");
	return realpath(link, real) ? folder_named(basename(real)) : NULL;
}

ino_t class_inode(const char *folder)
{
	struct stat status;

	return folder && !stat(folder, &status) ? status.st_ino : 0;
}
