/* SPDX-License-Identifier: GPL-2.0 */
/* Telling systemd that a service has started. */
#ifndef MTXORBCTL_NOTIFY_H
#define MTXORBCTL_NOTIFY_H

/* Does nothing unless systemd started this program and waits for it. */
void tell_systemd_ready(void);

#endif
