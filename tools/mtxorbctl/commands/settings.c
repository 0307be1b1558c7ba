// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl settings: the present settings, as a configuration file. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/command.h"
#include "common/key-names.h"
#include "common/model.h"
#include "common/sysfs.h"
#include "config/target.h"
#include "driver/nodes.h"

/* Cheap adapters share a serial number. */
static bool has_own_serial(const struct target *target)
{
	size_t count, namesakes = 0;
	struct target *all = targets_find(NULL, &count);

	for (size_t i = 0; i < count; i++)
		namesakes += !strcasecmp(all[i].serial, target->serial);
	free(all);
	return *target->serial && namesakes == 1 && !strpbrk(target->serial, "]#=: \"'");
}

static void print_heading(const struct target *target)
{
	printf("\n# %s, %s\n", target_name(target), target->model);
	if (has_own_serial(target))
		printf("[serial %s]\n", target->serial);
	else if (*target->port)
		printf("[port %s]\n", target->port);
	else
		printf("[model %s]\n", target->model);
}

static bool drives_fan(const struct target *target, const char *name)
{
	const struct mtxorb_model *model = mtxorb_model_by_name(target->model);
	unsigned int output;

	return model && sscanf(name, "gpo%u", &output) == 1 && output <= model->fans;
}

/* Why the line is only a comment, or NULL. */
static const char *objection(const struct target *target, const char *name, const char *value)
{
	if (attribute_stores(target->folder, attribute_find(name)))
		return "needs 'mtxorbctl apply --store'";
	if (drives_fan(target, name))
		return "would stop a fan here, or give it full power";
	if (!strcmp(name, "lock") && !strcmp(value, "none"))
		return "would lift a lock that the module has stored";
	return NULL;
}

static void print_attribute(const struct target *target, const char *name)
{
	const char *text = sysfs_read(target->folder, name), *value, *reason;

	/* Some can only be written. */
	if (!text)
		return;
	value = strdupa(text);
	reason = objection(target, name, value);
	if (reason)
		printf("# %s = %s  # %s\n", name, value, reason);
	else
		printf("%s = %s\n", name, value);
}

static void print_attributes(const struct target *target)
{
	for (const struct attribute *attribute = attributes; attribute->pattern; attribute++) {
		char pattern[PATH_MAX];
		glob_t found;

		snprintf(pattern, sizeof(pattern), "%s/%s", target->folder, attribute->pattern);
		if (!attribute->takes || attribute->flags & ATTRIBUTE_TEXT ||
		    glob(pattern, 0, NULL, &found))
			continue;
		for (size_t i = 0; i < found.gl_pathc; i++)
			print_attribute(target, basename(found.gl_pathv[i]));
		globfree(&found);
	}
}

static enum exit_status print_keymap(const struct target *target)
{
	int fd = node_open(target->folder, NODE_KEYPAD, O_RDONLY);
	enum exit_status status = errno_status();

	if (fd < 0 && errno == ENODEV)
		return EXIT_OK;
	if (fd < 0) {
		warn("the keys of %s are left out", target_name(target));
		return status;
	}
	for (unsigned int codes[2] = {}; !ioctl(fd, EVIOCGKEYCODE, codes); codes[0]++)
		printf("key%u = %s\n", codes[0], key_name(codes[1]));
	close(fd);
	return EXIT_OK;
}

static enum exit_status print_display(const struct target *target)
{
	if (target->unplugged) {
		warnx("%s is left out, because its module is unplugged", target_name(target));
		return EXIT_NOT_FOUND;
	}
	print_heading(target);
	print_attributes(target);
	return print_keymap(target);
}

static int settings(int argc, char **argv)
{
	enum exit_status status = EXIT_OK;
	struct target *targets;
	size_t count;

	while (next_option(argc, argv))
		;
	targets = targets_find(operand(argc, argv, NULL), &count);
	if (!count)
		errx(EXIT_NOT_FOUND, "no displays");

	puts("format = " CONFIG_FORMAT);
	for (size_t i = 0; i < count; i++)
		status = print_display(&targets[i]) ?: status;
	free(targets);
	return status;
}

const struct command settings_command = {
	.name = "settings",
	.summary = "Print the present settings in the form of " CONFIG_PATH,
	.arguments = "[DISPLAY]",
	.help = "DISPLAY is a name or a node. Without it, every display gets a section. What\n"
		"would store into the EEPROM is printed as a comment.\n",
	.options = (const struct option[]) { HELP_OPTION, { } },
	.run = settings,
};
