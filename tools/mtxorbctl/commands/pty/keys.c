// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "keys.h"
#include "models/opcodes.h"

#define FACTORY_DELAY_MS	1000
#define FACTORY_PERIOD_MS	200

void keys_init(struct keys *keys, void (*send)(const uint8_t *bytes, unsigned int count))
{
	*keys = (struct keys) {
		.send = send,
		.delay_ms = FACTORY_DELAY_MS,
		.period_ms = FACTORY_PERIOD_MS,
		.repeating = NO_KEY,
	};
	for (int key = 0; key < MAX_KEYS; key++) {
		keys->press_code[key] = 'A' + key;
		keys->release_code[key] = 'a' + key;
	}
}

void keys_set_codes(struct keys *keys, const uint8_t *codes, int count)
{
	for (int key = 0; key < count; key++) {
		if (codes[key] != MTXORB_KEY_KEEP)
			keys->press_code[key] = codes[key];
		if (codes[count + key] != MTXORB_KEY_KEEP)
			keys->release_code[key] = codes[count + key];
	}
}

static void deliver(struct keys *keys, uint8_t code)
{
	if (!keys->polled)
		keys->send(&code, 1);
	else if (keys->buffered < KEY_BUFFER_SIZE)
		keys->buffer[keys->buffered++] = code;
}

void keys_report(struct keys *keys, int key, bool pressed, int64_t now_ms)
{
	if (pressed) {
		deliver(keys, keys->press_code[key]);
		keys->repeating = key;
		keys->repeat_at_ms = now_ms + keys->delay_ms;
		return;
	}

	if (keys->mode == KEYS_HOLD)
		deliver(keys, keys->release_code[key]);
	if (keys->repeating == key)
		keys->repeating = NO_KEY;
}

int keys_repeat(struct keys *keys, int64_t now_ms)
{
	if (keys->repeating == NO_KEY || keys->mode != KEYS_TYPEMATIC)
		return -1;

	if (now_ms >= keys->repeat_at_ms) {
		deliver(keys, keys->press_code[keys->repeating]);
		keys->repeat_at_ms = now_ms + keys->period_ms;
	}
	return keys->repeat_at_ms - now_ms;
}

void keys_answer_poll(struct keys *keys)
{
	uint8_t answer = MTXORB_KEY_NONE;

	if (keys->buffered) {
		keys->buffered--;
		answer = keys->buffer[0] | (keys->buffered ? MTXORB_KEY_MORE : 0);
		memmove(keys->buffer, keys->buffer + 1, keys->buffered);
	}
	keys->send(&answer, 1);
}
