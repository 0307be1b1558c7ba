// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/program.h"
#include "common/sysfs.h"
#include "driver/nodes.h"
#include "port/hardware.h"
#include "sharing.h"

#define LINKS "/dev/mtxorb/by-id"

static gid_t users, input_group;
/* The serial number of the display in hand, as a file's name */
static char id[HARDWARE_VALUE_SIZE];

static struct link {
	struct link *next;
	char path[sizeof(LINKS "/-keypad") + sizeof(id)];
} *applied;

/* glibc's getgrnam() needs shared libraries, even in a static program. */
bool sharing_find_group(const char *name, gid_t *number)
{
	FILE *file = fopen("/etc/group", "re");
	const struct group *group;

	if (!file)
		return false;
	while ((group = fgetgrent(file)) && strcmp(group->gr_name, name))
		;
	if (group)
		*number = group->gr_gid;
	fclose(file);
	return group;
}

void sharing_init(gid_t group)
{
	users = group;
	sharing_find_group("input", &input_group);
}

/* The kernel lets anyone remap who can open the node, even if only for reading. */
static void keep_remapping_for_root(const struct node *keypad)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/device/remap_group",
		 major(keypad->number), minor(keypad->number));
	if (sysfs_exists(path, NULL) && sysfs_write(path, NULL, "0"))
		warn("cannot write %s", path);
}

/* Any group but root and input is the owner's choice, and stays. */
static void give_to_group(const struct node *node)
{
	bool is_keypad = node->kind == NODE_KEYPAD;
	struct stat status;

	if (lstat(node->path, &status) || !S_ISCHR(status.st_mode) ||
	    status.st_rdev != node->number || status.st_gid == users ||
	    (status.st_gid && status.st_gid != input_group) || !users)
		return;
	if (is_keypad)
		keep_remapping_for_root(node);
	/* Whoever can write to a keypad can type into a console. */
	if (chmod(node->path, is_keypad ? 0640 : 0660) || chown(node->path, -1, users))
		warn("cannot give %s to the group", node->path);
}

static bool is_applied(const char *path)
{
	for (const struct link *link = applied; link; link = link->next)
		if (!strcmp(link->path, path))
			return true;
	return false;
}

static void make_link(const struct node *node, const char *suffix)
{
	struct link *link = malloc(sizeof(*link));
	char target[sizeof(node->path)] = "";

	if (!link)
		return;
	snprintf(link->path, sizeof(link->path), LINKS "/%s%s", id, suffix);
	/* Of the adapters that share a serial number, the first gets the links. */
	if (!is_applied(link->path) &&
	    (readlink(link->path, target, sizeof(target) - 1) < 0 || strcmp(target, node->path))) {
		mkdir("/dev/mtxorb", 0755);
		mkdir(LINKS, 0755);
		unlink(link->path);
		if (symlink(node->path, link->path))
			warn("cannot create %s", link->path);
	}
	link->next = applied;
	applied = link;
}

static void share(const struct node *node)
{
	static const char *const suffixes[] = {
		[NODE_TEXT] = "", [NODE_KEYPAD] = "-keypad", [NODE_GPIO] = "-gpio",
	};

	node_mend(node);
	give_to_group(node);
	if (*id && suffixes[node->kind])
		make_link(node, suffixes[node->kind]);
}

void sharing_apply(const char *display, const char *serial)
{
	if (nodes_are_udevs())
		return;
	/* A device may say anything. */
	snprintf(id, sizeof(id), "%s", serial);
	for (char *c = id; *c; c++)
		if (!isalnum((unsigned char)*c) && (c == id || !strchr("#+-.:=@", *c)))
			*c = '_';
	nodes_each(display, share);
}

void sharing_sweep(void)
{
	glob_t found;

	nodes_remove_unused();
	if (!nodes_are_udevs() && !glob(LINKS "/*", GLOB_NOSORT, NULL, &found)) {
		for (size_t i = 0; i < found.gl_pathc; i++)
			if (!is_applied(found.gl_pathv[i]))
				unlink(found.gl_pathv[i]);
		globfree(&found);
		if (!rmdir(LINKS))
			rmdir("/dev/mtxorb");
	}
	while (applied) {
		struct link *link = applied;

		applied = link->next;
		free(link);
	}
}
