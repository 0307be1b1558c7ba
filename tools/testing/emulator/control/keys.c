// SPDX-License-Identifier: GPL-2.0
/* Requests that work the keypad. */
#include "request.h"

#define MAX_KEYS_IN_A_REQUEST	256

enum { PRESS, RELEASE, TAP, BURST };

static const enum key_action actions[] = { KEY_PRESS, KEY_RELEASE, KEY_TAP, KEY_TAP };

static bool parse_key(struct request *request, const char *name, unsigned int *key)
{
	int found = fw_find_key(request->fw, name ?: "");

	*key = found;
	return found >= 0 ||
	       refuse(request, "the %s has no key '%s'", request->fw->model->name, name ?: "");
}

bool request_key(struct request *request)
{
	static const char *const names[] = { "press", "release", "tap", "burst", NULL };
	unsigned int keys[MAX_KEYS_IN_A_REQUEST], count = 0, how;

	if (!parse_choice(request, next_word(request), names, &how))
		return false;
	for (const char *word; (word = next_word(request)) || !count; count++) {
		if (count == ARRAY_SIZE(keys))
			return refuse(request, "at most %zu keys at a time", ARRAY_SIZE(keys));
		if (!parse_key(request, word, &keys[count]))
			return false;
	}

	for (unsigned int i = 0; i < count; i++) {
		if (how == BURST)
			fingers_strike(request->module, keys[i], KEY_TAP, request->module->now);
		else
			fingers_queue(request->module, keys[i], actions[how]);
	}
	return true;
}

bool request_key_on(struct request *request)
{
	static const char *const moments[] = {
		[TRAP_ARRIVE] = "arrive", [TRAP_BEFORE] = "before", [TRAP_AFTER] = "after", NULL
	};
	static const char *const names[] = { "press", "release", "tap", NULL };
	struct module *module = request->module;
	unsigned int moment, how, key;
	uint8_t opcode;

	if (!parse_bytes(request, next_word(request), &opcode, 1) ||
	    !parse_choice(request, next_word(request), moments, &moment) ||
	    !parse_choice(request, next_word(request), names, &how) ||
	    !parse_key(request, next_word(request), &key) || !no_more_words(request))
		return false;
	if (module->trap_count == MODULE_KEY_TRAPS)
		return refuse(request, "%d keys are waiting already", MODULE_KEY_TRAPS);

	module->traps[module->trap_count++] =
		(struct key_trap){ opcode, moment, actions[how], key };
	return true;
}
