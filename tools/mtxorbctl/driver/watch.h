/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Following one display as it comes and goes, with the nodes that a program wants kept open.
 *
 * Poll @announcements for POLLIN, for no longer than watch_timeout_ms(). After every poll(),
 * read the keys and then call watch_update(). The descriptors in the watch may change at
 * each of those calls, and poll() ignores those that are -1.
 *
 * A display that lingers without its module is still there, and its nodes stay open.
 */
#ifndef MTXORBCTL_WATCH_H
#define MTXORBCTL_WATCH_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

enum { WATCH_TEXT = 1 << 0, WATCH_KEYPAD = 1 << 1 };

enum watch_news {
	WATCH_NOTHING,
	/* Something was announced, and its link or its attributes may be different. */
	WATCH_CHANGED,
	WATCH_GONE,
	/* A new display is there, perhaps in place of the last one. */
	WATCH_CAME,
};

struct watch {
	/* As the user gave it */
	const char *name;
	/* In sysfs, or empty while there is no display with all its wanted nodes open */
	char folder[NAME_MAX + 32];
	int announcements;
	/* Each is -1 if it is not wanted or not there. Only reading the keypad never blocks. */
	int text, keypad;

	/* The rest is the watch's own. */
	unsigned int wanted;
	ino_t inode;
	int64_t give_up_at_ms;
};

/*
 * @name is NULL for the default display, and @wanted is a set of WATCH_TEXT and WATCH_KEYPAD.
 * Unless it is to @wait, this exits with a message if the display cannot be opened now.
 */
void watch_start(struct watch *watch, const char *name, unsigned int wanted, bool wait);
/* It is -1, but for a few seconds after a display has come whose nodes cannot be opened yet. */
int watch_timeout_ms(const struct watch *watch);
/* Never waits. */
enum watch_news watch_update(struct watch *watch);
/* For a program that can do without keys, in place of WATCH_KEYPAD. It may be repeated. */
void watch_try_keypad(struct watch *watch);
/* The code of the next key that was pressed, or 0 if there is none. Repeats do not count. */
unsigned int watch_next_press(struct watch *watch);

static inline bool watch_has_display(const struct watch *watch)
{
	return *watch->folder;
}

#endif
