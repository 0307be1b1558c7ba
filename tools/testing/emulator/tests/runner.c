// SPDX-License-Identifier: GPL-2.0
/* Runs every test, or those whose name contains the argument, and prints TAP. */
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "lib/tap.h"
#include "test.h"

#define EXIT_SKIP	4
#define TIMEOUT_SECONDS	120

static void fail(void)
{
	fflush(stdout);
	_exit(EXIT_FAILURE);
}

void assert_range(const char *file, int line, int64_t actual, int64_t low, int64_t high)
{
	if (actual >= low && actual <= high)
		return;
	printf("# %s:%d: got %jd, wanted %jd to %jd\n", file, line, (intmax_t)actual,
	       (intmax_t)low, (intmax_t)high);
	fail();
}

void assert_equal(const char *file, int line, int64_t actual, int64_t wanted)
{
	assert_range(file, line, actual, wanted, wanted);
}

static void print_text(const char *label, const char *text)
{
	printf("#   %s \"", label);
	for (; *text; text++)
		printf(*text == '\n' ? "\\n" : "%c", *text);
	printf("\"\n");
}

void assert_text(const char *file, int line, const char *actual, const char *wanted)
{
	if (!strcmp(actual, wanted))
		return;
	printf("# %s:%d:\n", file, line);
	print_text("got   ", actual);
	print_text("wanted", wanted);
	fail();
}

const char *needs(const char *variable)
{
	const char *value = getenv(variable);

	if (!value || !*value)
		_exit(EXIT_SKIP);
	return value;
}

void script_bytes(const char *script, struct buffer *bytes)
{
	for (bool hex = false; *script; script++) {
		if (*script == '<' || *script == '>') {
			hex = *script == '<';
		} else if (!hex) {
			buffer_add(bytes, script, 1);
		} else if (*script != ' ') {
			uint8_t byte = strtoul((char []){ script[0], script[1], '\0' }, NULL, 16);

			buffer_add(bytes, &byte, 1);
			script++;
		}
	}
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
	return remove(path);
}

static int run(const struct test *test)
{
	char folder[] = "/tmp/mtxorb-emu-test.XXXXXX";
	pid_t pid;
	int status;

	fflush(stdout);
	if (!mkdtemp(folder))
		die("cannot create %s", folder);
	pid = fork();
	if (pid < 0)
		die("cannot fork");
	if (!pid) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		alarm(TIMEOUT_SECONDS);
		ASSERT(!chdir(folder));
		test->run();
		_exit(EXIT_SUCCESS);
	}
	status = exit_status(pid);
	nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
	return status;
}

static int by_name(const void *a, const void *b)
{
	return strcmp(((const struct test *)a)->name, ((const struct test *)b)->name);
}

int main(int argc, char **argv)
{
	const char *filter = argc > 1 ? argv[1] : "";
	struct test chosen[__stop_tests - __start_tests];
	int count = 0;

	emulator_path();
	for (const struct test *const *test = __start_tests; test < __stop_tests; test++)
		if (strstr((*test)->name, filter))
			chosen[count++] = **test;
	if (!count)
		die("no test has '%s' in its name", filter);
	qsort(chosen, count, sizeof(*chosen), by_name);

	tap_begin(NULL);
	tap_plan(count);
	for (int i = 0; i < count; i++) {
		int status = run(&chosen[i]);

		tap_result(!status || status == EXIT_SKIP, chosen[i].name,
			   status == EXIT_SKIP ? "# SKIP no client to run" : NULL);
	}
	return tap_end();
}
