// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl apply: the configuration file, by hand and for hot-plug. */

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "common/command.h"
#include "common/notify.h"
#include "common/sysfs.h"
#include "config/apply.h"
#include "driver/watch.h"

static int apply_once(const char *path, const char *display, unsigned int flags)
{
	size_t count;
	struct target *targets = targets_find(display, &count);
	struct config config;

	config_read(&config, path);
	for (size_t i = 0; i < count && config.count; i++) {
		if (!targets[i].unplugged) {
			config_apply(&config, &targets[i], flags);
			continue;
		}
		warnx("%s is left out, because its module is unplugged", target_name(&targets[i]));
		config.status = config.status ?: EXIT_NOT_FOUND;
	}
	if (!count && config.text) {
		warnx("no displays");
		config.status = config.status ?: EXIT_NOT_FOUND;
	}
	config_free(&config);
	free(targets);
	return config.status;
}

struct follower {
	const char *path;
	struct watch watch;
	bool was_down;
	/* Whether a module has had the file, which one, and when the file was last changed then */
	bool served;
	char serial[HARDWARE_VALUE_SIZE];
	struct timespec changed;
};

static struct timespec time_of_change(const char *path)
{
	struct stat status;

	return stat(path, &status) ? (struct timespec) {} : status.st_ctim;
}

/*
 * The driver itself restores a module that comes back, with all that was set since. So the
 * file is due again only for a spare, or if it has been edited.
 */
static bool is_due(const struct follower *follower, const struct target *target)
{
	struct timespec changed = time_of_change(follower->path);

	if (!follower->served || (*target->serial && strcmp(target->serial, follower->serial)))
		return true;
	return follower->was_down && (changed.tv_sec != follower->changed.tv_sec ||
				      changed.tv_nsec != follower->changed.tv_nsec);
}

static void serve(struct follower *follower)
{
	const char *folder = follower->watch.folder;
	struct target target;
	struct config config;
	bool down;

	/* A new display has all its attributes once it has "dev", and is announced after that. */
	if (!watch_has_display(&follower->watch) || !sysfs_exists(folder, "dev"))
		return;

	target_describe(&target, folder);
	down = sysfs_is(folder, "link", "down");
	if (!down && is_due(follower, &target)) {
		follower->changed = time_of_change(follower->path);
		memcpy(follower->serial, target.serial, sizeof(target.serial));
		config_read(&config, follower->path);
		follower->served = config_apply(&config, &target, APPLY_SPARE_TEXT);
		config_free(&config);
	}
	follower->was_down = down;
}

/* Only a signal ends this. */
static void follow(const char *path, const char *display)
{
	struct follower follower = { .path = path };

	prepare_to_log();
	watch_start(&follower.watch, display, 0, true);
	serve(&follower);
	tell_systemd_ready();

	for (;;) {
		struct pollfd source = { follower.watch.announcements, POLLIN };
		enum watch_news news;

		if (poll(&source, 1, watch_timeout_ms(&follower.watch)) < 0 && errno != EINTR)
			err(EXIT_ERROR, "poll");
		news = watch_update(&follower.watch);
		if (news == WATCH_CAME)
			follower.served = false;
		if (news != WATCH_NOTHING)
			serve(&follower);
	}
}

static int apply(int argc, char **argv)
{
	const char *display = NULL, *path;
	bool store = false, follows = false;
	int option;

	while ((option = next_option(argc, argv))) {
		if (option == 'd')
			display = optarg;
		else if (option == 'f')
			follows = true;
		else
			store = true;
	}
	path = operand(argc, argv, NULL) ?: CONFIG_PATH;
	if (!follows)
		return apply_once(path, display, store ? APPLY_STORE : 0);

	if (store)
		errx(EXIT_BAD_INPUT, "--store and --follow exclude each other");
	if (!display || !strcmp(path, "-"))
		errx(EXIT_BAD_INPUT, "--follow needs --display, and a file that it can read again");
	follow(path, display);
	return EXIT_OK;
}

const struct command apply_command = {
	.name = "apply",
	.summary = "Give the displays the settings of a configuration file",
	.arguments = "[--display DISPLAY] [--store | --follow] [FILE]",
	.help = "FILE is " CONFIG_PATH " by default, or - for standard input. A wrong line is\n"
		"reported, and the others still apply. 'mtxorbctl settings' shows the form.\n\n"
		"  --display DISPLAY  only this display\n"
		"  --store            also apply the lines that store into the module's EEPROM\n"
		"  --follow           stay running, and apply FILE to each new module of DISPLAY,\n"
		"                     as hot-plug does\n",
	.options = (const struct option[]) {
		{ "display", required_argument, NULL, 'd' },
		{ "follow", no_argument, NULL, 'f' },
		{ "store", no_argument, NULL, 's' },
		HELP_OPTION,
		{ }
	},
	.run = apply,
};
