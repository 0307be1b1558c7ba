// SPDX-License-Identifier: GPL-2.0

#include <err.h>

#include "dropped.h"

/* No command has more ways to be dropped. */
#define MAX_OUTCOMES 4

/* The commands that are left out cannot be dropped. */
static const char *const names[MTXORB_CMD_COUNT] = {
	[MTXORB_CMD_GOTO]			= "move the cursor",
	[MTXORB_CMD_DEFINE_GLYPH]		= "define a glyph",
	[MTXORB_CMD_LOAD_BANK]			= "load a bank",
	[MTXORB_CMD_HBAR]			= "draw a horizontal bar",
	[MTXORB_CMD_VBAR]			= "draw a vertical bar",
	[MTXORB_CMD_MEDIUM_DIGIT]		= "draw a medium digit",
	[MTXORB_CMD_LARGE_DIGIT]		= "draw a large digit",
	[MTXORB_CMD_LIGHT_ON]			= "switch the light on",
	[MTXORB_CMD_CONTRAST]			= "set the contrast",
	[MTXORB_CMD_VFD_BRIGHTNESS]		= "set a VFD's brightness",
	[MTXORB_CMD_BRIGHTNESS]			= "set the brightness",
	[MTXORB_CMD_KEYPAD_LIGHT_OFF]		= "switch the keypad's light off",
	[MTXORB_CMD_KEYPAD_BRIGHTNESS]		= "set the keypad's brightness",
	[MTXORB_CMD_GPO_OFF]			= "switch an output off",
	[MTXORB_CMD_GPO_ON]			= "switch an output on",
	[MTXORB_CMD_DEBOUNCE]			= "set the debounce time",
	[MTXORB_CMD_REPEAT_MODE]		= "set the key repeat mode",
	[MTXORB_CMD_REPEAT_PERIOD]		= "set the repeat period",
	[MTXORB_CMD_REPEAT_DELAY]		= "set the repeat delay",
	[MTXORB_CMD_READ_CUSTOMER_DATA]		= "read the customer data",
	[MTXORB_CMD_READ_VERSION]		= "read the version",
	[MTXORB_CMD_READ_TYPE]			= "read the type",
	[MTXORB_CMD_REMEMBER]			= "remember settings",
	[MTXORB_CMD_REPLY_PORT]			= "choose the reply port",
	[MTXORB_CMD_ONEWIRE]			= "1-Wire",
	[MTXORB_CMD_LOCK]			= "set the lock",
	[MTXORB_CMD_I2C_ADDRESS]		= "set the I2C address",
	[MTXORB_CMD_WRITE_CUSTOMER_DATA]	= "write the customer data",
	[MTXORB_CMD_BAUD]			= "set the rate",
	[MTXORB_CMD_STARTUP_SCREEN]		= "save the start-up screen",
	[MTXORB_CMD_LIGHT_COLOR]		= "set the light's colour",
	[MTXORB_CMD_SAVE_CONTRAST]		= "save the contrast",
	[MTXORB_CMD_SAVE_BRIGHTNESS]		= "save the brightness",
	[MTXORB_CMD_SAVE_KEYPAD_BRIGHTNESS]	= "save the keypad's brightness",
	[MTXORB_CMD_BAUD_DIVISOR]		= "set the rate by a divisor",
	[MTXORB_CMD_SAVE_GLYPH]			= "save a glyph",
	[MTXORB_CMD_SAVE_STARTUP_GLYPH]		= "save a start-up glyph",
	[MTXORB_CMD_GPO_STARTUP]		= "save an output's state",
	[MTXORB_CMD_SAVE_LOCK]			= "save the lock",
	[MTXORB_CMD_KEY_CODES]			= "set the key codes",
	[MTXORB_CMD_SAVE_VFD_BRIGHTNESS]	= "save a VFD's brightness",
	[MTXORB_CMD_READ_SERIAL_NUMBER]		= "read the serial number",
	[MTXORB_CMD_WRITE_SERIAL_NUMBER]	= "write the serial number",
	[MTXORB_CMD_FAN_POWER]			= "set an output's pulse width",
	[MTXORB_CMD_FAN_SPEED]			= "read a fan's speed",
	[MTXORB_CMD_FAN_FREQUENCY]		= "set the pulse frequency",
	[MTXORB_CMD_SAVE_FAN_FREQUENCY]		= "save the pulse frequency",
	[MTXORB_CMD_FLOW_CONTROL_ON]		= "switch flow control on",
	[MTXORB_CMD_FLOW_CONTROL_OFF]		= "switch flow control off",
	[MTXORB_CMD_SIZE]			= "save the size",
};

static bool is_new(unsigned int opcode, const char *outcome)
{
	static const char *logged[NO_OPCODE + 1][MAX_OUTCOMES];

	for (int i = 0; i < MAX_OUTCOMES && logged[opcode][i] != outcome; i++) {
		if (!logged[opcode][i]) {
			logged[opcode][i] = outcome;
			return true;
		}
	}
	return false;
}

void dropped_log(const struct traits *traits, unsigned int opcode, const char *outcome)
{
	if (!is_new(opcode, outcome))
		return;
	if (opcode == NO_OPCODE)
		warnx("command FE: %s", outcome);
	else
		warnx("command FE %02X (%s): %s", opcode,
		      names[traits->of[opcode].meaning] ?: "unknown", outcome);
}
