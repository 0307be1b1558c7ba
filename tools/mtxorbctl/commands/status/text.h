/* SPDX-License-Identifier: GPL-2.0 */
/* Making any bytes into plain text, and measuring it. */
#ifndef MTXORBCTL_STATUS_TEXT_H
#define MTXORBCTL_STATUS_TEXT_H

#include <stddef.h>

/*
 * Returns UTF-8 with no control but the newline, and no blanks at the end of a line or of
 * the text. @bytes may be UTF-8, Windows-1252, or UTF-16 with its mark, and must be
 * followed by a zero. The caller frees the result.
 */
char *text_clean(const char *bytes, size_t length);

/* The cells that the first character of a clean @text takes. If in doubt, it is the most. */
int text_character_cells(const char *text);
int text_cells(const char *text);
/* Where @text goes on after the characters that fit into @cells. */
const char *text_skip(const char *text, int cells);

#endif
