// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "common/utf8.h"
#include "text.h"

#define FILE_MAX	(256 * 1024)
/* It stands for a zero byte, so that its line is neither cut short nor taken for good. */
#define SUBSTITUTE	0x1a

static unsigned int unit_at(const unsigned char *bytes, bool big_endian)
{
	return bytes[!big_endian] << 8 | bytes[big_endian];
}

static void from_utf16(char *out, const unsigned char *bytes, size_t count, bool big_endian)
{
	for (size_t at = 0; at + 2 <= count; at += 2) {
		unsigned int character = unit_at(bytes + at, big_endian);
		unsigned int next = at + 4 <= count ? unit_at(bytes + at + 2, big_endian) : 0;

		if ((character & 0xfc00) == 0xd800 && (next & 0xfc00) == 0xdc00) {
			character = 0x10000 + ((character & 0x3ff) << 10 | (next & 0x3ff));
			at += 2;
		}
		out = utf8_put(out, character ?: SUBSTITUTE);
	}
	*out = '\0';
}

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
		if (count >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
			from_utf16(text, (unsigned char *)bytes, count, *bytes == '\xfe');
		else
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
