// SPDX-License-Identifier: GPL-2.0
/* The layout of the module's 1-Wire replies. Nothing here selects or changes a device. */

#include <string.h>

#include "../findings/findings.h"
#include "../findings/transcript.h"
#include "steps.h"

/* The counts are bits. */
#define TRANSACTION(flags, sent, read, ...) \
	COMMAND(ONEWIRE, 1, flags, sent, read, ##__VA_ARGS__)
#define SEARCH			COMMAND(ONEWIRE, 2)
#define WITH_RESET		0x01
#define SEARCH_ROM		0xf0
#define ONES			0xff
#define LONG_JOB_BYTES		31
/* A packet's header, its error code and the family code. The serial number comes next. */
#define BYTES_BEFORE_SERIAL	6

bool onewire_long_job(struct line *line)
{
	uint8_t bytes[6 + LONG_JOB_BYTES] = { TRANSACTION(0, 8 * LONG_JOB_BYTES, 32) };

	memset(bytes + sizeof(bytes) - LONG_JOB_BYTES, ONES, LONG_JOB_BYTES);
	return EXCHANGE(line, NULL, TRANSACTION(WITH_RESET, 0, 8)) &&
	       exchange(line, bytes, sizeof(bytes), NULL);
}

/*
 * After a reset and eight ones, which are no command, every device is silent. So ten
 * bits read as ones on any sound bus: [00] FF 03|C0 [status]. Returns where data starts.
 */
static int settle_layout(struct line *line)
{
	struct reply reply;
	const uint8_t *data;
	int start, after;

	if (!EXCHANGE(line, NULL, TRANSACTION(WITH_RESET, 0, 8)) ||
	    !EXCHANGE(line, &reply, TRANSACTION(0, 0, 10)))
		return -1;
	start = !reply.payload[0];
	data = reply.payload + start;
	after = (int)reply.length - start - 2;
	if (after < 0 || after > 1 || data[0] != ONES || (data[1] != 0x03 && data[1] != 0xc0)) {
		result_add("onewire", FAILED, "the bus is shorted, or the reply has a new layout");
		switches_unknown("w1_", "an idle bus did not read as ones");
		return -1;
	}
	switch_settle("w1_error_byte", start ? "yes" : "no");
	switch_settle("w1_partial_byte", data[1] == 0x03 ? "low" : "high");
	switch_settle("w1_status_byte", after ? "yes" : "no");
	return start;
}

static void settle_error_length(const struct reply *reply)
{
	if (reply->length == 1 || reply->length == 10)
		switch_settle("w1_error_length", reply->length == 1 ? "1" : "10");
	else
		switch_unknown("w1_error_length", "an error had neither 1 nor 10 bytes");
}

static void search_empty_bus(struct line *line)
{
	struct reply reply;

	result_add("onewire", PASSED, "no device is connected");
	switch_unknown("w1_search", "it needs a device on the 1-Wire bus");
	if (!EXCHANGE(line, &reply, SEARCH))
		return;
	switch_settle("w1_empty_search", reply.has_packet ? "error" : "silent");
	if (reply.has_packet)
		settle_error_length(&reply);
	switch_unknown("w1_error_length", "the module reported no error");
}

static void search_devices(struct line *line)
{
	static const char needs_empty[] = "it needs a 1-Wire bus with no device";
	struct reply reply;

	result_add("onewire", PASSED, "a device answers");
	switches_unknown("w1_empty_", needs_empty);
	switch_unknown("w1_error_length", needs_empty);
	if (line->traits.model->fans) {
		switch_unknown("w1_search", SPARES_FANS("a search may reset the outputs"));
		return;
	}
	if (!line->options->move_outputs) {
		switch_unknown("w1_search", NEEDS_MOVE_OUTPUTS("a search may restart the module"));
		return;
	}
	if (!step_begin(line, "w1_search"))
		return;

	transcript_conceal_after(BYTES_BEFORE_SERIAL);
	/* The end mark is lost in a restart, and on I2C when many packets fill the buffer. */
	if (!EXCHANGE(line, &reply, SEARCH) && !exchange_recover(line, PATIENT_ATTEMPTS))
		return;
	if (!reply.has_packet)
		switch_settle("w1_search", "restarts");
	else if (!reply.payload[0])
		switch_settle("w1_search", "works");
	else
		switch_unknown("w1_search", "the search ended with an error");
}

void step_onewire(struct line *line)
{
	struct reply reply;
	int start;

	if (!HAS_COMMAND(&line->traits, ONEWIRE)) {
		switches_unknown("w1_", "this model has no 1-Wire bus");
		return;
	}
	if (!step_begin(line, "onewire"))
		return;
	start = settle_layout(line);
	if (start < 0 || !EXCHANGE(line, &reply, TRANSACTION(0, 8, 0, ONES)))
		return;
	switch_settle("w1_write_reply", reply.has_packet ? "yes" : "no");

	/* A device answers this with a bit of its family code and the opposite, so with a 0. */
	if (!EXCHANGE(line, &reply, TRANSACTION(WITH_RESET, 8, 16, SEARCH_ROM)))
		return;
	if (!reply.has_packet) {
		switches_unknown("w1_", "a reset of the bus got no reply");
	} else if (reply.length < 2 || reply.length > 4) {
		switch_settle("w1_empty_reset", "error");
		settle_error_length(&reply);
		search_empty_bus(line);
	} else if (reply.payload[start] == ONES) {
		switch_settle("w1_empty_reset", "success");
		search_empty_bus(line);
	} else {
		search_devices(line);
	}
}
