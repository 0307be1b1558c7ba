// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>

#include "tap.h"

static unsigned int tests, failures;
static const char *prefix;

void tap_begin(const char *program)
{
	prefix = program;
	puts("TAP version 13");
}

void tap_report(const char *fault, const char *property, const char *subject)
{
	if (fault) {
		printf("# %s\n", fault);
		failures++;
	}
	printf("%sok %u %s.%s.%s\n", fault ? "not " : "", ++tests, prefix, property, subject);
}

int tap_end(void)
{
	printf("1..%u\n", tests);
	return !!failures;
}
