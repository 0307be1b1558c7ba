// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/program.h"
#include "common/sysfs.h"
#include "config/config.h"
#include "displays.h"
#include "driver/class.h"
#include "job.h"
#include "port/hardware.h"
#include "sharing.h"

static struct display {
	struct display *next;
	char folder[sizeof(CLASS) + 32];
	/* Of that folder. It tells a new display from an earlier one of that name. */
	ino_t inode;
	/* A display that lingers has no USB device above it, so this is remembered. */
	char serial[HARDWARE_VALUE_SIZE];
	bool present, announced;
	/* A module can keep a writer waiting for seconds, so the daemon does not set it itself. */
	struct job settings;
} *displays;

static char *node_of(const struct display *display)
{
	static char node[sizeof(display->folder) + 8];

	snprintf(node, sizeof(node), "/dev/%s", basename(display->folder));
	return node;
}

static void show(const struct display *display, const char *text)
{
	int fd;

	if (!text)
		return;
	fd = open(node_of(display), O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0 || dprintf(fd, "\f%s", text) < 0)
		warn("cannot write to %s", node_of(display));
	if (fd >= 0)
		close(fd);
}

static void follow_configuration(struct display *display)
{
	const char *const argv[] = {
		"mtxorbctl", "apply", "--follow", "--display", basename(display->folder), NULL
	};

	if (!display->settings.pid && !access(CONFIG_PATH, F_OK))
		job_start(&display->settings, argv, getgid());
}

static void end_job(struct display *display)
{
	job_interrupt(&display->settings);
	job_wait(&display->settings);
}

/*
 * Whatever is to be done for a new display belongs here. This runs once for a display on
 * any bus, when its node is there, and not again when it is back from lingering.
 */
static void display_has_appeared(struct display *display, const char *greeting)
{
	show(display, greeting);
	follow_configuration(display);
}

static void look_at(const char *folder, const char *greeting)
{
	struct display *display = displays;
	struct stat status;
	int job_status;

	if (stat(folder, &status))
		return;
	while (display && display->inode != status.st_ino)
		display = display->next;
	if (!display) {
		display = calloc(1, sizeof(*display));
		if (!display)
			return;
		snprintf(display->folder, sizeof(display->folder), "%s", folder);
		display->inode = status.st_ino;
		display->next = displays;
		displays = display;
	}

	display->present = true;
	hardware_display_serial(folder, display->serial);
	sharing_apply(folder, display->serial);
	if (!display->announced && class_find(node_of(display))) {
		display->announced = true;
		display_has_appeared(display, greeting);
	}
	/* The owner may have written the file since, and be replugging to try it. */
	if (!job_has_ended(&display->settings, &job_status) && sysfs_is(folder, "link", "down"))
		follow_configuration(display);
}

void displays_update(const char *greeting)
{
	glob_t found;

	for (struct display *display = displays; display; display = display->next)
		display->present = false;
	if (!glob(CLASS "/mtxorb*", 0, NULL, &found)) {
		for (size_t i = 0; i < found.gl_pathc; i++)
			look_at(found.gl_pathv[i], greeting);
		globfree(&found);
	}
	sharing_sweep();

	for (struct display **place = &displays; *place;) {
		struct display *display = *place;

		if (display->present) {
			place = &display->next;
		} else {
			*place = display->next;
			end_job(display);
			free(display);
		}
	}
}

void displays_show(const char *text)
{
	for (const struct display *display = displays; display; display = display->next)
		show(display, text);
}

void displays_stop(void)
{
	for (struct display *display = displays; display; display = display->next)
		end_job(display);
}
