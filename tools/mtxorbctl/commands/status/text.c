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

struct input {
	const char *next, *end;
};

/* Returns 0 at the end. */
static uint32_t take(struct input *in)
{
	const char *text = in->next;
	char converted[UTF8_GROWTH + 1];

	if (in->next == in->end)
		return 0;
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
	       character == BYTE_ORDER_CHARACTER;
}

static char *trim(const char *start, char *end, const char *blanks)
{
	while (end > start && strchr(blanks, end[-1]))
		end--;
	return end;
}

char *text_clean(const char *bytes, size_t length)
{
	char *text = malloc(length * UTF8_GROWTH + 1), *out = text;
	struct input in = { bytes, bytes + length };

	if (!text)
		err(EXIT_ERROR, "cannot hold a text");
	/* Valid UTF-8 never grows below, so it can be cleaned in place. */
	if (utf8_from_utf16(text, bytes, length))
		in = (struct input) { text, text + strlen(text) };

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
