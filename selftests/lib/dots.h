/* SPDX-License-Identifier: GPL-2.0 */
/* The glass with the dots of its glyphs, for tests that must not care which slot holds what. */
#ifndef RIG_DOTS_H
#define RIG_DOTS_H

#include "display.h"

/* Like glass(), but each cell with a glyph is its eight rows: "[001f001f001f001f]". */
char *glass_dots(struct display *d);
/* Like glass_dots(), but glyphs of a shape that dots.c knows are the character they show. */
char *glass_as_read(struct display *d);

#endif
