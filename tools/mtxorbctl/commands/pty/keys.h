/* SPDX-License-Identifier: GPL-2.0 */
/* The module's ways of reporting keys. The real module's own stay as the driver set them. */
#ifndef MTXORBCTL_PTY_KEYS_H
#define MTXORBCTL_PTY_KEYS_H

#include "traits.h"

#define KEY_BUFFER_SIZE	10
#define REPEAT_STEP_MS	100
#define NO_KEY		(-1)

enum key_mode { KEYS_TYPEMATIC, KEYS_HOLD, KEYS_ONCE };

struct keys {
	void (*send)(const uint8_t *bytes, unsigned int count);
	enum key_mode mode;
	/* Codes wait in @buffer until the client asks for them. */
	bool polled;
	int delay_ms, period_ms;
	uint8_t press_code[MAX_KEYS], release_code[MAX_KEYS];
	/* A client has chosen the codes, so they no longer follow the display's. */
	bool own_codes;

	uint8_t buffer[KEY_BUFFER_SIZE];
	unsigned int buffered;
	int repeating;
	int64_t repeat_at_ms;
};

void keys_init(struct keys *keys, void (*send)(const uint8_t *bytes, unsigned int count));
/* Takes @count press codes and then @count release codes. 255 keeps a code. */
void keys_set_codes(struct keys *keys, const uint8_t *codes, int count);
void keys_report(struct keys *keys, int key, bool pressed, int64_t now_ms);
/* Repeats a held key if it is time to. Returns the wait until the next repeat, or -1. */
int keys_repeat(struct keys *keys, int64_t now_ms);
void keys_answer_poll(struct keys *keys);

#endif
