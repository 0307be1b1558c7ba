// SPDX-License-Identifier: GPL-2.0
/* How long a setting takes with the resync and the 1-Wire search on, as they come. */

#include "lib/everyday-use.h"
#include "bench.h"

/* Takes in a resync and three searches. */
#define SPAN_MS		30000
#define MAX_SAMPLES	(30 * TIMED_SETTINGS)
/* Three floods share the processor. A screen is on the wire for twice this long. */
#define FLOOD_REST_MS	20
#define MEETINGS	4
#define SETTLE_MS	100

static struct trial {
	int sensors;
	struct display *d;
	pthread_t thread;
	struct flooder flooder;
	double ms[MAX_SAMPLES];
	size_t samples;
} trials[] = { { .sensors = 0 }, { .sensors = 8 }, { .sensors = 32 } };

static void *keep_setting(void *argument)
{
	struct trial *trial = argument;
	struct display *d = trial->d;
	int resyncs = debugfs_count(d, "resyncs"), searches = searches_made(d);
	double until = clock_ms() + SPAN_MS;

	flooder_start(&trial->flooder, d, FLOOD_REST_MS);
	while (clock_ms() < until || debugfs_count(d, "resyncs") == resyncs) {
		if (trial->samples == MAX_SAMPLES)
			fail("%s made no resync", d->name);
		time_settings(d, trial->ms + trial->samples);
		trial->samples += TIMED_SETTINGS;
	}
	flooder_stop(&trial->flooder);
	if (searches_made(d) == searches)
		fail("%s made no search", d->name);
	return NULL;
}

/* A setting that is written just as the firmware begins a search of the whole bus. */
static double behind_a_search_ms(struct display *d)
{
	const char *search = strdupa(master_file(d, "w1_master_search"));
	const char *attribute = strdupa(attr_path(d, gpo_setting.attribute));
	double ms[MEETINGS];

	silence(d);
	for (int i = 0; i < MEETINGS; i++) {
		struct timeline commands = timeline_start(d, "command");
		double deadline = clock_ms() + DEADLINE_MS;

		/* The w1 core's thread misses a request that comes as it goes to sleep. */
		pause_ms(SETTLE_MS);
		if (file_write(search, "1"))
			fail("cannot start a search on %s", d->name);
		while (emu_number(d, "w1_searches") == i)
			if (clock_ms() > deadline)
				fail("the firmware of %s does not search", d->name);

		ms[i] = -clock_ms();
		if (file_write(attribute, "%s", gpo_setting.value[i % 2]))
			fail("cannot set the output of %s", d->name);
		ms[i] += timeline_await(&commands, gpo_setting.command[i % 2]);
	}
	return percentile(ms, MEETINGS, 100);
}

void measure_defaults(void)
{
	const struct trial *end = trials + ARRAY_SIZE(trials);

	for (struct trial *trial = trials; trial < end; trial++) {
		trial->d = display_take("serdev", MODEL);
		bind_with_sensors(trial->d, trial->sensors);
	}
	/* The first setting after a quiet minute has a column of its own. */
	for (struct trial *trial = trials; trial < end; trial++)
		if (attr_write(trial->d, gpo_setting.attribute, "%s", gpo_setting.value[1]))
			fail("cannot set the output of %s", trial->d->name);

	for (struct trial *trial = trials; trial < end; trial++)
		if (pthread_create(&trial->thread, NULL, keep_setting, trial))
			fail("cannot start a thread");
	for (struct trial *trial = trials; trial < end; trial++)
		pthread_join(trial->thread, NULL);

	report_title("Sensors");
	for (struct trial *trial = trials; trial < end; trial++) {
		char row[16];

		snprintf(row, sizeof(row), "%d", trial->sensors);
		report_cell(row, "Median", percentile(trial->ms, trial->samples, 50), "ms");
		report_cell(row, "99th percentile", percentile(trial->ms, trial->samples, 99),
			    "ms");
		report_cell(row, "Worst", percentile(trial->ms, trial->samples, 100), "ms");
		report_cell(row, "Behind a full search", behind_a_search_ms(trial->d), "ms");
	}
}
