/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Results in the form that "make test" counts, for the runner and for the tests outside
 * the kselftest harness. It needs nothing else of this library.
 */
#ifndef LIB_TAP_H
#define LIB_TAP_H

#include <stdbool.h>

/* @program, unless it is NULL, is put before the name of each case. */
void tap_begin(const char *program);
/* A number of cases that is known beforehand lets a run show its progress. */
void tap_plan(unsigned int cases);
/* @directive is NULL, or starts with '#'. */
void tap_result(bool passed, const char *name, const char *directive);
/* The case "property.subject" has passed if its @fault is NULL. */
void tap_report(const char *fault, const char *property, const char *subject);
/* Returns the program's exit status. */
int tap_end(void);

#endif
