// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>

#include "bench.h"

#define BETWEEN_WRITES_MS	30

const struct setting gpo_setting = { "gpo1", { "1", "0" }, { "5701", "5601" } };

void time_settings(struct display *d, double ms[TIMED_SETTINGS])
{
	struct timeline commands = timeline_start(d, "command");
	int fd = open(attr_path(d, gpo_setting.attribute), O_WRONLY | O_CLOEXEC);
	double written_at[TIMED_SETTINGS];

	for (int i = 0; i < TIMED_SETTINGS; i++) {
		pause_ms(BETWEEN_WRITES_MS * (1 + drand48()));
		written_at[i] = clock_ms();
		write_all(fd, gpo_setting.value[i % 2]);
	}
	close(fd);

	/* A resync sends the value before again, which is never the one that is awaited. */
	for (int i = 0; i < TIMED_SETTINGS; i++)
		ms[i] = timeline_await(&commands, gpo_setting.command[i % 2]) - written_at[i];
	free(commands.batch);
}
