/* SPDX-License-Identifier: GPL-2.0 */
/* Checking and making UTF-8, whatever the locale is. */
#ifndef MTXORBCTL_UTF8_H
#define MTXORBCTL_UTF8_H

#include <stdbool.h>
#include <stddef.h>

/* The most that one byte of another encoding becomes */
#define UTF8_GROWTH		3
#define BYTE_ORDER_CHARACTER	0xfeff
#define BYTE_ORDER_MARK		"\uFEFF"
/* A control character that stands for a zero, which would cut a text short */
#define SUBSTITUTE		0x1a

/* The bytes of the character at @text, or 0 if none begins there. */
size_t utf8_length(const char *text);
/* The character at @text, or the byte if none begins there. */
unsigned int utf8_character(const char *text);
bool utf8_is_valid(const char *text);
/* Returns the end of what it has written. */
char *utf8_put(char *out, unsigned int character);
void utf8_from_latin1(char *out, const char *text, bool as_cp1252);
/* False unless @bytes begin with a byte-order mark of UTF-16, which is left out. */
bool utf8_from_utf16(char *out, const char *bytes, size_t count);

#endif
