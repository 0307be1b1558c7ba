// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: measure PART... 2>>NOTES
 *
 * Each part leaves its results in /out/PART. NOTES tells why a run failed.
 */

#include <sys/utsname.h>

#include "bench.h"

static const struct part {
	const char *name;
	void (*measure)(void);
} parts[] = {
	{ "bytes", measure_bytes },
	{ "glyphs", measure_glyphs },
	{ "buses", measure_buses },
	{ "flood", measure_flood },
	{ "settings", measure_settings },
	{ "defaults", measure_defaults },
	{ "keys", measure_keys },
	{ "rest", measure_rest },
	{ "memory", measure_memory },
};

static const struct part *part_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcmp(parts[i].name, name))
			return &parts[i];
	fail("there is no part called %s", name);
}

static void describe_machine(void)
{
	long cpus = sysconf(_SC_NPROCESSORS_ONLN);
	double error = clocks_align(display_take("uart", MODEL));
	struct utsname system;

	release_all();
	uname(&system);
	results_begin();
	report_fact("Guest",
		    strf("Linux %s, %ld CPU%s", system.release, cpus, cpus > 1 ? "s" : ""));
	report_fact("Clocks", strf("guest and emulator aligned within %.2f ms", error));
	results_keep("machine");
}

int main(int argc, char **argv)
{
	describe_machine();
	for (int i = 1; i < argc; i++) {
		const struct part *part = part_find(argv[i]);
		double start = clock_ms();

		dprintf(STDOUT_FILENO, "==> Measuring %s\n", part->name);
		results_begin();
		part->measure();
		release_all();
		results_keep(part->name);
		dprintf(STDOUT_FILENO, "    took %.0f s\n", (clock_ms() - start) / 1000);
	}
	return 0;
}
