// SPDX-License-Identifier: GPL-2.0
/*
 * QEMU derives the guest's clock from the host's, which is the emulator's, so
 * the two differ by a constant.
 */

#include <math.h>
#include <time.h>

#include "bench.h"

#define ALIGN_ROUNDS	500
#define POLL_MS		5

static double emulator_lead_ms;

double clock_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

void pause_ms(double ms)
{
	if (ms > 0)
		usleep(ms * 1000);
}

/* Each answer was made between the question and its arrival, which bounds the lead. */
double clocks_align(struct display *d)
{
	double least = -INFINITY, most = INFINITY;

	/* An answer to the library's greeting may still be on its way. */
	emu(d, "get idle");
	for (int i = 0; i < ALIGN_ROUNDS; i++) {
		double asked = clock_ms(), answered, told;
		char answer[64] = "";
		long long ns;

		write_all(d->control_fd, "now\n");
		if (read(d->control_fd, answer, sizeof(answer) - 1) < 0)
			fail("cannot read the emulator's time: %m");
		answered = clock_ms();
		if (sscanf(answer, "ok %lld", &ns) != 1)
			fail("the emulator gave \"%s\" for the time", answer);

		told = ns / 1e6;
		if (told - answered > least)
			least = told - answered;
		if (told - asked < most)
			most = told - asked;
	}
	if (least > most)
		fail("the guest's clock does not keep step with the host's");
	emulator_lead_ms = (least + most) / 2;
	return (most - least) / 2;
}

struct timeline timeline_start(struct display *d, const char *kind)
{
	return (struct timeline) { .d = d, .kind = kind, .next = emu_number(d, "log_next") };
}

bool timeline_next(struct timeline *timeline, struct event *event)
{
	const char *line;
	long long number, ns;

	if (!timeline->rest || !timeline->rest[0]) {
		free(timeline->batch);
		timeline->batch = strdup(emu(timeline->d, "log %lld %s", timeline->next,
					     timeline->kind));
		timeline->rest = timeline->batch;
	}
	line = strsep(&timeline->rest, "\n");
	if (sscanf(line, "%lld %lld", &number, &ns) != 2)
		return false;

	timeline->next = number + 1;
	event->at = ns / 1e6 - emulator_lead_ms;
	event->hex = strrchr(line, ' ') + 1;
	return true;
}

double timeline_await(struct timeline *timeline, const char *hex)
{
	double deadline = clock_ms() + DEADLINE_MS;
	struct event event;

	hex = strdupa(hex);
	do {
		while (timeline_next(timeline, &event))
			if (!strncmp(event.hex, hex, strlen(hex)))
				return event.at;
		pause_ms(POLL_MS);
	} while (clock_ms() < deadline);
	fail("the module never logged the %s %s", timeline->kind, hex);
}
