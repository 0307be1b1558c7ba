/* SPDX-License-Identifier: GPL-2.0 */
/* The time that deadlines are set in. */
#ifndef MTXORBCTL_CLOCK_H
#define MTXORBCTL_CLOCK_H

#include <stdint.h>
#include <time.h>

static inline int64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * INT64_C(1000000) + now.tv_nsec / 1000;
}

static inline int64_t now_ms(void)
{
	return now_us() / 1000;
}

/* The sooner of two timeouts for poll(), in which -1 is never. */
static inline int sooner(int a_ms, int b_ms)
{
	return a_ms < 0 || (b_ms >= 0 && b_ms < a_ms) ? b_ms : a_ms;
}

#endif
