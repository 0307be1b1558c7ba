/* SPDX-License-Identifier: GPL-2.0 */
/* Putting off the signals that would end the program, until it has tidied up. */
#ifndef MTXORBCTL_SIGNALS_H
#define MTXORBCTL_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

/* They strike when the program exits, after the exit handlers that are added later. */
void signals_hold(void);
bool signals_pending(void);
/* It polls as readable while one is pending. */
int signals_fd(void);
void signals_forget(int number);

/* Blocks the signals of a list that ends with 0. They can then be read, without waiting. */
int signals_open(const int *numbers);

#endif
