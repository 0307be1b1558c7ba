// SPDX-License-Identifier: GPL-2.0
/* What the workloads cost on the wire, and what must cost nothing. */

#include "bench.h"

enum { CHANGES, REPAINT, CLEARING, STYLES, ON_PTY = STYLES, LCD4LINUX, LCDD, PAINTERS };

static const struct painter *const painters[PAINTERS] = {
	&by_changes, &by_repaint, &by_clearing, &by_lcdd_on_pty, &by_lcd4linux, &by_lcdd
};

static long long costliest_style(const long long bytes[PAINTERS])
{
	long long most = 0;

	for (int style = 0; style < STYLES; style++)
		if (bytes[style] > most)
			most = bytes[style];
	return most;
}

static void report_column(const char *column, const long long bytes[PAINTERS])
{
	report_cell("mtxorb", column, costliest_style(bytes), "");
	for (int i = STYLES; i < PAINTERS; i++)
		report_cell(painters[i]->name, column, bytes[i], "");
}

void measure_bytes(void)
{
	long long total[PAINTERS] = {}, unchanged = 0, frames = 0, renders = 0;
	int flickering = 0, torn = 0, stalls = 0, lost = 0;
	struct workload *workloads;
	size_t count = workloads_load(&workloads);

	report_title("Bytes");
	for (const struct workload *workload = workloads; count--; workload++) {
		struct replay replays[PAINTERS];
		long long bytes[PAINTERS];

		replay_all(workload, painters, PAINTERS, replays);
		for (int i = 0; i < PAINTERS; i++) {
			bytes[i] = replays[i].bytes;
			total[i] += bytes[i];
			unchanged += i < STYLES ? replays[i].unchanged_bytes : 0;
		}
		report_column(workload->name, bytes);
		for (size_t i = 0; i < workload->count; i++) {
			flickering += replays[CLEARING].pictures[i] > replays[REPAINT].pictures[i];
			torn += replays[ON_PTY].pictures[i] != replays[REPAINT].pictures[i];
		}
		lost += costliest_style(bytes) > bytes[LCD4LINUX];
		stalls += replays[CLEARING].stalls;
		renders += replays[LCDD].renders;
		frames += workload->count;
	}
	if (!total[LCD4LINUX])
		fail("the workloads draw nothing");

	report_column("total", total);
	report((double)costliest_style(total) / total[LCD4LINUX], "", GOAL(AT_MOST, 0.6),
	       "Costliest style's total over lcd4linux's");
	report(lost, "", GOAL(AT_MOST, 0), "Workloads that cost more than with lcd4linux");
	report(flickering, "", GOAL(AT_MOST, 0), "Frames that flicker after a form feed");
	report(stalls, "", NO_GOAL, "Times that the machine stalled that writer");
	report(unchanged, "bytes", GOAL(AT_MOST, 0), "Unchanged frames");
	report((double)total[ON_PTY] / total[LCDD], "", GOAL(AT_MOST, 0.45),
	       "LCDd's total through mtxorb over raw");
	report((double)renders / frames, "", NO_GOAL, "Renders of raw LCDd for each frame");
	report(torn, "", GOAL(AT_MOST, 0), "Frames of LCDd that mtxorb tears");
}
