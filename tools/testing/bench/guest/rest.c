// SPDX-License-Identifier: GPL-2.0
/* A full screen that does not change, with a program waiting for keys. */

#include "bench.h"
#include "lib/tool.h"

#define SILENT_S	5
/* Takes in one resync. */
#define DEFAULTS_S	30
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
			 strstr(line, "name=ttyS") || strstr(line, "name=xhci") ||
			 strstr(line, "name=uhci");
	fclose(trace);
	return count;
}

/* For each second */
struct cost {
	double bytes, wakeups;
};

static struct cost watch_rest(struct display *d, int seconds)
{
	int keypad = keypad_open(d), wakeups;
	double bytes;

	pause_ms(SETTLE_MS);
	bytes = emu_number(d, "bytes_in");
	trace_start(EVENTS);
	sleep(seconds);
	wakeups = count_wakeups();
	bytes = emu_number(d, "bytes_in") - bytes;
	close(keypad);
	return (struct cost) { bytes / seconds, (double)wakeups / seconds };
}

static struct cost let_rest(struct display *d, int seconds)
{
	struct cost cost = watch_rest(d, seconds);

	release_all();
	return cost;
}

static struct display *display_showing(const struct frame *frame)
{
	struct display *d = display_take("serdev", MODEL);

	bind_blank(d);
	display_print(d, "%s", frame_text(frame));
	display_sync(d);
	return d;
}

/* A real bridge reports to the host whenever its latency timer runs out. */
static struct cost rest_on_usb(const struct frame *frame)
{
	struct display *d = display_take("ft232", MODEL);
	int pid = start_attach(d, "");
	struct cost cost;

	display_print(d, "%s", frame_text(frame));
	display_sync(d);
	emu(d, "switch adapter_idle=status");
	cost = watch_rest(d, DEFAULTS_S);
	end_attach(pid);
	release_all();
	return cost;
}

static struct cost cost_so_far(const struct session *session)
{
	return (struct cost) {
		emu_number(session->d, "bytes_in"),
		times_slept(session->pid) + (session->pty_pid ? times_slept(session->pty_pid) : 0),
	};
}

enum { ON_PTY, RAW, SERVERS };

static void rest_lcdd(const struct frame *frame, struct cost costs[SERVERS])
{
	struct session sessions[SERVERS];

	for (int i = 0; i < SERVERS; i++) {
		sessions[i] = session_start(i == RAW ? &by_lcdd : &by_lcdd_on_pty,
					    geometry_find(COLUMNS, ROWS));
		session_show(&sessions[i], frame);
	}
	pause_ms(SETTLE_MS);
	for (int i = 0; i < SERVERS; i++)
		costs[i] = cost_so_far(&sessions[i]);
	sleep(DEFAULTS_S);
	for (int i = 0; i < SERVERS; i++) {
		struct cost after = cost_so_far(&sessions[i]);

		costs[i].bytes = (after.bytes - costs[i].bytes) / DEFAULTS_S;
		costs[i].wakeups = (after.wakeups - costs[i].wakeups) / DEFAULTS_S;
	}
	for (int i = 0; i < SERVERS; i++)
		session_stop(&sessions[i]);
}

static void report_cost(const char *name, struct cost cost)
{
	report_cell(name, "Bytes", cost.bytes, "");
	report_cell(name, "Wake-ups", cost.wakeups, "");
}

void measure_rest(void)
{
	struct cost lcdd[SERVERS], silent, defaults, usb;
	struct frame frame = {};
	struct display *d;

	for (int row = 0; row < ROWS; row++)
		scramble(frame.row[row], COLUMNS);

	d = display_showing(&frame);
	silence(d);
	/* Meanwhile the w1 core's thread sleeps out its period once more. */
	rest_lcdd(&frame, lcdd);
	silent = let_rest(d, SILENT_S);
	defaults = let_rest(display_showing(&frame), DEFAULTS_S);
	usb = rest_on_usb(&frame);
	if (!defaults.wakeups || usb.wakeups <= defaults.wakeups)
		fail("the trace does not show the driver's wake-ups");

	report_title("Each second");
	report_cost("mtxorb", defaults);
	report_cost("mtxorb on USB", usb);
	report_cost(by_lcdd_on_pty.name, lcdd[ON_PTY]);
	report_cost(by_lcdd.name, lcdd[RAW]);
	report(lcdd[ON_PTY].bytes / lcdd[RAW].bytes, "", GOAL(AT_MOST, 0.02),
	       "LCDd's bytes through mtxorb over raw");
	report(silent.bytes, "/s", GOAL(AT_MOST, 0), "Without resync and search: bytes");
	report(silent.wakeups, "/s", GOAL(AT_MOST, 0), "Without resync and search: wake-ups");
}
