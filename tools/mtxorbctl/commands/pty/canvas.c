// SPDX-License-Identifier: GPL-2.0
/* Text and the cursor, which move as the manuals say. */

#include <string.h>
#include <sys/param.h>

#include "canvas.h"
#include "models/opcodes.h"

void canvas_init(struct canvas *canvas, int columns, int rows)
{
	*canvas = (struct canvas) {
		.columns = columns, .rows = rows, .wrap = true, .scroll = true,
	};
	for (int y = 0; y < MAX_ROWS; y++)
		for (int x = 0; x < MAX_COLUMNS; x++)
			canvas->cell[y][x].code = ' ';
}

/* Text stays where it is. Figures go, because their cells depend on the size. */
void canvas_resize(struct canvas *canvas, int columns, int rows)
{
	if (columns == canvas->columns && rows == canvas->rows)
		return;

	for (int y = 0; y < MAX_ROWS; y++)
		for (int x = 0; x < MAX_COLUMNS; x++)
			if (x >= columns || y >= rows || canvas->cell[y][x].figure.kind)
				canvas->cell[y][x] = (struct cell) { .code = ' ' };
	canvas->columns = columns;
	canvas->rows = rows;
	canvas->x = MIN(canvas->x, columns - 1);
	canvas->y = MIN(canvas->y, rows - 1);
}

void canvas_set_cell(struct canvas *canvas, int x, int y, uint8_t code, struct figure figure)
{
	canvas->cell[y][x] = (struct cell) { .code = code, .figure = figure, .due = true };
	canvas->has_text = true;
}

static void set_text(struct canvas *canvas, int x, int y, uint8_t code)
{
	if (x < canvas->columns)
		canvas_set_cell(canvas, x, y, code, (struct figure) {});
}

static void blank_row(struct canvas *canvas, int y)
{
	for (int x = 0; x < canvas->columns; x++)
		set_text(canvas, x, y, ' ');
}

void canvas_clear(struct canvas *canvas)
{
	for (int y = 0; y < canvas->rows; y++)
		blank_row(canvas, y);
	canvas_goto(canvas, 1, 1);
}

/* A figure that would lose its top is blanked. */
static void scroll_up(struct canvas *canvas)
{
	for (int y = 1; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++) {
			struct cell cell = canvas->cell[y][x];

			if (cell.figure.y)
				cell.figure.y--;
			else
				cell.figure = (struct figure) {};
			canvas_set_cell(canvas, x, y - 1, cell.code, cell.figure);
		}
	}
	blank_row(canvas, canvas->rows - 1);
}

/* With wrapping off, text on two rows runs on into the controller's hidden columns. */
static int row_length(const struct canvas *canvas)
{
	return !canvas->wrap && canvas->rows == 2 ? MAX_COLUMNS : canvas->columns;
}

/* With wrapping off, text fills four rows in the order 1, 3, 2, 4. */
static int row_in_turn(const struct canvas *canvas, int turn)
{
	if (!canvas->wrap && canvas->rows == 4 && (turn == 1 || turn == 2))
		return 3 - turn;
	return turn;
}

/* Swapping two rows undoes itself, so row_in_turn() also gives the turn of a row. */
static int neighbour_row(const struct canvas *canvas, int step)
{
	return row_in_turn(canvas, (row_in_turn(canvas, canvas->y) + step + canvas->rows) %
				   canvas->rows);
}

static void start_row(struct canvas *canvas, int next, bool may_scroll)
{
	canvas->x = 0;
	if (canvas->y == canvas->rows - 1 && canvas->scroll && may_scroll)
		scroll_up(canvas);
	else
		canvas->y = next;
}

static void advance(struct canvas *canvas, bool may_scroll)
{
	if (++canvas->x >= row_length(canvas))
		start_row(canvas, neighbour_row(canvas, 1), may_scroll);
}

void canvas_forward(struct canvas *canvas)
{
	advance(canvas, false);
}

void canvas_back(struct canvas *canvas)
{
	if (canvas->x--)
		return;
	canvas->x = row_length(canvas) - 1;
	canvas->y = neighbour_row(canvas, -1);
}

/* A column past the end of a row stands for the start of the next. */
void canvas_goto(struct canvas *canvas, int column, int row)
{
	bool past_end = column > canvas->columns;

	canvas->x = past_end ? 0 : MAX(column, 1) - 1;
	canvas->y = (MAX(row, 1) - 1 + past_end) % canvas->rows;
}

void canvas_print(struct canvas *canvas, uint8_t byte)
{
	switch (byte) {
	case MTXORB_CTRL_BACKSPACE:
		canvas_back(canvas);
		set_text(canvas, canvas->x, canvas->y, ' ');
		break;
	case MTXORB_CTRL_LINE_FEED:
		start_row(canvas, (canvas->y + 1) % canvas->rows, true);
		break;
	case MTXORB_CTRL_CLEAR:
		canvas_clear(canvas);
		break;
	case MTXORB_CTRL_RETURN:
		canvas->x = 0;
		break;
	default:
		set_text(canvas, canvas->x, canvas->y, byte);
		advance(canvas, true);
	}
}

void canvas_switch(struct canvas *canvas, enum lamp lamp, bool on)
{
	wish(&canvas->lamps, lamp, on != canvas->lit[lamp]);
	canvas->lit[lamp] = on;
}

void canvas_define_glyph(struct canvas *canvas, unsigned int slot, const uint8_t *rows)
{
	uint8_t glyph[GLYPH_HEIGHT];

	for (int y = 0; y < GLYPH_HEIGHT; y++)
		glyph[y] = rows[y] % (1 << GLYPH_WIDTH);
	wish(&canvas->glyphs, slot, memcmp(glyph, canvas->glyph[slot], sizeof(glyph)));
	memcpy(canvas->glyph[slot], glyph, sizeof(glyph));
}

void canvas_distrust(struct canvas *canvas)
{
	canvas->lamps.known = 0;
	canvas->glyphs.known = 0;
	canvas->banks.known = 0;
}

void canvas_make_all_due(struct canvas *canvas)
{
	for (int y = 0; y < canvas->rows; y++)
		for (int x = 0; x < canvas->columns; x++)
			canvas->cell[y][x].due = canvas->has_text;
	canvas->lamps.due = canvas->lamps.made;
	canvas->glyphs.due = canvas->glyphs.made;
	canvas->banks.due = canvas->banks.made;
}
