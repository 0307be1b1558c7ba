// SPDX-License-Identifier: GPL-2.0
/*
 * A shell that writes to /dev/lcd while there is no display makes a plain file.
 * The kernel then leaves that file in place, and later text goes into it.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/program.h"
#include "nodes.h"
#include "port/hardware.h"

/* The kernel removes only its own nodes, so the ones that were made here are remembered. */
static struct node made[64];
static size_t made_count;

void nodes_remove_unused(void)
{
	for (size_t i = made_count; i--;) {
		struct node *node = &made[i];
		struct stat status;
		char folder[64];

		snprintf(folder, sizeof(folder), "/sys/dev/char/%u:%u", major(node->number),
			 minor(node->number));
		if (!access(folder, F_OK))
			continue;
		if (!lstat(node->path, &status) && status.st_rdev == node->number)
			unlink(node->path);
		*node = made[--made_count];
	}
}

static bool read_node(const char *uevent, struct node *node)
{
	unsigned int major_number = 0, minor_number = 0;
	FILE *file = fopen(uevent, "re");
	char line[256], name[64] = "";

	if (!file)
		return false;
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "MAJOR=%u", &major_number) != 1 &&
		    sscanf(line, "MINOR=%u", &minor_number) != 1 &&
		    sscanf(line, "DEVNAME=%63s", name) != 1)
			continue;
	fclose(file);

	snprintf(node->path, sizeof(node->path), "/dev/%s", name);
	node->number = makedev(major_number, minor_number);
	return *name;
}

void node_mend(const struct node *node)
{
	char temporary[sizeof(node->path) + 16];
	struct stat status;

	if (made_count == ARRAY_SIZE(made) || lstat(node->path, &status))
		return;
	/* A node from an earlier time may have a number that the driver has given up. */
	if (!S_ISREG(status.st_mode) &&
	    !(S_ISCHR(status.st_mode) && status.st_rdev != node->number))
		return;

	snprintf(temporary, sizeof(temporary), "%s.%d", node->path, getpid());
	if (mknod(temporary, S_IFCHR | 0600, node->number) || rename(temporary, node->path)) {
		warn("%s is not the display's node, and cannot be replaced", node->path);
		unlink(temporary);
		return;
	}
	warnx("replaced the %s %s with the display's node",
	      S_ISREG(status.st_mode) ? "plain file" : "old node", node->path);
	made[made_count++] = *node;
}

void nodes_each(const char *display, void (*visit)(const struct node *node))
{
	static const char *const places[] = {
		[NODE_TEXT] = "",
		[NODE_LCD] = "/lcd",
		[NODE_KEYPAD] = "/input*/event*",
		[NODE_GPIO] = "/gpiochip*",
	};

	for (size_t kind = 0; kind < ARRAY_SIZE(places); kind++) {
		struct node node = { .kind = kind };
		char pattern[PATH_MAX + 64];
		glob_t found;

		snprintf(pattern, sizeof(pattern), "%s%s/uevent", display, places[kind]);
		if (glob(pattern, 0, NULL, &found))
			continue;
		for (size_t i = 0; i < found.gl_pathc; i++)
			if (read_node(found.gl_pathv[i], &node))
				visit(&node);
		globfree(&found);
	}
}

static struct node sought;

static void note_if_sought(const struct node *node)
{
	if (node->kind == sought.kind)
		sought = *node;
}

int node_open(const char *display, enum node_kind kind, int flags)
{
	struct stat status;

	sought = (struct node) { .kind = kind };
	nodes_each(display, note_if_sought);
	if (stat(sought.path, &status) || status.st_rdev != sought.number) {
		errno = ENODEV;
		return -1;
	}
	return open(sought.path, flags | O_NOCTTY | O_CLOEXEC);
}

bool nodes_are_udevs(void)
{
	return !access("/run/udev/control", F_OK);
}

void nodes_mend(int port)
{
	char folder[PATH_MAX], displays[PATH_MAX + 16];
	struct node lcd;

	if (nodes_are_udevs() || !hardware_folder(port, folder))
		return;

	if (read_node("/sys/class/misc/lcd/uevent", &lcd))
		node_mend(&lcd);
	snprintf(displays, sizeof(displays), "%s/mtxorb*", folder);
	nodes_each(displays, node_mend);
}
