// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

#include "child.h"
#include "loop.h"

#define EXIT_NOT_RUN	127
#define EXIT_SIGNALLED	128

static sigset_t original_mask;
static void (*resized)(void);
static pid_t child;
static int exit_status = -1;

void child_stop(void)
{
	if (child)
		kill(child, SIGTERM);
	else
		exit_status = 0;
}

static void reap(void)
{
	int status;

	if (!child || waitpid(child, &status, WNOHANG) != child)
		return;
	child = 0;
	exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNALLED + WTERMSIG(status);
}

static void signal_ready(struct watch *watch)
{
	struct signalfd_siginfo info;

	if (read(watch->fd, &info, sizeof(info)) != sizeof(info))
		return;
	if (info.ssi_signo == SIGCHLD)
		reap();
	else if (info.ssi_signo == SIGWINCH)
		resized();
	else if (child)
		kill(child, info.ssi_signo);
	else
		child_stop();
}

void child_catch_signals(void (*on_resize)(void))
{
	static const int caught[] = { SIGCHLD, SIGHUP, SIGINT, SIGTERM, SIGWINCH };
	static struct watch watch = { .events = POLLIN, .ready = signal_ready };
	sigset_t mask;

	resized = on_resize;
	sigemptyset(&mask);
	for (size_t i = 0; i < ARRAY_SIZE(caught); i++)
		sigaddset(&mask, caught[i]);
	sigprocmask(SIG_BLOCK, &mask, &original_mask);
	signal(SIGPIPE, SIG_IGN);

	watch.fd = signalfd(-1, &mask, SFD_CLOEXEC);
	if (watch.fd < 0)
		die("signalfd: %s", strerror(errno));
	loop_add(&watch);
}

void child_start(char **command, int terminal)
{
	child = fork();
	if (child < 0)
		die("fork: %s", strerror(errno));
	if (child)
		return;

	prctl(PR_SET_PDEATHSIG, SIGTERM);
	sigprocmask(SIG_SETMASK, &original_mask, NULL);
	signal(SIGPIPE, SIG_DFL);
	if (terminal < 0 || !login_tty(terminal))
		execvp(command[0], command);
	fprintf(stderr, "%s: %s: %s\n", program_invocation_short_name, command[0], strerror(errno));
	_exit(EXIT_NOT_RUN);
}

bool child_finished(int *status)
{
	*status = exit_status;
	return exit_status >= 0;
}
