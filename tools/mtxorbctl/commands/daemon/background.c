// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <syslog.h>
#include <unistd.h>

#include "background.h"
#include "common/program.h"

static int starter = -1, pid_file = -1;

/* Returns as fork() does. The parent keeps the end @parents of the pipe, the child the other. */
static pid_t fork_with_pipe(int parents, int *end)
{
	int ends[2];
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		err(EXIT_ERROR, "cannot make a pipe");
	child = fork();
	if (child < 0)
		err(EXIT_ERROR, "cannot fork");
	*end = ends[child ? parents : !parents];
	close(ends[child ? !parents : parents]);
	return child;
}

static void point_at_null(int last)
{
	int null = open("/dev/null", O_RDWR);

	for (int fd = STDIN_FILENO; fd <= last; fd++)
		dup2(null, fd);
	if (null > last)
		close(null);
}

void background_enter(void)
{
	pid_t child;
	int status;
	char ready;

	point_at_null(STDIN_FILENO);
	child = fork_with_pipe(0, &starter);
	if (!child) {
		setsid();
		return;
	}
	if (read(starter, &ready, 1) == 1)
		_exit(EXIT_OK);
	_exit(waitpid(child, &status, 0) > 0 && WIFEXITED(status) ? WEXITSTATUS(status) :
								    EXIT_ERROR);
}

void background_ready(void)
{
	if (starter < 0)
		return;
	if (chdir("/") || write(starter, "", 1) < 0)
		warn("cannot leave the foreground");
	close(starter);
}

/* This outlasts the signal that ends every process at shutdown, to pass on the last words. */
static void relay_to_syslog(FILE *output)
{
	static const char prefix[] = "mtxorbctl: ";
	char line[1024];

	signal(SIGTERM, SIG_IGN);
	signal(SIGINT, SIG_IGN);
	signal(SIGHUP, SIG_IGN);
	close(starter);
	point_at_null(STDERR_FILENO);
	if (chdir("/"))
		_exit(EXIT_ERROR);

	openlog("mtxorbctl", 0, LOG_DAEMON);
	while (output && fgets(line, sizeof(line), output)) {
		line[strcspn(line, "\n")] = '\0';
		if (strncmp(line, prefix, strlen(prefix)))
			syslog(LOG_INFO, "%s", line);
		else
			syslog(LOG_WARNING, "%s", line + strlen(prefix));
	}
	_exit(EXIT_OK);
}

void background_use_syslog(void)
{
	int end;

	if (!fork_with_pipe(1, &end))
		relay_to_syslog(fdopen(end, "r"));
	dup2(end, STDOUT_FILENO);
	dup2(end, STDERR_FILENO);
	close(end);
}

static void empty_pid_file(void)
{
	if (ftruncate(pid_file, 0))
		warn("cannot empty the pid file");
}

/* The lock counts, not the number, which a crash leaves behind. Whoever can read can lock. */
bool pid_file_take(const char *path)
{
	struct flock lock = { .l_type = F_WRLCK };

	pid_file = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
	if (pid_file < 0)
		err(errno_status(), "cannot create %s", path);
	if (fcntl(pid_file, F_SETLK, &lock)) {
		if (errno != EAGAIN && errno != EACCES)
			err(EXIT_ERROR, "cannot lock %s", path);
		return false;
	}
	empty_pid_file();
	if (dprintf(pid_file, "%d\n", getpid()) < 0)
		err(EXIT_ERROR, "cannot write %s", path);
	atexit(empty_pid_file);
	return true;
}

pid_t pid_file_owner(const char *path)
{
	struct flock lock = { .l_type = F_RDLCK };

	pid_file = open(path, O_RDONLY | O_CLOEXEC);
	if (pid_file < 0 && errno == ENOENT)
		return 0;
	if (pid_file < 0 || fcntl(pid_file, F_GETLK, &lock))
		err(errno_status(), "cannot read %s", path);
	return lock.l_type == F_UNLCK || lock.l_pid < 0 ? 0 : lock.l_pid;
}

void pid_file_stop_owner(const char *path)
{
	struct flock lock = { .l_type = F_RDLCK };
	pid_t owner = pid_file_owner(path);

	if (owner && ((kill(owner, SIGTERM) && errno != ESRCH) || fcntl(pid_file, F_SETLKW, &lock)))
		err(errno_status(), "cannot stop process %d", owner);
}
