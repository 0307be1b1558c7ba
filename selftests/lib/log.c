// SPDX-License-Identifier: GPL-2.0
/* Picking one display's lines out of a kernel log that other tests also fill. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"

void log_start(struct display *d)
{
	d->log_fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (d->log_fd < 0)
		fail("cannot open the kernel's log: %m");
	lseek(d->log_fd, 0, SEEK_END);
	d->log = NULL;
}

/*
 * Other tests reuse mtxorbN. The name is ours from the line that announces it
 * on our bus device to one that announces it on another.
 */
static void follow_name(struct display *d, const char *line, const char *device)
{
	char name[sizeof(d->log_name)], parent[64];

	if (sscanf(line, " mtxorb %15[^:]: %*s on %63[^,]", name, parent) != 2)
		return;
	if (!strcmp(parent, device))
		memcpy(d->log_name, name, sizeof(name));
	else if (!strcmp(name, d->log_name))
		d->log_name[0] = '\0';
}

static bool concerns(struct display *d, const char *line)
{
	/* While we are unplugged, another port may get our ttyUSBn. */
	const char *device = d->unplugged ? "" : basename(d->device);
	char speaker[64];
	const char *colon = strstr(line, ": ");
	const char *space = colon ? memrchr(line, ' ', colon - line) : NULL;

	follow_name(d, line, device);
	if (!getenv(PORT_VARIABLE))
		return true;
	if (!space || space + 1 == colon)
		return false;
	snprintf(speaker, sizeof(speaker), "%.*s", (int)(colon - space - 1), space + 1);
	return !strcmp(speaker, device) || !strcmp(speaker, d->log_name);
}

char *log_lines(struct display *d)
{
	char record[8192];
	ssize_t length;

	while ((length = read(d->log_fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		char *line, *longer;

		if (length < 0)
			continue;
		record[length] = '\0';
		/* A record is "fields;message", then lines of metadata. */
		*strchrnul(record, '\n') = '\0';
		line = strchr(record, ';');
		if (!line)
			continue;
		*line = ' ';
		if (!concerns(d, line))
			continue;
		if (asprintf(&longer, "%s%s\n", d->log ?: "", line + 1) < 0)
			abort();
		free(d->log);
		d->log = longer;
	}
	return strf("%s", d->log ?: "");
}

int log_count(struct display *d, const char *text)
{
	char *rest, *line;
	int count = 0;

	text = strdupa(text);
	rest = log_lines(d);
	while ((line = strsep(&rest, "\n")) && rest)
		count += !!strstr(line, text);
	return count;
}

bool wait_log(struct display *d, const char *text)
{
	text = strdupa(text);
	if (WAIT_FOR(log_count(d, text)))
		return true;
	note("the kernel did not log \"%s\"", text);
	return false;
}
