// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/command.h"
#include "common/model.h"
#include "keymap.h"
#include "nodes.h"
#include "port/hardware.h"

struct keymap {
	const char *name;
	/* The size of the matrix, which tells the family */
	unsigned int keys;
	/* By scan code, which follows from the letter that a key sends. 0 leaves a key alone. */
	unsigned short code[MTXORB_MAX_KEYS];
};

static const struct keymap mx2 = {
	"mx2", 24, {
		['K' - 'A'] = KEY_UP, ['L' - 'A'] = KEY_DOWN, ['R' - 'A'] = KEY_LEFT,
		['F' - 'A'] = KEY_RIGHT, ['J' - 'A'] = KEY_ENTER, ['Q' - 'A'] = KEY_F1,
		['P' - 'A'] = KEY_F2,
	}
};

const struct keymap *option_keymap(void)
{
	if (strcasecmp(optarg, mx2.name))
		errx(EXIT_BAD_INPUT, "--keys takes '%s', not '%s'", mx2.name, optarg);
	return &mx2;
}

static bool has_key(int fd, unsigned int scan_code)
{
	unsigned int entry[] = { scan_code, 0 };

	return !ioctl(fd, EVIOCGKEYCODE, entry);
}

static bool remap(int fd, const struct keymap *keymap)
{
	for (unsigned int key = 0; key < keymap->keys; key++) {
		unsigned int entry[] = { key, keymap->code[key] };

		if (keymap->code[key] && ioctl(fd, EVIOCSKEYCODE, entry))
			return false;
	}
	return true;
}

void keymap_apply(const struct keymap *keymap, int port)
{
	char folder[PATH_MAX], displays[PATH_MAX + 16];
	int fd;

	if (!hardware_folder(port, folder))
		*folder = '\0';
	snprintf(displays, sizeof(displays), "%s/mtxorb*", folder);
	fd = node_open(displays, NODE_KEYPAD, O_RDONLY);
	if (fd < 0) {
		warnx("--keys %s is not used, because %s", keymap->name,
		      errno == ENODEV ? "no keypad was found" : "the keypad cannot be opened");
		return;
	}

	if (!has_key(fd, keymap->keys - 1) || has_key(fd, keymap->keys))
		warnx("--keys %s is not used, because this model has other keys", keymap->name);
	else if (!remap(fd, keymap))
		warn("cannot remap the keys");
	close(fd);
}
