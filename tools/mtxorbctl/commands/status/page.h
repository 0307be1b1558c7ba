/* SPDX-License-Identifier: GPL-2.0 */
/* The kinds of page. Drawing one never waits. */
#ifndef MTXORBCTL_STATUS_PAGE_H
#define MTXORBCTL_STATUS_PAGE_H

#include <stdint.h>

#include "screen.h"

#define MAX_DISKS 16

struct page_context {
	struct screen screen;
	/* The file or the command, for those pages */
	const char *source;
	/* The display's folder in sysfs */
	const char *folder;
	int64_t now_ms;
	int command_interval_ms;
	/* The owner's choice. With none, the machine's own are shown. */
	const char *disks[MAX_DISKS];
	int disk_count;
};

typedef void draw_page_t(struct page_context *context);

draw_page_t draw_host, draw_load, draw_memory, draw_disks, draw_uptime, draw_temperatures;
draw_page_t draw_file, draw_command;

#endif
