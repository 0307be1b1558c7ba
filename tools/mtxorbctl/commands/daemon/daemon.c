// SPDX-License-Identifier: GPL-2.0
/*
 * mtxorbctl daemon: what the udev rule and the systemd units do, for systems that lack them.
 * An event is only a reason to look at sysfs again, so none can be missed or come too late.
 */

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/inotify.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "background.h"
#include "common/command.h"
#include "common/signals.h"
#include "displays.h"
#include "driver/announcements.h"
#include "job.h"
#include "ports.h"
#include "ptys.h"
#include "screens.h"
#include "sharing.h"

static struct {
	enum { RUN, STOP, STATUS } action;
	bool background, syslog;
	const char *pid_file, *greeting, *farewell;
	gid_t group;
} options = { .pid_file = "/run/mtxorb.pid" };

static void parse(int argc, char **argv)
{
	const char *group = NULL;
	int option;

	while ((option = next_option(argc, argv))) {
		switch (option) {
		case 'a':
		case 'i':
			ports_add_rule(optarg, option == 'a');
			break;
		case 'b':
			options.background = true;
			options.syslog = true;
			break;
		case 'f':
			options.farewell = optarg;
			break;
		case 'G':
			options.greeting = optarg;
			break;
		case 'g':
			group = optarg;
			break;
		case 'k':
			options.action = STOP;
			break;
		case 'l':
			options.syslog = true;
			break;
		case 'P':
			options.pid_file = optarg;
			break;
		case 'p':
			ptys_add(optarg);
			break;
		case 'S':
			screens_add(optarg);
			break;
		case 's':
			options.action = STATUS;
			break;
		}
	}
	if (optind < argc)
		errx(EXIT_BAD_INPUT, "unexpected argument '%s'", argv[optind]);
	/* A small system may lack the group, and its displays must work all the same. */
	if (group && !sharing_find_group(group, &options.group))
		warnx("/etc/group has no '%s', so only root can use the displays", group);
}

static bool told_to_stop(int signals)
{
	struct signalfd_siginfo info;

	while (read(signals, &info, sizeof(info)) > 0)
		if (info.ssi_signo != SIGCHLD)
			return true;
	return false;
}

/* mdev hears the same events, and may make a node or reset its group after we have looked. */
static void watch_nodes(int watch)
{
	char events[4096];

	while (read(watch, events, sizeof(events)) > 0)
		;
	inotify_add_watch(watch, "/dev", IN_ATTRIB | IN_CREATE | IN_MOVED_TO);
	inotify_add_watch(watch, "/dev/input", IN_ATTRIB | IN_CREATE | IN_MOVED_TO);
}

/* Returns the time until the next job is due, for poll(). */
static int update(int watch)
{
	int timeout_ms = -1;

	if (watch >= 0)
		watch_nodes(watch);
	displays_update(options.greeting);
	ptys_update(options.group, &timeout_ms);
	screens_update(options.group, &timeout_ms);
	ports_update(&timeout_ms);
	return timeout_ms;
}

static void serve(void)
{
	int signals = signals_open((const int[]) { SIGTERM, SIGINT, SIGHUP, SIGCHLD, 0 });
	int announcements = announcements_open();
	int watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	struct pollfd sources[] = {
		{ signals, POLLIN }, { announcements, POLLIN }, { watch, POLLIN },
	};
	int timeout_ms;

	jobs_init();
	sharing_init(options.group);
	if (options.syslog)
		background_use_syslog();
	timeout_ms = update(watch);
	background_ready();

	for (;;) {
		if (poll(sources, ARRAY_SIZE(sources), timeout_ms) < 0 && errno != EINTR)
			err(EXIT_ERROR, "poll");
		if (told_to_stop(signals))
			break;
		announcements_read(announcements);
		timeout_ms = update(watch);
	}

	/* A client's last screen must not come after the farewell. */
	ptys_stop();
	screens_stop();
	displays_update(NULL);
	displays_stop();
	displays_show(options.farewell);
	ports_stop();
	displays_update(NULL);
}

static int run_daemon(int argc, char **argv)
{
	pid_t owner;

	parse(argc, argv);
	if (options.action == STOP) {
		pid_file_stop_owner(options.pid_file);
		return EXIT_OK;
	}
	if (options.action == STATUS) {
		owner = pid_file_owner(options.pid_file);
		if (owner)
			printf("The daemon is running as process %d\n", owner);
		else
			puts("The daemon is not running");
		return owner ? EXIT_OK : EXIT_NOT_FOUND;
	}

	umask(022);
	prepare_to_log();
	signal(SIGCHLD, SIG_DFL);
	if (options.background)
		background_enter();
	if (pid_file_take(options.pid_file))
		serve();
	/* Both mdev and an init script may start it. */
	else if (!options.background)
		errx(EXIT_DENIED, "the daemon is running already");
	return EXIT_OK;
}

const struct command daemon_command = {
	.name = "daemon",
	.summary = "Attach modules as they are plugged in, on a system without systemd",
	.arguments = "[--background] [--syslog] [--pid-file PATH] [--group GROUP]\n"
		     "                        [--attach PORT] [--ignore PORT] [--pty DISPLAY]\n"
		     "                        [--screen DISPLAY] [--greeting TEXT] [--farewell TEXT]\n"
		     "                        [--stop | --status]",
	.help = "  --background     go to the background, and log to syslog\n"
		"  --syslog         log to syslog\n"
		"  --pid-file PATH  in place of /run/mtxorb.pid\n"
		"  --group GROUP    let this group use the displays\n"
		"  --attach PORT    attach this port too; options for attach may follow in the\n"
		"                   same argument, as in 'ttyS1 --baud 9600'\n"
		"  --ignore PORT    leave this port alone\n"
		"  --pty DISPLAY    offer the port /run/mtxorb/DISPLAY-pty\n"
		"  --screen DISPLAY keep the status screen on this display\n"
		"  --greeting TEXT  show this on each display that appears\n"
		"  --farewell TEXT  show this on each display when the daemon stops\n"
		"  --stop           stop the daemon that is running, and wait for it\n"
		"  --status         say whether it is running\n\n"
		"PORT is a name, a USB serial number, or 'usb' for every module with a known ID.\n",
	.options = (const struct option[]) {
		{ "attach", required_argument, NULL, 'a' },
		{ "background", no_argument, NULL, 'b' },
		{ "farewell", required_argument, NULL, 'f' },
		{ "greeting", required_argument, NULL, 'G' },
		{ "group", required_argument, NULL, 'g' },
		{ "ignore", required_argument, NULL, 'i' },
		{ "pid-file", required_argument, NULL, 'P' },
		{ "pty", required_argument, NULL, 'p' },
		{ "screen", required_argument, NULL, 'S' },
		{ "status", no_argument, NULL, 's' },
		{ "stop", no_argument, NULL, 'k' },
		{ "syslog", no_argument, NULL, 'l' },
		HELP_OPTION,
		{ }
	},
	.run = run_daemon,
};
