// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "job.h"
#include "screens.h"

#define OPTIONS	"MTXORB_STATUS_OPTIONS"
#define BLANKS	" \t\n"
#define NOBODY	65534

static struct screen {
	struct screen *next;
	struct job job;
	const char *argv[];
} *screens;

/* Splits @text in place as systemd does, at blanks outside quotes. Returns the end of @words. */
static const char **split(char *text, const char **words)
{
	while (*(text += strspn(text, BLANKS))) {
		char *out = text, quote = '\0';

		*words++ = out;
		for (; *text && (quote || !strchr(BLANKS, *text)); text++) {
			if (*text == quote)
				quote = '\0';
			else if (!quote && strchr("'\"", *text))
				quote = *text;
			else
				*out++ = *text == '\\' && text[1] ? *++text : *text;
		}
		if (quote)
			errx(EXIT_BAD_INPUT, OPTIONS " lacks a closing %c", quote);
		text += *text != '\0';
		*out = '\0';
	}
	return words;
}

void screens_add(const char *display)
{
	char *options = strdup(getenv(OPTIONS) ?: "");
	struct screen *screen = NULL;

	if (!*display || *display == '-')
		errx(EXIT_BAD_INPUT, "--screen takes a display such as mtxorb0, not '%s'", display);
	if (options)
		screen = calloc(1, sizeof(*screen) + (strlen(options) + 4) * sizeof(char *));
	if (!screen)
		err(EXIT_ERROR, "cannot keep the options");

	screen->argv[0] = "mtxorbctl";
	screen->argv[1] = "status";
	*split(options, screen->argv + 2) = display;
	job_schedule(&screen->job, 0);
	screen->next = screens;
	screens = screen;
}

void screens_update(gid_t group, int *timeout_ms)
{
	int status;

	for (struct screen *screen = screens; screen; screen = screen->next) {
		if (job_has_ended(&screen->job, &status) && status == EXIT_ERROR)
			job_schedule(&screen->job, JOB_RETRY_MS);
		/* Without a group, only root can use the displays. */
		screen->job.user = group ? NOBODY : 0;
		while (job_is_due(&screen->job, timeout_ms))
			job_start(&screen->job, screen->argv, group);
	}
}

void screens_stop(void)
{
	for (struct screen *screen = screens; screen; screen = screen->next)
		job_interrupt(&screen->job);
	for (struct screen *screen = screens; screen; screen = screen->next)
		job_wait(&screen->job);
}
