/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the terminal's test share. A check returns NULL, or what went wrong. */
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
void check_with_seeds(const char *(*property)(void), const char *name);

void check_programs(void);
void check_curses(void);
void check_encodings(void);
void check_drawings(void);
void check_marquees(void);
void check_layers(void);

#endif
