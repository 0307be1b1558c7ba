/* SPDX-License-Identifier: GPL-2.0 */
/* What every layer of the emulator uses. No I/O and no clock. */
#ifndef EMU_BASE_H
#define EMU_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#ifndef BIT
#define BIT(number)		(1U << (number))
#endif
#ifndef __printf
#define __printf(string, first)	__attribute__((__format__(printf, string, first)))
#endif
#ifndef __noreturn
#define __noreturn		__attribute__((__noreturn__))
#endif

/* Times are int64_t nanoseconds. */
#define MICROSECOND		1000LL
#define MILLISECOND		1000000LL
#define SECOND			1000000000LL
#define NEVER			INT64_MAX

static inline int64_t lesser(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static inline int64_t greater(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

/* A counter put through a mixing function, so that any seed is a good one. */
static inline uint32_t seeded_random(uint32_t *state)
{
	uint32_t x = (*state += 0x9e3779b9);

	x = (x ^ x >> 16) * 0x85ebca6b;
	x = (x ^ x >> 13) * 0xc2b2ae35;
	return x ^ x >> 16;
}

#endif
