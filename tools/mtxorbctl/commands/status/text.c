// SPDX-License-Identifier: GPL-2.0

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "common/utf8.h"
#include "text.h"

#define ESC			0x1b
#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029
#define BYTE_ORDER_MARK		0xfeff
#define REPLACEMENT_CHARACTER	0xfffd

struct input {
	const unsigned char *next, *end;
	enum { BYTES, UTF16_LE, UTF16_BE } form;
};

static uint32_t utf8_character(const char *text)
{
	size_t length = utf8_length(text);
	uint32_t character = (unsigned char)*text & (length == 1 ? 0x7f : 0x7f >> length);

	for (size_t i = 1; i < length; i++)
		character = character << 6 | (text[i] & 0x3f);
	return character;
}

static uint32_t take_unit(struct input *in)
{
	bool big = in->form == UTF16_BE;

	in->next += 2;
	return in->next[-1 - big] << 8 | in->next[-2 + big];
}

static uint32_t take_utf16(struct input *in)
{
	uint32_t unit = take_unit(in), low;

	if ((unit & 0xf800) != 0xd800)
		return unit;
	if (unit >= 0xdc00 || in->next == in->end)
		return REPLACEMENT_CHARACTER;
	low = take_unit(in);
	if ((low & 0xfc00) == 0xdc00)
		return 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff));
	in->next -= 2;
	return REPLACEMENT_CHARACTER;
}

/* Returns 0 at the end. */
static uint32_t take(struct input *in)
{
	const char *text = (const char *)in->next;
	char converted[UTF8_GROWTH + 1];

	if (in->next == in->end)
		return 0;
	if (in->form != BYTES)
		return take_utf16(in);
	in->next += utf8_length(text) ?: 1;
	if (utf8_length(text))
		return utf8_character(text);
	utf8_from_latin1(converted, (const char[]) { *text, '\0' }, true);
	return utf8_character(converted);
}

static uint32_t peek(struct input in)
{
	return take(&in);
}

static void skip_while_in(struct input *in, uint32_t first, uint32_t last)
{
	while (peek(*in) >= first && peek(*in) <= last)
		take(in);
}

/* Commands colour their output, and set titles and links. */
static void skip_escape(struct input *in)
{
	if (peek(*in) == ']') {
		skip_while_in(in, ' ', UINT32_MAX);
		return;
	}
	if (peek(*in) == '[') {
		take(in);
		skip_while_in(in, '0', '?');
	}
	skip_while_in(in, ' ', '/');
	if (peek(*in) >= '0' && peek(*in) <= '~')
		take(in);
}

static bool ends_line(uint32_t character)
{
	return character == '\n' || character == '\r' || character == NEXT_LINE ||
	       character == LINE_SEPARATOR || character == PARAGRAPH_SEPARATOR;
}

static bool is_control(uint32_t character)
{
	return character < ' ' || (character > '~' && character < 0xa0) ||
	       character == BYTE_ORDER_MARK;
}

static char *trim(const char *start, char *end, const char *blanks)
{
	while (end > start && strchr(blanks, end[-1]))
		end--;
	return end;
}

char *text_clean(const char *bytes, size_t length)
{
	struct input in = { .next = (const unsigned char *)bytes };
	char *text = malloc(length * UTF8_GROWTH + 1), *out = text;

	if (!text)
		err(EXIT_ERROR, "cannot hold a text");
	if (!strncmp(bytes, "\xff\xfe", 2))
		in.form = UTF16_LE;
	if (!strncmp(bytes, "\xfe\xff", 2))
		in.form = UTF16_BE;
	in.end = in.next + (in.form == BYTES ? length : length - length % 2);

	while (in.next < in.end) {
		uint32_t character = take(&in);

		if (character == ESC) {
			skip_escape(&in);
		} else if (ends_line(character)) {
			/* Converting a file twice gives it two returns before each newline. */
			if (character == '\r' && (peek(in) == '\n' || peek(in) == '\r'))
				continue;
			out = trim(text, out, " ");
			*out++ = '\n';
		} else if (character == '\t') {
			*out++ = ' ';
		} else if (!is_control(character)) {
			out = utf8_put(out, character);
		}
	}
	*trim(text, out, "\n ") = '\0';
	return text;
}

int text_character_cells(const char *text)
{
	static const char *const doubles[] = {
		"℃℉№",
		"がぎぐげござじずぜぞだぢづでどばびぶべぼぱぴぷぺぽゔ",
		"ガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポヴ",
	};
	static const struct {
		uint32_t first, last;
		int cells;
	} ranges[] = {
		{ 0x0300, 0x036f, 0 },	/* accents */
		{ 0x200b, 0x200f, 0 },	/* joiners and direction marks */
		{ 0x3371, 0x33df, 2 },	/* units */
		{ 0xfe00, 0xfe0f, 0 },	/* variation selectors */
	};
	uint32_t character = utf8_character(text);

	if (character <= '~')
		return 1;
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		if (character >= ranges[i].first && character <= ranges[i].last)
			return ranges[i].cells;
	for (size_t i = 0; i < ARRAY_SIZE(doubles); i++)
		if (memmem(doubles[i], strlen(doubles[i]), text, utf8_length(text)))
			return 2;
	return 1;
}

int text_cells(const char *text)
{
	int cells = 0;

	for (; *text; text += utf8_length(text))
		cells += text_character_cells(text);
	return cells;
}

const char *text_skip(const char *text, int cells)
{
	while (*text && (cells -= text_character_cells(text)) >= 0)
		text += utf8_length(text);
	return text;
}
