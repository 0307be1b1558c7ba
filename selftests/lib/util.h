/* SPDX-License-Identifier: GPL-2.0 */
/* Failing, waiting, files and commands: what tests need apart from a display. */
#ifndef RIG_UTIL_H
#define RIG_UTIL_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#ifndef __printf
#define __printf(a, b) __attribute__((__format__(__printf__, a, b)))
#endif
#ifndef __noreturn
#define __noreturn __attribute__((__noreturn__))
#endif

/* The build for the instrumented kernel stretches every limit by this. */
#ifndef SLOWDOWN
#define SLOWDOWN 1
#endif

/* Only a failure waits this long. */
#define DEADLINE_MS (30000 * SLOWDOWN)

/* Print a diagnostic, which the runner shows if the test fails. */
__printf(1, 2) void note(const char *format, ...);
/* End the test as failed, like an ASSERT. */
__printf(1, 2) __noreturn void fail(const char *format, ...);
/* Called by fail() to leave the test. Without it, the process exits. */
extern void (*leave_test)(void);

/*
 * Strings that the library returns belong to it. Each lasts until the same
 * thread has been given SCRATCH_STRINGS more, and a wait uses many: copy what
 * you keep.
 */
#define SCRATCH_STRINGS 32
__printf(1, 2) char *strf(const char *format, ...);
__printf(1, 0) char *vstrf(const char *format, va_list args);

/* The body of a variadic function's "format the arguments" step. */
#define FORMATTED(format) ({				\
	va_list __args;					\
	char *__text;					\
							\
	va_start(__args, format);			\
	__text = vstrf(format, __args);			\
	va_end(__args);					\
	__text;						\
})

long long now_ms(void);
void sleep_ms(unsigned int ms);
bool poll_again(long long start_ms, long long limit_ms);

/* Evaluate a condition until it holds; false if it never did. */
#define WAIT_FOR_MS(condition, limit_ms) ({				\
	long long __start = now_ms();					\
	bool __held;							\
									\
	do {								\
		__held = (condition);					\
	} while (!__held && poll_again(__start, (limit_ms)));		\
	__held;								\
})
#define WAIT_FOR(condition) WAIT_FOR_MS(condition, DEADLINE_MS)

bool exists(const char *path);
/* Open a device that takes one opener at a time. */
int open_when_free(const char *path);
/* The contents without a last newline, or NULL with errno set. */
char *file_read(const char *path);
/* One write(). Returns 0 or a negative errno. */
__printf(2, 3) int file_write(const char *path, const char *format, ...);
/* The first path that matches a shell pattern, or NULL. */
__printf(1, 2) char *find_path(const char *format, ...);
/* The real path of the first match of a pattern that lies below a folder, or NULL. */
char *find_below(const char *pattern, const char *folder);

/* Run a shell command and return its exit status. */
__printf(1, 2) int shell(const char *format, ...);
/* What a shell command prints, without a last newline, or NULL if it fails. */
__printf(1, 2) char *shell_output(const char *format, ...);
/* Start a simple shell command that dies with the test, and return its process. */
__printf(1, 2) int spawn(const char *format, ...);
/* Kill and reap what spawn() started. */
void stop(int pid);
/* How often a process has gone to sleep, and so how often it woke. */
long times_slept(int pid);

#endif
