/* SPDX-License-Identifier: GPL-2.0 */
/* Results in the form that "make test" counts. */
#ifndef HOST_TAP_H
#define HOST_TAP_H

void tap_begin(const char *program);
/* A case has passed if its @fault is NULL. */
void tap_report(const char *fault, const char *property, const char *subject);
/* Returns the program's exit status. */
int tap_end(void);

#endif
