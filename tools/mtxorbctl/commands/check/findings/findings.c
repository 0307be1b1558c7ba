// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "findings.h"

static struct finding *first, **end = &first;
static bool failed;

static PRINTF_LIKE(1, 0) char *formatted(const char *format, va_list args)
{
	char *text;

	if (vasprintf(&text, format, args) < 0)
		err(EXIT_ERROR, "cannot make the report");
	return text;
}

char *new_string(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = formatted(format, args);
	va_end(args);
	return text;
}

const struct finding *findings_first(void)
{
	return first;
}

const char *finding_value(enum section section, const char *name)
{
	for (const struct finding *finding = first; finding; finding = finding->next)
		if (finding->section == section && !strcmp(finding->name, name))
			return finding->value;
	return NULL;
}

void finding_add(enum section section, const char *name, const char *format, ...)
{
	struct finding *finding = malloc(sizeof(*finding));
	va_list args;

	if (!finding)
		err(EXIT_ERROR, "cannot make the report");
	va_start(args, format);
	*finding = (struct finding) { section, new_string("%s", name), formatted(format, args) };
	va_end(args);
	*end = finding;
	end = &finding->next;
}

void result_add(const char *name, enum verdict verdict, const char *format, ...)
{
	static const char *const words[] = {
		[PASSED] = "passed", [FAILED] = "FAILED", [SKIPPED] = "skipped",
	};
	va_list args;
	char *detail;

	va_start(args, format);
	detail = formatted(format, args);
	va_end(args);
	finding_add(SECTION_RESULTS, name, "%s, %s", words[verdict], detail);
	failed |= verdict == FAILED;
	free(detail);
}

bool any_result_failed(void)
{
	return failed;
}
