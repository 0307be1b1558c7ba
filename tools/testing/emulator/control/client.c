// SPDX-License-Identifier: GPL-2.0
/* Asks a running emulator, through its socket or a character device that leads there. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "../host/loop.h"
#include "control.h"

#define PATIENCE	(30 * SECOND)
#define BUSY_RETRY_US	10000

static int open_device(const char *path)
{
	int64_t deadline = clock_now() + PATIENCE;
	struct termios settings;
	int fd;

	/* A virtio-serial port takes one user at a time. */
	while ((fd = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC)) < 0 && errno == EBUSY &&
	       clock_now() < deadline)
		usleep(BUSY_RETRY_US);
	if (fd >= 0 && !tcgetattr(fd, &settings)) {
		cfmakeraw(&settings);
		tcsetattr(fd, TCSANOW, &settings);
	}
	return fd;
}

void client_open(struct client *client, const char *path)
{
	struct stat status;
	bool device = !stat(path, &status) && S_ISCHR(status.st_mode);

	*client = (struct client){ .fd = device ? open_device(path) : socket_connect(path) };
	if (client->fd < 0)
		die("%s: %s", path, strerror(errno));
}

/* The line is valid until the next call. */
static char *read_line(struct client *client, int64_t deadline)
{
	char *line = buffer_data(&client->in), *end;

	while (!(end = memchr(line, '\n', client->in.length))) {
		struct pollfd readable = { client->fd, POLLIN };
		char bytes[4096];
		ssize_t count;

		if (!poll(&readable, 1, greater(deadline - clock_now(), 0) / MILLISECOND))
			die("the emulator does not answer");
		count = read(client->fd, bytes, sizeof(bytes));
		if (count <= 0)
			die("the emulator has gone");
		buffer_add(&client->in, bytes, count);
		line = buffer_data(&client->in);
	}
	*end = '\0';
	buffer_drop(&client->in, end + 1 - line);
	return line;
}

static void add_unescaped(struct buffer *answer, const char *text)
{
	for (; *text; text++) {
		bool escaped = *text == '\\' && text[1];

		text += escaped;
		buffer_add(answer, escaped && *text == 'n' ? "\n" : text, 1);
	}
}

bool client_ask(struct client *client, const char *request, struct buffer *answer)
{
	int64_t now = clock_now();
	char tag[64], *line;
	int tag_length = sprintf(tag, "@%d.%lld ", getpid(), (long long)now);

	if (strchr(request, '\n'))
		die("a request is one line");
	if (dprintf(client->fd, "%c%s%s\n", CONTROL_CANCEL, tag, request) < 0)
		die("cannot send the request: %s", strerror(errno));
	do
		line = read_line(client, now + PATIENCE);
	while (strncmp(line, tag, tag_length));

	line += tag_length;
	buffer_clear(answer);
	if (strchr(line, ' '))
		add_unescaped(answer, strchr(line, ' ') + 1);
	return !strncmp(line, "ok", 2);
}
