// SPDX-License-Identifier: GPL-2.0
/* The live panel at the top of the terminal, with a command running under it. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../attach/unit.h"
#include "../host/child.h"
#include "view.h"

#define FRAME_TIME		(30 * MILLISECOND)
#define MIN_INNER_ROWS		2

static struct {
	struct unit *unit;
	unsigned int style;
	struct termios original;
	struct winsize size;
	unsigned int height;		/* with the rule under the picture */
	struct buffer shown, out;
	int64_t drawn_at;
	struct watch keyboard;
	struct stream *inner;
} panel;

static void flush(void)
{
	fwrite(buffer_data(&panel.out), 1, panel.out.length, stdout);
	fflush(stdout);
	buffer_clear(&panel.out);
}

static unsigned int first_inner_row(void)
{
	return lesser(panel.height, panel.size.ws_row - MIN_INNER_ROWS) + 1;
}

static void lay_out(void)
{
	struct winsize inner;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &panel.size) || panel.size.ws_row <= MIN_INNER_ROWS)
		panel.size = (struct winsize){ .ws_row = 24, .ws_col = 80 };
	inner = panel.size;
	inner.ws_row -= first_inner_row() - 1;
	if (panel.inner)
		ioctl(panel.inner->watch.fd, TIOCSWINSZ, &inner);

	buffer_printf(&panel.out, CSI "%u;%ur" CSI "%uH" CSI "J", first_inner_row(),
		      panel.size.ws_row, first_inner_row());
	buffer_clear(&panel.shown);
}

static void paint(char *picture)
{
	unsigned int row = 1;

	/* Lines are cut, not wrapped, in a narrow terminal. */
	buffer_printf(&panel.out, "\0337" CSI "0m" CSI "?7l");
	for (char *line; row < first_inner_row() && (line = strsep(&picture, "\n")); row++)
		buffer_printf(&panel.out, CSI "%uH" CSI "K%s", row, line);
	for (unsigned int i = 0; row > panel.height && i < panel.size.ws_col; i++)
		buffer_printf(&panel.out, "─");
	buffer_printf(&panel.out, CSI "?7h\0338");
}

static void redraw(void)
{
	struct buffer picture = { };
	unsigned int height = 1;

	view_draw(&panel.unit->module.fw, panel.style, &picture);
	for (const char *byte = buffer_data(&picture); *byte; byte++)
		height += *byte == '\n';
	if (height != panel.height) {
		panel.height = height;
		lay_out();
	}
	if (strcmp(buffer_data(&picture), buffer_data(&panel.shown))) {
		buffer_clear(&panel.shown);
		buffer_add(&panel.shown, buffer_data(&picture), picture.length);
		paint(buffer_data(&picture));
		flush();
	}
	buffer_free(&picture);
	panel.drawn_at = clock_now();
}

int64_t panel_run(void)
{
	if (!panel.unit)
		return NEVER;
	if (clock_now() < panel.drawn_at + FRAME_TIME)
		return panel.drawn_at + FRAME_TIME;
	redraw();
	return NEVER;
}

void panel_resize(void)
{
	panel.height = 0;
}

static bool tap(const char *name)
{
	int key = fw_find_key(&panel.unit->module.fw, name);

	if (key < 0)
		return false;
	unit_update(panel.unit);
	fingers_queue(&panel.unit->module, key, KEY_TAP);
	return true;
}

/* Returns the length of the hot key at the start of @typed, or 0. */
static size_t take_hot_key(const char *typed)
{
	/* As xterm, rxvt and the Linux console send them. */
	static const char *const function_keys[VIEW_FUNCTION_KEYS][4] = {
		{ "OP", "[11~", "[[A" }, { "OQ", "[12~", "[[B" }, { "OR", "[13~", "[[C" },
		{ "OS", "[14~", "[[D" }, { "[15~", "[[E" }, { "[17~" }, { "[18~" },
	};
	bool named = fw_has(&panel.unit->module.fw, FW_7T);

	if (*typed++ != '\033')
		return 0;
	for (int i = 0; i < VIEW_FUNCTION_KEYS; i++)
		for (const char *const *sent = function_keys[i]; *sent; sent++)
			if (!strncmp(typed, *sent, strlen(*sent)) &&
			    tap(named ? view_function_key(i) : (char []){ 'A' + i, '\0' }))
				return 1 + strlen(*sent);
	return !named && *typed >= 'a' && tap((char []){ *typed - 'a' + 'A', '\0' }) ? 2 : 0;
}

static void keyboard_ready(struct watch *watch)
{
	char typed[4096] = "";
	ssize_t count = read(watch->fd, typed, sizeof(typed) - 1);

	if (count <= 0) {
		loop_remove(watch);
		child_stop();
	}
	for (ssize_t i = 0; i < count;) {
		size_t taken = take_hot_key(typed + i);

		if (!taken && panel.inner)
			buffer_add(&panel.inner->out, typed + i, 1);
		i += taken ?: 1;
	}
	if (panel.inner)
		stream_flush(panel.inner);
}

static bool inner_input(struct stream *stream)
{
	inner_translate(&stream->in, &panel.out, first_inner_row(), panel.size.ws_row);
	flush();
	return true;
}

static void inner_closed(struct stream *stream)
{
	panel.inner = NULL;
}

static void restore_terminal(void)
{
	char bytes[4096];
	ssize_t count;

	/* The command's last words may still be in its terminal. */
	while (panel.inner && (count = read(panel.inner->watch.fd, bytes, sizeof(bytes))) > 0) {
		buffer_add(&panel.inner->in, bytes, count);
		inner_input(panel.inner);
	}
	redraw();
	buffer_printf(&panel.out, "\0337" CSI "r\0338" CSI "0m" CSI "?7h" CSI "?25h\r\n");
	flush();
	tcsetattr(STDIN_FILENO, TCSANOW, &panel.original);
}

/* We keep the command's end open too, so that it never hangs up under the command. */
static int open_inner_terminal(void)
{
	static const struct stream_ops ops = { .input = inner_input, .closed = inner_closed };
	int master, slave;

	if (openpty(&master, &slave, NULL, &panel.original, NULL))
		die("cannot create a pseudo-terminal: %s", strerror(errno));
	fcntl(master, F_SETFL, O_NONBLOCK);
	fcntl(master, F_SETFD, FD_CLOEXEC);
	panel.inner = stream_open(master, &ops, NULL);
	return slave;
}

void panel_start(struct unit *unit, unsigned int style, char **command)
{
	struct termios raw;
	int terminal = -1;

	if (!isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &panel.original))
		die("--panel needs a terminal; the request 'view' prints one picture");
	if (command)
		terminal = open_inner_terminal();

	raw = panel.original;
	cfmakeraw(&raw);
	if (!command)
		raw.c_lflag |= ISIG;
	panel.unit = unit;
	panel.style = style | VIEW_COLOR | VIEW_HOT_KEYS;
	panel.keyboard = (struct watch){ STDIN_FILENO, POLLIN, keyboard_ready };
	loop_add(&panel.keyboard);
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	atexit(restore_terminal);

	redraw();
	if (command)
		child_start(command, terminal);
}
