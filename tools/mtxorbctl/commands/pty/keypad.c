// SPDX-License-Identifier: GPL-2.0

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "driver/nodes.h"
#include "keypad.h"

#define AUTOREPEAT 2

void keypad_take(struct keypad *keypad, const struct display *display)
{
	if (keypad->fd >= 0 || display->fd < 0)
		return;
	keypad->fd = node_open(display->folder, NODE_KEYPAD, O_RDONLY | O_NONBLOCK);
	if (keypad->fd < 0 && errno == ENODEV)
		return;

	keypad->scan_code = -1;
	keypad->value = -1;
	if ((keypad->fd < 0 || ioctl(keypad->fd, EVIOCGRAB, 1)) && !keypad->complained) {
		warn("cannot take the keys of %s", display->name);
		keypad->complained = true;
	}
}

static void report(struct keypad *keypad, struct keys *keys, int key, bool pressed, int64_t now_ms)
{
	if (keypad->held[key] != pressed)
		keys_report(keys, key, pressed, now_ms);
	keypad->held[key] = pressed;
}

static void release_all(struct keypad *keypad, struct keys *keys)
{
	for (int key = 0; key < MAX_KEYS; key++)
		report(keypad, keys, key, false, 0);
}

void keypad_give_back(struct keypad *keypad, struct keys *keys)
{
	if (keypad->fd < 0)
		return;
	release_all(keypad, keys);
	close(keypad->fd);
	keypad->fd = -1;
}

static void take_event(struct keypad *keypad, struct keys *keys, const struct input_event *event,
		       int64_t now_ms)
{
	int key = keypad->scan_code;

	if (event->type == EV_MSC && event->code == MSC_SCAN)
		keypad->scan_code = event->value;
	if (event->type == EV_KEY && event->value != AUTOREPEAT)
		keypad->value = event->value;
	if (event->type != EV_SYN)
		return;

	/* A key that the keymap leaves out has only its scan code, for press and release alike. */
	if (event->code == SYN_DROPPED)
		release_all(keypad, keys);
	else if (key >= 0 && key < MAX_KEYS)
		report(keypad, keys, key, keypad->value < 0 ? !keypad->held[key] : keypad->value,
		       now_ms);
	keypad->scan_code = -1;
	keypad->value = -1;
}

void keypad_read(struct keypad *keypad, struct keys *keys, int64_t now_ms)
{
	struct input_event events[64];
	ssize_t length;

	while (keypad->fd >= 0) {
		length = read(keypad->fd, events, sizeof(events));
		if (length < 0 && errno == EAGAIN)
			return;
		if (length <= 0)
			keypad_give_back(keypad, keys);
		for (ssize_t i = 0; i < length / (ssize_t)sizeof(*events); i++)
			take_event(keypad, keys, &events[i], now_ms);
	}
}
