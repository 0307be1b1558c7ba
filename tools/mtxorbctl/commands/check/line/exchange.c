// SPDX-License-Identifier: GPL-2.0

#include <assert.h>
#include <string.h>

#include "../findings/transcript.h"
#include "common/clock.h"
#include "common/signals.h"
#include "exchange.h"

/* Only a module that has gone makes the check wait this long. */
#define PATIENCE_MS		4000
#define END_MARKS		2
/* A stuck key or a noisy line may never fall silent. */
#define MAX_DRAINED		64

#define PACKET_FIRST		0x23
#define PACKET_SECOND		0x2a
#define PACKET_LENGTH		0x7f

static int read_until(struct line *line, int64_t deadline, bool certain)
{
	int64_t left_ms = (deadline - now_us()) / 1000;

	return left_ms > 0 ? line->ops->read(line, left_ms, certain) : NO_BYTE;
}

/* Reads what follows the first two bytes: a length, a type and the payload. */
static void read_packet(struct line *line, int64_t deadline, struct reply *reply)
{
	int length = read_until(line, deadline, true);

	if (length == NO_BYTE || read_until(line, deadline, true) == NO_BYTE)
		return;
	length &= PACKET_LENGTH;
	for (int i = 0; i < length; i++) {
		int byte = read_until(line, deadline, true);

		if (byte == NO_BYTE)
			return;
		if (!reply->has_packet)
			reply->payload[i] = byte;
	}
	if (!reply->has_packet)
		reply->length = length;
	reply->has_packet = true;
}

static bool read_to_end_mark(struct line *line, struct reply *reply)
{
	int64_t deadline = now_us() + PATIENCE_MS * 1000;
	int previous = NO_BYTE, marks = 0;

	while (marks < END_MARKS) {
		int byte = read_until(line, deadline, false);

		if (byte == NO_BYTE)
			return false;
		marks = byte == line->module.type ? marks + 1 : 0;
		if (previous == PACKET_FIRST && byte == PACKET_SECOND) {
			reply->loose--;
			read_packet(line, deadline, reply);
		} else if (!marks) {
			reply->loose++;
			reply->loose_zeros += !byte;
		}
		previous = byte;
	}
	return true;
}

unsigned int exchange_drain(struct line *line, int wait_ms)
{
	unsigned int count = 0;

	while (count < MAX_DRAINED && line->ops->read(line, count ? 0 : wait_ms, false) != NO_BYTE)
		count++;
	return count;
}

bool exchange(struct line *line, const uint8_t *bytes, size_t count, struct reply *reply)
{
	static const uint8_t end_mark[] = { COMMAND(READ_TYPE), COMMAND(READ_TYPE) };
	uint8_t all[MAX_EXCHANGE + sizeof(end_mark)];
	struct reply unwanted;
	int64_t start;

	assert(count <= MAX_EXCHANGE);
	assert(mtxorb_commands_allow(&line->traits.commands, bytes, count, MTXORB_VOLATILE));
	reply = reply ?: &unwanted;
	*reply = (struct reply) {};
	if (line->lost)
		return false;
	if (count)
		memcpy(all, bytes, count);
	memcpy(all + count, end_mark, sizeof(end_mark));

	exchange_drain(line, 0);
	line->refusals = 0;
	line->empty_reads = 0;
	start = now_us();
	line->lost = !line->ops->write(line, all, count + sizeof(end_mark)) ||
		     !read_to_end_mark(line, reply);
	reply->took_us = now_us() - start;
	return !line->lost;
}

bool exchange_confirm(struct line *line, const char *step)
{
	transcript_step(step);
	return exchange(line, NULL, 0, NULL);
}

bool step_begin(struct line *line, const char *step)
{
	return !signals_pending() && exchange_confirm(line, step);
}

bool exchange_recover(struct line *line, int attempts)
{
	struct module before = line->module;

	line->lost = !line->ops->identify(line, attempts) || line->module.type != before.type ||
		     line->module.version != before.version;
	line->module = before;
	return !line->lost;
}
