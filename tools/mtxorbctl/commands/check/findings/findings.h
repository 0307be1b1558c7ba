/* SPDX-License-Identifier: GPL-2.0 */
/* What the check has found out, kept by section until the report is printed. */
#ifndef MTXORBCTL_FINDINGS_H
#define MTXORBCTL_FINDINGS_H

#include "../check.h"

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
__printf(3, 4) void finding_add(enum section section, const char *name, const char *format, ...);

__printf(3, 4) void result_add(const char *name, enum verdict verdict, const char *format, ...);
bool any_result_failed(void);

/* Formats into a new string, or exits. */
__printf(1, 2) char *new_string(const char *format, ...);

#endif
