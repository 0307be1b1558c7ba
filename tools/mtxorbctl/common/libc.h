/* SPDX-License-Identifier: GPL-2.0 */
/* Where glibc and musl differ. The Makefile includes this in every file. */
#ifndef MTXORBCTL_LIBC_H
#define MTXORBCTL_LIBC_H

#include <libgen.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define PRINTF_LIKE(string, first) __attribute__((__format__(printf, string, first)))

/* musl has only the basename() of POSIX, which may change its argument. */
char *last_component(const char *path);
#undef basename
#define basename last_component

/* musl's dprintf() writes a long text in pieces, and sysfs takes each piece for a value. */
int dprintf_at_once(int fd, const char *format, ...) PRINTF_LIKE(2, 3);
int vdprintf_at_once(int fd, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
#undef dprintf
#define dprintf dprintf_at_once
#undef vdprintf
#define vdprintf vdprintf_at_once

#endif
