// SPDX-License-Identifier: GPL-2.0
/* The emulator's control protocol, over the virtio port of each module. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"

/* Discards whatever request a killed test left unfinished. */
#define CANCEL "\x18"

static pthread_mutex_t control_lock = PTHREAD_MUTEX_INITIALIZER;

void emu_connect(struct display *d)
{
	/* It is busy until the last process of an earlier test has gone. */
	d->control_fd = open_when_free(strf("/dev/virtio-ports/%s", d->port->name));
	if (write(d->control_fd, CANCEL, 1) != 1)
		fail("cannot write to the emulator: %m");
}

/* What follows the tag on the line that starts with it, or NULL. */
static char *read_reply(int fd, const char *tag)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	char *input = NULL, *line, *end = NULL, *reply = NULL;
	const size_t chunk = 4096;
	size_t length = 0;

	while (!end) {
		int ready = poll(&readable, 1, DEADLINE_MS);
		ssize_t count;

		if (ready < 0 && errno == EINTR)
			continue;
		input = realloc(input, length + chunk + 1);
		count = ready > 0 && input ? read(fd, input + length, chunk) : 0;
		if (count <= 0)
			break;
		length += count;
		input[length] = '\0';
		line = strstr(input, tag);
		end = line ? strchr(line, '\n') : NULL;
	}
	if (end) {
		*end = '\0';
		reply = strf("%s", line + strlen(tag));
	}
	free(input);
	return reply;
}

static char *unescape(char *text)
{
	char *to = text;

	for (const char *from = text; *from; from++) {
		if (*from == '\\' && from[1])
			*to++ = *++from == 'n' ? '\n' : *from;
		else
			*to++ = *from;
	}
	*to = '\0';
	return text;
}

/* Returns "ok", "ok ANSWER" or "err MESSAGE". */
static char *exchange(struct display *d, const char *request)
{
	static unsigned int serial;
	char tag[32], *reply = NULL;

	/* A test's threads share the line, and so do its child processes. */
	pthread_mutex_lock(&control_lock);
	if (!TEMP_FAILURE_RETRY(lockf(d->control_fd, F_LOCK, 0))) {
		snprintf(tag, sizeof(tag), "@%d.%u ", getpid(), serial++);
		if (dprintf(d->control_fd, "%s%s %s\n", tag, d->port->name, request) > 0)
			reply = read_reply(d->control_fd, tag);
		if (lockf(d->control_fd, F_ULOCK, 0))
			reply = NULL;
	}
	pthread_mutex_unlock(&control_lock);

	if (!reply)
		fail("the emulator did not answer \"%s\"", request);
	return unescape(reply);
}

static char *answer_of(char *reply)
{
	if (strncmp(reply, "ok", 2))
		return NULL;
	return reply + (reply[2] ? 3 : 2);
}

char *emu_try(struct display *d, const char *format, ...)
{
	return answer_of(exchange(d, FORMATTED(format)));
}

char *emu(struct display *d, const char *format, ...)
{
	const char *request = FORMATTED(format);
	char *reply = exchange(d, request);

	if (!answer_of(reply))
		fail("the emulator refused \"%s\": %s", request, reply);
	return answer_of(reply);
}

long long emu_number(struct display *d, const char *name)
{
	const char *answer = emu(d, "get %s", name);
	char *end;
	long long number = strtoll(answer, &end, 10);

	if (end == answer || *end)
		fail("the module's %s is \"%s\", which is no number", name, answer);
	return number;
}

static char *trim(char *text)
{
	char *to = text;

	for (const char *from = text;; from++) {
		while (to > text && ((to[-1] == ' ' && *from == '\n') ||
				     (strchr("\n ", to[-1]) && !*from)))
			to--;
		*to++ = *from;
		if (!*from)
			return text;
	}
}

static bool wait_answer(struct display *d, const char *scratch_request, const char *text)
{
	char *request = strdupa(scratch_request), *wanted = trim(strdupa(text));
	long long start = now_ms();
	const char *seen;

	do {
		seen = trim(emu(d, "%s", request));
		if (!strcmp(seen, wanted))
			return true;
	} while (poll_again(start, DEADLINE_MS));
	note("waited for \"%s\" to give:\n%s\nbut it gives:\n%s", request, wanted, seen);
	return false;
}

bool wait_emu(struct display *d, const char *name, const char *value)
{
	return wait_answer(d, strf("get %s", name), value);
}

bool wait_emu_number(struct display *d, const char *name, long long value)
{
	return wait_emu(d, name, strf("%lld", value));
}

char *glass(struct display *d)
{
	return trim(emu(d, "text"));
}

char *glass_row(struct display *d, int row)
{
	return trim(emu(d, "text %d", row));
}

bool wait_glass(struct display *d, const char *text)
{
	return wait_answer(d, "text", text);
}

bool wait_row(struct display *d, int row, const char *text)
{
	return wait_answer(d, strf("text %d", row), text);
}
