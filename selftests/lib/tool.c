// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tool.h"

static char output[8192];

int run(const char *format, ...)
{
	const char *command = FORMATTED(format);
	const char *text = shell_output("{ %s\n} </dev/null 2>&1; echo status $?", command);

	note("$ %s\n%s", command, text);
	snprintf(output, sizeof(output), "%s", text);
	return atoi(strrchr(output, ' '));
}

bool said(const char *format, ...)
{
	return strstr(output, FORMATTED(format));
}

int exit_status(int pid)
{
	int status;

	if (!WAIT_FOR(waitpid(pid, &status, WNOHANG) == pid))
		fail("process %d is still running", pid);
	return WIFEXITED(status) ? WEXITSTATUS(status) : KILLED_BY(WTERMSIG(status));
}

void replug(struct display *d)
{
	display_unplug(d);
	display_plug(d);
}

void plug_with(struct display *d, const char *options)
{
	emu(d, "plug %s", options);
	if (!WAIT_FOR(exists(strf("/sys/bus/usb/devices/1-%s", d->port->address))))
		fail("the USB device on %s did not come", d->port->name);
	display_plug(d);
}

void plug_as(struct display *d, const char *serial)
{
	plug_with(d, strf("serial=%s", serial));
}

int start_attach(struct display *d, const char *options)
{
	char *log = strdup(strf("/tmp/attach-%d", getpid()));
	int pid = spawn("mtxorbctl attach %s %s >%s", options, d->tty, log);

	if (!WAIT_FOR(strstr(file_read(log) ?: "", "is attached")) || !display_find(d))
		fail("attaching %s failed", d->tty);
	unlink(log);
	free(log);
	return pid;
}

void await_success(int pid)
{
	if (exit_status(pid))
		fail("mtxorbctl did not end well");
}

void end_attach(int pid)
{
	kill(pid, SIGTERM);
	await_success(pid);
}

void unplug_attached(struct display *d, int pid)
{
	display_unplug(d);
	await_success(pid);
}

void use_class_path(struct display *d)
{
	snprintf(d->sysfs, sizeof(d->sysfs), "/sys/class/mtxorb/%s", d->name);
}

int attach_by_class(struct display *d, const char *options)
{
	int pid = start_attach(d, options);

	use_class_path(d);
	return pid;
}

int attach_lingering(struct display *d)
{
	return attach_by_class(d, "--linger forever");
}

char *check_report_path(void)
{
	return strf("/tmp/report-%d", getpid());
}

static const char *ask_module(void *module, const char *request)
{
	return emu_try(module, "%s", request);
}

int check_attended(struct display *d, const char *arguments,
		   bool (*meddle)(struct owner *owner, const char *question))
{
	struct owner owner = { .ask = ask_module, .module = d, .meddle = meddle };
	const char *command = strf("mtxorbctl check %s >%s", arguments, check_report_path());
	int status = owner_attends(&owner, command);

	note("%s", owner.heard);
	run("sed '/^.exchanges/,/^$/d' %s", check_report_path());
	return status;
}
