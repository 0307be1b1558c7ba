// SPDX-License-Identifier: GPL-2.0

#include <asm/unistd.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/program.h"
#include "reading.h"
#include "text.h"

#define MAX_BYTES	4096
#define PATIENCE_MS	10000
/* An answer that is overdue by this much is forgotten, so that it cannot pass for a new one. */
#define KEEP_MS		60000
/* Screens are not drawn to the millisecond. */
#define SLACK_MS	100

struct reading {
	struct reading *next;
	reader_t reader;
	int interval_ms;
	int64_t asked_ms, answered_ms;
	char *text;
	char failure[48];

	/* The reader's process group, or 0 once it is empty */
	pid_t group;
	/* The pipe, or -1. A process that has left the group still shows by holding it. */
	int fd;
	/* What has come so far. NULL unless an answer is awaited. */
	char *bytes;
	size_t length;

	char source[];
};

static struct reading *readings;

int read_file(const char *path)
{
	int fd = open(path, O_RDONLY | O_NOCTTY);
	char bytes[MAX_BYTES];
	ssize_t length;

	if (fd < 0)
		return errno;
	while ((length = read(fd, bytes, sizeof(bytes))) > 0)
		if (write(STDOUT_FILENO, bytes, length) < 0)
			return errno;
	return length ? errno : 0;
}

int read_command(const char *command)
{
	execl("/bin/sh", "sh", "-c", command, NULL);
	return 127;
}

static void become_reader(const struct reading *reading, int output)
{
	sigset_t none;

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	dup2(output, STDOUT_FILENO);
	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	/* One that hangs must not keep the display open. */
	syscall(__NR_close_range, STDERR_FILENO + 1, ~0U, 0);
	signal(SIGPIPE, SIG_DFL);
	signal(SIGTERM, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	_exit(reading->reader(reading->source));
}

static void close_pipe(struct reading *reading)
{
	close(reading->fd);
	reading->fd = -1;
}

static void cancel(struct reading *reading)
{
	if (reading->group)
		kill(-reading->group, SIGKILL);
	free(reading->bytes);
	reading->bytes = NULL;
}

static void set_answer(struct reading *reading, char *text, const char *failure, int64_t now_ms)
{
	free(reading->text);
	reading->text = text;
	snprintf(reading->failure, sizeof(reading->failure), "%s", failure);
	reading->answered_ms = now_ms;
}

/* What a reader has printed counts, however it ended. */
static void finish(struct reading *reading, const char *failure, int64_t now_ms)
{
	char *text;

	reading->bytes[reading->length] = '\0';
	text = text_clean(reading->bytes, reading->length);
	/* The last line may end in the middle of a number or a character. */
	if (reading->length == MAX_BYTES && strchr(text, '\n'))
		*strrchr(text, '\n') = '\0';
	if (*failure && !*text) {
		free(text);
		text = NULL;
	}
	set_answer(reading, text, text ? "" : failure, now_ms);
	cancel(reading);
}

static bool is_busy(const struct reading *reading)
{
	return reading->group || reading->fd >= 0;
}

static bool has_room(void)
{
	int busy = 0;

	for (const struct reading *reading = readings; reading; reading = reading->next)
		busy += is_busy(reading);
	return busy < READINGS_AT_ONCE;
}

static void ask(struct reading *reading, int64_t now_ms)
{
	int ends[2];
	pid_t child;

	reading->asked_ms = now_ms;
	if (pipe2(ends, O_CLOEXEC)) {
		set_answer(reading, NULL, strerror(errno), now_ms);
		return;
	}
	reading->fd = ends[0];
	reading->length = 0;
	reading->bytes = malloc(MAX_BYTES + 1);
	child = reading->bytes ? fork() : -1;
	if (!child)
		become_reader(reading, ends[1]);
	if (child > 0) {
		setpgid(child, child);
		reading->group = child;
		fcntl(reading->fd, F_SETFL, O_NONBLOCK);
	} else {
		set_answer(reading, NULL, strerror(errno), now_ms);
		cancel(reading);
		close_pipe(reading);
	}
	close(ends[1]);
}

static struct reading *find(reader_t reader, const char *source)
{
	struct reading *reading;

	for (reading = readings; reading; reading = reading->next)
		if (reading->reader == reader && !strcmp(reading->source, source))
			return reading;

	reading = calloc(1, sizeof(*reading) + strlen(source) + 1);
	if (!reading)
		err(EXIT_ERROR, "cannot hold a reading");
	stpcpy(reading->source, source);
	reading->reader = reader;
	reading->fd = -1;
	reading->next = readings;
	readings = reading;
	return reading;
}

struct answer reading_get(reader_t reader, const char *source, int interval_ms, int64_t now_ms)
{
	struct reading *reading = find(reader, source);
	bool due = !reading->asked_ms || now_ms - reading->asked_ms >= interval_ms - SLACK_MS;

	reading->interval_ms = interval_ms;
	if (due && !is_busy(reading) && has_room())
		ask(reading, now_ms);
	return (struct answer) { reading->text, *reading->failure ? reading->failure : NULL };
}

/* What a command leaves behind becomes our child, so that we learn when it has gone. */
void readings_init(void)
{
	signal(SIGCHLD, SIG_DFL);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
}

int readings_watch(struct pollfd *sources, int64_t *due_ms)
{
	int count = 0;

	for (const struct reading *reading = readings; reading; reading = reading->next) {
		if (reading->bytes)
			*due_ms = MIN(*due_ms, reading->asked_ms + PATIENCE_MS);
		if (reading->fd >= 0)
			sources[count++] = (struct pollfd) { reading->fd,
							     reading->bytes ? POLLIN : 0 };
	}
	return count;
}

static void take_output(struct reading *reading, int64_t now_ms)
{
	while (reading->bytes && reading->fd >= 0) {
		ssize_t length = read(reading->fd, reading->bytes + reading->length,
				      MAX_BYTES - reading->length);

		if (length < 0)
			return;
		if (!length)
			close_pipe(reading);
		reading->length += length;
		if (reading->length == MAX_BYTES)
			finish(reading, "", now_ms);
	}
}

static void take_exit(struct reading *reading, int status, int64_t now_ms)
{
	char failure[sizeof(reading->failure)] = "";

	if (WIFSIGNALED(status))
		snprintf(failure, sizeof(failure), "%s", strsignal(WTERMSIG(status)));
	else if (WEXITSTATUS(status) && reading->reader == read_command)
		snprintf(failure, sizeof(failure), "Exit status %d", WEXITSTATUS(status));
	else if (WEXITSTATUS(status))
		snprintf(failure, sizeof(failure), "%s", strerror(WEXITSTATUS(status)));

	take_output(reading, now_ms);
	if (reading->bytes)
		finish(reading, failure, now_ms);
}

static void look_after(struct reading *reading, int64_t now_ms)
{
	struct pollfd hangup;

	take_output(reading, now_ms);
	if (reading->bytes && now_ms - reading->asked_ms >= PATIENCE_MS)
		finish(reading, "No answer", now_ms);
	if (reading->text && now_ms - reading->answered_ms > reading->interval_ms + KEEP_MS)
		set_answer(reading, NULL, "", now_ms);
	if (reading->bytes)
		return;

	if (reading->group && kill(-reading->group, 0) && errno == ESRCH)
		reading->group = 0;
	hangup = (struct pollfd) { .fd = reading->fd };
	if (reading->fd >= 0 && poll(&hangup, 1, 0) > 0)
		close_pipe(reading);
}

void readings_collect(int64_t now_ms)
{
	struct reading **link = &readings, *reading;
	pid_t child;
	int status;

	while ((child = waitpid(-1, &status, WNOHANG)) > 0)
		for (reading = readings; reading; reading = reading->next)
			if (reading->group == child)
				take_exit(reading, status, now_ms);

	while ((reading = *link)) {
		look_after(reading, now_ms);
		if (is_busy(reading) || reading->text ||
		    now_ms - reading->asked_ms <= reading->interval_ms + KEEP_MS) {
			link = &reading->next;
			continue;
		}
		*link = reading->next;
		free(reading);
	}
}

void readings_cancel(void)
{
	for (struct reading *reading = readings; reading; reading = reading->next) {
		if (reading->bytes)
			reading->asked_ms = 0;
		cancel(reading);
	}
}
