// SPDX-License-Identifier: GPL-2.0

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/program.h"
#include "job.h"
#include "port/hardware.h"
#include "port/usb-ids.h"
#include "ports.h"

#define TTY_CLASS	"/sys/class/tty"
#define OPTIONS_MAX	12
/* The kernel announces a USB port a moment before it lets anyone open it. */
#define SETTLE_MS	100

static struct rule {
	struct rule *next;
	const char *port, *options[OPTIONS_MAX];
	bool attach;
} *rules;

/* One for each name that a port has had, since its display may still linger. */
static struct port {
	struct port *next;
	char node[NAME_MAX + 8];
	/* Of its folder in sysfs. It tells a new port from an earlier one of that name. */
	ino_t inode;
	const struct rule *rule;
	bool built_in, was_attached;
	struct job job;
} *ports;

void ports_add_rule(const char *text, bool attach)
{
	struct rule *rule = calloc(1, sizeof(*rule));
	char *words = strdup(text), *word;
	int count = 0;

	if (!rule || !words)
		err(EXIT_ERROR, "cannot keep the options");
	rule->port = strtok(words, " ");
	if (rule->port && !strncmp(rule->port, "/dev/", strlen("/dev/")))
		rule->port += strlen("/dev/");
	if (!rule->port || *rule->port == '-' || strchr(rule->port, '/'))
		errx(EXIT_BAD_INPUT,
		     "'%s' must start with a port such as ttyS1, a USB serial number or 'usb'",
		     text);
	while ((word = strtok(NULL, " "))) {
		if (!attach || count == OPTIONS_MAX)
			errx(EXIT_BAD_INPUT, "unexpected '%s' in '%s'", word, text);
		rule->options[count++] = word;
	}
	rule->attach = attach;
	rule->next = rules;
	rules = rule;
}

static const struct rule *find_rule(const char *port)
{
	const struct rule *rule = rules;

	while (rule && strcmp(rule->port, port))
		rule = rule->next;
	return rule;
}

static void choose_rule(struct port *port, const char *link)
{
	static const struct rule plain = { .attach = true };
	struct usb_port usb = {};
	char folder[PATH_MAX];

	port->built_in = realpath(link, folder) && !hardware_find_usb_port(folder, &usb);
	port->rule = find_rule(usb.serial) ?: find_rule(basename(link));
	if (!port->rule && usb_is_module(&usb))
		port->rule = find_rule("usb") ?: &plain;
}

static void look_at(const char *name)
{
	char link[sizeof(TTY_CLASS) + NAME_MAX + 1];
	struct port *port = ports;
	struct stat status;

	snprintf(link, sizeof(link), TTY_CLASS "/%s", name);
	if (stat(link, &status))
		return;
	while (port && strcmp(basename(port->node), name))
		port = port->next;
	if (!port) {
		port = calloc(1, sizeof(*port));
		if (!port)
			return;
		snprintf(port->node, sizeof(port->node), "/dev/%s", name);
		port->next = ports;
		ports = port;
	}
	/* Without devtmpfs, the node comes later than the port. */
	if (port->inode == status.st_ino || port->job.pid || access(port->node, F_OK))
		return;

	port->inode = status.st_ino;
	port->job = (struct job) {};
	choose_rule(port, link);
	if (port->rule && port->rule->attach)
		job_schedule(&port->job, SETTLE_MS);
}

static void attach(struct port *port)
{
	const char *argv[OPTIONS_MAX + 6] = { "mtxorbctl", "attach", "--linger", "60" };
	int count = 4;

	for (int i = 0; i < OPTIONS_MAX && port->rule->options[i]; i++)
		argv[count++] = port->rule->options[i];
	argv[count] = port->node;
	job_start(&port->job, argv, getgid());
	port->was_attached = true;
}

void ports_update(int *timeout_ms)
{
	DIR *class = opendir(TTY_CLASS);
	struct dirent *entry;
	int status;

	/* The module on a built-in port may get its power later than the machine. */
	for (struct port *port = ports; port; port = port->next)
		if (job_has_ended(&port->job, &status) && status == EXIT_NOT_FOUND &&
		    port->built_in)
			job_schedule(&port->job, JOB_RETRY_MS);

	while (class && (entry = readdir(class)))
		if (entry->d_name[0] != '.')
			look_at(entry->d_name);
	if (class)
		closedir(class);

	for (struct port *port = ports; port; port = port->next)
		while (job_is_due(&port->job, timeout_ms))
			attach(port);
}

void ports_stop(void)
{
	for (struct port *port = ports; port; port = port->next)
		job_interrupt(&port->job);
	for (struct port *port = ports; port; port = port->next) {
		const char *const argv[] = { "mtxorbctl", "detach", port->node, NULL };

		if (!port->was_attached)
			continue;
		job_wait(&port->job);
		job_start(&port->job, argv, getgid());
		job_wait(&port->job);
	}
}
