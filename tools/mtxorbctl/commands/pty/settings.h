/* SPDX-License-Identifier: GPL-2.0 */
/* Passes a client's settings on to the display's attributes. */
#ifndef MTXORBCTL_PTY_SETTINGS_H
#define MTXORBCTL_PTY_SETTINGS_H

#include "display.h"
#include "interpreter.h"

#define NO_SETTING SETTINGS

struct settings {
	struct {
		uint8_t value;
		/* The command that set it */
		uint8_t opcode;
		/* Those that are due are passed on in this order. */
		uint64_t turn;
		/* The last errno. A failure is logged once, until the setting works again. */
		int failure;
		/* It is due, but has failed and waits for settings_retry(). */
		bool put_off;
	} of[SETTINGS];
	struct wishes wishes;
	uint64_t turns;
};

/* Only notes the value, in place of any that is still due. */
void settings_set(struct settings *settings, uint8_t opcode, enum setting setting, uint8_t value);
/* The one to pass on next, or NO_SETTING. */
enum setting settings_next(const struct settings *settings);
/* Waits for the wire. Returns whether the display has taken the value. */
bool settings_pass_on(struct settings *settings, const struct display *display,
		      enum setting setting);
bool settings_await_unlock(const struct settings *settings);
/* The display's link may be back, or its lock gone. */
void settings_retry(struct settings *settings);
/* The client's next command for each output is passed on, even if it is a repeat. */
void settings_distrust_outputs(struct settings *settings);

#endif
