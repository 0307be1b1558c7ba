// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "apply.h"
#include "common/sysfs.h"
#include "common/utf8.h"
#include "driver/nodes.h"

/* The driver adds the keypad after the display, and mdev makes its node later still. */
#define KEYPAD_WAIT_MS	5000
#define KEYPAD_RETRY_MS	50

struct application {
	struct config *config;
	const struct target *target;
	const char *folder;
	unsigned int flags;
	/* For each entry, whether it has taken effect */
	bool *done;
	int keypad, keypad_failure;
	bool link_failed;
};

static const char *display_name(const struct application *app)
{
	return target_name(app->target);
}

static void report_failure(struct application *app, const struct entry *entry, int failure)
{
	const char *cause = strerror(failure);
	enum exit_status status = EXIT_ERROR;

	if (failure == EINVAL && entry->attribute) {
		config_report(app->config, entry->line, EXIT_BAD_INPUT,
			      "%s of %s takes %s, not '%.*s'", entry->name, display_name(app),
			      entry->attribute->takes, (int)strcspn(entry->value, "\n"),
			      entry->value);
		return;
	}
	if (failure == ENOENT || failure == EOPNOTSUPP) {
		config_report(app->config, entry->line, EXIT_BAD_INPUT, "%s (%s) has no %s",
			      display_name(app), app->target->model, entry->name);
		return;
	}

	if (failure == EACCES || failure == EPERM || failure == EBUSY)
		status = EXIT_DENIED;
	if (failure == EACCES && geteuid())
		cause = "only root may do that";
	else if (failure == EACCES && entry->kind != ENTRY_KEY)
		cause = "its lock forbids that";
	else if (failure == EIO)
		cause = "the module does not answer";
	else if (failure == EAGAIN)
		cause = "there have been too many stores into its EEPROM";
	app->link_failed |= failure == EIO;
	config_report(app->config, entry->line, status, "cannot set %s of %s: %s", entry->name,
		      display_name(app), cause);
}

/* What makes a display read the file's UTF-8 as that. Under "raw" nothing does. */
static const char *mark_of_utf8(const struct application *app)
{
	return sysfs_is(app->folder, "encoding", "cp1252") ||
	       sysfs_is(app->folder, "encoding", "latin-1") ? BYTE_ORDER_MARK : "";
}

static int write_attribute(struct application *app, const struct entry *entry)
{
	char text[SYSFS_VALUE_MAX + 1];

	snprintf(text, sizeof(text), "%s%s",
		 entry->attribute->flags & ATTRIBUTE_TEXT ? mark_of_utf8(app) : "", entry->value);
	return sysfs_write(app->folder, entry->name, text);
}

static bool screen_is_blank(const struct application *app)
{
	const char *screen = sysfs_read(app->folder, "screen") ?: "";

	return !screen[strspn(screen, "\n ")];
}

/* It has no control character but the newlines, since the file's reader has seen to that. */
static int greet(struct application *app, const struct entry *entry)
{
	int rows = atoi(sysfs_read(app->folder, "rows") ?: "1"), fd, failure;
	const char *end = strchrnul(entry->value, '\n');

	if (app->flags & APPLY_SPARE_TEXT && !screen_is_blank(app))
		return 0;
	/* A further row would go over the first. */
	while (--rows > 0 && *end)
		end = strchrnul(end + 1, '\n');

	fd = node_open(app->folder, NODE_TEXT, O_WRONLY);
	if (fd < 0)
		return -errno;
	failure = dprintf(fd, "%s\f%.*s", mark_of_utf8(app), (int)(end - entry->value),
			  entry->value) < 0 ? -errno : 0;
	close(fd);
	return failure;
}

static int open_keypad(struct application *app)
{
	if (!sysfs_exists(app->folder, "key_repeat"))
		return -ENOENT;
	for (int ms = 0;; ms += KEYPAD_RETRY_MS) {
		app->keypad = node_open(app->folder, NODE_KEYPAD, O_RDONLY);
		if (app->keypad >= 0)
			return 0;
		if (errno != ENODEV || ms >= KEYPAD_WAIT_MS)
			return -errno;
		usleep(KEYPAD_RETRY_MS * 1000);
	}
}

static int remap(struct application *app, const struct entry *entry)
{
	unsigned int codes[] = { entry->scan_code, entry->key_code };

	if (app->keypad < 0 && !app->keypad_failure)
		app->keypad_failure = open_keypad(app);
	if (app->keypad_failure)
		return app->keypad_failure;
	if (ioctl(app->keypad, EVIOCSKEYCODE, codes))
		return errno == EINVAL ? -ENOENT : -errno;
	return 0;
}

static bool is_forbidden_store(const struct application *app, const struct entry *entry)
{
	return !(app->flags & APPLY_STORE) && entry->attribute &&
	       attribute_stores(app->folder, entry->attribute);
}

static bool apply_entry(struct application *app, const struct entry *entry)
{
	int failure;

	if (is_forbidden_store(app, entry)) {
		config_report(app->config, entry->line, EXIT_NOT_STORED,
			      "%s would store into the EEPROM of %s; only 'mtxorbctl apply --store' does that",
			      entry->name, display_name(app));
		return false;
	}
	failure = entry->kind == ENTRY_KEY ? remap(app, entry) :
		  entry->kind == ENTRY_GREETING ? greet(app, entry) : write_attribute(app, entry);
	if (failure)
		report_failure(app, entry, -failure);
	return !failure;
}

/* key1 and key01 are one key. */
static bool set_the_same(const struct entry *a, const struct entry *b)
{
	if (a->kind == ENTRY_KEY && b->kind == ENTRY_KEY)
		return a->scan_code == b->scan_code;
	return !strcmp(a->name, b->name);
}

static bool is_overridden(const struct application *app, size_t index)
{
	const struct entry *entries = app->config->entries;

	for (size_t later = index + 1; later < app->config->count; later++)
		if (app->done[later] && set_the_same(&entries[later], &entries[index]))
			return true;
	return false;
}

/*
 * The last line for a name is tried first, and an earlier one only if that fails. So an output
 * never has a value for a moment only, and nothing is stored twice.
 */
static bool apply_each(struct application *app, int kind, const struct attribute *attribute)
{
	bool adds = attribute && attribute->flags & ATTRIBUTE_ADDS, any = false;
	size_t count = app->config->count;

	for (size_t step = 0; step < count; step++) {
		size_t index = adds ? step : count - 1 - step;
		const struct entry *entry = &app->config->entries[index];

		if ((int)entry->kind != kind || entry->attribute != attribute ||
		    !target_is_in(app->target, &entry->section) || is_overridden(app, index))
			continue;
		app->done[index] = apply_entry(app, entry);
		any |= app->done[index];
	}
	return any;
}

static bool has_line(const struct application *app, const struct entry *entry, const char *name)
{
	return !strcmp(entry->name, name) && target_is_in(app->target, &entry->section);
}

/* A lock that the file sets must not shut out the file itself, when it is applied again. */
static bool lift_lock(struct application *app, char *before, size_t size)
{
	snprintf(before, size, "%s", sysfs_read(app->folder, "lock") ?: "none");
	for (size_t i = 0; strcmp(before, "none") && i < app->config->count; i++)
		if (has_line(app, &app->config->entries[i], "lock"))
			return !sysfs_write(app->folder, "lock", "none");
	return false;
}

/* All else has to be saved before the lock is set, and the lock itself after that. */
static void save(struct application *app, bool lock)
{
	for (size_t i = 0; i < app->config->count; i++) {
		struct entry part = app->config->entries[i];
		char words[SYSFS_VALUE_MAX], *rest = words;

		if (!has_line(app, &part, "save"))
			continue;
		snprintf(words, sizeof(words), "%s", part.value);
		while ((part.value = strsep(&rest, " ")))
			if (*part.value && lock == !strcmp(part.value, "lock"))
				apply_entry(app, &part);
	}
}

bool config_apply(struct config *config, const struct target *target, unsigned int flags)
{
	const struct attribute *lock = attribute_find("lock"), *saving = attribute_find("save");
	struct application app = {
		.config = config,
		.target = target,
		.folder = target->folder,
		.flags = flags,
		.done = calloc(config->count + 1, sizeof(bool)),
		.keypad = -1,
	};
	char old_lock[64];
	bool lifted;

	if (!app.done)
		err(EXIT_ERROR, "cannot apply %s", config->path);

	lifted = lift_lock(&app, old_lock, sizeof(old_lock));
	apply_each(&app, ENTRY_GREETING, NULL);
	apply_each(&app, ENTRY_KEY, NULL);
	for (const struct attribute *attribute = attributes; attribute->pattern; attribute++)
		if (attribute != lock && attribute != saving)
			apply_each(&app, ENTRY_ATTRIBUTE, attribute);
	save(&app, false);
	if (!apply_each(&app, ENTRY_ATTRIBUTE, lock) && lifted)
		sysfs_write(app.folder, "lock", old_lock);
	save(&app, true);

	if (app.keypad >= 0)
		close(app.keypad);
	free(app.done);
	return !app.link_failed;
}
