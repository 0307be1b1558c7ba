/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the terminal's test share. A property returns NULL, or what went wrong. */
#ifndef TERMINAL_TEST_H
#define TERMINAL_TEST_H

#include <stdio.h>
#include <stdlib.h>

#include "lib/tap.h"
#include "panel.h"

extern struct panel panel;

/* main.c */
void start_panel(const char *model);
unsigned int below(unsigned int limit);
void write_in_pieces(const char *bytes, size_t len);
const char *screen_text(void);
const char *screen_differs(const char *expected);
void test_with_seeds(const char *(*property)(void), const char *name);

void test_programs(void);
void test_curses(void);
void test_encodings(void);
void test_drawings(void);
void test_marquees(void);
void test_layers(void);

#endif
