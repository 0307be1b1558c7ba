// SPDX-License-Identifier: GPL-2.0
/* Behaviour that the manuals leave open. */
#include <string.h>

#include "firmware.h"

const struct fw_switch_info fw_switches[FW_SWITCHES] = {
	[FW_SCROLL_CURSOR]	= { "scroll_cursor", { "last-row", "home", "last-cell" },
				    "The cursor after a scroll" },
	[FW_GLYPH_CURSOR]	= { "glyph_cursor", { "kept", "home", "lost" },
				    "The cursor after a new glyph; 'lost' drops text till a move" },
	[FW_DRAW_CURSOR]	= { "draw_cursor", { "kept", "moved", "home" },
				    "The cursor after a bar or digit" },
	[FW_CR]			= { "cr", { "row-start", "next-row", "ignored" },
				    "What 0D does" },
	[FW_LF]			= { "lf", { "next-row", "down", "ignored" },
				    "What 0A does" },
	[FW_BAR_CLEARS]		= { "bar_clears", { "yes", "no" },
				    "A bar blanks the rest of its row or column" },
	[FW_CRYSTAL_MHZ]	= { "crystal_mhz", { "16", "8" },
				    "The crystal behind FE A4 on the LK204-7T-1U" },
	[FW_W1_STATUS_BYTE]	= { "w1_status_byte", { "no", "yes" },
				    "A status byte follows a transaction's data" },
	[FW_W1_WRITE_REPLY]	= { "w1_write_reply", { "yes", "no" },
				    "A transaction that reads nothing is answered" },
	[FW_W1_ERROR_LENGTH]	= { "w1_error_length", { "1", "10" },
				    "The length of an error packet's payload" },
	[FW_W1_EMPTY_RESET]	= { "w1_empty_reset", { "error", "success" },
				    "The result of a reset that nobody answers" },
	[FW_GPO_NUMBER]		= { "gpo_number", { "taken", "printed" },
				    "The byte after FE 56 and FE 57 on a module with one output" },
	[FW_STARTUP_BYTES]	= { "startup_bytes", { "cells", "80" },
				    "The length of FE 40, except on 8x2 modules" },
	[FW_EEPROM_MS]		= { "eeprom_ms", { "33", "10", "20" },
				    "The time to store a byte" },
	[FW_ROM]		= { "rom", { "factory", "european", "japanese" },
				    "The character ROM" },
	[FW_LOCKED_ARGUMENTS]	= { "locked_arguments", { "swallowed", "printed" },
				    "The arguments of a command under the command lock" },
	[FW_I2C_BUSY]		= { "i2c_busy", { "working", "full" },
				    "NAK in any job of 1 ms or more, or only on a full buffer" },
	[FW_I2C_EMPTY]		= { "i2c_empty", { "00", "ff" },
				    "What a read gives when there is no reply" },
	[FW_SLOWNESS]		= { "slowness", { "1", "3" },
				    "Multiplies all times but those of the EEPROM and 1-Wire" },
	[FW_AUTOMATIC_POLL]	= { "automatic_poll", { "answered", "ignored" },
				    "FE 26 while keys are sent automatically" },
	[FW_REMEMBER]		= { "remember", { "volatile", "stored" },
				    "Whether FE 93 writes the EEPROM" },
	[FW_STARTUP_MS]		= { "startup_ms", { "0", "2000" },
				    "How long the module hears nothing after power comes" },
	[FW_FRAMING_ERRORS]	= { "framing_errors", { "kept", "dropped" },
				    "A byte with a bad stop bit" },
	[FW_W1_EMPTY_SEARCH]	= { "w1_empty_search", { "error", "silent" },
				    "A search of an empty bus" },
	[FW_W1_SEARCH]		= { "w1_search", { "works", "restarts" },
				    "A search of a bus with devices" },
	[FW_W1_PARTIAL_BYTE]	= { "w1_partial_byte", { "low", "high" },
				    "Where a reply has bits that do not fill a byte" },
	[FW_W1_ERROR_BYTE]	= { "w1_error_byte", { "yes", "no" },
				    "An error code comes before a transaction's data" },
	[FW_KEY_MODE_CHANGE]	= { "key_mode_change", { "at-once", "next-press" },
				    "When a new key mode applies to a key that is down" },
	[FW_STOPPED_FAN]	= { "stopped_fan", { "ffff", "0000", "silent" },
				    "The period of a fan too slow to measure, or no packet" },
	[FW_FIRST_ANSWER]	= { "first_answer", { "at-once", "after-clear" },
				    "Whether a -24-USB board answers FE 37 before any FE 58" },
	[FW_ADAPTER_NAK]	= { "adapter_nak", { "eremoteio", "eio", "econnrefused", "enodev",
						     "etimedout" },
				    "The error that the guest's I2C adapter gives for a NAK" },
	[FW_ADAPTER_SIGNAL]	= { "adapter_signal", { "ignored", "interrupts" },
				    "Whether the I2C adapter fails a transfer on a signal" },
	[FW_ADAPTER_IDLE]	= { "adapter_idle", { "silent", "status" },
				    "Whether an idle usb= bridge sends empty packets" },
};

const char *fw_switch_value(const struct fw *fw, enum fw_switch which)
{
	if (fw->hooks->switch_decides)
		fw->hooks->switch_decides(fw, which);
	return fw_switches[which].choices[fw->switches[which]];
}

bool fw_switch_is(const struct fw *fw, enum fw_switch which, const char *choice)
{
	return !strcmp(fw_switch_value(fw, which), choice);
}

bool fw_set_switch(struct fw *fw, const char *name, const char *choice)
{
	for (int which = 0; which < FW_SWITCHES; which++) {
		const struct fw_switch_info *info = &fw_switches[which];

		for (int i = 0; info->choices[i]; i++) {
			if (!strcmp(info->name, name) && !strcmp(info->choices[i], choice)) {
				fw->switches[which] = i;
				return true;
			}
		}
	}
	return false;
}

void fw_seed_switches(struct fw *fw, uint32_t seed)
{
	uint32_t state = seed;

	for (int which = 0; which < FW_SEEDED_SWITCHES; which++) {
		unsigned int choices = 1;

		while (fw_switches[which].choices[choices])
			choices++;
		fw->switches[which] = seed ? seeded_random(&state) % choices : 0;
	}
}
