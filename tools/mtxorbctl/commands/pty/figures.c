// SPDX-License-Identifier: GPL-2.0
/*
 * Bars, digits and banks. The driver erases a figure whole when another one
 * displaces it. The canvas follows the same rules, so that the two agree.
 */

#include <string.h>
#include <sys/param.h>

#include "canvas.h"

#define LARGE_DIGIT_COLUMNS	3
#define LARGE_DIGIT_ROWS	4

/* The bank that holds the shapes of each kind */
static const uint8_t banks[] = {
	[BAR_RIGHT] = 1, [BAR_LEFT] = 1, [BAR_NARROW] = 2, [BAR_WIDE] = 2,
	[DIGIT_MEDIUM] = 3, [DIGIT_LARGE] = 4,
};

bool figures_equal(struct figure a, struct figure b)
{
	return !memcmp(&a, &b, sizeof(a));
}

struct area figure_area(const struct canvas *canvas, struct figure figure)
{
	int width = howmany(figure.value, GLYPH_WIDTH);
	int height = howmany(figure.value, GLYPH_HEIGHT);

	switch (figure.kind) {
	case BAR_RIGHT:
		return (struct area) { figure.x, figure.y, width, 1 };
	case BAR_LEFT:
		return (struct area) { figure.x + 1 - width, figure.y, width, 1 };
	case DIGIT_MEDIUM:
		return (struct area) { figure.x, figure.y, 1, 2 };
	case DIGIT_LARGE:
		return (struct area) { figure.x, 0, LARGE_DIGIT_COLUMNS, LARGE_DIGIT_ROWS };
	default:
		return (struct area) { figure.x, canvas->rows - height, 1, height };
	}
}

static bool overlap(struct area a, struct area b)
{
	return MAX(a.left, b.left) < MIN(a.left + a.width, b.left + b.width) &&
	       MAX(a.top, b.top) < MIN(a.top + a.height, b.top + b.height);
}

static bool is_horizontal(struct figure figure)
{
	return figure.kind == BAR_RIGHT || figure.kind == BAR_LEFT;
}

static bool displaces(const struct canvas *canvas, struct figure new, struct figure old)
{
	if (new.kind != old.kind && !(is_horizontal(new) && is_horizontal(old)))
		return true;
	return (new.kind == old.kind && new.x == old.x && new.y == old.y) ||
	       overlap(figure_area(canvas, new), figure_area(canvas, old));
}

static bool place(struct canvas *canvas, struct figure figure)
{
	struct area area = figure_area(canvas, figure);

	if (area.left + area.width > canvas->columns || area.top + area.height > canvas->rows)
		return false;

	for (int y = 0; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++) {
			struct figure old = canvas->cell[y][x].figure;

			if (overlap(area, (struct area) { x, y, 1, 1 }))
				canvas_set_cell(canvas, x, y, ' ', figure);
			else if (old.kind && displaces(canvas, figure, old))
				canvas_set_cell(canvas, x, y, ' ', (struct figure) {});
		}
	}
	return true;
}

bool canvas_draw(struct canvas *canvas, enum figure_kind kind, int column, int row, int value)
{
	if (column < 1 || column > canvas->columns || row < 1 || row > canvas->rows)
		return false;

	if (kind == BAR_RIGHT)
		value = MIN(value, (canvas->columns + 1 - column) * GLYPH_WIDTH);
	else if (kind == BAR_LEFT)
		value = MIN(value, column * GLYPH_WIDTH);
	else if (kind == BAR_NARROW || kind == BAR_WIDE)
		value = MIN(value, canvas->rows * GLYPH_HEIGHT);
	else if (value > 9)
		return false;
	return place(canvas, (struct figure) { kind, column - 1, row - 1, value });
}

void canvas_load_bank(struct canvas *canvas, uint8_t bank)
{
	for (int y = 0; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++) {
			struct figure figure = canvas->cell[y][x].figure;

			if (figure.kind && banks[figure.kind] != bank)
				canvas_set_cell(canvas, x, y, ' ', (struct figure) {});
		}
	}
	wish(&canvas->banks, 0, bank != canvas->bank || canvas->glyphs.made);
	canvas->bank = bank;
	canvas->glyphs = (struct wishes) {};
}

void canvas_load_shapes(struct canvas *canvas)
{
	/* The driver draws with a loaded bank's shapes until it is given bank 0, which has none. */
	if (canvas->bank)
		canvas_load_bank(canvas, 0);
	canvas->glyphs = (struct wishes) {};
}
