// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl key: the keypad for shell scripts. */

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/command.h"
#include "common/key-names.h"
#include "driver/watch.h"

#define MAX_TIMEOUT_S (7 * 24 * 3600)

static int option_timeout_ms(void)
{
	char *end;
	double seconds = strtod(optarg, &end);

	if (optarg[strspn(optarg, "0123456789.")] || end == optarg || *end || seconds <= 0 ||
	    seconds > MAX_TIMEOUT_S)
		errx(EXIT_BAD_INPUT, "--timeout takes seconds, above 0 and up to %d, not '%s'",
		     MAX_TIMEOUT_S, optarg);
	return MAX(seconds * 1000, 1);
}

static void require_keypad(const struct watch *watch)
{
	if (watch_has_display(watch) && watch->keypad < 0)
		errx(EXIT_NOT_FOUND, "%s has no keypad", watch->name);
}

/* Returns 0 if the time runs out. */
static unsigned int wait_for_press(struct watch *watch, int timeout_ms)
{
	int64_t deadline_ms = now_ms() + timeout_ms;
	unsigned int code;

	while (!(code = watch_next_press(watch))) {
		enum { OUTPUT, ANNOUNCEMENTS, KEYPAD };
		int left_ms = timeout_ms < 0 ? -1 : MAX(deadline_ms - now_ms(), 0);
		struct pollfd sources[] = {
			[OUTPUT] = { STDOUT_FILENO },
			[ANNOUNCEMENTS] = { watch->announcements, POLLIN },
			[KEYPAD] = { .events = POLLIN },
		};

		if (!left_ms)
			break;
		if (watch_update(watch) == WATCH_CAME)
			require_keypad(watch);
		sources[KEYPAD].fd = watch->keypad;
		left_ms = sooner(left_ms, watch_timeout_ms(watch));
		if (poll(sources, ARRAY_SIZE(sources), left_ms) < 0 && errno != EINTR)
			err(EXIT_ERROR, "poll");
		/* A shell waits for the whole pipeline, so this must not outlast its reader. */
		if (sources[OUTPUT].revents)
			exit(EXIT_OK);
	}
	return code;
}

static int key(int argc, char **argv)
{
	bool follow = false, wait = false;
	int option, timeout_ms = -1;
	struct watch watch;

	while ((option = next_option(argc, argv))) {
		if (option == 'f')
			follow = true;
		else if (option == 't')
			timeout_ms = option_timeout_ms();
		else
			wait = true;
	}
	watch_start(&watch, operand(argc, argv, NULL), WATCH_KEYPAD, wait);
	require_keypad(&watch);

	signal(SIGPIPE, SIG_IGN);
	do {
		unsigned int code = wait_for_press(&watch, timeout_ms);

		if (!code)
			return EXIT_TIMED_OUT;
		if (dprintf(STDOUT_FILENO, "%s\n", key_name(code)) < 0 && errno != EPIPE)
			err(EXIT_ERROR, "cannot write the output");
	} while (follow);
	return EXIT_OK;
}

const struct command key_command = {
	.name = "key",
	.summary = "Wait for a key to be pressed, and print its name",
	.arguments = "[--follow] [--timeout SECONDS] [--wait] [DISPLAY]",
	.help = "DISPLAY is a name or a node, and mtxorb0 by default. The names are the kernel's,\n"
		"such as KEY_UP. The wait goes on if the module is unplugged and comes back.\n\n"
		"  --follow           print a line for each press, until nothing reads them\n"
		"  --timeout SECONDS  end with status 6 if no key is pressed for this long\n"
		"  --wait             start even if the display is not there yet\n",
	.options = (const struct option[]) {
		{ "follow", no_argument, NULL, 'f' },
		{ "timeout", required_argument, NULL, 't' },
		{ "wait", no_argument, NULL, 'w' },
		HELP_OPTION,
		{ }
	},
	.run = key,
};
