// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "common/utf8.h"
#include "text.h"

#define FILE_MAX	(256 * 1024)

/* Each line by itself, because two editors may have had a hand in the file. */
static void from_bytes(char *out, char *bytes, size_t count)
{
	for (size_t at = 0; at < count; at++)
		bytes[at] = bytes[at] ?: SUBSTITUTE;
	bytes[count] = '\0';

	while (bytes) {
		const char *line = strsep(&bytes, "\n");

		if (utf8_is_valid(line))
			memcpy(out, line, strlen(line) + 1);
		else
			utf8_from_latin1(out, line, true);
		out = stpcpy(out + strlen(out), bytes ? "\n" : "");
	}
}

static void unify_line_ends(char *text)
{
	char *out = text;

	for (; *text; text++)
		if (text[0] != '\r' || text[1] != '\n')
			*out++ = *text == '\r' ? '\n' : *text;
	*out = '\0';
}

char *text_read(FILE *file)
{
	char *bytes = malloc(FILE_MAX + 1), *text = NULL;
	size_t count = bytes ? fread(bytes, 1, FILE_MAX + 1, file) : 0;

	if (count > FILE_MAX)
		errno = EFBIG;
	else if (bytes && !ferror(file))
		text = malloc(UTF8_GROWTH * count + 1);

	if (text) {
		if (!utf8_from_utf16(text, bytes, count))
			from_bytes(text, bytes, count);
		unify_line_ends(text);
	}
	free(bytes);
	return text;
}

char *text_trim(char *text)
{
	/* Text that is pasted from a web page, or joined from two files, has the last two. */
	static const char *const blanks[] = { " ", "\t", "\u00A0", BYTE_ORDER_MARK };

	for (size_t i = 0; i < ARRAY_SIZE(blanks);) {
		size_t size = strlen(blanks[i]), length = strlen(text);

		if (!strncmp(text, blanks[i], size))
			text += size;
		else if (length >= size && !strcmp(text + length - size, blanks[i]))
			text[length - size] = '\0';
		i = strlen(text) < length ? 0 : i + 1;
	}
	return text;
}
