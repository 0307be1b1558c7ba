/* SPDX-License-Identifier: GPL-2.0 */
/* What the udev rule does for a display's nodes, on a system without udev. */
#ifndef MTXORBCTL_DAEMON_SHARING_H
#define MTXORBCTL_DAEMON_SHARING_H

#include <stdbool.h>
#include <sys/types.h>

/* Leaves @number alone if there is no such group. */
bool sharing_find_group(const char *name, gid_t *number);
void sharing_init(gid_t group);
/* Mends the nodes, and gives them their group and, unless @serial is empty, their links. */
void sharing_apply(const char *display, const char *serial);
/* Removes every link and node of ours that has not been applied since the last call. */
void sharing_sweep(void);

#endif
