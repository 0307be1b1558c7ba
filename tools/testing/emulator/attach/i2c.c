// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus as a socket, with a frame for each message:
 *
 *	request		address, 1 to read, length low, length high, data written
 *	reply		enum i2c_status, adapter, count low, count high, data read
 *
 * The address has 7 bits, and the count is of the bytes acknowledged or read. After a failure,
 * "adapter" is the number of the choice of adapter_nak. INTERRUPTIBLE is added to it for
 * adapter_signal=interrupts. A frame with any other header closes the connection.
 */
#include <string.h>

#include "unit.h"

#define HEADER_BYTES	4
#define MAX_MESSAGE	4096
#define MAX_ADDRESS	0x7f
#define INTERRUPTIBLE	0x80

static bool on_bus(const struct unit *unit, const char *path)
{
	return unit->attachment == &i2c_attachment && !strcmp(unit->path, path);
}

static enum i2c_status transfer(const char *bus, uint8_t address, bool read, uint8_t *bytes,
				size_t *count)
{
	for (struct unit *unit = units; unit < units + unit_count; unit++) {
		enum i2c_status status;

		if (!on_bus(unit, bus))
			continue;
		unit_update(unit);
		/* Nobody answers the general call. */
		if (!address || unit->module.fw.settings[FW_ADDRESS] != address)
			continue;
		status = module_i2c_transfer(&unit->module, read, bytes, count);
		module_advance(&unit->module, unit->module.now);
		return status;
	}
	*count = 0;
	return I2C_ADDRESS_NAK;
}

/* How the guest's adapter is to report @status. The first module on the bus decides. */
static uint8_t adapter_manner(const struct fw *fw, enum i2c_status status)
{
	uint8_t manner = fw_switch_is(fw, FW_ADAPTER_SIGNAL, "interrupts") ? INTERRUPTIBLE : 0;

	if (status != I2C_DONE && !fw_switch_is(fw, FW_ADAPTER_NAK, "eremoteio"))
		manner |= fw->switches[FW_ADAPTER_NAK];
	return manner;
}

static bool bus_input(struct stream *stream)
{
	const struct unit *first = stream->owner;

	while (stream->in.length >= HEADER_BYTES) {
		const uint8_t *request = buffer_data(&stream->in);
		size_t count = request[2] | request[3] << 8;
		bool read = request[1];
		size_t size = HEADER_BYTES + (read ? 0 : count);
		uint8_t bytes[MAX_MESSAGE], status, manner;

		if (request[0] > MAX_ADDRESS || request[1] > 1 || count > MAX_MESSAGE)
			return false;
		if (stream->in.length < size)
			break;

		memcpy(bytes, request + HEADER_BYTES, size - HEADER_BYTES);
		status = transfer(first->path, request[0], read, bytes, &count);
		manner = adapter_manner(&first->module.fw, status);
		buffer_drop(&stream->in, size);
		buffer_add(&stream->out, (uint8_t []){ status, manner, count, count >> 8 },
			   HEADER_BYTES);
		buffer_add(&stream->out, bytes, read ? count : 0);
	}
	return true;
}

static void i2c_open(struct unit *unit)
{
	static const struct stream_ops ops = { .input = bus_input };

	for (struct unit *other = units; other < unit; other++)
		if (on_bus(other, unit->path))
			return;
	stream_listen(unit->path, &ops, unit);
}

const struct attachment i2c_attachment = {
	.name = "i2c",
	.open = i2c_open,
};
