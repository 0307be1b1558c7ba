// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/program.h"
#include "job.h"
#include "ptys.h"

#define FOLDER		"/run/mtxorb"
#define LINK_WAIT_MS	2000
#define LINK_POLL_MS	10

static struct pty {
	struct pty *next;
	const char *display;
	char *link;
	struct job job;
} *ptys;

void ptys_add(const char *display)
{
	struct pty *pty = calloc(1, sizeof(*pty));

	if (!*basename(display) || *display == '-')
		errx(EXIT_BAD_INPUT, "--pty takes a display such as mtxorb0, not '%s'", display);
	if (!pty || asprintf(&pty->link, FOLDER "/%s-pty", basename(display)) < 0)
		err(EXIT_ERROR, "cannot keep the options");
	pty->display = display;
	job_schedule(&pty->job, 0);
	pty->next = ptys;
	ptys = pty;
}

static void start(struct pty *pty, gid_t group)
{
	const char *const argv[] = {
		"mtxorbctl", "pty", "--wait", "--share", "--link", pty->link, pty->display, NULL
	};

	mkdir(FOLDER, 0755);
	job_start(&pty->job, argv, group);
	for (int ms = 0; ms < LINK_WAIT_MS && access(pty->link, F_OK); ms += LINK_POLL_MS)
		usleep(LINK_POLL_MS * 1000);
}

void ptys_update(gid_t group, int *timeout_ms)
{
	int status;

	for (struct pty *pty = ptys; pty; pty = pty->next) {
		if (job_has_ended(&pty->job, &status) && status == EXIT_ERROR) {
			/* A link that a crash has left could lead to somebody's terminal. */
			unlink(pty->link);
			job_schedule(&pty->job, JOB_RETRY_MS);
		}
		while (job_is_due(&pty->job, timeout_ms))
			start(pty, group);
	}
}

void ptys_stop(void)
{
	for (struct pty *pty = ptys; pty; pty = pty->next)
		job_interrupt(&pty->job);
	for (struct pty *pty = ptys; pty; pty = pty->next)
		job_wait(&pty->job);
}
