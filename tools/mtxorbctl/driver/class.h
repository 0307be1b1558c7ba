/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a display in sysfs. */
#ifndef MTXORBCTL_CLASS_H
#define MTXORBCTL_CLASS_H

#include <sys/types.h>

#define CLASS "/sys/class/mtxorb"
#define DEFAULT_DISPLAY "mtxorb0"

/*
 * The folder in CLASS of a display that is named by its node, a link to that, or its name.
 * NULL if there is no such display. The next call reuses the string.
 */
char *class_find(const char *name);
/* Tells a display from a later one of the same name. It is 0 if @folder is NULL or has gone. */
ino_t class_inode(const char *folder);

#endif
