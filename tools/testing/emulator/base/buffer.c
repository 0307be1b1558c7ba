// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "buffer.h"

#define EXIT_TROUBLE	2

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fprintf(stderr, "%s: ", program_invocation_short_name);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
	va_end(args);
	exit(EXIT_TROUBLE);
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		die("out of memory");
	return memory;
}

/* Returns the end of the content, with room for @size bytes and a zero. */
static char *reserve(struct buffer *buffer, size_t size)
{
	if (buffer->start + buffer->length + size >= buffer->capacity) {
		size_t capacity = 2 * (buffer->length + size) + 256;
		char *memory = allocate(capacity);

		if (buffer->length)
			memcpy(memory, buffer->memory + buffer->start, buffer->length);
		free(buffer->memory);
		*buffer = (struct buffer){ memory, 0, buffer->length, capacity };
	}
	return buffer->memory + buffer->start + buffer->length;
}

void *buffer_data(struct buffer *buffer)
{
	*reserve(buffer, 0) = '\0';
	return buffer->memory + buffer->start;
}

void buffer_add(struct buffer *buffer, const void *data, size_t size)
{
	if (size)
		memcpy(reserve(buffer, size), data, size);
	buffer->length += size;
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list args;
	char *text;
	int length;

	va_start(args, format);
	length = vasprintf(&text, format, args);
	va_end(args);
	if (length < 0)
		die("out of memory");
	buffer_add(buffer, text, length);
	free(text);
}

void buffer_hex(struct buffer *buffer, const void *data, size_t size)
{
	static const char digits[] = "0123456789abcdef";

	for (const uint8_t *byte = data; size--; byte++) {
		buffer_add(buffer, &digits[*byte >> 4], 1);
		buffer_add(buffer, &digits[*byte & 15], 1);
	}
}

/* No character here lies beyond U+FFFF. */
void buffer_utf8(struct buffer *buffer, uint32_t character)
{
	uint8_t middle = 0x80 | (character >> 6 & 0x3f), last = 0x80 | (character & 0x3f);

	if (character < 0x80)
		buffer_add(buffer, (uint8_t []){ character }, 1);
	else if (character < 0x800)
		buffer_add(buffer, (uint8_t []){ 0xc0 | character >> 6, last }, 2);
	else
		buffer_add(buffer, (uint8_t []){ 0xe0 | character >> 12, middle, last }, 3);
}

void buffer_drop(struct buffer *buffer, size_t size)
{
	buffer->length -= size;
	buffer->start = buffer->length ? buffer->start + size : 0;
}

void buffer_clear(struct buffer *buffer)
{
	buffer_drop(buffer, buffer->length);
}

void buffer_free(struct buffer *buffer)
{
	free(buffer->memory);
	*buffer = (struct buffer){ };
}
