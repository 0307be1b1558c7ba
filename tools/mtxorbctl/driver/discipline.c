// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/major.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/program.h"
#include "common/signals.h"
#include "discipline.h"
#include "port/hardware.h"

#define PARAMETERS	"/sys/module/mtxorb_tty/parameters/"
/* Whoever can open a file can lock it, and only root can open this one. Nothing is written. */
#define TURN		"/sys/module/mtxorb_tty/uevent"
#define TURN_POLL_MS	10
#define LOCATION_SIZE	64

/* A parameter of the discipline, and the value that it has for one attach. */
struct parameter {
	const char *path, *value;
	FILE *file;
	char before[256];
};

/* Its number, or 0. */
static int find_discipline(void)
{
	FILE *list = fopen("/proc/tty/ldiscs", "re");
	int number, found = 0;
	char name[32];

	if (!list)
		err(EXIT_ERROR, "cannot read /proc/tty/ldiscs");
	while (!found && fscanf(list, "%31s %d", name, &number) == 2)
		if (!strcmp(name, "mtxorb"))
			found = number;
	fclose(list);
	return found;
}

int discipline_load(void)
{
	int number = find_discipline();

	if (!number && !system("/sbin/modprobe mtxorb-tty"))
		number = find_discipline();
	if (!number)
		errx(geteuid() ? EXIT_DENIED : EXIT_ERROR,
		     "cannot load mtxorb-tty: that needs root, a module built for this kernel (see 'dkms status') and, under Secure Boot, an enrolled key");
	return number;
}

static void write_parameter(const struct parameter *parameter, const char *value)
{
	if (dprintf(fileno(parameter->file), "%s\n", value) < 0)
		err(errno_status(), "cannot write %s", parameter->path);
}

/* All ports share the parameters, so attaching takes turns. False if a signal comes first. */
static bool await_turn(int turn)
{
	struct pollfd signals = { .fd = signals_fd(), .events = POLLIN };

	while (flock(turn, LOCK_EX | LOCK_NB)) {
		if (errno != EWOULDBLOCK)
			err(EXIT_ERROR, "cannot lock " TURN);
		if (poll(&signals, 1, TURN_POLL_MS) > 0)
			return false;
	}
	return true;
}

static void take_parameter(struct parameter *parameter)
{
	parameter->file = fopen(parameter->path, "r+e");
	if (!parameter->file ||
	    !fgets(parameter->before, sizeof(parameter->before), parameter->file))
		err(errno_status(), "cannot use %s", parameter->path);
	parameter->before[strcspn(parameter->before, "\n")] = '\0';
}

/* After an upgrade, the driver that is loaded may be older than this program. */
static bool driver_can_linger(const struct discipline_terms *terms)
{
	if (!access(PARAMETERS "linger", W_OK))
		return true;
	if (terms->linger_seconds && errno != ENOENT)
		err(errno_status(), "cannot use " PARAMETERS "linger");
	if (terms->linger_seconds)
		warnx("the driver that is loaded cannot linger; reload it or restart");
	return false;
}

/* Returns 0 or the error of the ioctl. */
static int set_with(int port, int discipline, struct parameter *parameters, int count)
{
	int failure;

	for (int i = 0; i < count; i++)
		take_parameter(&parameters[i]);
	for (int i = 0; i < count; i++)
		write_parameter(&parameters[i], parameters[i].value);

	failure = ioctl(port, TIOCSETD, &discipline) ? errno : 0;

	while (count--) {
		write_parameter(&parameters[count], parameters[count].before);
		fclose(parameters[count].file);
	}
	return failure;
}

/* What the kernel calls the port, such as ttyUSB0. A pseudo-terminal is not in sysfs. */
static bool find_tty_name(int port, char name[NAME_MAX + 1])
{
	char folder[PATH_MAX];
	struct stat status;

	if (hardware_folder(port, folder))
		return snprintf(name, NAME_MAX + 1, "%s", basename(folder)) > 0;
	return !fstat(port, &status) && major(status.st_rdev) == UNIX98_PTY_SLAVE_MAJOR &&
	       snprintf(name, NAME_MAX + 1, "pts%u", minor(status.st_rdev)) > 0;
}

/*
 * The parameters without tty_ would also reach a port that another program attaches meanwhile.
 * They are for an older driver, and for a port whose name is unknown. Returns how many it adds.
 */
static int add_facts(struct parameter *next, const struct discipline_terms *terms, bool is_named)
{
	const char *model = terms->model ? terms->model->name : "";
	struct parameter *first = next;
	static char size[8];

	if (terms->size.columns)
		snprintf(size, sizeof(size), "%ux%u", terms->size.columns, terms->size.rows);

	if (is_named && !access(PARAMETERS "tty_model", W_OK)) {
		*next++ = (struct parameter) { PARAMETERS "tty_model", model };
		*next++ = (struct parameter) { PARAMETERS "tty_size", size };
		*next++ = (struct parameter) { PARAMETERS "tty_no_return_line",
					       terms->no_return_line ? "Y" : "N" };
		return next - first;
	}
	if (*model)
		*next++ = (struct parameter) { PARAMETERS "model", model };
	if (*size)
		*next++ = (struct parameter) { PARAMETERS "size", size };
	if (terms->no_return_line)
		*next++ = (struct parameter) { PARAMETERS "no_return_line", "Y" };
	return next - first;
}

bool discipline_set(int port, int discipline, const struct discipline_terms *terms)
{
	char identity[PORT_NAME_MAX + 1], port_name[PORT_NAME_MAX + 1], seconds[16];
	char tty[NAME_MAX + 1], location[LOCATION_SIZE];
	bool is_named = driver_can_linger(terms) && find_tty_name(port, tty);
	struct parameter parameters[8];
	int count = add_facts(parameters, terms, is_named), turn, failure;

	hardware_identity(port, identity, sizeof(identity));
	hardware_location(port, location, sizeof(location));
	snprintf(port_name, sizeof(port_name), "%s", terms->port_name);
	snprintf(seconds, sizeof(seconds), "%d", terms->linger_seconds);

	if (is_named) {
		if (!access(PARAMETERS "location", F_OK))
			parameters[count++] =
				(struct parameter) { PARAMETERS "location", location };
		parameters[count++] = (struct parameter) { PARAMETERS "identity", identity };
		parameters[count++] = (struct parameter) { PARAMETERS "port_name", port_name };
		parameters[count++] = (struct parameter) { PARAMETERS "linger", seconds };
		parameters[count++] = (struct parameter) { PARAMETERS "tty", tty };
	}

	/* A user who has CAP_SYS_ADMIN but is not root can still attach without parameters. */
	turn = open(TURN, O_WRONLY | O_CLOEXEC);
	if (turn < 0 && count)
		err(errno_status(), "cannot set the parameters in " PARAMETERS);
	if (turn >= 0 && !await_turn(turn)) {
		close(turn);
		return false;
	}
	failure = set_with(port, discipline, parameters, count);
	if (turn >= 0)
		close(turn);

	errno = failure;
	if (failure)
		err(errno_status(), "cannot set the line discipline%s",
		    failure == EPERM ? " without CAP_SYS_ADMIN" : "");
	return true;
}
