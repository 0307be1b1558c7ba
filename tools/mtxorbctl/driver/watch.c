// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <unistd.h>

#include "announcements.h"
#include "class.h"
#include "common/clock.h"
#include "common/program.h"
#include "common/sysfs.h"
#include "nodes.h"
#include "watch.h"

/* Without udev, nothing announces that a node has been made or has been given its group. */
#define NODE_WAIT_MS	5000
#define NODE_RETRY_MS	50
#define PRESS		1

static void close_node(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

static void let_go(struct watch *watch)
{
	close_node(&watch->text);
	close_node(&watch->keypad);
	*watch->folder = '\0';
}

/*
 * A display is in sysfs before its keypad is, so only an attribute can tell. Those are all
 * there for as long as "dev" is.
 */
static bool lacks_keypad(const char *folder)
{
	return sysfs_exists(folder, "dev") && !sysfs_exists(folder, "key_repeat") &&
	       sysfs_exists(folder, "dev");
}

static bool open_nodes(struct watch *watch, const char *folder)
{
	if (watch->wanted & WATCH_TEXT) {
		watch->text = node_open(folder, NODE_TEXT, O_WRONLY);
		if (watch->text < 0)
			return false;
	}
	if (watch->wanted & WATCH_KEYPAD && !lacks_keypad(folder)) {
		watch->keypad = node_open(folder, NODE_KEYPAD, O_RDONLY | O_NONBLOCK);
		return watch->keypad >= 0;
	}
	return true;
}

/* If the display is there and cannot be opened, this sets errno and arranges to try again. */
static bool take(struct watch *watch)
{
	const char *folder = class_find(watch->name);
	int failure;

	watch->inode = class_inode(folder);
	if (folder && open_nodes(watch, folder)) {
		snprintf(watch->folder, sizeof(watch->folder), "%s", folder);
		watch->give_up_at_ms = 0;
		return true;
	}

	failure = errno;
	let_go(watch);
	watch->give_up_at_ms = folder ? watch->give_up_at_ms ?: now_ms() + NODE_WAIT_MS : 0;
	errno = failure;
	return false;
}

void watch_start(struct watch *watch, const char *name, unsigned int wanted, bool wait)
{
	*watch = (struct watch) {
		.name = name ?: DEFAULT_DISPLAY,
		/* This comes first, so that no display can come unnoticed. */
		.announcements = announcements_open(),
		.text = -1,
		.keypad = -1,
		.wanted = wanted,
	};
	if (take(watch) || wait)
		return;
	if (!watch->inode)
		errx(EXIT_NOT_FOUND, "%s is not a display", watch->name);
	err(errno_status(), "cannot open %s", watch->name);
}

int watch_timeout_ms(const struct watch *watch)
{
	return watch->give_up_at_ms ? NODE_RETRY_MS : -1;
}

enum watch_news watch_update(struct watch *watch)
{
	bool had_display = watch_has_display(watch);

	if (!announcements_read(watch->announcements) && !watch->give_up_at_ms)
		return WATCH_NOTHING;
	if (had_display && class_inode(class_find(watch->name)) == watch->inode)
		return WATCH_CHANGED;

	let_go(watch);
	if (take(watch))
		return WATCH_CAME;
	if (watch->give_up_at_ms && now_ms() >= watch->give_up_at_ms) {
		warn("cannot open %s", watch->name);
		watch->give_up_at_ms = 0;
	}
	return had_display ? WATCH_GONE : WATCH_NOTHING;
}

void watch_try_keypad(struct watch *watch)
{
	if (watch->keypad < 0 && watch_has_display(watch))
		watch->keypad = node_open(watch->folder, NODE_KEYPAD, O_RDONLY | O_NONBLOCK);
}

unsigned int watch_next_press(struct watch *watch)
{
	struct input_event event;

	while (watch->keypad >= 0) {
		if (read(watch->keypad, &event, sizeof(event)) != sizeof(event)) {
			/* A keypad that has gone would wake every poll(). */
			if (errno != EAGAIN)
				close_node(&watch->keypad);
			break;
		}
		if (event.type == EV_SYN && event.code == SYN_DROPPED)
			warnx("keys of %s were lost, because they were not read in time",
			      watch->name);
		if (event.type == EV_KEY && event.value == PRESS)
			return event.code;
	}
	return 0;
}
