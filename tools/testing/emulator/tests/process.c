// SPDX-License-Identifier: GPL-2.0
/* Runs the real program, and talks to it as its users do. */
#include <asm/termbits.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../control/control.h"
#include "test.h"

#define RETRY_US	2000

pid_t emulator;
static struct client client;

const char *emulator_path(void)
{
	static const char *path;

	path = path ?: realpath(getenv("MTXORB_EMU") ?: "", NULL);
	if (!path)
		die("MTXORB_EMU must name the emulator");
	setenv("MTXORB_EMU", path, 1);
	return path;
}

pid_t spawn(const char *command_line)
{
	struct buffer line = { };
	pid_t pid = fork();

	ASSERT(pid >= 0);
	if (pid)
		return pid;
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	buffer_printf(&line, "exec %s", command_line);
	execl("/bin/sh", "sh", "-c", (char *)buffer_data(&line), NULL);
	_exit(127);
}

int exit_status(pid_t pid)
{
	int status;

	ASSERT_EQ(waitpid(pid, &status, 0), pid);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void emulator_start(const char *options)
{
	int64_t deadline = clock_now() + PATIENCE;
	struct buffer line = { };

	buffer_printf(&line, "\"$MTXORB_EMU\" --control control %s", options);
	emulator = spawn(buffer_data(&line));
	buffer_free(&line);
	while (access("control", F_OK) && clock_now() < deadline)
		usleep(RETRY_US);
	client_open(&client, "control");
}

const char *ask(const char *request)
{
	static struct buffer answer, error;

	if (client_ask(&client, request, &answer))
		return buffer_data(&answer);
	buffer_clear(&error);
	buffer_printf(&error, "err: %s", (char *)buffer_data(&answer));
	return buffer_data(&error);
}

void await_answer(const char *file, int line, const char *request, const char *wanted)
{
	int64_t deadline = clock_now() + PATIENCE;
	const char *answer;

	while (strcmp(answer = ask(request), wanted) && clock_now() < deadline)
		usleep(RETRY_US);
	assert_text(file, line, answer, wanted);
}

int open_line(unsigned int baud)
{
	int fd = open("line", O_RDWR | O_NOCTTY);
	struct termios2 settings;

	ASSERT(fd >= 0 && !ioctl(fd, TCGETS2, &settings));
	settings.c_cflag = (settings.c_cflag & ~CBAUD) | BOTHER;
	settings.c_ospeed = baud;
	ASSERT(!ioctl(fd, TCSETS2, &settings));
	return fd;
}

void put(int fd, const char *script)
{
	struct buffer bytes = { };

	script_bytes(script, &bytes);
	ASSERT_EQ(write(fd, buffer_data(&bytes), bytes.length), bytes.length);
	buffer_free(&bytes);
}

void get_bytes(int fd, void *bytes, size_t count)
{
	for (size_t got = 0; got < count;) {
		struct pollfd readable = { fd, POLLIN };
		ssize_t more;

		ASSERT_EQ(poll(&readable, 1, PATIENCE / MILLISECOND), 1);
		more = read(fd, (char *)bytes + got, count - got);
		ASSERT(more > 0);
		got += more;
	}
}

const char *get_hex(int fd, size_t count)
{
	static struct buffer hex;
	uint8_t bytes[256];

	ASSERT(count <= sizeof(bytes));
	get_bytes(fd, bytes, count);
	buffer_clear(&hex);
	buffer_hex(&hex, bytes, count);
	return buffer_data(&hex);
}

void write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);

	ASSERT(fd >= 0 && dprintf(fd, "%s", text) >= 0 && !close(fd));
}
