/* SPDX-License-Identifier: GPL-2.0 */
/* Running "attach" for each port that has a module. */
#ifndef MTXORBCTL_DAEMON_PORTS_H
#define MTXORBCTL_DAEMON_PORTS_H

#include <stdbool.h>

/* @text is a port's name or USB serial number, and then options for attach. */
void ports_add_rule(const char *text, bool attach);
void ports_update(int *timeout_ms);
/* Removes the displays, those that linger too. */
void ports_stop(void);

#endif
