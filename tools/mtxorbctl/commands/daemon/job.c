// SPDX-License-Identifier: GPL-2.0

#include <grp.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/program.h"
#include "job.h"

static char program[PATH_MAX];

void jobs_init(void)
{
	if (!realpath("/proc/self/exe", program))
		err(EXIT_ERROR, "cannot find this program in /proc");
}

void job_schedule(struct job *job, int delay_ms)
{
	job->due_ms = now_ms() + delay_ms;
}

bool job_is_due(const struct job *job, int *timeout_ms)
{
	int64_t left = job->due_ms - now_ms();

	if (job->pid || !job->due_ms)
		return false;
	if (left > 0 && (*timeout_ms < 0 || left < *timeout_ms))
		*timeout_ms = left;
	return left <= 0;
}

static void become(const char *const argv[], uid_t user, gid_t group, pid_t daemon_pid)
{
	sigset_t none;

	/*
	 * At shutdown, init sends SIGTERM to every process at once. The displays must outlast
	 * that for the farewell, so only the daemon ends its jobs, and by SIGINT.
	 */
	setpgid(0, 0);
	signal(SIGTERM, SIG_IGN);
	signal(SIGTTOU, SIG_IGN);
	signal(SIGINT, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	/* A change of user or group would cancel the signal that comes if the daemon is killed. */
	if (!setgid(group) && (!user || (!setgroups(0, NULL) && !setuid(user))) &&
	    !prctl(PR_SET_PDEATHSIG, SIGINT) && getppid() == daemon_pid)
		execv(program, (char *const *)argv);
	warn("cannot run %s %s", program, argv[1]);
	_exit(EXIT_ERROR);
}

void job_start(struct job *job, const char *const argv[], gid_t group)
{
	pid_t daemon_pid = getpid(), child = fork();

	if (!child)
		become(argv, job->user, group, daemon_pid);
	if (child < 0) {
		warn("cannot fork");
		job_schedule(job, JOB_RETRY_MS);
		return;
	}
	job->pid = child;
	job->due_ms = 0;
}

bool job_has_ended(struct job *job, int *status)
{
	int how;

	if (!job->pid || waitpid(job->pid, &how, WNOHANG) <= 0)
		return false;
	job->pid = 0;
	*status = WIFEXITED(how) ? WEXITSTATUS(how) : EXIT_ERROR;
	return true;
}

void job_interrupt(const struct job *job)
{
	if (job->pid)
		kill(job->pid, SIGINT);
}

void job_wait(struct job *job)
{
	if (job->pid)
		waitpid(job->pid, NULL, 0);
	job->pid = 0;
}
