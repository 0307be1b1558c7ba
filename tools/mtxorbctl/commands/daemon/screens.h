/* SPDX-License-Identifier: GPL-2.0 */
/* Keeping "mtxorbctl status" running for the displays that the owner has named. */
#ifndef MTXORBCTL_DAEMON_SCREENS_H
#define MTXORBCTL_DAEMON_SCREENS_H

#include <sys/types.h>

void screens_add(const char *display);
/* Shortens @timeout_ms to the next start that is due. */
void screens_update(gid_t group, int *timeout_ms);
void screens_stop(void);

#endif
