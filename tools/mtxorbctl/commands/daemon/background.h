/* SPDX-License-Identifier: GPL-2.0 */
/* Being a daemon: the background, the pid file and syslog. Each function exits if it fails. */
#ifndef MTXORBCTL_DAEMON_BACKGROUND_H
#define MTXORBCTL_DAEMON_BACKGROUND_H

#include <stdbool.h>
#include <sys/types.h>

/* Returns in a new process. The old one exits at background_ready(), or as the new one does. */
void background_enter(void);
void background_ready(void);
/* Sends all later output there, that of child processes too. */
void background_use_syslog(void);

/* False if another daemon has the file. It stays this one's until it ends. */
bool pid_file_take(const char *path);
/* The daemon that has the file, or 0. */
pid_t pid_file_owner(const char *path);
/* Ends that daemon, if there is one, and waits until it has gone. */
void pid_file_stop_owner(const char *path);

#endif
