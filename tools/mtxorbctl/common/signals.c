// SPDX-License-Identifier: GPL-2.0

#include <poll.h>
#include <stdlib.h>
#include <sys/signalfd.h>

#include "program.h"
#include "signals.h"

static sigset_t mask_before;
static int held_fd;

static void release(void)
{
	sigprocmask(SIG_SETMASK, &mask_before, NULL);
}

static bool would_end_program(int number)
{
	static const int harmless[] = {
		SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH,
	};
	struct sigaction action;

	for (size_t i = 0; i < ARRAY_SIZE(harmless); i++)
		if (number == harmless[i])
			return false;
	/* The caller may have switched it off, as nohup does. */
	return !sigaction(number, NULL, &action) && action.sa_handler != SIG_IGN &&
	       !sigismember(&mask_before, number);
}

void signals_hold(void)
{
	sigset_t held;

	sigprocmask(SIG_BLOCK, NULL, &mask_before);
	sigemptyset(&held);
	for (int number = 1; number < NSIG; number++)
		if (would_end_program(number))
			sigaddset(&held, number);

	held_fd = signalfd(-1, &held, SFD_CLOEXEC);
	if (held_fd < 0)
		err(EXIT_ERROR, "signalfd");
	sigprocmask(SIG_BLOCK, &held, NULL);
	atexit(release);
}

bool signals_pending(void)
{
	struct pollfd source = { .fd = held_fd, .events = POLLIN };

	return poll(&source, 1, 0) > 0;
}

int signals_fd(void)
{
	return held_fd;
}

void signals_forget(int number)
{
	const struct timespec no_wait = {};
	sigset_t one;

	sigemptyset(&one);
	sigaddset(&one, number);
	sigtimedwait(&one, NULL, &no_wait);
}

int signals_open(const int *numbers)
{
	sigset_t set;
	int fd;

	sigemptyset(&set);
	while (*numbers)
		sigaddset(&set, *numbers++);
	sigprocmask(SIG_BLOCK, &set, NULL);
	fd = signalfd(-1, &set, SFD_NONBLOCK | SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_ERROR, "signalfd");
	return fd;
}
