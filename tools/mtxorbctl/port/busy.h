/* SPDX-License-Identifier: GPL-2.0 */
/* Whether another program has a serial port open. */
#ifndef MTXORBCTL_BUSY_H
#define MTXORBCTL_BUSY_H

/* Exits if one has, and names it. Call it before opening the port. */
void port_refuse_if_busy(const char *path);

#endif
