// SPDX-License-Identifier: GPL-2.0

/* Not <termios.h>, which knows only the standard rates. */
#include <asm/termbits.h>
#include <asm/ioctls.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <linux/tty.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "busy.h"
#include "common/program.h"
#include "port.h"

/*
 * An FTDI bridge holds each key and reply until its latency timer runs out, and
 * wakes the host each time that it does, even with nothing to say.
 */
#define FACTORY_LATENCY_MS	16
#define SHORT_LATENCY_MS	5

static struct {
	int fd;
	struct termios2 termios;
	bool timer_shortened;
	bool latency_lowered;
} taken;

static FILE *open_latency_timer(int fd, const char *mode)
{
	struct stat status;
	char path[64];

	if (fstat(fd, &status))
		return NULL;
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/device/latency_timer",
		 major(status.st_rdev), minor(status.st_rdev));
	return fopen(path, mode);
}

static bool latency_timer_is(int fd, unsigned int ms)
{
	FILE *file = open_latency_timer(fd, "re");
	unsigned int value;
	bool same;

	if (!file)
		return false;
	same = fscanf(file, "%u", &value) == 1 && value == ms;
	fclose(file);
	return same;
}

static bool set_latency_timer(int fd, unsigned int ms)
{
	FILE *file = open_latency_timer(fd, "we");

	if (!file)
		return false;
	fprintf(file, "%u\n", ms);
	return !fclose(file);
}

/* This holds the timer at 1 ms, and needs no privilege. True if it changed. */
static bool set_low_latency(int fd, bool low)
{
	struct serial_struct serial = {};

	if (ioctl(fd, TIOCGSERIAL, &serial) || !!(serial.flags & ASYNC_LOW_LATENCY) == low)
		return false;
	serial.flags ^= ASYNC_LOW_LATENCY;
	return !ioctl(fd, TIOCSSERIAL, &serial);
}

/* Any value but the factory's is the owner's choice. */
static void shorten_latency(int fd)
{
	if (!latency_timer_is(fd, FACTORY_LATENCY_MS))
		return;
	taken.timer_shortened = set_latency_timer(fd, SHORT_LATENCY_MS);
	/* Only root can attach, so this lasts no longer than a check or a rescue. */
	if (!taken.timer_shortened)
		taken.latency_lowered = set_low_latency(fd, true);
}

/* After a hang-up all of this fails, and there is nothing left to restore. */
static void give_back(void)
{
	int discipline = N_TTY;

	/* The driver's last commands need the port open, and at the module's rate. */
	ioctl(taken.fd, TIOCSETD, &discipline);
	ioctl(taken.fd, TCSETSW2, &taken.termios);
	if (taken.timer_shortened && latency_timer_is(taken.fd, SHORT_LATENCY_MS))
		set_latency_timer(taken.fd, FACTORY_LATENCY_MS);
	if (taken.latency_lowered)
		set_low_latency(taken.fd, false);
	ioctl(taken.fd, TIOCNXCL);
}

int port_take(const char *path)
{
	int fd, discipline;

	port_refuse_if_busy(path);
	fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		err(errno_status(), "cannot open %s", path);
	if (ioctl(fd, TIOCGETD, &discipline))
		errx(EXIT_BAD_INPUT, "%s is not a serial port", path);
	if (discipline != N_TTY || flock(fd, LOCK_EX | LOCK_NB))
		errx(EXIT_DENIED,
		     "%s is in use; stop what holds it, such as its mtxorb-attach@ service", path);
	if (ioctl(fd, TCGETS2, &taken.termios) || ioctl(fd, TIOCEXCL))
		err(EXIT_ERROR, "cannot set up %s", path);

	taken.fd = fd;
	shorten_latency(fd);
	atexit(give_back);
	return fd;
}

bool port_set_baud(int fd, unsigned int baud)
{
	struct termios2 termios = {
		.c_iflag = IGNBRK,
		.c_cflag = BOTHER | CS8 | CREAD | CLOCAL,
		.c_cc[VMIN] = 1,
		.c_ispeed = baud,
		.c_ospeed = baud,
	};

	return !ioctl(fd, TCSETSF2, &termios);
}
