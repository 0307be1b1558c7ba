// SPDX-License-Identifier: GPL-2.0
/* One write() of megabytes of lines. */

#include "bench.h"

#define MB		1000000
#define SMALL_MB	1
#define LARGE_MB	10
#define TRIES		3
/* With its newline; it divides a megabyte. */
#define LINE_BYTES	20

struct cost {
	double ms;
	long long peak_bytes;
};

static struct cost write_megabytes(struct display *d, int megabytes)
{
	size_t size = megabytes * MB, lines = size / LINE_BYTES;
	char *text = malloc(size), last[LINE_BYTES];
	struct cost cost;
	double ms[TRIES];

	if (!text)
		fail("no memory for %d MB", megabytes);
	for (size_t i = 0; i < lines; i++) {
		scramble(last, LINE_BYTES - 1);
		*(char *)mempcpy(text + i * LINE_BYTES, last, LINE_BYTES - 1) = '\n';
	}

	allocations_start();
	for (int i = 0; i < TRIES; i++) {
		display_print(d, "\f");
		ms[i] = clock_ms();
		display_write(d, text, size);
		ms[i] = clock_ms() - ms[i];
		if (!wait_row(d, (lines - 1) % ROWS, last))
			fail("the last line of %d MB was not drawn", megabytes);
	}
	cost.peak_bytes = allocations_stop().peak;
	cost.ms = percentile(ms, TRIES, 50);
	free(text);

	report(cost.ms, "ms", NO_GOAL, "%d MB: time, median of %d", megabytes, TRIES);
	return cost;
}

void measure_bulk(void)
{
	struct display *d = quiet_display(FACTORY_BAUD, NULL);
	struct cost small = write_megabytes(d, SMALL_MB), large = write_megabytes(d, LARGE_MB);

	report((large.ms / LARGE_MB) / (small.ms / SMALL_MB), "", GROWTH_GOAL,
	       "Time for each byte, %d MB over %d MB", LARGE_MB, SMALL_MB);
	report(small.peak_bytes, "bytes", NO_GOAL, "%d MB: most memory held", SMALL_MB);
	report(large.peak_bytes, "bytes", GOAL(AT_MOST, small.peak_bytes),
	       "%d MB: most memory held", LARGE_MB);
}
