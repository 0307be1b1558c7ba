// SPDX-License-Identifier: GPL-2.0
/* Splits the input into text and commands, applies the lock, and keeps the books. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define BYTES_IN_A_REPORT	8

void fw_event(struct fw *fw, enum fw_event kind, const void *data, size_t size)
{
	if (fw->hooks->event)
		fw->hooks->event(fw, kind, data, size);
}

void fw_reply(struct fw *fw, const uint8_t *bytes, size_t count)
{
	if (fw->hooks->reply && !fw->crashed)
		fw->hooks->reply(fw, bytes, count);
}

static void report_change(struct fw *fw, enum fw_event kind, void *reported, const void *now,
			  size_t size)
{
	if (!memcmp(reported, now, size))
		return;
	memcpy(reported, now, size);
	fw_event(fw, kind, now, size);
}

void fw_report_glass(struct fw *fw)
{
	struct fw_cursor cursor = fw_visible_cursor(fw);

	report_change(fw, FW_EVENT_GLYPHS, fw->reported_glyphs, fw->glyphs, sizeof(fw->glyphs));
	report_change(fw, FW_EVENT_CURSOR, &fw->reported_cursor, &cursor, sizeof(cursor));
	if (!fw->glass_changed)
		return;
	fw->glass_changed = false;
	fw->counters.glass_changes++;
	fw_event(fw, FW_EVENT_GLASS, fw->glass, fw_cells(fw));
}

static void report_violation(struct fw *fw, const char *what)
{
	char *text = fw->last_violation;
	int length = sprintf(text, "%s", what);

	for (unsigned int i = 0; i < fw->pending && i < BYTES_IN_A_REPORT; i++)
		length += sprintf(text + length, " %02X", fw->received[i]);
	fw_event(fw, FW_EVENT_VIOLATION, text, length);
}

void fw_lacks_command(struct fw *fw)
{
	fw->counters.unknown_commands++;
	report_violation(fw, "this module lacks");
}

bool fw_valid(struct fw *fw, bool arguments_valid)
{
	if (!arguments_valid) {
		fw->counters.bad_arguments++;
		report_violation(fw, "bad argument in");
	}
	return arguments_valid;
}

bool fw_locked(struct fw *fw, unsigned int locks)
{
	bool locked = fw->settings[FW_LOCK] & locks;

	fw->counters.locked += locked;
	return locked;
}

/* Time that depends on the processor, unlike that of the EEPROM and the 1-Wire bus. */
void fw_spend(struct fw *fw, int64_t cost)
{
	fw->now += cost * atoi(fw_switch_value(fw, FW_SLOWNESS));
}

void fw_spend_eeprom(struct fw *fw, unsigned int bytes)
{
	fw->counters.eeprom_writes += !fw->stored;
	fw->stored = true;
	fw->counters.eeprom_bytes += bytes;
	if (fw_has(fw, FW_BACKPACK))
		fw->now += bytes * FW_COST_BACKPACK_STORE;
	else
		fw->now += bytes * atoi(fw_switch_value(fw, FW_EEPROM_MS)) * MILLISECOND;
}

static unsigned int locks_against(const struct fw_command *command)
{
	return command->refused_by | (command->unlocks ? 0 : FW_LOCK_COMMAND);
}

static void run_if_complete(struct fw *fw)
{
	const struct fw_command *command = fw->command;
	unsigned int wanted = command->count_arguments ? command->count_arguments(fw) :
							 command->arguments;

	if (fw->pending - 2 < wanted)
		return;

	fw->counters.commands++;
	fw->counters.opcodes[command->opcode]++;
	if (fw->hooks->before_command)
		fw->hooks->before_command(fw, command->opcode);
	if (!fw_locked(fw, locks_against(command))) {
		fw_event(fw, FW_EVENT_COMMAND, fw->received + 1, fw->pending - 1);
		command->run(fw, fw_arguments(fw));
	}
	fw->pending = 0;
}

static void take_opcode(struct fw *fw, uint8_t opcode)
{
	fw->command = fw_find_command(fw, opcode);
	fw->stored = false;

	/* Either way only the opcode is consumed, and what follows is text. */
	if (!fw->command) {
		fw_lacks_command(fw);
		fw->pending = 0;
	} else if (!fw->command->unlocks && fw->settings[FW_LOCK] & FW_LOCK_COMMAND &&
		   fw_switch_is(fw, FW_LOCKED_ARGUMENTS, "printed")) {
		fw->counters.locked++;
		fw->pending = 0;
	} else {
		run_if_complete(fw);
	}
}

static void take_argument(struct fw *fw, unsigned int index)
{
	const struct fw_command *command = fw->command;

	if (command->stores && index >= command->first_stored &&
	    !(fw->settings[FW_LOCK] & locks_against(command)))
		fw_spend_eeprom(fw, 1);
	run_if_complete(fw);
}

int64_t fw_input(struct fw *fw, uint8_t byte, int64_t now)
{
	if (!fw->powered || fw->crashed)
		return now;

	fw->now = now;
	fw_spend(fw, FW_COST_BYTE);
	if (!fw->pending && byte != FW_PREFIX) {
		if (fw_has(fw, FW_BACKPACK))
			fw_backpack_text_byte(fw, byte);
		else
			fw_text_byte(fw, byte);
	} else {
		fw->received[fw->pending++] = byte;
		if (fw->pending == 2)
			take_opcode(fw, byte);
		else if (fw->pending > 2)
			take_argument(fw, fw->pending - 3);
	}
	fw_report_glass(fw);
	return fw->now;
}
