/* SPDX-License-Identifier: GPL-2.0 */
/* Checking and making UTF-8, whatever the locale is. */
#ifndef MTXORBCTL_UTF8_H
#define MTXORBCTL_UTF8_H

#include <stdbool.h>
#include <stddef.h>

/* The most that one byte of another encoding becomes */
#define UTF8_GROWTH 3

/* The bytes of the character at @text, or 0 if none begins there. */
size_t utf8_length(const char *text);
bool utf8_is_valid(const char *text);
/* Returns the end of what it has written. */
char *utf8_put(char *out, unsigned int character);
void utf8_from_latin1(char *out, const char *text, bool as_cp1252);

#endif
