// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl attach: hold a port in the driver's line discipline. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/command.h"
#include "common/notify.h"
#include "common/signals.h"
#include "driver/discipline.h"
#include "driver/keymap.h"
#include "driver/nodes.h"
#include "port/hardware.h"
#include "port/port.h"
#include "port/usb-ids.h"

/* These are the usual ways to end the program, and no failure. */
static void forget_usual_signals(void)
{
	signals_forget(SIGTERM);
	signals_forget(SIGINT);
	signals_forget(SIGHUP);
}

/* Returns what happened to the port. A signal counts as a hang-up. */
static int await(int port, short events)
{
	struct pollfd fds[] = { { .fd = port, .events = events }, { signals_fd(), POLLIN } };

	while (poll(fds, ARRAY_SIZE(fds), -1) < 0)
		if (errno != EINTR)
			err(EXIT_ERROR, "poll");
	return fds[1].revents ? POLLHUP : fds[0].revents;
}

/* The kernel's log from now on, or -1 if that may not be read. */
static int open_log(void)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd >= 0)
		lseek(fd, 0, SEEK_END);
	return fd;
}

/* Only the log tells a silent port from a graphic module. Closes it. */
static void relay_log(int log, const char *path)
{
	char record[8192], real[PATH_MAX], tag[NAME_MAX + 4];
	ssize_t length;

	snprintf(tag, sizeof(tag), " %s: ", basename(realpath(path, real) ?: path));
	while ((length = read(log, record, sizeof(record) - 1)) > 0) {
		const char *message;

		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		message = strstr(record, tag);
		if (message)
			warnx("%s", message + 1);
	}
	close(log);
}

static int linger_seconds(void)
{
	if (!strcmp(optarg, "forever"))
		return LINGER_FOREVER;
	return option_number("--linger, unless it is 'forever',", 0, LINGER_MAX_SECONDS);
}

/* A USB port appears when its module has power. A built-in one is there regardless. */
static enum exit_status no_display_status(int port)
{
	bool is_service = getenv("NOTIFY_SOCKET");

	return is_service && hardware_is_built_in(port) ? EXIT_TRY_AGAIN : EXIT_NOT_FOUND;
}

static unsigned int factory_baud(const struct mtxorb_model *model)
{
	return model && model->baud ? model->baud : FACTORY_BAUD;
}

static int attach(int argc, char **argv)
{
	int option, port, discipline, log, outcome;
	const struct keymap *keymap = NULL;
	struct discipline_terms terms = {};
	unsigned int baud = 0;
	const char *path;

	while ((option = next_option(argc, argv))) {
		if (option == 'b')
			baud = option_number("--baud", MIN_BAUD, MAX_BAUD);
		else if (option == 'n')
			terms.no_return_line = true;
		else if (option == 'l')
			terms.linger_seconds = linger_seconds();
		else if (option == 's')
			terms.size = option_size();
		else if (option == 'k')
			keymap = option_keymap();
		else
			terms.model = option_model();
	}
	path = operand(argc, argv, "a port, such as /dev/ttyUSB0");
	terms.port_name = path;
	if (terms.model)
		require_size_to_suit(terms.model, terms.size);

	prepare_to_log();
	signals_hold();
	/* These run when the port has been given back. */
	atexit(forget_usual_signals);
	atexit(nodes_remove_unused);
	port = port_take(path);
	terms.model = terms.model ?: usb_model_of_port(port);
	baud = baud ?: factory_baud(terms.model);
	discipline = discipline_load();
	if (!port_set_baud(port, baud))
		err(EXIT_ERROR, "cannot set %s to %u baud", path, baud);

	log = open_log();
	if (!discipline_set(port, discipline, &terms))
		return EXIT_OK;
	outcome = await(port, POLLOUT);
	if (outcome & POLLHUP)
		return EXIT_OK;
	relay_log(log, path);
	if (outcome & POLLERR)
		errx(no_display_status(port),
		     "no display on %s; if its module is locked or at an odd rate, try 'mtxorbctl rescue %s'",
		     path, path);

	nodes_mend(port);
	if (keymap)
		keymap_apply(keymap, port);
	printf("%s is attached\n", path);
	fflush(stdout);
	tell_systemd_ready();
	await(port, 0);
	return EXIT_OK;
}

const struct command attach_command = {
	.name = "attach",
	.summary = "Give a serial port to the driver, until a signal or a hang-up",
	.arguments = "[--baud RATE] [--model MODEL] [--size SIZE] [--keys KEYS]\n"
		     "                        [--no-return-line] [--linger SECONDS|forever] PORT",
	.help = "  --baud RATE       the rate to try first (default: 19200, or the model's own)\n"
		"  --model MODEL     such as oled0821, for a module that cannot answer\n"
		"  --size SIZE       such as 16x2, for a model that comes in several sizes\n"
		"  --keys KEYS       mx2 makes the buttons of an MX2 arrows and Enter\n"
		"  --no-return-line  the module cannot answer, so try no other rate\n"
		"  --linger SECONDS  keep the display for this long, or forever, when it is unplugged\n",
	.options = (const struct option[]) {
		{ "baud", required_argument, NULL, 'b' },
		{ "keys", required_argument, NULL, 'k' },
		{ "linger", required_argument, NULL, 'l' },
		{ "model", required_argument, NULL, 'm' },
		{ "no-return-line", no_argument, NULL, 'n' },
		{ "size", required_argument, NULL, 's' },
		HELP_OPTION,
		{ }
	},
	.run = attach,
};
