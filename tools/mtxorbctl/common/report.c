// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <string.h>

#include "report.h"
#include "utf8.h"

#define MAX_DEPTH	8
#define VALUE_COLUMN	24

static bool json;
static int depth;
static struct {
	enum report_group group;
	bool has_items;
} levels[MAX_DEPTH];

void report_use_json(void)
{
	json = true;
}

/* JSON has to be UTF-8, and what comes from a user or a device may not be. */
static void print_quoted(const char *text)
{
	putchar('"');
	while (*text) {
		int length = utf8_length(text);

		if (!length)
			fputs("\uFFFD", stdout);
		else if ((unsigned char)*text < ' ')
			printf("\\u%04x", *text);
		else
			printf(*text == '"' || *text == '\\' ? "\\%.*s" : "%.*s", length, text);
		text += length ?: 1;
	}
	putchar('"');
}

static void start_json_item(const char *name)
{
	if (depth)
		printf("%s\n%*s", levels[depth].has_items ? "," : "", 2 * depth, "");
	if (name) {
		print_quoted(name);
		fputs(": ", stdout);
	}
}

/* As text, the outermost list and its members take no indent. */
static int indent(void)
{
	return depth > 2 ? 2 * (depth - 2) : 0;
}

void report_open(const char *name, enum report_group group)
{
	if (json) {
		start_json_item(name);
		putchar(group == REPORT_LIST ? '[' : '{');
	} else if (name) {
		printf("%*s%s\n", indent(), "", name);
	} else if (levels[depth].has_items) {
		putchar('\n');
	}
	levels[depth++].has_items = true;
	levels[depth].group = group;
	levels[depth].has_items = false;
}

void report_close(void)
{
	if (json) {
		if (levels[depth].has_items)
			printf("\n%*s", 2 * (depth - 1), "");
		putchar(levels[depth].group == REPORT_LIST ? ']' : '}');
		if (depth == 1)
			putchar('\n');
	} else if (!levels[depth].has_items && depth > 1) {
		printf("%*s(none)\n", indent(), "");
	}
	depth--;
}

static void report_item(const char *name, const char *value, bool quoted)
{
	if (json) {
		start_json_item(name);
		if (value && quoted)
			print_quoted(value);
		else
			fputs(value ?: "null", stdout);
	} else if (name) {
		printf("%*s%-*s %s\n", indent(), "", VALUE_COLUMN - indent() - 1, name,
		       value ?: "(unreadable)");
	} else {
		/* The bars show blanks at either end. */
		printf("%*s|%s|\n", indent(), "", value);
	}
	levels[depth].has_items = true;
}

void report_string(const char *name, const char *value)
{
	report_item(name, value, true);
}

static bool is_integer(const char *text)
{
	const char *digits = text + (*text == '-');

	return *digits && !digits[strspn(digits, "0123456789")] && (*digits != '0' || !digits[1]);
}

void report_number(const char *name, const char *value)
{
	report_item(name, value && is_integer(value) ? value : NULL, false);
}
