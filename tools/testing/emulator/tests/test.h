/* SPDX-License-Identifier: GPL-2.0 */
/* The emulator's tests. Each runs in a process and a folder of its own. */
#ifndef EMU_TEST_H
#define EMU_TEST_H

#include <string.h>
#include <sys/types.h>

#include "../host/loop.h"
#include "../module/module.h"

/* How long to wait for what should take milliseconds. */
#define PATIENCE	(20 * SECOND)

struct test {
	const char *name;
	void (*run)(void);
};

/* The linker provides these for the section that TEST() fills. */
extern const struct test *const __start_tests[], *const __stop_tests[];

#define TEST(title, function) \
	static const struct test *const test_##function \
		__attribute__((used, section("tests"))) = &(const struct test){ title, function }

#define ASSERT(condition)		assert_range(__FILE__, __LINE__, !!(condition), 1, 1)
#define ASSERT_EQ(actual, wanted)	assert_equal(__FILE__, __LINE__, actual, wanted)
#define ASSERT_RANGE(actual, low, high)	assert_range(__FILE__, __LINE__, actual, low, high)
#define ASSERT_TEXT(actual, wanted)	assert_text(__FILE__, __LINE__, actual, wanted)
#define AWAIT(request, wanted)		await_answer(__FILE__, __LINE__, request, wanted)

/* runner.c */
void assert_equal(const char *file, int line, int64_t actual, int64_t wanted);
void assert_range(const char *file, int line, int64_t actual, int64_t low, int64_t high);
void assert_text(const char *file, int line, const char *actual, const char *wanted);
/* The value of an environment variable; without it the test is skipped. */
const char *needs(const char *variable);
/* "<fe 47 01 02>text": hexadecimal between angle brackets, and the rest as it is. */
void script_bytes(const char *script, struct buffer *bytes);

/* simulation.c: one module in this process, in simulated time. */
extern struct module sim;
extern struct fw *const fw;
void sim_start(const char *model);
void sim_switch(const char *name, const char *choice);
void sim_wait(int64_t time);
void sim_send(const char *script);
/* Sends, waits until the module is idle, and returns what came back as hex. */
const char *sim_ask(const char *script);
/* The glass with rows ending in '|', less their trailing spaces. */
const char *sim_glass(void);
void sim_power_cycle(void);
struct sensor *sim_add_sensor(uint8_t family, uint64_t serial, int millidegrees);

/* process.c: the real program. */
extern pid_t emulator;
const char *emulator_path(void);
pid_t spawn(const char *command_line);
int exit_status(pid_t pid);
void emulator_start(const char *options);
/* The answer, or "err: " and the message. */
const char *ask(const char *request);
void await_answer(const char *file, int line, const char *request, const char *wanted);
int open_line(unsigned int baud);
void put(int fd, const char *script);
void get_bytes(int fd, void *bytes, size_t count);
const char *get_hex(int fd, size_t count);
void write_file(const char *path, const char *text);

#endif
