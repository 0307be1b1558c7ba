/* SPDX-License-Identifier: GPL-2.0 */
/* Running mtxorbctl, and looking at what it said. */
#ifndef RIG_TOOL_H
#define RIG_TOOL_H

#include "check-answers.h"
#include "display.h"

#define KILLED_BY(signal) (128 + (signal))

/* Run a shell command, keep all that it prints, and return its status. */
__printf(1, 2) int run(const char *format, ...);
/* Whether the last command that was run printed this. */
__printf(1, 2) bool said(const char *format, ...);
/* Wait for what spawn() started, and return its status as a shell would. */
int exit_status(int pid);
/* The same, but any status but 0 ends the test. */
void await_success(int pid);

/* Start "mtxorbctl attach", and return its process once it has reported success. */
int start_attach(struct display *d, const char *options);
void end_attach(int pid);
/* Pull the cable, and wait until "mtxorbctl attach" has ended. */
void unplug_attached(struct display *d, int pid);
/* Point d->sysfs at the class, which unlike the real path holds while the display has no port. */
void use_class_path(struct display *d);
/* start_attach() and use_class_path(). The second is with "--linger forever". */
int attach_by_class(struct display *d, const char *options);
int attach_lingering(struct display *d);

/* A fixture's prepare(), because a bridge keeps the latency that the last test gave it. */
void replug(struct display *d);
/* Plug the emulator's own bridge in, with options of its request "plug" or a serial number. */
void plug_with(struct display *d, const char *options);
void plug_as(struct display *d, const char *serial);

/* Run "mtxorbctl check", and answer as the owner. Afterwards, said() looks at the report. */
int check_attended(struct display *d, const char *arguments,
		   bool (*meddle)(struct owner *owner, const char *question));
char *check_report_path(void);

#endif
