// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl status: the machine's state, a page at a time. */

#include <errno.h>
#include <string.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/command.h"
#include "common/signals.h"
#include "driver/class.h"
#include "panel.h"
#include "reading.h"

#define SECOND_MS		1000
#define DEFAULT_TURN_MS		5000
#define DEFAULT_INTERVAL_MS	5000
#define MAX_SECONDS		(24 * 60 * 60)
#define NEVER			INT64_MAX

struct status {
	struct panel panel;
	struct book book;
	/* The owner's choice, in which 0 is never, or -1 */
	int turn_ms;
	bool key_was_pressed;
	/* Whether the open page is being kept up to date */
	bool showing;
	int children;
};

static const char *parse(struct status *status, int argc, char **argv)
{
	struct page_context *context = &status->book.context;
	const char *pages = NULL;
	int option;

	status->turn_ms = -1;
	context->command_interval_ms = DEFAULT_INTERVAL_MS;
	while ((option = next_option(argc, argv))) {
		if (!*optarg)
			errx(EXIT_BAD_INPUT, "an option has an empty value");
		switch (option) {
		case 'c':
			book_add(&status->book, draw_command, optarg);
			break;
		case 'd':
			if (context->disk_count == MAX_DISKS)
				errx(EXIT_BAD_INPUT, "there can be at most %d disks", MAX_DISKS);
			context->disks[context->disk_count++] = optarg;
			break;
		case 'f':
			book_add(&status->book, draw_file, optarg);
			break;
		case 'i':
			context->command_interval_ms = option_number("--interval", 1, MAX_SECONDS) *
						       SECOND_MS;
			break;
		case 'p':
			pages = optarg;
			break;
		case 't':
			status->turn_ms = option_number("--turn", 0, MAX_SECONDS) * SECOND_MS;
			break;
		}
	}
	book_choose(&status->book, pages);
	return operand(argc, argv, NULL);
}

/* Until a key shows that there are keys, the pages must turn by themselves. */
static int64_t time_to_turn(const struct status *status)
{
	const struct panel *panel = &status->panel;
	const struct book *book = &status->book;
	bool has_keys = panel->watch.keypad >= 0 &&
			(panel->keys_are_built_in || status->key_was_pressed);
	int turn_ms = status->turn_ms >= 0 ? status->turn_ms : has_keys ? 0 : DEFAULT_TURN_MS;

	if (!turn_ms)
		return NEVER;
	return book->opened_ms + MAX(turn_ms, screen_scroll_ms(&book->context.screen));
}

/* Returns when to do it again. That is counted from the screen's start, so nothing drifts. */
static int64_t show(struct status *status, int64_t now)
{
	struct book *book = &status->book;
	struct screen *screen = &book->context.screen;
	struct panel *panel = &status->panel;
	enum turn turn;
	int step_ms;

	watch_try_keypad(&panel->watch);
	panel_measure(panel, screen);
	if (!screen->rows)
		return NEVER;
	if (!book->opened_ms)
		book_turn(book, TURN_TO_FIRST, now);
	if (!status->showing)
		book->opened_ms = now;
	status->showing = true;

	while (panel_next_turn(panel, &turn)) {
		status->key_was_pressed = true;
		book_turn(book, turn, now);
	}
	if (now >= time_to_turn(status))
		book_turn(book, TURN_ON, now);
	else
		book_draw(book, now);

	/* A write fails under the display lock, and when the display goes. Both may pass. */
	screen_write(screen, now - book->opened_ms, panel->watch.text);

	step_ms = screen_scroll_ms(screen) ? SCREEN_STEP_MS : SECOND_MS;
	return MIN(now + step_ms - (now - book->opened_ms) % step_ms, time_to_turn(status));
}

static void rest(struct status *status)
{
	status->showing = false;
	readings_cancel();
}

static void wait_until(struct status *status, int64_t due_ms)
{
	const struct watch *watch = &status->panel.watch;
	enum { SIGNALS, CHILDREN, ANNOUNCEMENTS, IDLE, KEYPAD, READINGS };
	struct pollfd sources[READINGS + READINGS_AT_ONCE] = {
		[SIGNALS] = { signals_fd(), POLLIN },
		[CHILDREN] = { status->children, POLLIN },
		[ANNOUNCEMENTS] = { watch->announcements, POLLIN },
		[IDLE] = { status->panel.idle, POLLPRI },
		/* A key that counts wakes the panel, and is read then. */
		[KEYPAD] = { due_ms == NEVER ? -1 : watch->keypad, POLLIN },
	};
	int count = READINGS + readings_watch(sources + READINGS, &due_ms);
	int timeout_ms = due_ms == NEVER ? -1 : MAX(due_ms - now_ms(), 0);
	struct signalfd_siginfo child;

	if (poll(sources, count, sooner(timeout_ms, watch_timeout_ms(watch))) < 0 && errno != EINTR)
		err(EXIT_ERROR, "poll");
	while (read(status->children, &child, sizeof(child)) > 0)
		;
}

/* Waiting for what can never be a display would hide a mistake. */
static void require_possible_display(const char *name)
{
	if (!name || class_find(name))
		return;
	if (strchr(name, '/') ? strncmp(name, "/dev/", strlen("/dev/")) :
				strncmp(name, "mtxorb", strlen("mtxorb")))
		errx(EXIT_NOT_FOUND, "%s is not a display", name);
}

static int run_status(int argc, char **argv)
{
	static struct status status;
	const struct watch *watch = &status.panel.watch;
	const char *name = parse(&status, argc, argv);

	require_possible_display(name);
	prepare_to_log();
	signals_hold();
	status.children = signals_open((const int[]) { SIGCHLD, 0 });
	readings_init();
	panel_start(&status.panel, name);
	status.book.context.folder = watch->folder;
	if (!class_find(watch->name))
		warnx("waiting for %s", watch->name);

	while (!signals_pending()) {
		int64_t due_ms = NEVER;

		readings_collect(now_ms());
		if (panel_update(&status.panel))
			status.book.opened_ms = 0;
		if (panel_is_lit(&status.panel))
			due_ms = show(&status, now_ms());
		else
			rest(&status);
		wait_until(&status, due_ms);
	}

	/* Figures that stand still would pass for the present ones. */
	rest(&status);
	screen_clear(&status.book.context.screen);
	screen_write(&status.book.context.screen, 0, watch->text);
	signals_forget(SIGTERM);
	signals_forget(SIGINT);
	signals_forget(SIGHUP);
	return EXIT_OK;
}

const struct command status_command = {
	.name = "status",
	.summary = "Keep showing the machine's name, address, load and more",
	.arguments = "[--pages PAGES] [--file FILE] [--command COMMAND]\n"
		     "                        [--interval SECONDS] [--disk PATH] [--turn SECONDS]\n"
		     "                        [DISPLAY]",
	.help = "DISPLAY is a name or a node, and mtxorb0 by default. It need not be there yet.\n"
		"Keys turn the pages. They turn by themselves if there may be no keys.\n\n"
		"  --pages PAGES       'none', or a list in place of\n"
		"                      host,load,memory,disk,uptime,temperature\n"
		"  --file FILE         add a page with this file's text\n"
		"  --command COMMAND   add a page with what this shell command prints\n"
		"  --interval SECONDS  run a command this often while it is shown, in place of 5\n"
		"  --disk PATH         show the disk that holds PATH, in place of all local ones\n"
		"  --turn SECONDS      turn the pages this often even with keys; 0 is never\n\n"
		"--file, --command and --disk may be repeated.\n",
	.options = (const struct option[]) {
		{ "command", required_argument, NULL, 'c' },
		{ "disk", required_argument, NULL, 'd' },
		{ "file", required_argument, NULL, 'f' },
		{ "interval", required_argument, NULL, 'i' },
		{ "pages", required_argument, NULL, 'p' },
		{ "turn", required_argument, NULL, 't' },
		HELP_OPTION,
		{ }
	},
	.run = run_status,
};
