// SPDX-License-Identifier: GPL-2.0
/* A full screen that does not change, with a program waiting for keys. */

#include "bench.h"

#define REST_S		10
/* Takes in one resync. */
#define DEFAULTS_S	30
#define W1_PERIOD_S	10
#define SETTLE_MS	500

#define EVENTS \
	"workqueue:workqueue_execute_start timer:timer_expire_entry timer:hrtimer_expire_entry " \
	"sched:sched_wakeup irq:irq_handler_entry"

/* The driver's work and timers, its 1-Wire master's thread, and its port's interrupts. */
static int count_wakeups(void)
{
	FILE *trace = trace_stop();
	char line[512];
	int count = 0;

	while (fgets(line, sizeof(line), trace))
		count += strstr(line, " [mtxorb") || strstr(line, "comm=w1_bus_master") ||
			 strstr(line, "name=ttyS");
	fclose(trace);
	return count;
}

/* Returns the wake-ups. */
static int let_rest(struct display *d, int seconds, const struct goal *goal, const char *name)
{
	long long bytes;
	int wakeups;

	pause_ms(SETTLE_MS);
	bytes = emu_number(d, "bytes_in");
	trace_start(EVENTS);
	sleep(seconds);
	wakeups = count_wakeups();
	bytes = emu_number(d, "bytes_in") - bytes;

	report((double)bytes / seconds, "/s", goal, "%s: bytes", name);
	report((double)wakeups / seconds, "/s", goal, "%s: wake-ups", name);
	return wakeups;
}

static void rest_driver(const struct frame *frame)
{
	struct display *d = display_take("serdev", MODEL);
	int keypad;

	bind_blank(d);
	keypad = keypad_open(d);
	display_print(d, "%s", frame_text(frame));
	display_sync(d);

	if (!let_rest(d, DEFAULTS_S, NO_GOAL, "mtxorb as it comes"))
		fail("the trace does not show the driver's wake-ups");
	silence(d);
	/* The w1 core's thread sleeps out its period once more. */
	sleep(W1_PERIOD_S);
	let_rest(d, REST_S, GOAL(AT_MOST, 0), "mtxorb without resync and search");
	close(keypad);
	release_all();
}

static long long times_slept(int pid)
{
	const char *name = "\nvoluntary_ctxt_switches:";
	const char *line = strstr(file_read(strf("/proc/%d/status", pid)) ?: "", name);

	if (!line)
		fail("LCDd has gone");
	return atoll(line + strlen(name));
}

static void rest_lcdd(const struct frame *frame)
{
	struct session session = session_start(&by_lcdd, geometry_find(COLUMNS, ROWS));
	double bytes, wakeups;

	session_show(&session, &by_lcdd, frame);
	pause_ms(SETTLE_MS);
	bytes = emu_number(session.d, "bytes_in");
	wakeups = times_slept(session.pid);
	sleep(REST_S);
	report((emu_number(session.d, "bytes_in") - bytes) / REST_S, "/s", NO_GOAL, "LCDd: bytes");
	report((times_slept(session.pid) - wakeups) / REST_S, "/s", NO_GOAL, "LCDd: wake-ups");
	session_end(&session);
}

void measure_rest(void)
{
	struct frame frame = {};

	for (int row = 0; row < ROWS; row++)
		scramble(frame.row[row], COLUMNS);
	rest_driver(&frame);
	rest_lcdd(&frame);
}
