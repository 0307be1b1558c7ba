/* SPDX-License-Identifier: GPL-2.0 */
/* The two ways to check a module, and what the command line asks of them. */
#ifndef MTXORBCTL_CHECK_H
#define MTXORBCTL_CHECK_H

#include <stdint.h>
#include <time.h>

#include "common/model.h"
#include "common/program.h"

#define __printf(string, first) __attribute__((__format__(__printf__, string, first)))

struct check_options {
	const char *target;
	/* 0 unless given */
	unsigned int baud, address;
	struct mtxorb_size size;
	bool move_outputs, redirect_replies;
};

/* direct.c: on a serial port or an I2C bus, without the driver. False for an unknown model. */
bool check_directly(const struct check_options *options);
/* attached.c: through the driver. @folder is the display's in sysfs. */
void check_attached(const struct check_options *options, const char *folder);

static inline int64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * INT64_C(1000000) + now.tv_nsec / 1000;
}

#endif
