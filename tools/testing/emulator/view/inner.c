// SPDX-License-Identifier: GPL-2.0
/* Keeps a program's output inside the rows under the panel. */
#include <stdlib.h>
#include <string.h>

#include "view.h"

#define ESC			0x1b
#define LONGEST_SEQUENCE	64

/* The length of the character or escape sequence at @text, or 0 if it is unfinished. */
static size_t unit_length(const uint8_t *text, size_t size)
{
	size_t length = 1;

	if (text[0] >= 0xc0) {
		size_t wanted = text[0] >= 0xf0 ? 4 : text[0] >= 0xe0 ? 3 : 2;

		while (length < wanted && length < size && (text[length] & 0xc0) == 0x80)
			length++;
		return length < wanted && length == size ? 0 : length;
	}
	if (text[0] == ESC) {
		bool csi = text[1] == '[';

		/* Parameters and intermediates, then a final byte. */
		length += csi;
		while (length < size && length < LONGEST_SEQUENCE && text[length] >= 0x20 &&
		       text[length] < (csi ? 0x40 : 0x30))
			length++;
		return length < size ? length + 1 : 0;
	}
	return length;
}

static bool is(const char *text, size_t length, const char *sequence)
{
	return length == strlen(sequence) && !memcmp(text, sequence, length);
}

/* Returns false if the sequence can pass as it is. */
static bool translate(const char *text, size_t length, struct buffer *out, unsigned int top,
		      unsigned int bottom)
{
	unsigned int first, second;
	char *end;

	if (is(text, length, "\033c") || is(text, length, CSI "?1049h")) {
		buffer_printf(out, CSI "0m" CSI "%uH" CSI "J", top);
		return true;
	}
	if (is(text, length, CSI "2J")) {
		buffer_printf(out, "\0337" CSI "%uH" CSI "J\0338", top);
		return true;
	}
	if (is(text, length, CSI "1J") || is(text, length, CSI "?1049l"))
		return true;
	if (length < 3 || text[0] != ESC || text[1] != '[' || text[2] == '?')
		return false;

	first = lesser(greater(strtol(text + 2, &end, 10), 1), bottom) + top - 1;
	second = *end == ';' ? lesser(strtoul(end + 1, NULL, 10), UINT16_MAX) : 0;
	switch (text[length - 1]) {
	case 'H':
	case 'f':
		buffer_printf(out, CSI "%u;%uH", first, second ?: 1);
		return true;
	case 'd':
		buffer_printf(out, CSI "%ud", first);
		return true;
	case 'r':
		buffer_printf(out, CSI "%u;%ur" CSI "%uH", first,
			      second ? second + top - 1 : bottom, top);
		return true;
	default:
		return false;
	}
}

/* An unfinished sequence stays in @in, so that the panel is never drawn inside one. */
void inner_translate(struct buffer *in, struct buffer *out, unsigned int top, unsigned int bottom)
{
	size_t length;

	while (in->length && (length = unit_length(buffer_data(in), in->length))) {
		if (!translate(buffer_data(in), length, out, top, bottom))
			buffer_add(out, buffer_data(in), length);
		buffer_drop(in, length);
	}
}
