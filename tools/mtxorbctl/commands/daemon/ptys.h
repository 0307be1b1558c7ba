/* SPDX-License-Identifier: GPL-2.0 */
/* Running "pty" for each display that it was asked for. */
#ifndef MTXORBCTL_DAEMON_PTYS_H
#define MTXORBCTL_DAEMON_PTYS_H

#include <sys/types.h>

void ptys_add(const char *display);
/* Returns when the ports that it starts are there, so that their clients can start next. */
void ptys_update(gid_t group, int *timeout_ms);
void ptys_stop(void);

#endif
