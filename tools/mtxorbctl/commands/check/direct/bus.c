// SPDX-License-Identifier: GPL-2.0
/* How the module treats its serial line or its I2C bus. */

#include "../findings/findings.h"
#include "steps.h"

#define TRIES		5
#define REPLY_MS	300
#define PAUSE_MS	30
#define LATE_REPLY_MS	50

/* Returns "kept", "dropped", or NULL if an answer came too late to count. */
static const char *query_with_bad_stop_bits(struct line *line)
{
	static const uint8_t query[] = { COMMAND(READ_TYPE) };
	int answer = NO_BYTE;
	struct reply reply;

	/* A receiver may take the bad bit for a start. In a pause it then finds only FF. */
	for (size_t i = 0; i < sizeof(query) && line->ops->write(line, query + i, 1); i++)
		answer = line->ops->read(line, i ? REPLY_MS : PAUSE_MS, false);
	line->lost = !line_spoil_stop_bits(line, false);
	if (!exchange(line, NULL, 0, &reply))
		return NULL;
	if (answer == line->module.type)
		return "kept";
	if (answer != NO_BYTE || reply.loose || exchange_drain(line, LATE_REPLY_MS))
		return NULL;
	return "dropped";
}

/* A parity bit gives exact bytes with bad stop bits. A wrong rate would give other bytes. */
void step_framing_errors(struct line *line)
{
	if (line->is_i2c) {
		switch_unknown("framing_errors", "it concerns only a serial line");
		return;
	}
	if (module_has(&line->module, MTXORB_CMD_WRITE_SERIAL_NUMBER)) {
		switch_unknown("framing_errors", "a spoilt query could burn a serial number");
		return;
	}
	for (int i = 0; i < TRIES; i++) {
		const char *value;

		if (!step_begin(line, "framing_errors"))
			return;
		if (!line_spoil_stop_bits(line, true)) {
			line->lost = !line_spoil_stop_bits(line, false);
			switch_unknown("framing_errors", "this port cannot send space parity");
			return;
		}
		value = query_with_bad_stop_bits(line);
		if (value) {
			switch_settle("framing_errors", value);
			return;
		}
	}
	switch_unknown("framing_errors", "the answers were unclear");
}

static bool load_glyphs_many_times(struct line *line)
{
	uint8_t bytes[MAX_EXCHANGE];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = i % 2 ? MTXORB_OP_INIT_HBAR : MTXORB_COMMAND;
	line->glyphs_changed = true;
	return exchange(line, bytes, sizeof(bytes), NULL);
}

/*
 * A module that refuses transfers while it works takes the end mark only when it is done.
 * One that accepts them lets its empty buffer be read before it answers.
 */
static void settle_busy(struct line *line)
{
	for (int i = 0; i < TRIES; i++) {
		if (!step_begin(line, "i2c_busy") ||
		    !(HAS_COMMAND(&line->traits, ONEWIRE) ? onewire_long_job(line) :
							   load_glyphs_many_times(line)))
			return;
		if (line->refusals || line->empty_reads) {
			switch_settle("i2c_busy", line->refusals ? "working" : "full");
			return;
		}
	}
	switch_unknown("i2c_busy", "the bus is too slow to find the module busy");
}

void step_i2c(struct line *line)
{
	if (!line->is_i2c) {
		switches_unknown("i2c_", "it concerns only I2C");
		return;
	}
	if (line->empty_byte == 0x00 || line->empty_byte == 0xff)
		switch_settle("i2c_empty", line->empty_byte ? "ff" : "00");
	else
		switch_unknown("i2c_empty", "an empty buffer reads as neither 00 nor ff");
	settle_busy(line);
}
