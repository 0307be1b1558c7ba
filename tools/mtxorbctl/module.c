// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "module.h"
#include "mtxorbctl.h"
#include "port.h"

#define FIRST_SAFE_VERSION	0x50
#define BLANK_VERSION		0xff
#define REPLY_MS		150
/* Longer than a USB bridge holds a byte back */
#define QUIET_MS		30
#define PAIRS			3
/* Extra tries for a module whose answers are mixed with keys */
#define CHATTER_ATTEMPTS	5

static const struct model models[] = {
#include "types.inc"
};

bool model_exists(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcasecmp(models[i].name, name))
			return true;
	return false;
}

const struct model *module_model(const struct module *module)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (models[i].type == module->type)
			return &models[i];
	return NULL;
}

bool module_eeprom_is_safe(const struct module *module)
{
	const struct model *model = module_model(module);

	return model && module->version != BLANK_VERSION &&
	       (module->version >= FIRST_SAFE_VERSION || !model->has_old_namesake);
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

	for (size_t sent = 0; sent < count; sent += piece) {
		if (write(module->fd, bytes + sent, piece) != (ssize_t)piece || tcdrain(module->fd))
			err(EXIT_ERROR, "cannot write to the port");
		/* A USB bridge reports as sent what it has only queued. */
		usleep((wire_ms(module, piece) + pause_ms) * 1000);
	}
}

/* Reads until the line is quiet, waiting longer for the first @expected bytes. */
static size_t receive(struct module *module, uint8_t *bytes, size_t size, size_t expected)
{
	struct pollfd port = { .fd = module->fd, .events = POLLIN };
	size_t count = 0;

	while (count < size) {
		int patience = count < expected ? REPLY_MS : QUIET_MS;
		ssize_t got;

		if (poll(&port, 1, patience + wire_ms(module, 1)) <= 0)
			break;
		got = read(module->fd, bytes + count, size - count);
		if (!got || (got < 0 && errno != EAGAIN))
			errx(EXIT_ERROR, "the port has gone");
		if (got > 0)
			count += got;
	}
	return count;
}

/* An answer has no frame or checksum, so it counts only if it comes three times alike. */
bool module_identify(struct module *module, int attempts)
{
	uint8_t reply[64];

	for (int attempt = 0; attempt < attempts; attempt++) {
		size_t count;

		for (int i = 0; i < PAIRS; i++)
			module_command(module, MTXORB_OP_READ_TYPE, MTXORB_COMMAND,
				       MTXORB_OP_READ_VERSION);
		count = receive(module, reply, sizeof(reply), 2 * PAIRS);

		if (count == 2 * PAIRS && !memcmp(reply, reply + 2, count - 2) &&
		    reply[0] != 0x00 && reply[0] != 0xff) {
			module->type = reply[0];
			module->version = reply[1];
			return true;
		}
		if (count && attempts < CHATTER_ATTEMPTS)
			attempts = CHATTER_ATTEMPTS;
	}
	return false;
}
