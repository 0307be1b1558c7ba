/* SPDX-License-Identifier: GPL-2.0 */
/* The screen as a client believes it to be, and what of it the driver lacks. */
#ifndef MTXORBCTL_PTY_CANVAS_H
#define MTXORBCTL_PTY_CANVAS_H

#include "traits.h"
#include "wishes.h"

#define GLYPH_SLOTS	8
#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	8

/* The module's firmware draws these, so only the driver's escapes give the right dots. */
enum figure_kind {
	NO_FIGURE, BAR_RIGHT, BAR_LEFT, BAR_NARROW, BAR_WIDE, DIGIT_MEDIUM, DIGIT_LARGE,
};

/* A bar or a digit. @y is 0 for the kinds that cannot choose their row. */
struct figure {
	uint8_t kind, x, y, value;
};

struct area {
	int left, top, width, height;
};

struct cell {
	/* A code of the ROM, or a glyph's slot, unless the cell is part of a figure. */
	uint8_t code;
	struct figure figure;
	/* It has been written since the driver was last told. */
	bool due;
};

enum lamp { LAMP_UNDERLINE, LAMP_BLOCK, LAMP_BACKLIGHT, LAMPS };

struct canvas {
	int columns, rows;
	struct cell cell[MAX_ROWS][MAX_COLUMNS];
	bool has_text;

	int x, y;
	/* Where the driver was last told to show the cursor. */
	int shown_x, shown_y;
	bool wrap, scroll;

	bool lit[LAMPS];
	struct wishes lamps;
	uint8_t glyph[GLYPH_SLOTS][GLYPH_HEIGHT];
	struct wishes glyphs;
	uint8_t bank;
	struct wishes banks;
};

/* canvas.c */
void canvas_init(struct canvas *canvas, int columns, int rows);
void canvas_resize(struct canvas *canvas, int columns, int rows);
/* Takes any byte that is not part of a command, which may be a control. */
void canvas_print(struct canvas *canvas, uint8_t byte);
void canvas_clear(struct canvas *canvas);
/* These count from 1, as the protocol does. */
void canvas_goto(struct canvas *canvas, int column, int row);
void canvas_back(struct canvas *canvas);
void canvas_forward(struct canvas *canvas);
void canvas_set_cell(struct canvas *canvas, int x, int y, uint8_t code, struct figure figure);
void canvas_switch(struct canvas *canvas, enum lamp lamp, bool on);
void canvas_define_glyph(struct canvas *canvas, unsigned int slot, const uint8_t *rows);
/* Another program may have changed anything, so the next repetition is passed on. */
void canvas_distrust(struct canvas *canvas);
/* The driver has nothing of what clients have drawn. */
void canvas_make_all_due(struct canvas *canvas);

/* figures.c */
struct area figure_area(const struct canvas *canvas, struct figure figure);
bool figures_equal(struct figure a, struct figure b);
/* Cuts a bar at the edge. Returns false, and draws nothing, for a figure that does not fit. */
bool canvas_draw(struct canvas *canvas, enum figure_kind kind, int column, int row, int value);
void canvas_load_bank(struct canvas *canvas, uint8_t bank);
/* The firmware's own shapes take the place of all glyphs. */
void canvas_load_shapes(struct canvas *canvas);

#endif
