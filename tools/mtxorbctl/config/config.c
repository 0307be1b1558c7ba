// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/key-names.h"
#include "common/model.h"
#include "config.h"
#include "text.h"

struct reader {
	struct config *config;
	unsigned int line;
	struct config_section section;
	bool is_of_other_format;
};

static PRINTF_LIKE(4, 0) void report(struct config *config, unsigned int line,
				     enum exit_status status, const char *format, va_list arguments)
{
	char cause[512];

	vsnprintf(cause, sizeof(cause), format, arguments);
	warnx("%s:%u: %s", config->path, line, cause);
	if (!config->status || config->status == EXIT_NOT_STORED)
		config->status = status;
}

void config_report(struct config *config, unsigned int line, enum exit_status status,
		   const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report(config, line, status, format, arguments);
	va_end(arguments);
}

static PRINTF_LIKE(2, 3) void reject(struct reader *reader, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report(reader->config, reader->line, EXIT_BAD_INPUT, format, arguments);
	va_end(arguments);
}

static void *require(void *memory)
{
	if (!memory)
		err(EXIT_ERROR, "cannot keep the configuration");
	return memory;
}

static bool has_control(const char *text)
{
	for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++)
		if (iscntrl(*byte) || (byte[0] == 0xc2 && byte[1] < 0xa0))
			return true;
	return false;
}

static void replace(char *text, char old, char new)
{
	while ((text = strchr(text, old)))
		*text++ = new;
}

static char *lower(char *text)
{
	for (char *letter = text; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	return text;
}

static bool is_comment_or_nothing(const char *text)
{
	return strchr("#;", text[strspn(text, " ")]);
}

/* Takes off quotes and a comment. "Rack #4" is a text, so a comment there begins with " # ". */
static char *bare_value(char *value, bool is_text)
{
	value = text_trim(value);
	if (*value == '"' || *value == '\'') {
		for (char *end = value; (end = strchr(end + 1, *value));) {
			if (is_comment_or_nothing(end + 1)) {
				*end = '\0';
				return value + 1;
			}
		}
	}
	if (is_text)
		*(strstr(value, " # ") ?: strchr(value, '\0')) = '\0';
	else
		value[strcspn(value, "#;")] = '\0';
	return text_trim(value);
}

static void read_selector(struct config_section *section, char *text)
{
	static const char *const kinds[FOR_NONE] = {
		[FOR_SERIAL] = "serial", [FOR_PORT] = "port", [FOR_MODEL] = "model",
	};
	char *name = text;
	const char *word = strsep(&name, " =:");

	section->name = name ? bare_value(name + strspn(name, " =:"), true) : "";
	if (!name && !strcasecmp(word, "all"))
		section->kind = FOR_ALL;
	for (int kind = FOR_SERIAL; *section->name && kind < FOR_NONE; kind++)
		if (!strcasecmp(word, kinds[kind]))
			section->kind = kind;
}

/* The lines below a wrong heading are not for all displays, so they go to none. */
static void read_heading(struct reader *reader, char *text)
{
	struct config_section *section = &reader->section;
	char *end = strchr(text, ']');

	*section = (struct config_section) { .kind = FOR_NONE, .line = reader->line };
	if (end && is_comment_or_nothing(end + 1) && !has_control(text)) {
		*end = '\0';
		read_selector(section, text_trim(text + 1));
	}

	if (section->kind == FOR_NONE) {
		reject(reader,
		       "a heading is [all], [serial NUMBER], [port NAME] or [model NAME]; its lines are skipped");
	} else if (section->kind == FOR_MODEL && !mtxorb_model_by_name(section->name)) {
		reject(reader, "unknown model '%s'; 'mtxorbctl models' lists them", section->name);
		section->kind = FOR_NONE;
	}
}

static bool is_text(const struct entry *entry)
{
	return entry->kind == ENTRY_GREETING ||
	       (entry->attribute && entry->attribute->flags & ATTRIBUTE_TEXT);
}

/* A text that its section has already gets another row. */
static void add_entry(struct config *config, struct entry entry)
{
	for (size_t i = 0; is_text(&entry) && i < config->count; i++) {
		struct entry *first = &config->entries[i];
		char *rows;

		if (first->section.line != entry.section.line || strcmp(first->name, entry.name))
			continue;
		if (asprintf(&rows, "%s\n%s", first->value, entry.value) < 0)
			rows = NULL;
		free(first->value);
		first->value = require(rows);
		return;
	}
	entry.value = require(strdup(entry.value));
	config->entries = require(realloc(config->entries, (config->count + 1) * sizeof(entry)));
	config->entries[config->count++] = entry;
}

static bool read_name(struct reader *reader, struct entry *entry)
{
	int length = 0;

	if (!strcmp(entry->name, "greeting")) {
		entry->kind = ENTRY_GREETING;
		return true;
	}
	if (sscanf(entry->name, "key%3u%n", &entry->scan_code, &length) == 1 &&
	    isdigit((unsigned char)entry->name[strlen("key")]) && !entry->name[length]) {
		entry->kind = ENTRY_KEY;
		return true;
	}

	entry->attribute = attribute_find(entry->name);
	if (!entry->attribute)
		reject(reader, "unknown setting '%s'", entry->name);
	else if (!entry->attribute->takes)
		reject(reader, "%s is not a setting", entry->name);
	return entry->attribute && entry->attribute->takes;
}

static char *as_digit(char *word)
{
	static const char *const words[] = { "off", "on", "no", "yes", "false", "true" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcmp(word, words[i]))
			return i % 2 ? "1" : "0";
	return word;
}

static bool read_value(struct reader *reader, struct entry *entry, char *value)
{
	int code;

	entry->value = bare_value(value, is_text(entry));
	if (is_text(entry))
		return true;

	if (!*entry->value) {
		reject(reader, "%s has no value", entry->name);
		return false;
	}
	if (entry->kind == ENTRY_KEY) {
		code = key_code(entry->value);
		if (code < 0)
			reject(reader, "'%s' is not the name of a key, as KEY_UP is", entry->value);
		entry->key_code = code;
		return code >= 0;
	}

	lower(entry->value);
	if (entry->attribute->flags & ATTRIBUTE_SWITCH)
		entry->value = as_digit(entry->value);
	else if (!(entry->attribute->flags & ATTRIBUTE_NUMBER))
		replace(entry->value, ',', ' ');
	return true;
}

static void read_format(struct reader *reader, const char *format)
{
	if (!strcmp(format, CONFIG_FORMAT))
		return;
	reject(reader, "this program reads format %s, not '%s', so nothing is applied",
	       CONFIG_FORMAT, format);
	reader->is_of_other_format = true;
}

static void read_setting(struct reader *reader, char *value)
{
	struct entry entry = { .line = reader->line, .section = reader->section };
	char *name = lower(text_trim(strsep(&value, "=")));

	replace(name, '-', '_');
	entry.name = name;
	if (!value || !*name)
		reject(reader, "expected NAME = VALUE");
	else if (!strcmp(name, "format"))
		read_format(reader, bare_value(value, false));
	else if (read_name(reader, &entry) && read_value(reader, &entry, value))
		add_entry(reader->config, entry);
}

static void read_line(struct reader *reader, char *line)
{
	replace(line, '\t', ' ');
	line = text_trim(line);
	if (is_comment_or_nothing(line))
		return;
	if (*line == '[')
		read_heading(reader, line);
	else if (has_control(line))
		reject(reader, "this line has a control character");
	else
		read_setting(reader, line);
}

void config_read(struct config *config, const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	struct reader reader = { .config = config };

	*config = (struct config) {
		.path = file == stdin ? "standard input" : path,
		.text = file ? text_read(file) : NULL,
	};
	if (!config->text) {
		config->status = errno_status();
		warn("cannot read %s", config->path);
	}
	if (file)
		fclose(file);

	for (char *rest = config->text; rest && !reader.is_of_other_format;) {
		reader.line++;
		read_line(&reader, strsep(&rest, "\n"));
	}
	while (reader.is_of_other_format && config->count)
		free(config->entries[--config->count].value);
}

void config_free(struct config *config)
{
	for (size_t i = 0; i < config->count; i++)
		free(config->entries[i].value);
	free(config->entries);
	free(config->text);
}
