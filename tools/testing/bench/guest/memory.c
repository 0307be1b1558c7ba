// SPDX-License-Identifier: GPL-2.0
/* What a display takes: in the driver, and in the kernel as a whole. */

#include <glob.h>

#include "bench.h"

/* Much is freed only after an RCU grace period. */
#define GRACE_MS	500
#define DISPLAYS	16

/* Objects that a processor holds ready count as used until their cache is shrunk. */
static void shrink_caches(void)
{
	glob_t files;

	file_write("/proc/sys/vm/drop_caches", "2");
	pause_ms(GRACE_MS);
	if (glob("/sys/kernel/slab/*/shrink", 0, NULL, &files))
		fail("the kernel's slab caches cannot be shrunk");
	for (size_t i = 0; i < files.gl_pathc; i++)
		file_write(files.gl_pathv[i], "1");
	globfree(&files);
}

/* Of all slab caches and thread stacks */
static double kernel_kib(void)
{
	double slab_kib = 0;
	char *rest, *line;

	shrink_caches();
	for (rest = file_read("/proc/slabinfo"); (line = strsep(&rest, "\n"));) {
		long long used, size;

		if (sscanf(line, "%*s %lld %*d %lld", &used, &size) == 2)
			slab_kib += used * size / 1024.0;
	}
	file_write("/proc/sys/vm/stat_refresh", "1");
	line = strstr(file_read("/proc/meminfo") ?: "", "KernelStack:");
	if (!line || !slab_kib)
		fail("the kernel does not tell how it uses its memory");
	return slab_kib + atof(strchr(line, ':') + 1);
}

static void bind_and_use(struct display *d)
{
	char cells[CELLS + 1];

	bind_blank(d);
	scramble(cells, CELLS);
	display_print(d, "%s", repaint(cells));
	silence(d);
}

void measure_memory(void)
{
	struct display *displays[DISPLAYS];
	double before;

	for (int i = 0; i < DISPLAYS; i++)
		displays[i] = display_take("serdev", MODEL);

	allocations_start();
	bind_and_use(displays[0]);
	report(allocations_stop() / 1024.0, "KiB", GOAL(UNDER, 32), "Allocated by the driver");

	before = kernel_kib();
	for (int i = 1; i < DISPLAYS; i++)
		bind_and_use(displays[i]);
	report((kernel_kib() - before) / (DISPLAYS - 1), "KiB", NO_GOAL,
	       "With all that the kernel allocates for it");
}
