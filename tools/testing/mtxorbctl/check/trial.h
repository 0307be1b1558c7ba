/* SPDX-License-Identifier: GPL-2.0 */
/* One run of "mtxorbctl check" on an emulated module named lcd, in the present folder. */
#ifndef CHECK_TRIAL_H
#define CHECK_TRIAL_H

#include "lib/check-answers.h"
#include "tests/test.h"

#define REMEMBER_ON	"feed fe9301"

/* A new string, which is never freed. */
__printf(1, 2) char *text_of(const char *format, ...);

/* Starts the emulator. The options are those of --module, each after a comma. */
void module_start(const char *options);
void emulator_stop(void);
/* A request about the module, which must not be refused. Returns a new string. */
__printf(1, 2) char *lcd(const char *format, ...);

/*
 * Runs the check with an owner, and returns its status. It fails the test if the module
 * stored anything, lost a byte or got a command that it lacks, or if the port has changed.
 */
int check_with(const char *options, bool (*meddle)(struct owner *owner, const char *question));
/* Of the last run */
extern struct owner owner;
extern char *report;

/* The value after "NAME=" or "NAME: " in a section of a text report, or "". */
const char *reported(const char *section, const char *name);
/* The value of a switch in an answer to the request "switch". */
const char *switch_in(const char *list, const char *name);

/* Runs @trial for each number below @count, several at once, each in a folder of its own. */
void side_by_side(unsigned int count, void (*trial)(unsigned int number));

#endif
