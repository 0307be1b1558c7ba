// SPDX-License-Identifier: GPL-2.0
/* The command line; see Documentation/driver-api/mtxorb/emulator.rst. */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "attach/unit.h"
#include "control/control.h"
#include "host/child.h"
#include "view/view.h"

#define WATCH_PERIOD_US	50000
#define MAX_REPORT	(1024 * 1024)

static void must_run(const char *name, const char *verb, const char *arguments)
{
	struct buffer line = { }, answer = { };

	buffer_printf(&line, "%s %s %s", name, verb, arguments);
	if (!control_run(buffer_data(&line), &answer))
		die("%s: %s", name, (char *)buffer_data(&answer));
	buffer_free(&line);
	buffer_free(&answer);
}

static bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

static void start_from_report(const char *name, const char *path)
{
	FILE *file = fopen(path, "re");
	struct buffer text = { };
	char piece[4096];

	if (!file)
		die("%s: %s", path, strerror(errno));
	for (size_t count; (count = fread(piece, 1, sizeof(piece), file));) {
		buffer_add(&text, piece, count);
		if (text.length > MAX_REPORT)
			die("%s is too long to be a report", path);
	}
	if (ferror(file))
		die("%s: %s", path, strerror(errno));
	fclose(file);
	must_run(name, "report", buffer_data(&text));
	buffer_free(&text);
}

/* A module's options are the arguments of the requests that set it up. */
static void add_module(const char *argument)
{
	char *spec = strdup(argument), *name = strsep(&spec, ","), *kind = strsep(&spec, "=");
	char *path = strsep(&spec, ",");
	struct buffer reset = { }, plug = { };
	const char *report = NULL;
	bool plugged = true;

	if (!*name || *name == '@' || strpbrk(name, " \t") || !path || !*path)
		die("--module %s: give NAME,KIND=PATH; KIND is pty, i2c, usb or acm", argument);
	unit_add(name, kind, path);

	for (const char *word; (word = strsep(&spec, ","));) {
		if (starts_with(word, "rate="))
			must_run(name, "rate", word + strlen("rate="));
		else if (starts_with(word, "report="))
			report = word + strlen("report=");
		else if (starts_with(word, "id=") || starts_with(word, "serial="))
			buffer_printf(&plug, " %s", word);
		else if (!strcmp(word, "plugged=0") || !strcmp(word, "plugged=1"))
			plugged = word[strlen("plugged=")] == '1';
		else
			buffer_printf(&reset, " %s", word);
	}
	if (plug.length) {
		must_run(name, "unplug", "");
		must_run(name, "plug", buffer_data(&plug));
	}
	if (report && reset.length)
		die("%s: a report says what the module is, so leave out%s", name,
		    (char *)buffer_data(&reset));
	if (report)
		start_from_report(name, report);
	else
		must_run(name, "reset", buffer_data(&reset));
	if (!plugged)
		must_run(name, "unplug", "");
	buffer_free(&reset);
	buffer_free(&plug);
}

static int send_request(const char *path, char **words)
{
	struct buffer request = { }, answer = { };
	struct client client;
	bool ok;

	while (*words)
		buffer_printf(&request, " %s", *words++);
	client_open(&client, path);
	ok = client_ask(&client, buffer_data(&request), &answer);
	if (!ok)
		fprintf(stderr, "mtxorb-emu: %s\n", (char *)buffer_data(&answer));
	else if (answer.length)
		puts(buffer_data(&answer));
	buffer_free(&request);
	buffer_free(&answer);
	buffer_free(&client.in);
	return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int watch(const char *path, const char *name, bool pixels)
{
	struct buffer request = { }, picture = { }, shown = { };
	struct client client;

	buffer_printf(&request, "%s view color %s", name, pixels ? "pixels" : "");
	client_open(&client, path);
	while (client_ask(&client, buffer_data(&request), &picture)) {
		if (strcmp(buffer_data(&picture), buffer_data(&shown))) {
			printf(CSI "H" CSI "J%s\n", (char *)buffer_data(&picture));
			fflush(stdout);
			buffer_clear(&shown);
			buffer_add(&shown, buffer_data(&picture), picture.length);
		}
		usleep(WATCH_PERIOD_US);
	}
	die("%s", (char *)buffer_data(&picture));
}

static int serve(const char *path, const char *panel, bool pixels, char **command)
{
	int status;

	if (!unit_count && !command)
		die("no module was given; see --help");
	if (panel && !unit_find(panel))
		die("--panel %s: there is no such module", panel);

	child_catch_signals(panel_resize);
	if (path)
		control_listen(path);
	if (panel)
		panel_start(unit_find(panel), pixels ? VIEW_PIXELS : 0, command);
	else if (command)
		child_start(command, -1);

	while (!child_finished(&status)) {
		int64_t next = units_run();

		loop_wait(lesser(next, panel_run()));
	}
	return status;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "clock", required_argument, NULL, 'k' },
		{ "control", required_argument, NULL, 'c' },
		{ "do", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{ "module", required_argument, NULL, 'm' },
		{ "panel", required_argument, NULL, 'p' },
		{ "pixels", no_argument, NULL, 'x' },
		{ "send", no_argument, NULL, 's' },
		{ "watch", required_argument, NULL, 'w' },
		{ }
	};
	const char *control = NULL, *panel = NULL, *watched = NULL;
	bool pixels = false, sending = false;
	int letter;

	while ((letter = getopt_long(argc, argv, "+h", options, NULL)) != -1) {
		switch (letter) {
		case 'c':
			control = optarg;
			break;
		case 'd':
			must_run(optarg, "", "");
			break;
		case 'h':
			print_help(argv[optind]);
			return EXIT_SUCCESS;
		case 'k':
			clock_listen(optarg);
			setenv("MTXORB_CLOCK", optarg, 1);
			break;
		case 'm':
			add_module(optarg);
			break;
		case 'p':
			panel = optarg;
			break;
		case 's':
			sending = true;
			break;
		case 'w':
			watched = optarg;
			break;
		case 'x':
			pixels = true;
			break;
		default:
			die("see --help");
		}
	}

	if ((sending || watched) && (!control || unit_count))
		die("--send and --watch need --control, and take no --module");
	if (sending)
		return send_request(control, argv + optind);
	if (watched)
		return watch(control, watched, pixels);
	return serve(control, panel, pixels, argv[optind] ? argv + optind : NULL);
}
