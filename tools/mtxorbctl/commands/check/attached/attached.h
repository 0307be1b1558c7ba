/* SPDX-License-Identifier: GPL-2.0 */
/* The check through the driver. */
#ifndef MTXORBCTL_ATTACHED_H
#define MTXORBCTL_ATTACHED_H

#include <stdbool.h>

/* @folder is the display's in sysfs. */
void check_attached(const char *folder, bool move_outputs);

#endif
