// SPDX-License-Identifier: GPL-2.0
/* Runs the firmware in simulated time. */
#include <stdlib.h>
#include <string.h>

#include "module.h"

/* Input needs no wake-up for each byte: it is replayed from its timestamps. */
#define INPUT_BATCH		MILLISECOND

void module_log(struct module *module, enum fw_event kind, int64_t time, const void *data,
		size_t size)
{
	struct log_event *event = &module->log[module->log_next++ % MODULE_LOG_EVENTS];

	if (module->log_next - module->log_first > MODULE_LOG_EVENTS)
		module->log_first++;
	*event = (struct log_event){ .time = time, .kind = kind, .size = size };
	memcpy(event->data, data, size);
}

static void on_event(struct fw *fw, enum fw_event kind, const void *data, size_t size)
{
	struct module *module = fw->owner;

	module_log(module, kind, fw->now, data, size);
	/* A search for the rate has to send noise, and the module may make anything of it. */
	if (kind == FW_EVENT_VIOLATION && module->command_start > module->last_garbled) {
		module->lifetime.violations++;
		memcpy(module->lifetime.last_violation, fw->last_violation, FW_VIOLATION_TEXT);
	}
}

static void on_switch(const struct fw *fw, enum fw_switch which)
{
	struct module *module = fw->owner;

	module->lifetime.decisions[which][fw->switches[which]]++;
}

static void on_reply(struct fw *fw, const uint8_t *bytes, size_t count)
{
	struct module *module = fw->owner;

	fingers_spring_traps(module, TRAP_BEFORE);
	output_reply(module, bytes, count, fw->now);
	fingers_spring_traps(module, TRAP_AFTER);
	module->keys_not_before = 0;
}

static void on_key(struct fw *fw, uint8_t code)
{
	struct module *module = fw->owner;

	output_key(module, code, greater(fw->now, module->keys_not_before));
}

static void on_command(struct fw *fw, uint8_t opcode)
{
	struct module *module = fw->owner;

	module->command = opcode;
	fingers_spring_traps(module, TRAP_ARRIVE);
}

static bool on_release(struct fw *fw)
{
	return fault_strikes(fw->owner, FAULT_LOSE_RELEASE);
}

static const struct fw_hooks hooks = {
	.reply = on_reply,
	.send_key = on_key,
	.event = on_event,
	.before_command = on_command,
	.lose_release = on_release,
	.switch_decides = on_switch,
};

static void free_queues(struct module *module)
{
	buffer_free(&module->wire);
	buffer_free(&module->input);
	buffer_free(&module->replies);
	buffer_free(&module->keys);
	buffer_free(&module->to_host);
	buffer_free(&module->i2c_replies);
	buffer_free(&module->fingers);
}

void module_free(struct module *module)
{
	free_queues(module);
	free(module->log);
}

void module_reset(struct module *module, const struct fw_model *model, bool on_i2c, int64_t now)
{
	free_queues(module);
	*module = (struct module){
		.now = now,
		.promised_wake = NEVER,
		.rate_match = module->rate_match,
		.host_baud = module->host_baud,
		.native_usb = module->native_usb,
		.command = -1,
		.restart_at = NEVER,
		.byte_sent_at = NEVER,
		.i2c_last_transfer = now - SECOND,
		.i2c_last_write = now - SECOND,
		.lifetime = module->lifetime,
		.log = module->log ?: allocate(MODULE_LOG_EVENTS * sizeof(*module->log)),
		.log_first = module->log_first,
		.log_next = module->log_next,
	};
	fw_init(&module->fw, model);
	module->fw.on_i2c = on_i2c;
	module->fw.hooks = &hooks;
	module->fw.owner = module;
}

void module_power_off(struct module *module)
{
	fw_power_off(&module->fw, module->now);
	buffer_clear(&module->input);
	output_clear(module);
	module->busy_until = module->now;
	module->restart_at = NEVER;
}

void module_power_on(struct module *module, bool override)
{
	fw_power_on(&module->fw, override, module->now);
}

void module_feed(struct module *module, const uint8_t *bytes, size_t count)
{
	static const struct fw_hooks unheard;
	struct fw *fw = &module->fw;
	struct fw_counters counters = fw->counters;
	unsigned int slots_until_crash = fw->slots_until_crash;

	fw->hooks = &unheard;
	fw->slots_until_crash = 0;
	while (count--)
		fw_input(fw, *bytes++, module->now);
	fw->slots_until_crash = slots_until_crash;
	fw->hooks = &hooks;
	fw->counters = counters;
}

static int64_t next_byte_taken(struct module *module)
{
	return module->input.length ? module->busy_until : NEVER;
}

static void take_byte(struct module *module)
{
	uint8_t byte = *(uint8_t *)buffer_data(&module->input);
	uint64_t eeprom_writes = module->fw.counters.eeprom_writes;

	buffer_drop(&module->input, 1);
	if (!module->fw.pending)
		module->command_start = module->last_accepted - module->input.length;
	fw_input_level(&module->fw, module->input.length, module->now);
	module->busy_since = module->now;
	module->busy_until = fw_input(&module->fw, byte, module->now);
	module->lifetime.eeprom_writes += module->fw.counters.eeprom_writes - eeprom_writes;

	/* Traps on a command that gave no reply spring when it is done. */
	fingers_spring_traps(module, TRAP_BEFORE);
	fingers_spring_traps(module, TRAP_AFTER);
	module->command = -1;
	if (module->fw.crashed)
		module->restart_at = module->busy_until;
}

static int64_t next_restart(struct module *module)
{
	return module->restart_at;
}

static void restart(struct module *module)
{
	module->counters.faults++;
	module_power_off(module);
	module_power_on(module, false);
}

static int64_t next_timer(struct module *module)
{
	return fw_next_timer(&module->fw);
}

static void run_timers(struct module *module)
{
	fw_run_timers(&module->fw, module->now);
}

/* Of two that are due together, the earlier in this list goes first. */
static const struct process {
	int64_t (*due)(struct module *module);
	void (*step)(struct module *module);
	bool batched;
} processes[] = {
	{ next_restart, restart },
	{ next_timer, run_timers },
	{ fingers_next_move, fingers_move },
	{ output_next_step, output_step },
	{ output_next_leftover, output_take_leftover },
	{ next_byte_taken, take_byte, true },
	{ input_next_leftover, input_take_leftover, true },
	{ input_next_arrival, input_arrive, true },
};

void module_advance(struct module *module, int64_t until)
{
	for (;;) {
		const struct process *first = NULL;
		int64_t first_due = NEVER;

		for (size_t i = 0; i < ARRAY_SIZE(processes); i++) {
			int64_t due = greater(processes[i].due(module), module->now);

			if (due < first_due) {
				first_due = due;
				first = &processes[i];
			}
		}
		if (!first || first_due > until)
			break;
		module->now = first_due;
		first->step(module);
	}
	module->now = greater(module->now, until);
}

/* Returns when module_advance() should next be called. */
int64_t module_promise_wake(struct module *module)
{
	int64_t wake = NEVER;

	for (size_t i = 0; i < ARRAY_SIZE(processes); i++)
		wake = lesser(wake, greater(processes[i].due(module),
					    module->now + processes[i].batched * INPUT_BATCH));
	module->promised_wake = wake;
	return wake;
}

bool module_listens(const struct module *module)
{
	return module->fw.powered && module->now >= module->fw.deaf_until;
}

bool module_idle(struct module *module)
{
	for (unsigned int key = 0; key < FW_MAX_KEYS; key++)
		if (module->fw.keypad.settles_at[key] != NEVER)
			return false;
	return !module->wire.length && !module->input.length && !module->fingers.length &&
	       !module->receiver.busy && !module->host_receiver.busy &&
	       module->busy_until <= module->now && output_next_step(module) == NEVER;
}
