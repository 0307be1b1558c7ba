// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

void (*leave_test)(void);

static void print_note(const char *format, va_list args)
{
	char *text;

	if (vasprintf(&text, format, args) < 0)
		abort();
	for (char *rest = text; rest;)
		fprintf(stderr, "# %s\n", strsep(&rest, "\n"));
	free(text);
}

void note(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_note(format, args);
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_note(format, args);
	va_end(args);
	if (leave_test)
		leave_test();
	exit(EXIT_FAILURE);
}

char *vstrf(const char *format, va_list args)
{
	static __thread char *strings[SCRATCH_STRINGS];
	static __thread unsigned int next;
	char **slot = &strings[next++ % SCRATCH_STRINGS];
	char *text;

	if (vasprintf(&text, format, args) < 0)
		abort();
	free(*slot);
	*slot = text;
	return text;
}

char *strf(const char *format, ...)
{
	return FORMATTED(format);
}

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

/* The pause grows with the wait, which leaves the CPU to other tests. */
bool poll_again(long long start_ms, long long limit_ms)
{
	long long waited = now_ms() - start_ms;

	if (waited >= limit_ms)
		return false;
	sleep_ms(waited < 400 ? 10 + waited / 10 : 50);
	return true;
}

bool exists(const char *path)
{
	return access(path, F_OK) == 0;
}

int open_when_free(const char *path)
{
	long long start = now_ms();

	do {
		int fd = open(path, O_RDWR | O_CLOEXEC);

		if (fd >= 0)
			return fd;
	} while (errno == EBUSY && poll_again(start, DEADLINE_MS));
	fail("cannot open %s: %m", path);
}

static char *read_stream(FILE *stream)
{
	char *data = NULL, *text = NULL;
	size_t size = 0;
	ssize_t length = getdelim(&data, &size, '\0', stream);
	int err = errno;

	if (length > 0 && data[length - 1] == '\n')
		length--;
	if (!ferror(stream))
		text = length > 0 ? strf("%.*s", (int)length, data) : strf("%s", "");
	free(data);
	errno = err;
	return text;
}

char *file_read(const char *path)
{
	FILE *file = fopen(path, "re");
	char *text;
	int err;

	if (!file)
		return NULL;
	text = read_stream(file);
	err = errno;
	fclose(file);
	errno = err;
	return text;
}

int file_write(const char *path, const char *format, ...)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	const char *text;
	ssize_t written;
	int err = 0;

	if (fd < 0)
		return -errno;
	text = FORMATTED(format);
	written = write(fd, text, strlen(text));
	if (written < 0)
		err = -errno;
	else if (written != strlen(text))
		err = -EMSGSIZE;
	close(fd);
	return err;
}

char *find_path(const char *format, ...)
{
	char *path;
	glob_t matches;

	if (glob(FORMATTED(format), 0, NULL, &matches))
		return NULL;
	path = strf("%s", matches.gl_pathv[0]);
	globfree(&matches);
	return path;
}

char *find_below(const char *pattern, const char *folder)
{
	size_t length = strlen(folder);
	char real[PATH_MAX], *path = NULL;
	glob_t matches;

	if (glob(pattern, 0, NULL, &matches))
		return NULL;
	for (size_t i = 0; i < matches.gl_pathc && !path; i++) {
		const char *match = matches.gl_pathv[i];
		char target[PATH_MAX];
		ssize_t size = readlink(match, target, sizeof(target) - 1);

		/* realpath() is slow, and sysfs links spell out the folder's name. */
		if (size > 0 && !memmem(target, size, basename(folder), strlen(basename(folder))))
			continue;
		if (realpath(match, real) && !strncmp(real, folder, length) && real[length] == '/')
			path = strf("%s", real);
	}
	globfree(&matches);
	return path;
}

int shell(const char *format, ...)
{
	int status = system(FORMATTED(format));

	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

char *shell_output(const char *format, ...)
{
	FILE *pipe = popen(FORMATTED(format), "re");
	char *text;

	if (!pipe)
		fail("popen: %m");
	text = read_stream(pipe);
	return pclose(pipe) ? NULL : text;
}

int spawn(const char *format, ...)
{
	const char *command = strf("exec %s", FORMATTED(format));
	int pid = fork();

	if (pid < 0)
		fail("fork: %m");
	if (!pid) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	return pid;
}

void stop(int pid)
{
	kill(pid, SIGKILL);
	waitpid(pid, NULL, 0);
}

long times_slept(int pid)
{
	const char *label = "\nvoluntary_ctxt_switches:";
	const char *line = strstr(file_read(strf("/proc/%d/status", pid)) ?: "", label);

	if (!line)
		fail("process %d has gone", pid);
	return atol(line + strlen(label));
}
