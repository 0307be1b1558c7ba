/* SPDX-License-Identifier: GPL-2.0 */
/* Signals, and the command that the emulator runs. */
#ifndef EMU_CHILD_H
#define EMU_CHILD_H

#include "../base/base.h"

void child_catch_signals(void (*on_resize)(void));
/* @terminal becomes the command's terminal; with -1 it shares ours. */
void child_start(char **command, int terminal);
/* Ends the run, by way of ending the command if there is one. */
void child_stop(void);
bool child_finished(int *status);

#endif
