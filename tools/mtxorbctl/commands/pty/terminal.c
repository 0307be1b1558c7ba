// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "common/program.h"
#include "terminal.h"

/* A port that is opened only for reading does not count as a writer when it is closed. */
static int open_slave(const struct terminal *terminal)
{
	return ioctl(terminal->master, TIOCGPTPEER, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

/* A script may never set the port up. Echo would print every key on the screen. */
static void set_up_slave(const struct terminal *terminal)
{
	int slave = open_slave(terminal);
	struct termios modes;

	if (slave < 0 || tcgetattr(slave, &modes))
		err(EXIT_ERROR, "cannot open %s", terminal->path);
	cfmakeraw(&modes);
	cfsetspeed(&modes, B19200);
	if (tcsetattr(slave, TCSANOW, &modes) || fchmod(slave, 0600))
		err(EXIT_ERROR, "cannot set up %s", terminal->path);
	if (terminal->share && (fchown(slave, -1, getegid()) || fchmod(slave, 0660)))
		err(errno_status(), "cannot give %s to the group", terminal->path);
	close(slave);
}

/* A link that a killed run has left is replaced. Anything else may be somebody's file. */
static void make_link(const struct terminal *terminal)
{
	char target[PATH_MAX] = "";

	if (readlink(terminal->link, target, sizeof(target) - 1) > 0 &&
	    !strncmp(target, "/dev/pts/", strlen("/dev/pts/")))
		unlink(terminal->link);
	if (symlink(terminal->path, terminal->link))
		err(errno == EEXIST ? EXIT_DENIED : errno_status(), "cannot create %s",
		    terminal->link);
}

void terminal_open(struct terminal *terminal)
{
	terminal->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (terminal->master < 0 || unlockpt(terminal->master) ||
	    ptsname_r(terminal->master, terminal->path, sizeof(terminal->path)))
		err(EXIT_ERROR, "cannot create a pseudo-terminal");
	set_up_slave(terminal);

	terminal->watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (terminal->watch < 0 ||
	    inotify_add_watch(terminal->watch, terminal->path, IN_OPEN | IN_CLOSE_WRITE) < 0)
		err(EXIT_ERROR, "cannot watch %s", terminal->path);

	if (terminal->link)
		make_link(terminal);
	puts(terminal->path);
	fflush(stdout);
}

/* A later run may have taken the link over. */
void terminal_remove_link(const struct terminal *terminal)
{
	char target[PATH_MAX] = "";

	if (terminal->link && readlink(terminal->link, target, sizeof(target) - 1) > 0 &&
	    !strcmp(target, terminal->path))
		unlink(terminal->link);
}

bool terminal_writer_left(struct terminal *terminal)
{
	/* Events about a watched file carry no name. */
	struct inotify_event event;
	bool left = false;

	while (read(terminal->watch, &event, sizeof(event)) > 0)
		left |= event.mask & IN_CLOSE_WRITE;
	return left;
}

/* EIO comes only after the last byte of the last client. */
size_t terminal_read(struct terminal *terminal, uint8_t *buffer, size_t size)
{
	ssize_t length = read(terminal->master, buffer, size);

	terminal->has_client = length > 0 || errno == EAGAIN;
	return length < 0 ? 0 : length;
}

void terminal_write(const struct terminal *terminal, const uint8_t *bytes, size_t count)
{
	if (count && write(terminal->master, bytes, count) < 0 && errno != EAGAIN && errno != EIO)
		warn("cannot write to %s", terminal->path);
}

/* Unlike a serial port, a pseudo-terminal keeps its unread bytes and flags when it is closed. */
void terminal_tidy(struct terminal *terminal)
{
	int slave = open_slave(terminal);

	if (slave >= 0) {
		tcflush(slave, TCIFLUSH);
		tcflow(slave, TCOON);
		ioctl(slave, TIOCNXCL);
		close(slave);
	} else if (errno == EBUSY) {
		/* It was left in exclusive mode, which only CAP_SYS_ADMIN gets past. */
		close(terminal->watch);
		close(terminal->master);
		terminal_open(terminal);
	}
}
