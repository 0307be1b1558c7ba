/* SPDX-License-Identifier: GPL-2.0 */
/* Reads the display's input device by scan code, so that its keymap makes no difference. */
#ifndef MTXORBCTL_PTY_KEYPAD_H
#define MTXORBCTL_PTY_KEYPAD_H

#include "display.h"
#include "keys.h"

struct keypad {
	/* -1 while it is not taken */
	int fd;
	bool held[MAX_KEYS];
	/* What the events since the last EV_SYN have said; -1 for nothing */
	int scan_code, value;
	bool complained;
};

/* Keeps the keys from the console and from other readers. Does nothing without a keypad. */
void keypad_take(struct keypad *keypad, const struct display *display);
void keypad_give_back(struct keypad *keypad, struct keys *keys);
/* Reports what has happened to @keys. Gives the keypad back if it has gone. */
void keypad_read(struct keypad *keypad, struct keys *keys, int64_t now_ms);

#endif
