// SPDX-License-Identifier: GPL-2.0
/* The line to a module on an I2C bus. As in the driver, each byte is a transfer of its own. */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "../findings/findings.h"
#include "../findings/transcript.h"
#include "common/clock.h"
#include "common/signals.h"
#include "line.h"

#define I2C_DEV_MAJOR		89
#define FACTORY_ADDRESS		0x28
#define BYTE_GAP_US		625
#define WRITE_TO_READ_US	3000
/* A module refuses transfers while it is busy. */
#define REFUSAL_US		1000000
#define REPLY_MS		150
/* More than the reply buffer holds */
#define DRAINING_READS		20
#define ALIKE_ANSWERS		3

enum { REPLIES_TO_I2C, REPLIES_TO_SERIAL };

static bool just_wrote;

bool is_i2c_bus(const char *path)
{
	struct stat status;

	return !stat(path, &status) && S_ISCHR(status.st_mode) &&
	       major(status.st_rdev) == I2C_DEV_MAJOR;
}

/* Adapters report a NAK, or lost arbitration, as any of these. */
static bool is_refusal(int error)
{
	return error == ENXIO || error == EREMOTEIO || error == ECONNREFUSED || error == ENODEV ||
	       error == EIO || error == ETIMEDOUT || error == EAGAIN;
}

static bool transfer(struct line *line, bool reading, uint8_t *byte)
{
	union i2c_smbus_data data = {};
	struct i2c_smbus_ioctl_data request = {
		.read_write = reading ? I2C_SMBUS_READ : I2C_SMBUS_WRITE,
		.command = reading ? 0 : *byte,
		.size = I2C_SMBUS_BYTE,
		.data = &data,
	};
	int64_t deadline = now_us() + REFUSAL_US;

	usleep(reading && just_wrote ? WRITE_TO_READ_US : BYTE_GAP_US);
	just_wrote = !reading;
	while (ioctl(line->module.fd, I2C_SMBUS, &request)) {
		if (!is_refusal(errno))
			return false;
		line->refusals++;
		if (now_us() > deadline)
			return false;
		usleep(BYTE_GAP_US);
	}
	if (reading)
		*byte = data.byte;
	return true;
}

static bool i2c_write(struct line *line, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		uint8_t byte = bytes[i];

		if (!transfer(line, false, &byte))
			return false;
		transcript_add(true, &byte, 1);
	}
	return true;
}

static int i2c_read(struct line *line, int timeout_ms, bool certain)
{
	int64_t deadline = now_us() + timeout_ms * 1000;
	uint8_t byte;

	do {
		if (!transfer(line, true, &byte))
			break;
		if (certain || byte != line->empty_byte) {
			transcript_add(false, &byte, 1);
			return byte;
		}
		line->empty_reads++;
	} while (now_us() < deadline);
	return NO_BYTE;
}

/* What is left there may be a sensor's serial number, so it is not recorded. */
static bool drain(struct line *line)
{
	for (int i = 0; i < DRAINING_READS; i++)
		if (!transfer(line, true, &line->empty_byte))
			return false;
	return true;
}

static int query(struct line *line, uint8_t opcode)
{
	const uint8_t bytes[] = { MTXORB_COMMAND, opcode };

	return i2c_write(line, bytes, sizeof(bytes)) ? i2c_read(line, REPLY_MS, false) : NO_BYTE;
}

static bool read_identity(struct line *line)
{
	struct module *module = &line->module;

	for (int i = 0; i < ALIKE_ANSWERS; i++) {
		int type = query(line, MTXORB_OP_READ_TYPE), version;

		if (type == NO_BYTE)
			return false;
		version = query(line, MTXORB_OP_READ_VERSION);
		/* The version of a blank board may look like an empty buffer. */
		if (version == NO_BYTE)
			version = line->empty_byte;
		if (i && (type != module->type || version != module->version))
			return false;
		module->type = type;
		module->version = version;
	}
	return true;
}

static bool send_replies(struct line *line, uint8_t where)
{
	const uint8_t bytes[] = { MTXORB_COMMAND, MTXORB_OP_REPLY_PORT, where };

	return i2c_write(line, bytes, sizeof(bytes));
}

static bool i2c_identify(struct line *line, int attempts)
{
	int64_t deadline = now_us() + attempts * REPLY_MS * 1000;
	/* At first it gets a second chance, lest a slow answer lead to a needless setting. */
	bool may_redirect = line->module.type;

	do {
		if (!drain(line))
			continue;
		if (read_identity(line))
			return true;
		if (line->options->redirect_replies && may_redirect) {
			line->redirected |= send_replies(line, REPLIES_TO_I2C);
			if (read_identity(line))
				return true;
		}
		may_redirect = true;
	} while (now_us() < deadline && !signals_pending());
	return false;
}

static void i2c_leave(struct line *line)
{
	if (line->redirected)
		send_replies(line, REPLIES_TO_SERIAL);
}

static void explain_silence(struct line *line, unsigned int address)
{
	if (signals_pending())
		errx(EXIT_ERROR, "interrupted");
	if (!drain(line))
		errx(EXIT_NOT_FOUND, "nothing answers at address 0x%02x", address);
	if (line->options->redirect_replies)
		errx(EXIT_NOT_FOUND, "what is at address 0x%02x is locked, or is no display",
		     address);
	warnx("something is at address 0x%02x, but it does not reply on I2C", address);
	errx(EXIT_NOT_FOUND, "switch the module off and on, and then add --redirect-replies");
}

void line_open_i2c(struct line *line)
{
	static const struct line_ops ops = {
		.write = i2c_write,
		.read = i2c_read,
		.identify = i2c_identify,
		.leave = i2c_leave,
	};
	const char *path = line->options->target;
	unsigned int address = line->options->address ?: FACTORY_ADDRESS;

	line->ops = &ops;
	line->is_i2c = true;
	line->module.fd = open(path, O_RDWR | O_CLOEXEC);
	if (line->module.fd < 0)
		err(errno_status(), "cannot open %s", path);
	if (ioctl(line->module.fd, I2C_SLAVE, (unsigned long)address)) {
		if (errno == EBUSY)
			errx(EXIT_DENIED, "address 0x%02x is in use; unbind its driver", address);
		err(EXIT_ERROR, "cannot use address 0x%02x", address);
	}
	if (!i2c_identify(line, PATIENT_ATTEMPTS)) {
		i2c_leave(line);
		explain_silence(line, address);
	}
	finding_add(SECTION_MODULE, "bus", "i2c");
	finding_add(SECTION_MODULE, "address", "%02x", address);
}
