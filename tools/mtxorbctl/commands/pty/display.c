// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/sysfs.h"
#include "display.h"
#include "driver/class.h"

/* Empty if it cannot be read. The next call reuses the string. */
static char *get(const struct display *display, const char *attribute)
{
	return sysfs_read(display->folder, attribute) ?: "";
}

bool display_has_command_lock(const struct display *display)
{
	return strstr(get(display, "lock"), "command");
}

int display_set(const struct display *display, const char *attribute, unsigned int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", value);
	return -sysfs_write(display->folder, attribute, text);
}

char *display_child(const struct display *display, const char *pattern)
{
	static char found[PATH_MAX];
	glob_t matches;

	snprintf(found, sizeof(found), "%s/%s", display->folder, pattern);
	if (glob(found, 0, NULL, &matches))
		return NULL;
	snprintf(found, sizeof(found), "%s", matches.gl_pathv[0]);
	globfree(&matches);
	return found;
}

/* The byte that the module gave, or 0 if it has not answered. */
static uint8_t firmware_version(const struct display *display)
{
	unsigned int major, minor;

	if (sscanf(get(display, "firmware_version"), "%x.%x", &major, &minor) != 2)
		return 0;
	return major << 4 | minor;
}

static void describe_keys(struct display *display)
{
	char *next = get(display, "keypad_codes");
	size_t count = 0;

	while (count < sizeof(display->key_codes) && *next)
		display->key_codes[count++] = strtoul(next, &next, 10);
	display->has_key_codes = count;
	if (count)
		display->traits.keys = count / 2;
}

static int count_outputs(const struct display *display)
{
	char name[] = "gpo1";
	int count = 0;

	while (count < MAX_OUTPUTS && sysfs_exists(display->folder, name))
		name[3] = '1' + ++count;
	return count;
}

bool display_describe(struct display *display)
{
	int columns = atoi(get(display, "columns")), rows = atoi(get(display, "rows"));
	int version = firmware_version(display) ?: MTXORB_VERSION_UNKNOWN;

	if (columns < 1 || columns > MAX_COLUMNS || rows < 1 || rows > MAX_ROWS) {
		errno = ENODEV;
		return false;
	}
	display->traits = traits_of_board(mtxorb_model_by_name(get(display, "model")), version);
	display->traits.columns = columns;
	display->traits.rows = rows;
	display->traits.outputs = count_outputs(display);
	describe_keys(display);
	return true;
}

bool display_open(struct display *display)
{
	const char *folder = class_find(display->name);
	char node[PATH_MAX];

	if (!folder) {
		errno = ENODEV;
		return false;
	}
	snprintf(display->folder, sizeof(display->folder), "%s", folder);
	display->inode = class_inode(folder);
	if (!display_describe(display))
		return false;

	snprintf(node, sizeof(node), "/dev/%s", basename(folder));
	display->fd = open(node, O_WRONLY | O_CLOEXEC);
	return display->fd >= 0;
}

void display_close(struct display *display)
{
	close(display->fd);
	display->fd = -1;
}

bool display_is_current(const struct display *display)
{
	return class_inode(class_find(display->name)) == display->inode;
}

/* Zeros stand for data that cannot be read, because a client may wait for all of it. */
static unsigned int customer_data(const struct display *display, uint8_t *answer)
{
	const char *path = display_child(display, "mtxorb*/nvmem");
	int fd = path ? sysfs_open(path, NULL, O_RDONLY) : -1;

	if (fd < 0 || read(fd, answer, MTXORB_CUSTOMER_DATA_SIZE) < 0)
		memset(answer, 0, MTXORB_CUSTOMER_DATA_SIZE);
	if (fd >= 0)
		close(fd);
	return display->traits.early ? MTXORB_SERIAL_NUMBER_SIZE : MTXORB_CUSTOMER_DATA_SIZE;
}

/* A module that has never answered the driver does not answer a client either. */
unsigned int display_answer(const struct display *display, uint8_t opcode, uint8_t *answer)
{
	uint8_t type = display->fd < 0 ? 0 : strtoul(get(display, "type_code"), NULL, 16);
	enum mtxorb_meaning meaning = display->traits.of[opcode].meaning;

	if (!type)
		return 0;
	if (meaning == MTXORB_CMD_READ_CUSTOMER_DATA || meaning == MTXORB_CMD_READ_SERIAL_NUMBER)
		return customer_data(display, answer);

	answer[0] = meaning == MTXORB_CMD_READ_TYPE ? type :
		    firmware_version(display) ?: MTXORB_VERSION_BLANK;
	return 1;
}
