/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Carries out a client's commands. It does no I/O, and the hooks offer it no way
 * to the EEPROM, the lock or the rate.
 */
#ifndef MTXORBCTL_PTY_INTERPRETER_H
#define MTXORBCTL_PTY_INTERPRETER_H

#include "canvas.h"
#include "keys.h"
#include "parser.h"

/* Their values are those of the protocol. */
enum setting {
	SETTING_BRIGHTNESS,
	SETTING_VFD_BRIGHTNESS,
	SETTING_CONTRAST,
	SETTING_KEYPAD_BRIGHTNESS,
	SETTING_LIGHT_MINUTES,
	SETTING_DEBOUNCE,
	/* From 0 for off to FULL_POWER for on. Only a fan's output has values between. */
	SETTING_OUTPUT_1,
	SETTINGS = SETTING_OUTPUT_1 + MAX_OUTPUTS
};

#define FULL_POWER 255
#define MODEL_LACKS_IT "ignored, because this model lacks the feature"

struct interpreter_hooks {
	void (*send)(const uint8_t *bytes, unsigned int count);
	void (*set)(uint8_t opcode, enum setting setting, uint8_t value);
	/* The client asks for the type, the version, stored data or the speed of a @fan. */
	void (*query)(uint8_t opcode, uint8_t fan);
	/* The command is not carried out as the module would. */
	void (*refuse)(uint8_t opcode, const char *outcome);
};

struct interpreter {
	const struct interpreter_hooks *hooks;
	struct traits traits;
	struct parser parser;
	struct canvas canvas;
	struct keys keys;

	/* Until a client chooses, these are as the board starts. */
	bool scroll_chosen, key_mode_chosen;
	enum figure_kind vertical_bar;
	/* What clients meant to store in the banks. It lasts as long as this program runs. */
	uint8_t bank_glyph[MTXORB_SAVED_BANKS][GLYPH_SLOTS][GLYPH_HEIGHT];
	bool in_bank[MTXORB_SAVED_BANKS][GLYPH_SLOTS];
};

void interpreter_init(struct interpreter *interpreter, const struct interpreter_hooks *hooks);
void interpreter_set_traits(struct interpreter *interpreter, struct traits traits);
void interpreter_feed(struct interpreter *interpreter, const uint8_t *bytes, size_t count);

#endif
