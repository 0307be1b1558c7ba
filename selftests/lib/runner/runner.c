// SPDX-License-Identifier: GPL-2.0
/*
 * Run the cases of the test programs, several at once, and print one TAP
 * stream. Tests mostly wait for the wire, so each gets a port to itself and
 * shares the CPU. Those that need the whole machine run last, one by one.
 */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../port.h"
#include "../tap.h"
#include "../util.h"
#include "cases.h"

/* A wedged kernel would make every later case sit out its time limit. */
#define MAX_TIMEOUTS 3

static struct selection selection = {
	.patterns = "*", .wiring = "*", .model = "*", .repeats = 1, .shares = 1,
};

static int jobs = 6;
static bool verbose;

static struct test_case *cases;
static int case_count, running, finished, timeouts;

static const struct port *ports;
static int port_count;
static bool port_busy[MAX_PORTS];

static int free_port(const struct test_case *c)
{
	for (int i = 0; i < port_count; i++)
		if (!port_busy[i] && port_suits(&ports[i], c->wiring, c->model))
			return i;
	return -1;
}

static void start(struct test_case *c, int port)
{
	c->started = true;
	c->port = port;
	c->start_ms = now_ms();
	c->output_fd = memfd_create("output", MFD_CLOEXEC);
	c->pid = c->output_fd < 0 ? -1 : fork();
	if (c->pid < 0)
		fail("no process for %s: %m", case_name(c));
	if (!c->pid) {
		dup2(c->output_fd, STDOUT_FILENO);
		dup2(c->output_fd, STDERR_FILENO);
		if (port >= 0)
			setenv(PORT_VARIABLE, ports[port].name, 1);
		execl(c->program, c->program, "-r", c->name, NULL);
		fail("cannot run %s: %m", c->program);
	}
	if (port >= 0)
		port_busy[port] = true;
	running++;
}

static void start_what_can_run(void)
{
	struct test_case *c, *end = cases + case_count;

	for (c = cases; c < end && running < jobs; c++) {
		int port = c->started || c->phase != PHASE_TOGETHER ? -1 : free_port(c);

		if (port >= 0)
			start(c, port);
	}
	/* This also takes a case that no port suits, which then says so itself. */
	for (enum phase phase = PHASE_ALONE; phase <= PHASE_LAST; phase++)
		for (c = cases; c < end && !running; c++)
			if (!c->started && c->phase <= phase)
				start(c, -1);
}

static void print_diagnostics(char *output)
{
	static const char *const harness_lines[] = {
		"TAP version*", "1..1", "# Starting 1 tests*", "#  RUN *", "# Totals:*",
		"# PASSED:*", "# FAILED:*", "ok 1 *", "not ok 1 *", "# *  OK  *", "# * FAIL  *",
		"# ", "", NULL
	};
	const char *const *pattern;
	char *line;

	while ((line = strsep(&output, "\n"))) {
		for (pattern = harness_lines; *pattern && fnmatch(*pattern, line, 0); pattern++)
			;
		if (!*pattern)
			printf("%s%s\n", line[0] == '#' ? "" : "# ", line);
	}
}

static void report(struct test_case *c, int status)
{
	char *output = file_read(strf("/proc/self/fd/%d", c->output_fd));
	const char *result = output ? strstr(output, strf("ok 1 %s", c->name)) : NULL;
	bool passed = status == 0 && result;
	const char *directive = strf("# %lld ms", now_ms() - c->start_ms);

	if (!output)
		fail("cannot read the output of %s: %m", case_name(c));
	if (passed) {
		result += strlen("ok 1 ") + strlen(c->name);
		if (!strncmp(result, " # SKIP", strlen(" # SKIP")))
			directive = strf("%.*s", (int)strcspn(result + 1, "\n"), result + 1);
	}
	finished++;
	timeouts += !!strstr(output, "terminated by timeout");

	if (!passed || verbose)
		print_diagnostics(output);
	tap_result(passed, case_name(c), directive);
}

static void finish_one(void)
{
	int status;
	pid_t pid = wait(&status);

	for (struct test_case *c = cases; c < cases + case_count; c++) {
		if (c->pid != pid)
			continue;
		report(c, status);
		close(c->output_fd);
		if (c->port >= 0)
			port_busy[c->port] = false;
		c->pid = 0;
		running--;
	}
}

static void parse_options(int argc, char **argv)
{
	int option;

	while ((option = getopt(argc, argv, "t:w:m:j:r:s:bv")) != -1) {
		switch (option) {
		case 't':
			selection.patterns = optarg;
			break;
		case 'w':
			selection.wiring = optarg;
			break;
		case 'm':
			selection.model = optarg;
			break;
		case 'j':
			jobs = atoi(optarg);
			break;
		case 'r':
			selection.repeats = atoi(optarg);
			break;
		case 's':
			if (sscanf(optarg, "%d/%d", &selection.share, &selection.shares) != 2)
				selection.shares = 0;
			break;
		case 'b':
			selection.once_per_bus = true;
			break;
		case 'v':
			verbose = true;
			break;
		default:
			jobs = 0;
		}
	}
	if (optind == argc || jobs < 1 || selection.repeats < 1 || selection.shares < 1)
		fail("usage: runner [-bv] [-t PATTERNS] [-w WIRING] [-m MODEL] [-j JOBS] %s",
		     "[-r REPEATS] [-s SHARE/SHARES] PROGRAM...");
}

int main(int argc, char **argv)
{
	parse_options(argc, argv);
	port_count = ports_list(&ports);
	case_count = cases_select(&selection, argv + optind, &cases);

	tap_begin(NULL);
	tap_plan(case_count);
	while (finished < case_count) {
		if (timeouts >= MAX_TIMEOUTS) {
			printf("Bail out! %d cases ran out of time\n", timeouts);
			break;
		}
		start_what_can_run();
		finish_one();
	}
	return tap_end();
}
