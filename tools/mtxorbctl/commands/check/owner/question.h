/* SPDX-License-Identifier: GPL-2.0 */
/* Multiple-choice questions to the owner, on standard error and standard input. */
#ifndef MTXORBCTL_QUESTION_H
#define MTXORBCTL_QUESTION_H

#include <stdbool.h>

#define NO_ANSWER	(-1)

void question_ask_none(void);
/* False under --unattended, at the end of the input and after Ctrl-C. */
bool owner_is_there(void);
/* Why a question got no answer, or cannot be asked. */
const char *question_excuse(void);

/* A question is its text, then its choices, then the answer: an index, or NO_ANSWER. */
void question_begin(const char *text);
void question_choice(const char *text);
int question_answer(void);

/* The same in one call, for two choices. If the owner is not there, it prints nothing. */
int question_either(const char *text, const char *first, const char *second);
/* A question whose first choice passes the result @name, and whose second fails it. */
void question_result(const char *name, const char *text, const char *good, const char *bad);
/* One line in the owner's own words, in plain ASCII. The next call reuses the string. */
const char *question_words(const char *text);

/* Calls @readable whenever @fd has input while an answer is awaited. -1 ends that. */
void question_watch(int fd, void (*readable)(int fd));

#endif
