// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "common/program.h"
#include "module.h"
#include "port.h"

#include "models/graphic-types.h"

#define REPLY_MS		150
/* Longer than a USB bridge holds a byte back */
#define QUIET_MS		30
#define TOP_BIT			0x80
#define KNOCKS			5
#define PAIRS			3
/* The answers may be mixed with keys. */
#define PAIR_ATTEMPTS		5

#define RATE_ROW(baud, code)	{ baud, code },

const struct rate standard_rates[] = {
	MTXORB_STANDARD_RATES(RATE_ROW)
	{ }
};

const struct mtxorb_model *module_model(const struct module *module)
{
	if (mtxorb_type_is_graphic(module->type, module->version))
		return NULL;
	return mtxorb_model_by_type(module->type);
}

const char *module_why_no_model(const struct module *module)
{
	return mtxorb_type_is_graphic(module->type, module->version) ? "a graphic module" :
								       "an unknown model";
}

struct mtxorb_commands module_commands(const struct module *module)
{
	const struct mtxorb_model *model = module_model(module);
	struct mtxorb_commands commands;

	if (model)
		mtxorb_model_commands(model, module->version, &commands);
	else
		mtxorb_commands_init(&commands, &mtxorb_probing_set, 0);
	return commands;
}

bool module_has(const struct module *module, enum mtxorb_meaning meaning)
{
	return module_commands(module).of[meaning].effect != MTXORB_ABSENT;
}

static int wire_ms(const struct module *module, size_t bytes)
{
	return bytes * 10 * 1000 / module->baud + 1;
}

bool module_use_baud(struct module *module, unsigned int baud)
{
	module->baud = baud;
	return port_set_baud(module->fd, baud);
}

void module_send(struct module *module, const uint8_t *bytes, size_t count, int pause_ms)
{
	size_t piece = pause_ms ? 1 : count;

	if (module->observe)
		module->observe(true, bytes, count);
	for (size_t sent = 0; sent < count; sent += piece) {
		if (write(module->fd, bytes + sent, piece) != (ssize_t)piece || tcdrain(module->fd))
			err(EXIT_ERROR, "cannot write to the port");
		/* A USB bridge reports as sent what it has only queued. */
		usleep((wire_ms(module, piece) + pause_ms) * 1000);
	}
}

void module_set_lock(struct module *module, uint8_t levels)
{
	/* With pauses between these bytes, a module that is 6% slower would read 00 as 80. */
	module_command(module, MTXORB_OP_LOCK, MTXORB_LOCK_KEY1, MTXORB_LOCK_KEY2, levels);
}

void module_store_baud(struct module *module, unsigned int baud)
{
	for (const struct rate *rate = standard_rates; rate->baud; rate++)
		if (rate->baud == baud)
			module_store(module, MTXORB_OP_BAUD, rate->code);
	module_use_baud(module, baud);
}

/*
 * A receiver at another rate slips across bytes that come back to back, and can then
 * find a storing command in a row of queries. An idle line after each byte prevents that.
 */
static void ask(struct module *module, uint8_t opcode)
{
	MODULE_SEND(module, wire_ms(module, 1), opcode);
}

/* Reads until the line is quiet, but waits @reply_ms for each of the first @expected bytes. */
static size_t receive(struct module *module, uint8_t *bytes, size_t size, size_t expected,
		      int reply_ms)
{
	struct pollfd port = { .fd = module->fd, .events = POLLIN };
	size_t count = 0;

	while (count < size) {
		int patience = count < expected ? reply_ms : QUIET_MS;
		ssize_t got;

		if (poll(&port, 1, patience + wire_ms(module, 1)) <= 0)
			break;
		got = read(module->fd, bytes + count, size - count);
		if (!got || (got < 0 && errno != EAGAIN))
			errx(EXIT_ERROR, "the port has gone");
		if (got > 0)
			count += got;
	}
	if (module->observe)
		module->observe(false, bytes, count);
	return count;
}

/* Whether anything comes back. Of the queries, this one is misread at the fewest rates. */
static bool knock(struct module *module)
{
	uint8_t reply[64];

	for (int i = 0; i < KNOCKS; i++)
		ask(module, MTXORB_OP_READ_VERSION);
	return receive(module, reply, sizeof(reply), KNOCKS, REPLY_MS);
}

/* An answer has no frame or checksum, so it counts only if it comes three times alike. */
static bool read_identity(struct module *module)
{
	uint8_t reply[64];
	size_t count;

	for (int i = 0; i < PAIRS; i++) {
		ask(module, MTXORB_OP_READ_TYPE);
		ask(module, MTXORB_OP_READ_VERSION);
	}
	count = receive(module, reply, sizeof(reply), 2 * PAIRS, REPLY_MS);
	if (count != 2 * PAIRS || memcmp(reply, reply + 2, count - 2) ||
	    reply[0] == 0x00 || reply[0] == 0xff)
		return false;
	/* A port that is 7% too slow is understood, but takes each stop bit for the top bit. */
	if (reply[0] & reply[1] & TOP_BIT)
		return false;

	module->type = reply[0];
	module->version = reply[1];
	return true;
}

bool module_identify(struct module *module, int attempts)
{
	while (!knock(module))
		if (!--attempts)
			return false;
	for (int i = 0; i < PAIR_ATTEMPTS; i++)
		if (read_identity(module))
			return true;
	return false;
}

void module_rouse(struct module *module)
{
	ask(module, MTXORB_OP_CLEAR);
}

int module_unlock_between_queries(struct module *module, int attempts)
{
	uint8_t reply[64];

	ask(module, MTXORB_OP_READ_VERSION);
	module_set_lock(module, 0);
	usleep(wire_ms(module, 1) * 1000);
	ask(module, MTXORB_OP_READ_VERSION);
	return receive(module, reply, sizeof(reply), 2, attempts * REPLY_MS) == 1 ? reply[0] : -1;
}
