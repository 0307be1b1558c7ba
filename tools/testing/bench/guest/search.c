// SPDX-License-Identifier: GPL-2.0
/* The w1 core's first search, which also lets w1_therm set up each sensor. */

#include "bench.h"

#define ONE_WIRE_COMMAND	"c8"
#define SEARCH_LIMIT_MS		300000
#define MODPROBE		"/proc/sys/kernel/modprobe"

static const int populations[] = { 2, 8, 32 };

static int master_number(const char *master, const char *name)
{
	return atoi(file_read(strf("%s/w1_master_%s", master, name)) ?: "");
}

static double search_ms(const char *wiring, int sensors)
{
	struct display *d = display_take(wiring, MODEL);
	struct timeline commands = timeline_start(d, "command");
	double first, last;
	struct event event;
	const char *master;

	for (int i = 0; i < sensors; i++)
		emu(d, "w1 add ds18b20 serial=%04x%08lx", i, lrand48());
	display_bind(d);

	master = strdupa(w1_master_path(d));
	if (!WAIT_FOR_MS(master_number(master, "slave_count") == sensors, SEARCH_LIMIT_MS))
		fail("the search on %s did not find %d sensors", wiring, sensors);
	silence(d);
	if (master_number(master, "attempts") != 1)
		fail("finding %d sensors on %s took more than one search", sensors, wiring);

	first = timeline_await(&commands, ONE_WIRE_COMMAND);
	for (last = first; timeline_next(&commands, &event);)
		if (!strncmp(event.hex, ONE_WIRE_COMMAND, strlen(ONE_WIRE_COMMAND)))
			last = event.at;
	release_all();
	return last - first;
}

static void search_on(const char *wiring, const char *name)
{
	size_t last = ARRAY_SIZE(populations) - 1;
	double each[ARRAY_SIZE(populations)];

	for (size_t i = 0; i <= last; i++) {
		double ms = search_ms(wiring, populations[i]);

		each[i] = ms / populations[i];
		report(ms / 1000, "s", NO_GOAL, "%s: %d sensors", name, populations[i]);
	}
	report(each[last] / each[last - 1], "", GROWTH_GOAL,
	       "%s: time for each of %d over each of %d", name,
	       populations[last], populations[last - 1]);
}

void measure_search(void)
{
	const char *modprobe = strdupa(file_read(MODPROBE));

	/* The w1 core runs it for every sensor, which would be most of the time. */
	file_write(MODPROBE, "\n");
	search_on("serdev", "Serial");
	search_on("i2c_new", "I2C");
	file_write(MODPROBE, "%s", modprobe);
}
