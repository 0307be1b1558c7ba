/* SPDX-License-Identifier: GPL-2.0 */
/* Following the displays of every bus as they come and go. */
#ifndef MTXORBCTL_DAEMON_DISPLAYS_H
#define MTXORBCTL_DAEMON_DISPLAYS_H

/* @greeting and @text may be NULL, and then nothing is shown. */
void displays_update(const char *greeting);
void displays_show(const char *text);
/* Ends the jobs that apply the configuration file. */
void displays_stop(void);

#endif
