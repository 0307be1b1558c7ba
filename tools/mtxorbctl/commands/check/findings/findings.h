/* SPDX-License-Identifier: GPL-2.0 */
/* What the check has found out, kept by section until the report is printed. */
#ifndef MTXORBCTL_FINDINGS_H
#define MTXORBCTL_FINDINGS_H

#include "common/program.h"

enum section {
	SECTION_HOST,
	SECTION_MODULE,
	SECTION_RESULTS,
	SECTION_MEASURED,
	SECTION_SWITCHES,
	SECTION_UNKNOWN,
	SECTION_SETTINGS,
};

struct finding {
	enum section section;
	char *name, *value;
	struct finding *next;
};

enum verdict { PASSED, FAILED, SKIPPED };

/* In the order in which they were added. */
const struct finding *findings_first(void);
/* NULL if there is none. */
const char *finding_value(enum section section, const char *name);
PRINTF_LIKE(3, 4) void finding_add(enum section section, const char *name, const char *format, ...);

PRINTF_LIKE(3, 4) void result_add(const char *name, enum verdict verdict, const char *format, ...);
bool any_result_failed(void);

/* Formats into a new string, or exits. */
PRINTF_LIKE(1, 2) char *new_string(const char *format, ...);

/*
 * switches.c: what the manuals leave open. Each such point is a switch of the emulator, and
 * the report gives it under the emulator's name: with its value, or with why it is unknown.
 */

/* Of several calls of either for one switch, the first counts. */
void switch_settle(const char *name, const char *value);
void switch_unknown(const char *name, const char *reason);

/* Each switch whose name starts with @prefix, and has no finding yet, is unknown. */
void switches_unknown(const char *prefix, const char *reason);
/* Names those that no check can settle, because trying them would store something. */
void switches_rule_out_stores(void);

/* advice.c: the settings that the owner should apply, and how to make them last. */

/* @assumed is the ROM that the driver uses, or would use, on the display named @display. */
void advise_on_rom(const char *model, const char *assumed, const char *display);
void advise_on_rate(unsigned int baud);

/* print.c: the report on standard output. The emulator reads both of its forms. */
void print_report(bool json);

#endif
