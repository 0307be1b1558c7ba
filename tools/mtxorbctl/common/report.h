/* SPDX-License-Identifier: GPL-2.0 */
/* Nested names and values on standard output, as indented text or as JSON. */
#ifndef MTXORBCTL_REPORT_H
#define MTXORBCTL_REPORT_H

#include <stdbool.h>

enum report_group { REPORT_OBJECT, REPORT_LIST };

void report_use_json(void);

/* What is in a list has no name. A NULL value is one that could not be read. */
void report_open(const char *name, enum report_group group);
void report_close(void);
void report_string(const char *name, const char *value);
/* What is not an integer counts as unreadable. */
void report_number(const char *name, const char *value);

#endif
