// SPDX-License-Identifier: GPL-2.0
/* What the workloads cost on the wire, and what must cost nothing. */

#include "bench.h"

#define SETTLE_MS	100
#define REPEATS		10
#define GLYPH_SHAPES	5

enum { CHANGES, REPAINT, CLEARING, STYLES, LCD4LINUX = STYLES, LCDD, PAINTERS };

static const struct painter *const painters[PAINTERS] = {
	&by_changes, &by_repaint, &by_clearing, &by_lcd4linux, &by_lcdd
};

struct replay {
	long long bytes, clears, stalls, unchanged_bytes;
	long long *pictures;	/* that the glass went through, for each frame */
};

static long long settled_bytes(struct display *d, const struct painter *painter)
{
	pause_ms(SETTLE_MS);
	return painter->bytes ? painter->bytes(d) : emu_number(d, "bytes_in");
}

static struct replay replay(const struct workload *workload, const struct painter *painter)
{
	struct session session = session_start(painter, workload->geometry);
	struct replay replay = { .pictures = calloc(workload->count, sizeof(long long)) };
	long long pictures = 0;

	for (size_t i = 0; i < workload->count; i++) {
		session_show(&session, painter, &workload->frames[i]);
		replay.pictures[i] = emu_number(session.d, "glass_changes") - pictures;
		pictures += replay.pictures[i];
	}
	replay.bytes = settled_bytes(session.d, painter);
	replay.clears = emu_number(session.d, "clears");

	for (int i = 0; i < REPEATS; i++)
		session_show(&session, painter, &workload->frames[workload->count - 1]);
	replay.unchanged_bytes = settled_bytes(session.d, painter) - replay.bytes;

	replay.stalls = session.stalls;
	session_end(&session);
	return replay;
}

static long long costliest_style(const long long bytes[PAINTERS])
{
	long long most = 0;

	for (int style = 0; style < STYLES; style++)
		if (bytes[style] > most)
			most = bytes[style];
	return most;
}

static void compare_painters(void)
{
	long long total[PAINTERS] = {}, unchanged = 0, clears = 0, frames = 0;
	int flickering = 0, stalls = 0, lost = 0;
	struct workload *workloads;
	size_t count = workloads_load(&workloads);

	for (const struct workload *workload = workloads; count--; workload++) {
		struct replay replays[PAINTERS];
		long long bytes[PAINTERS];

		for (int i = 0; i < PAINTERS; i++) {
			replays[i] = replay(workload, painters[i]);
			bytes[i] = replays[i].bytes;
			total[i] += bytes[i];
			unchanged += i < STYLES ? replays[i].unchanged_bytes : 0;
			report_cell(painters[i]->name, workload->name, bytes[i]);
		}
		for (size_t i = 0; i < workload->count; i++)
			flickering += replays[CLEARING].pictures[i] > replays[REPAINT].pictures[i];
		lost += costliest_style(bytes) > bytes[LCD4LINUX];
		stalls += replays[CLEARING].stalls;
		clears += replays[REPAINT].clears;
		frames += workload->count;
	}
	if (!total[LCD4LINUX])
		fail("the workloads draw nothing");

	for (int i = 0; i < PAINTERS; i++)
		report_cell(painters[i]->name, "total", total[i]);
	report(frames, "", NO_GOAL, "Frames seen on the glass, for each row above");
	report((double)costliest_style(total) / total[LCD4LINUX], "", GOAL(AT_MOST, 0.6),
	       "Costliest style's total over lcd4linux's");
	report(lost, "", GOAL(AT_MOST, 0), "Workloads that cost more than with lcd4linux");
	report(flickering, "", GOAL(AT_MOST, 0), "Frames that flicker after a form feed");
	report(stalls, "", NO_GOAL, "Times that the machine stalled that writer");
	report(clears, "", NO_GOAL, "Frames that the driver opens with a clear");
	report(unchanged, "bytes", GOAL(AT_MOST, 0), "Unchanged frames");
}

/* A program that defines its glyph anew with every frame. */
static void count_glyph_uploads(void)
{
	struct display *d = quiet_display(FACTORY_BAUD, NULL);

	for (int i = 0; i < GLYPH_SHAPES * REPEATS; i++) {
		const char *shape = strdupa(strf("%02x1f1f1f1f1f1f1f", i / REPEATS));

		display_print(d, "\033[LG1%s;" HOME "\001 %d", shape, i);
		display_sync(d);
		if (!wait_emu(d, "glyph1", shape))
			fail("the glyph was not drawn");
	}
	report(emu_number(d, "glyph_uploads"), "", GOAL(AT_MOST, GLYPH_SHAPES),
	       "Uploads for %d definitions of a glyph in %d shapes", GLYPH_SHAPES * REPEATS,
	       GLYPH_SHAPES);
}

void measure_bytes(void)
{
	compare_painters();
	count_glyph_uploads();
}
