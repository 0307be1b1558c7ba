// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "pty-tool.h"
#include "tool.h"

char *pty_path(struct display *d)
{
	return strf("/tmp/%s-pty", d->port->name);
}

char *pty_log(struct display *d)
{
	return strf("%s.log", pty_path(d));
}

int pty_start(struct display *d, const char *options)
{
	int pid;

	unlink(pty_path(d));
	pid = spawn("mtxorbctl pty --link %s %s %s >/dev/null 2>%s", pty_path(d), options, d->name,
		    pty_log(d));
	if (!WAIT_FOR(exists(pty_path(d))))
		fail("mtxorbctl pty made no link:\n%s", file_read(pty_log(d)));
	return pid;
}

void pty_end(int pid)
{
	kill(pid, SIGTERM);
	await_success(pid);
}

bool pty_is_asleep(int pid)
{
	return strstr(file_read(strf("/proc/%d/stat", pid)), ") S ");
}

int pty_open(struct display *d)
{
	int fd = open(pty_path(d), O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (fd < 0)
		fail("cannot open %s: %m", pty_path(d));
	return fd;
}

void pty_write(int fd, const char *bytes, size_t count)
{
	if (write(fd, bytes, count) != (ssize_t)count)
		fail("cannot write to the port: %m");
}

char *pty_receive(int fd, size_t count)
{
	struct pollfd port = { fd, POLLIN };
	char *text = strf("%s", "");
	unsigned char byte;

	while (count--) {
		if (poll(&port, 1, DEADLINE_MS) != 1 || read(fd, &byte, 1) != 1)
			fail("the port gave no more than \"%s\"", text);
		text = strf("%s%02x", text, byte);
	}
	return text;
}

void pty_catch_up(struct display *d, int fd)
{
	const char *answer;

	PTY_SEND(fd, "\xfe\x37");
	answer = pty_receive(fd, 1);
	if (strcmp(answer, emu(d, "get type")))
		fail("the port gave %s in place of the type", answer);
}
