// SPDX-License-Identifier: GPL-2.0
/* The glass and the wire under a writer that never pauses. */

#include "bench.h"

#define FLOOD_MS	4000
#define LEAD_IN_MS	200
#define ENDINGS		20

static struct flooder flooder;

/* The longest that any row stayed as it was, between @from and @to. */
static double longest_row_wait(struct timeline *glass, double from, double to)
{
	char rows[ROWS][2 * COLUMNS] = {};
	double changed_at[ROWS], longest = 0;
	struct event event;

	for (int row = 0; row < ROWS; row++)
		changed_at[row] = from;
	while (timeline_next(glass, &event)) {
		for (int row = 0; row < ROWS && event.at > from; row++) {
			const char *hex = event.hex + row * sizeof(rows[row]);
			double at = event.at < to ? event.at : to;

			if (at - changed_at[row] > longest)
				longest = at - changed_at[row];
			if (memcmp(rows[row], hex, sizeof(rows[row])))
				changed_at[row] = at;
			memcpy(rows[row], hex, sizeof(rows[row]));
		}
	}
	return longest ?: to - from;
}

static void sustain(struct display *d, unsigned int baud)
{
	struct timeline glass = timeline_start(d, "glass");
	double from, to, busy_ns;
	size_t timed;

	flooder_start(&flooder, d, 0);
	pause_ms(LEAD_IN_MS);
	/* The interval takes in both requests, so the wire's share errs on the low side. */
	from = clock_ms();
	busy_ns = -emu_number(d, "wire_busy_ns");
	pause_ms(FLOOD_MS);
	busy_ns += emu_number(d, "wire_busy_ns");
	to = clock_ms();
	flooder_stop(&flooder);
	display_sync(d);

	timed = flooder.writes < TIMED_WRITES ? flooder.writes : TIMED_WRITES;
	report(percentile(flooder.write_ms, timed, 99), "ms", GOAL(UNDER, screen_ms(baud)),
	       "%u baud: write(), 99th percentile", baud);
	report(busy_ns / 1e6 / (to - from) * 100, "%", GOAL(AT_LEAST, 90),
	       "%u baud: wire busy", baud);
	report(longest_row_wait(&glass, from, to), "ms", GOAL(AT_MOST, 2 * screen_ms(baud)),
	       "%u baud: longest wait of a row", baud);
}

/* End a flood with a screen that has no cell in common with it, and wait for that. */
static double last_frame_ms(struct display *d, unsigned int baud)
{
	struct timeline glass = timeline_start(d, "glass");
	double until = clock_ms() + (3 + drand48()) * screen_ms(baud), written_at;
	int fd = display_open(d);
	char cells[CELLS + 1];
	const char *text;

	do {
		scramble(cells, CELLS);
		write_all(fd, repaint(cells));
	} while (clock_ms() < until);

	for (int i = 0; i < CELLS; i++)
		cells[i] = '!' + i % ('0' - '!');
	text = repaint(cells);
	written_at = clock_ms();
	write_all(fd, text);
	close(fd);

	/* Reading the log would take the processor from the driver. */
	pause_ms(3 * screen_ms(baud));
	return timeline_await(&glass, glass_hex(cells)) - written_at;
}

static void flood_at(unsigned int baud)
{
	struct display *d = quiet_display(baud, NULL);
	double stale_ms[ENDINGS];

	excuse_throughout(d, OVERFLOWS);
	sustain(d, baud);
	for (int i = 0; i < ENDINGS; i++)
		stale_ms[i] = last_frame_ms(d, baud);

	report(percentile(stale_ms, ENDINGS, 100), "ms", GOAL(AT_MOST, 2 * screen_ms(baud)),
	       "%u baud: last screen shown, worst of %d", baud, ENDINGS);
	report(emu_number(d, "peak_backlog"), "bytes", GOAL(UNDER, SCREEN_BYTES),
	       "%u baud: largest backlog", baud);
	report(emu_number(d, "overflows"), "bytes", GOAL(AT_MOST, 0), "%u baud: lost to overflow",
	       baud);
	release_all();
}

void measure_flood(void)
{
	flood_at(FACTORY_BAUD);
	flood_at(FAST_BAUD);
}
