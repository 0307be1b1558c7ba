// SPDX-License-Identifier: GPL-2.0
/*
 * Allocations fail in turn while a display binds, and with them the
 * registrations that need them. No device may stay behind; the scan at the end
 * of the instrumented run finds memory that did.
 */

#include <glob.h>
#include <sys/ioctl.h>

#include "lib/rig.h"
#include "lib/faults.h"

#define FAIL_NTH	"/proc/thread-self/fail-nth"
#define DEBUGFS		"/sys/kernel/debug/"
#define DEVICES \
	"/sys/{class/{mtxorb,input,backlight,leds,misc},bus/{gpio,nvmem,w1}/devices}/*"
#define NEVER		1000000
/* How many of the allocations an everyday run makes fail, after the first few. */
#define SAMPLES		8
#define FIRST_FEW	6

static size_t devices_in_the_system(void)
{
	glob_t found;
	size_t count;

	if (glob(DEVICES, GLOB_BRACE | GLOB_NOSORT, NULL, &found))
		return 0;
	count = found.gl_pathc;
	globfree(&found);
	return count;
}

/*
 * Spares serdev_device_open(). When memory runs out there, the tty core warns of
 * a mutex that serdev never takes, or the UART is left without its interrupt.
 */
static bool set_up_injection(void)
{
	const char *range = shell_output("grep -A 1 ' serdev_device_open$' /proc/kallsyms");
	static const char *const allocators[] = { "failslab", "fail_page_alloc" };
	unsigned long long start, end;

	if (!range || sscanf(range, "%llx %*s %*s %llx", &start, &end) != 2)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(allocators); i++)
		if (file_write(strf(DEBUGFS "%s/ignore-gfp-wait", allocators[i]), "0") ||
		    file_write(strf(DEBUGFS "%s/stacktrace-depth", allocators[i]), "32") ||
		    file_write(strf(DEBUGFS "%s/reject-start", allocators[i]), "%#llx", start) ||
		    file_write(strf(DEBUGFS "%s/reject-end", allocators[i]), "%#llx", end))
			return false;
	return true;
}

/* Returns the descriptor for failing_ends(), as opening one would allocate. */
static int failing_begins(int nth)
{
	int fd = open(FAIL_NTH, O_RDWR | O_CLOEXEC);

	if (dprintf(fd, "%d", nth) < 0)
		fail("cannot write to " FAIL_NTH ": %m");
	return fd;
}

/* Returns how many more allocations it would have taken to reach the failure. */
static int failing_ends(int fd)
{
	char left[16] = "";

	/* A failure that the probe has left over may strike the copy in either call, once. */
	if (!WAIT_FOR(pread(fd, left, sizeof(left) - 1, 0) > 0 && write(fd, "0", 1) == 1))
		fail("cannot use " FAIL_NTH ": %m");
	close(fd);
	return atoi(left);
}

struct outcome {
	bool bound;
	int left;
};

static struct outcome bind_failing(struct display *d, int nth)
{
	const char *bus = d->port->bus == PORT_I2C ? "i2c" : "serial";
	const char *device = basename(d->device);
	int bind = open(find_path("/sys/bus/%s/drivers/mtxorb*/bind", bus), O_WRONLY | O_CLOEXEC);
	int failing = failing_begins(nth);
	struct outcome outcome = { .bound = write(bind, device, strlen(device)) > 0 };

	outcome.left = failing_ends(failing);
	close(bind);
	return outcome;
}

/* The discipline leaves the rest to a worker, which shares its code with the other buses. */
static struct outcome attach_failing(struct display *d, int nth)
{
	int port = open(d->tty, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	int failing = failing_begins(nth);
	struct outcome outcome = { .bound = !ioctl(port, TIOCSETD, &d->ldisc) };

	outcome.left = failing_ends(failing);
	if (outcome.bound && !WAIT_FOR(display_find(d)))
		fail("the discipline is attached, but there is no display");
	close(port);
	return outcome;
}

/* Some failures, such as that of a uevent, need not stop the probe. */
static struct outcome try_failing(struct display *d, int nth, size_t devices)
{
	struct outcome outcome = d->tty[0] ? attach_failing(d, nth) : bind_failing(d, nth);

	if (outcome.bound && !d->tty[0] && !display_find(d))
		fail("with allocation %d failing, the probe succeeded without a display", nth);
	display_unbind(d);
	if (!WAIT_FOR(devices_in_the_system() == devices))
		fail("with allocation %d failing, a device stayed behind", nth);
	return outcome;
}

DISPLAY_FIXTURE(probe, ALONE | UNBOUND);
ON(probe, serdev, lk204_7t_1u);
ON(probe, i2c, lk404_25);
ON(probe, uart, oled0821);

TEST_F_TIMEOUT(probe, leaves_nothing_behind_when_memory_runs_out, 3600)
{
	struct display *d = self->d;
	int allocations, step, refusals = 0;
	size_t devices;

	if (!exists(FAIL_NTH) || !set_up_injection())
		SKIP(return, "needs fault injection with a stack filter");

	/* This also tells the library which device is on the port. */
	display_bind(d);
	display_unbind(d);
	devices = devices_in_the_system();
	allocations = NEVER - try_failing(d, NEVER, devices).left;
	step = long_run() ? 1 : allocations / SAMPLES + 1;

	for (int nth = 1; nth <= allocations; nth++)
		if (nth <= FIRST_FEW || (allocations - nth + random_seed()) % step == 0)
			refusals += !try_failing(d, nth, devices).bound;
	note("the probe allocates %d times, and gave up %d times", allocations, refusals);
	EXPECT_LT(1, refusals);

	display_bind(d);
	display_print(d, "\fwhole");
	EXPECT_TRUE(wait_glass(d, "whole"));
}

TEST_HARNESS_MAIN
