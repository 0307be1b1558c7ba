/* SPDX-License-Identifier: GPL-2.0 */
/* Another command of this program, in a process that the daemon looks after. */
#ifndef MTXORBCTL_DAEMON_JOB_H
#define MTXORBCTL_DAEMON_JOB_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#define JOB_RETRY_MS 10000

struct job {
	/* 0 unless it runs */
	pid_t pid;
	/* When it is to start, or 0 */
	int64_t due_ms;
	/* Whom it runs as */
	uid_t user;
};

void jobs_init(void);
void job_schedule(struct job *job, int delay_ms);
/* If it is not due yet, shortens the timeout of poll() to the time that is left. */
bool job_is_due(const struct job *job, int *timeout_ms);
/* @argv starts with the program's name. */
void job_start(struct job *job, const char *const argv[], gid_t group);
/* True once for each run. A signal counts as EXIT_ERROR. */
bool job_has_ended(struct job *job, int *status);
void job_interrupt(const struct job *job);
void job_wait(struct job *job);

#endif
