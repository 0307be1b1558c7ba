// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <string.h>

#include "common/report.h"
#include "findings.h"
#include "transcript.h"

/* 24 bytes, each with its space */
#define HEX_WIDTH	72

static const struct {
	const char *name, *separator;
} sections[] = {
	[SECTION_HOST]		= { "host", "=" },
	[SECTION_MODULE]	= { "module", "=" },
	[SECTION_RESULTS]	= { "results", ": " },
	[SECTION_MEASURED]	= { "measured", "=" },
	[SECTION_SWITCHES]	= { "switches", "=" },
	[SECTION_UNKNOWN]	= { "unknown", ": " },
	[SECTION_SETTINGS]	= { "settings", ": " },
};

static bool as_json;

static void open_section(const char *name, enum report_group group)
{
	if (as_json)
		report_open(name, group);
	else
		printf("\n[%s]\n", name);
}

static void close_section(bool empty)
{
	if (as_json)
		report_close();
	else if (empty)
		puts("(none)");
}

static void print_section(enum section section)
{
	bool empty = true;

	open_section(sections[section].name, REPORT_OBJECT);
	for (const struct finding *finding = findings_first(); finding; finding = finding->next) {
		if (finding->section != section)
			continue;
		empty = false;
		if (!as_json)
			printf("%s%s%s\n", finding->name, sections[section].separator,
			       finding->value);
		else if (section == SECTION_MEASURED)
			report_number(finding->name, finding->value);
		else
			report_string(finding->name, finding->value);
	}
	close_section(empty);
}

static void print_bytes(char direction, const char *hex)
{
	for (size_t at = 0; at < strlen(hex); at += HEX_WIDTH)
		printf("  %c %.*s\n", at ? ' ' : direction, HEX_WIDTH - 1, hex + at);
}

static void print_entry(const struct transcript_entry *entry, unsigned int times, bool new_step)
{
	char number[16];

	if (as_json) {
		snprintf(number, sizeof(number), "%u", times);
		report_open(NULL, REPORT_OBJECT);
		report_string("step", entry->step);
		report_string("sent", entry->sent);
		report_string("received", entry->received);
		report_number("times", number);
		report_close();
		return;
	}
	if (new_step)
		printf("%s:\n", entry->step);
	print_bytes('>', entry->sent);
	print_bytes('<', entry->received);
	if (times > 1)
		printf("    (%u times)\n", times);
}

static bool are_alike(const struct transcript_entry *a, const struct transcript_entry *b)
{
	return b && a->step == b->step && !strcmp(a->sent, b->sent) &&
	       !strcmp(a->received, b->received);
}

static void print_exchanges(void)
{
	const struct transcript_entry *entry = transcript_first();
	const char *step = NULL;

	open_section("exchanges", REPORT_LIST);
	for (; entry; entry = entry->next) {
		unsigned int times = 1;

		for (; are_alike(entry, entry->next); entry = entry->next)
			times++;
		print_entry(entry, times, entry->step != step);
		step = entry->step;
	}
	close_section(!step);
}

void print_report(bool json)
{
	as_json = json;
	if (json) {
		report_use_json();
		report_open(NULL, REPORT_OBJECT);
	} else {
		puts("Report of mtxorbctl check");
	}
	for (enum section section = 0; section < SECTION_SETTINGS; section++)
		print_section(section);
	print_exchanges();
	print_section(SECTION_SETTINGS);
	if (json)
		report_close();
}
