// SPDX-License-Identifier: GPL-2.0
/* Whoever is at the keypad: presses in sequence, and presses timed to a command. */
#include "module.h"

/* How long a tap outlasts the debounce time, and the pause after it. */
#define TAP_MARGIN		(10 * MILLISECOND)

struct finger_move {
	int64_t at;
	unsigned int key;
	bool closes;
};

static void queue_move(struct module *module, unsigned int key, bool closes, int64_t lasts)
{
	struct finger_move move = { greater(module->now, module->fingers_free_at), key, closes };

	buffer_add(&module->fingers, &move, sizeof(move));
	module->fingers_free_at = move.at + lasts;
}

void fingers_queue(struct module *module, unsigned int key, enum key_action action)
{
	if (action == KEY_TAP) {
		queue_move(module, key, true, fw_debounce_time(&module->fw) + TAP_MARGIN);
		queue_move(module, key, false, TAP_MARGIN);
	} else {
		queue_move(module, key, action == KEY_PRESS, 0);
	}
}

int64_t fingers_next_move(struct module *module)
{
	if (!module->fingers.length)
		return NEVER;
	return ((struct finger_move *)buffer_data(&module->fingers))->at;
}

void fingers_move(struct module *module)
{
	struct finger_move move = *(struct finger_move *)buffer_data(&module->fingers);

	buffer_drop(&module->fingers, sizeof(move));
	fw_key_contact(&module->fw, move.key, move.closes, module->now);
}

void fingers_strike(struct module *module, unsigned int key, enum key_action action, int64_t now)
{
	if (action & KEY_PRESS)
		fw_key_register(&module->fw, key, true, now);
	if (action & KEY_RELEASE)
		fw_key_register(&module->fw, key, false, now);
}

void fingers_spring_traps(struct module *module, enum trap_moment moment)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < module->trap_count; i++) {
		struct key_trap trap = module->traps[i];

		if (trap.opcode == module->command && trap.moment == moment)
			fingers_strike(module, trap.key, trap.action, module->fw.now);
		else
			module->traps[kept++] = trap;
	}
	module->trap_count = kept;
}
