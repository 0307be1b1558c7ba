// SPDX-License-Identifier: GPL-2.0

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "common/sysfs.h"
#include "driver/class.h"
#include "target.h"

/* The parent of the displays that linger */
#define NO_PORT "absent"

void target_describe(struct target *target, const char *folder)
{
	char link[sizeof(target->folder) + 16], port[PATH_MAX];

	*target = (struct target) {};
	snprintf(target->folder, sizeof(target->folder), "%s", folder);
	snprintf(target->model, sizeof(target->model), "%s", sysfs_read(folder, "model") ?: "");
	hardware_display_serial(folder, target->serial);

	snprintf(link, sizeof(link), "%s/device", folder);
	if (!realpath(link, port))
		return;
	target->unplugged = !strcmp(basename(port), NO_PORT);
	if (!target->unplugged)
		snprintf(target->port, sizeof(target->port), "%s", basename(port));
}

static int by_name(const void *a, const void *b)
{
	return strverscmp(target_name(a), target_name(b));
}

struct target *targets_find(const char *name, size_t *count)
{
	const char *pattern = name ? class_find(name) : CLASS "/mtxorb*";
	struct target *targets;
	glob_t found;

	if (!pattern)
		errx(EXIT_NOT_FOUND, "%s is not a display", name);
	*count = 0;
	if (glob(pattern, 0, NULL, &found))
		return NULL;

	targets = calloc(found.gl_pathc, sizeof(*targets));
	if (!targets)
		err(EXIT_ERROR, "cannot list the displays");
	for (; *count < found.gl_pathc; ++*count)
		target_describe(&targets[*count], found.gl_pathv[*count]);
	globfree(&found);
	qsort(targets, *count, sizeof(*targets), by_name);
	return targets;
}

bool target_is_in(const struct target *target, const struct config_section *section)
{
	char real[PATH_MAX];

	switch (section->kind) {
	case FOR_ALL:
		return true;
	case FOR_SERIAL:
		return !strcasecmp(section->name, target->serial);
	case FOR_MODEL:
		return !strcasecmp(section->name, target->model);
	case FOR_PORT:
		/* A link in /dev/serial/by-path names a USB socket, whatever its port is called. */
		if (*section->name == '/' && realpath(section->name, real))
			return !strcmp(basename(real), target->port);
		return *target->port && !strcasecmp(basename(section->name), target->port);
	default:
		return false;
	}
}
