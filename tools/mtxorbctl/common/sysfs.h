/* SPDX-License-Identifier: GPL-2.0 */
/* Reading and writing the files of sysfs. @name is NULL if @folder is the file itself. */
#ifndef MTXORBCTL_SYSFS_H
#define MTXORBCTL_SYSFS_H

#include <stdbool.h>

#define SYSFS_VALUE_MAX 4096

bool sysfs_exists(const char *folder, const char *name);
/* Returns -1 with errno set. */
int sysfs_open(const char *folder, const char *name, int flags);
/* Without its last newline, or NULL. The next reading of any kind reuses the string. */
char *sysfs_read(const char *folder, const char *name);
/* -1 if it is empty or cannot be read. */
int sysfs_number(const char *folder, const char *name);
bool sysfs_is(const char *folder, const char *name, const char *value);
/* Returns 0 or a negative errno. */
int sysfs_write(const char *folder, const char *name, const char *value);

#endif
