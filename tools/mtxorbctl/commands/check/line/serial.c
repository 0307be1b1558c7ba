// SPDX-License-Identifier: GPL-2.0
/* The line to a module on a serial port. */

/* Not <termios.h>, which knows only the standard rates. */
#include <asm/termbits.h>
#include <asm/ioctls.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../findings/findings.h"
#include "../findings/transcript.h"
#include "common/signals.h"
#include "line.h"
#include "port/port.h"
#include "port/usb-ids.h"

static bool serial_write(struct line *line, const uint8_t *bytes, size_t count)
{
	transcript_add(true, bytes, count);
	return write(line->module.fd, bytes, count) == (ssize_t)count;
}

static int serial_read(struct line *line, int timeout_ms, bool certain)
{
	struct pollfd port = { .fd = line->module.fd, .events = POLLIN };
	uint8_t byte;

	(void)certain;
	if (poll(&port, 1, timeout_ms) <= 0 || read(port.fd, &byte, 1) != 1)
		return NO_BYTE;
	transcript_add(false, &byte, 1);
	return byte;
}

static bool has_hung_up(const struct line *line)
{
	struct pollfd port = { .fd = line->module.fd };

	return poll(&port, 1, 0);
}

static bool serial_identify(struct line *line, int attempts)
{
	while (attempts-- && !signals_pending() && !has_hung_up(line))
		if (module_identify(&line->module, 1))
			return true;
	return false;
}

static bool answers_when_roused(struct line *line)
{
	if (signals_pending() || has_hung_up(line) || line->module.baud != FACTORY_BAUD)
		return false;
	module_rouse(&line->module);
	return serial_identify(line, 1);
}

bool line_spoil_stop_bits(struct line *line, bool spoil)
{
	struct termios2 termios;
	int fd = line->module.fd;

	if (ioctl(fd, TCGETS2, &termios))
		return false;
	termios.c_cflag &= ~(PARENB | CMSPAR);
	if (spoil)
		termios.c_cflag |= PARENB | CMSPAR;
	/* A port that lacks this kind of parity clears the flag. */
	return !ioctl(fd, TCSETSW2, &termios) && !ioctl(fd, TCGETS2, &termios) &&
	       !!(termios.c_cflag & CMSPAR) == spoil;
}

/* It tries one rate only, because even a query at a wrong rate can turn into a setting. */
void line_open_serial(struct line *line)
{
	static const struct line_ops ops = {
		.write = serial_write,
		.read = serial_read,
		.identify = serial_identify,
	};
	const char *path = line->options->target;
	unsigned int baud = line->options->baud ?: FACTORY_BAUD;

	line->ops = &ops;
	line->module.fd = port_take(path);
	usb_require_answers(line->module.fd, path);
	line->module.observe = transcript_add;
	if (!module_use_baud(&line->module, baud))
		err(EXIT_BAD_INPUT, "cannot set %s to %u baud", path, baud);
	if (!serial_identify(line, PATIENT_ATTEMPTS) && !answers_when_roused(line)) {
		if (signals_pending())
			errx(EXIT_ERROR, "interrupted");
		warnx("no module answers at %u baud: check its power and return line", baud);
		warnx("if it cannot answer, attach it and check the display instead");
		errx(EXIT_NOT_FOUND,
		     "give another rate with --baud; 'mtxorbctl rescue' finds the rate and any lock");
	}
	finding_add(SECTION_MODULE, "bus", "serial");
	finding_add(SECTION_MODULE, "baud", "%u", baud);
}
