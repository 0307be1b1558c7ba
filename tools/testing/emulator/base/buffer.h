/* SPDX-License-Identifier: GPL-2.0 */
/* A growing queue of bytes, for text and for records. */
#ifndef EMU_BUFFER_H
#define EMU_BUFFER_H

#include "base.h"

/* All zero is empty. */
struct buffer {
	char *memory;
	size_t start, length, capacity;
};

__printf(1, 2) __noreturn void die(const char *format, ...);
void *allocate(size_t size);

/* The content, followed by a zero byte; valid until the next addition. */
void *buffer_data(struct buffer *buffer);
void buffer_add(struct buffer *buffer, const void *data, size_t size);
__printf(2, 3) void buffer_printf(struct buffer *buffer, const char *format, ...);
void buffer_hex(struct buffer *buffer, const void *data, size_t size);
void buffer_utf8(struct buffer *buffer, uint32_t character);
void buffer_drop(struct buffer *buffer, size_t size);
void buffer_clear(struct buffer *buffer);
void buffer_free(struct buffer *buffer);

#endif
