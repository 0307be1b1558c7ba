// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <time.h>

#include "loop.h"

#define MAX_WATCHES	1024

/* A removed watch leaves a gap, so that one may go while others are being served. */
static struct watch *watches[MAX_WATCHES];
static unsigned int watch_count;

int64_t clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

void loop_add(struct watch *watch)
{
	if (watch_count == MAX_WATCHES)
		die("too many connections");
	watches[watch_count++] = watch;
}

void loop_remove(struct watch *watch)
{
	for (unsigned int i = 0; i < watch_count; i++)
		if (watches[i] == watch)
			watches[i] = NULL;
}

void loop_wait(int64_t deadline)
{
	int64_t left = greater(deadline - clock_now(), 0);
	struct timespec timeout = { left / SECOND, left % SECOND };
	struct pollfd fds[MAX_WATCHES];
	unsigned int count = 0;

	for (unsigned int i = 0; i < watch_count; i++) {
		if (!watches[i])
			continue;
		fds[count] = (struct pollfd){ watches[i]->fd, watches[i]->events };
		watches[count++] = watches[i];
	}
	watch_count = count;

	if (ppoll(fds, count, deadline == NEVER ? NULL : &timeout, NULL) < 0 && errno != EINTR)
		die("poll: %s", strerror(errno));
	for (unsigned int i = 0; i < count; i++)
		if (fds[i].revents && watches[i])
			watches[i]->ready(watches[i]);
}
