/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's library as the driver's pure files need, to build them on the host. */
#ifndef HOST_SHIM_H
#define HOST_SHIM_H

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define u8		__u8
#define u16		__u16
#define u32		__u32
#define unicode_t	__u32

#define CONFIG_MTXORB_LAYERS	1
#define IS_ENABLED(CONFIG_X)	(CONFIG_X)

#ifndef BIT
#define BIT(n)			(1UL << (n))
#endif
#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#define GENMASK(high, low)	((BIT(high) << 1) - BIT(low))
#define FIELD_PREP(mask, value)	field_prep(mask, value)
#define FIELD_GET(mask, word)	field_get(mask, word)
#define DIV_ROUND_UP(n, d)	divide(n, d, false)
#define DIV_ROUND_CLOSEST(n, d)	divide(n, d, true)
#define min(a, b)		least(a, b)
#define min_t(type, a, b)	((type)least(a, b))
#define clamp_t(type, n, lo, hi) ((type)least(-least(-(long long)(n), -(long long)(lo)), hi))
#define static_assert(claim)	extern char holds[(claim) ? 1 : -1]
#define fallthrough		__attribute__((__fallthrough__))

static inline long long least(long long a, long long b)
{
	return a < b ? a : b;
}

static inline unsigned int divide(unsigned int n, unsigned int d, bool closest)
{
	return (n + (closest ? d / 2 : d - 1)) / d;
}

static inline u32 field_prep(u32 mask, u32 value)
{
	return value << __builtin_ctz(mask) & mask;
}

static inline u32 field_get(u32 mask, u32 word)
{
	return (word & mask) >> __builtin_ctz(mask);
}

void memset32(u32 *words, u32 value, size_t count);
char *skip_spaces(const char *text);
int hex_to_bin(unsigned char digit);
int hex2bin(u8 *bytes, const char *digits, size_t count);
int kstrtou8(const char *text, unsigned int base, u8 *value);
int scnprintf(char *buf, size_t size, const char *format, ...);
int utf8_to_utf32(const u8 *bytes, int len, unicode_t *character);
int utf32_to_utf8(unicode_t character, u8 *bytes, int room);

#endif
