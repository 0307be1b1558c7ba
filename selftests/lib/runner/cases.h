/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUNNER_CASES_H
#define RUNNER_CASES_H

#include <stdbool.h>
#include <sys/types.h>

struct test_case {
	const char *program;
	char name[256];		/* fixture.variant.test */
	char wiring[32], model[32];
	unsigned int phase;

	bool started;
	pid_t pid;
	int port;		/* -1 for a case that runs alone */
	int output_fd;
	long long start_ms;
};

struct selection {
	const char *patterns, *wiring, *model;
	bool once_per_bus;	/* one variant of each test for each bus module */
	int repeats;
	int share, shares;	/* which part is this guest's, from 0, and of how many */
};

/* Ask the programs, a list that ends with NULL, for their cases. Returns how many. */
int cases_select(const struct selection *selection, char **programs, struct test_case **cases);
/* program.fixture.variant.test */
char *case_name(const struct test_case *c);

#endif
