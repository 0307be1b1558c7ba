// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>

#include "tap.h"

static unsigned int results, failures;
static const char *prefix;
static bool planned;

void tap_begin(const char *program)
{
	prefix = program;
	puts("TAP version 13");
}

void tap_plan(unsigned int cases)
{
	planned = true;
	printf("1..%u\n", cases);
	fflush(stdout);
}

void tap_result(bool passed, const char *name, const char *directive)
{
	failures += !passed;
	printf("%s %u %s%s%s%s%s\n", passed ? "ok" : "not ok", ++results, prefix ?: "",
	       prefix ? "." : "", name, directive ? " " : "", directive ?: "");
	fflush(stdout);
}

void tap_report(const char *fault, const char *property, const char *subject)
{
	char name[256];

	if (fault)
		printf("# %s\n", fault);
	snprintf(name, sizeof(name), "%s.%s", property, subject);
	tap_result(!fault, name, NULL);
}

int tap_end(void)
{
	if (!planned)
		tap_plan(results);
	return !!failures;
}
