/* SPDX-License-Identifier: GPL-2.0 */
/* Hearing that a display has come, gone or changed its link, without looking all the time. */
#ifndef MTXORBCTL_PTY_ANNOUNCEMENTS_H
#define MTXORBCTL_PTY_ANNOUNCEMENTS_H

#include <stdbool.h>

/* A descriptor that polls as readable when the kernel or udev announces a device. */
int announcements_open(void);
/* Reads them all, and returns whether any may concern a display. */
bool announcements_read(int fd);

#endif
