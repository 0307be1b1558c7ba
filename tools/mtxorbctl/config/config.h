/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the configuration file. The manual's configuration.rst has its format. */
#ifndef MTXORBCTL_CONFIG_CONFIG_H
#define MTXORBCTL_CONFIG_CONFIG_H

#include <stddef.h>

#include "common/program.h"
#include "driver/attributes.h"

#define CONFIG_PATH	"/etc/mtxorb.conf"
#define CONFIG_FORMAT	"1"

/* The displays that some lines are for */
struct config_section {
	enum { FOR_ALL, FOR_SERIAL, FOR_PORT, FOR_MODEL, FOR_NONE } kind;
	const char *name;
	/* Of its heading, or 0 */
	unsigned int line;
};

struct entry {
	unsigned int line;
	struct config_section section;
	enum { ENTRY_ATTRIBUTE, ENTRY_GREETING, ENTRY_KEY } kind;
	/* In lower case. So is the value, unless it is a text, which may have several rows. */
	const char *name;
	char *value;
	/* For ENTRY_ATTRIBUTE */
	const struct attribute *attribute;
	/* For ENTRY_KEY */
	unsigned int scan_code, key_code;
};

struct config {
	const char *path;
	/* In the order of the file, and without the lines that are wrong for any display */
	struct entry *entries;
	size_t count;
	/* What to exit with, after all that has been reported */
	enum exit_status status;
	char *text;
};

/* @path is "-" for standard input. A file that cannot be read is reported, and has no entries. */
void config_read(struct config *config, const char *path);
void config_free(struct config *config);
void config_report(struct config *config, unsigned int line, enum exit_status status,
		   const char *format, ...) PRINTF_LIKE(4, 5);

#endif
