// SPDX-License-Identifier: GPL-2.0
/*
 * Every run of cells starts with a move, and none crosses an edge. So neither
 * another writer's cursor nor line_wrap and auto_scroll make a difference.
 */

#include <stdarg.h>
#include <stdio.h>

#include "render.h"

#define ESC	0x1b
#define LCD	"\033[L"
/* From here on, the bytes of this open file are ROM codes. */
#define ROM_CODES "\033%@"

static void add(struct rendering *out, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	out->length += vsnprintf(out->bytes + out->length, sizeof(out->bytes) - out->length, format,
				 arguments);
	va_end(arguments);
}

static void add_move(struct rendering *out, int x, int y)
{
	add(out, LCD "x%dy%d;", x, y);
}

/* The driver obeys some bytes that a module prints. */
static void add_code(struct rendering *out, uint8_t code)
{
	if (code == ESC)
		out->bytes[out->length++] = ESC;
	/* Codes 8 to 15, the tab among them, show the same glyphs as 0 to 7. */
	out->bytes[out->length++] = code < 2 * GLYPH_SLOTS ? code % GLYPH_SLOTS : code;
}

static void add_figure(struct canvas *canvas, struct rendering *out, struct figure figure)
{
	static const char letters[] = {
		[BAR_RIGHT] = 'h', [BAR_LEFT] = 'H', [BAR_NARROW] = 'v', [BAR_WIDE] = 'V',
		[DIGIT_MEDIUM] = 'm', [DIGIT_LARGE] = 'M',
	};
	struct area area = figure_area(canvas, figure);

	add_move(out, figure.x, figure.y);
	add(out, LCD "%c%d;", letters[figure.kind], figure.value);

	/* Text that was written over the figure has to follow it again. */
	for (int y = area.top; y < area.top + area.height; y++)
		for (int x = area.left; x < area.left + area.width; x++)
			canvas->cell[y][x].due = !figures_equal(canvas->cell[y][x].figure, figure);

	/* The driver drops the glyphs that were defined before the first figure. */
	canvas->glyphs.due = canvas->glyphs.made;
}

static void add_figures(struct canvas *canvas, struct rendering *out)
{
	for (int y = 0; y < canvas->rows; y++)
		for (int x = 0; x < canvas->columns; x++)
			if (canvas->cell[y][x].due && canvas->cell[y][x].figure.kind)
				add_figure(canvas, out, canvas->cell[y][x].figure);
}

static void add_row(struct canvas *canvas, struct rendering *out, int y)
{
	bool in_run = false;

	for (int x = 0; x < canvas->columns; x++) {
		struct cell *cell = &canvas->cell[y][x];

		if (cell->due && !in_run)
			add_move(out, x, y);
		if (cell->due)
			add_code(out, cell->code);
		in_run = cell->due;
		cell->due = false;
	}
}

static void add_glyphs(struct canvas *canvas, struct rendering *out)
{
	for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
		if (!wish_is_due(&canvas->glyphs, slot))
			continue;
		add(out, LCD "G%d", slot);
		for (int y = 0; y < GLYPH_HEIGHT; y++)
			add(out, "%02x", canvas->glyph[slot][y]);
		add(out, ";");
	}
	canvas->glyphs.due = 0;
}

static void add_lamps(struct canvas *canvas, struct rendering *out)
{
	static const char *const off_and_on[LAMPS] = {
		[LAMP_UNDERLINE] = "cC", [LAMP_BLOCK] = "bB", [LAMP_BACKLIGHT] = "-+",
	};
	bool hidden = canvas->x >= canvas->columns;
	bool was_hidden = canvas->shown_x >= canvas->columns;

	/* The driver would show a cursor that is beyond the edge in the last column. */
	if (hidden != was_hidden)
		canvas->lamps.due |= canvas->lamps.made & ~(1U << LAMP_BACKLIGHT);

	for (int lamp = 0; lamp < LAMPS; lamp++) {
		bool on = canvas->lit[lamp] && (lamp == LAMP_BACKLIGHT || !hidden);

		if (wish_is_due(&canvas->lamps, lamp))
			add(out, LCD "%c", off_and_on[lamp][on]);
	}
	canvas->lamps.due = 0;
}

static bool cursor_shows(const struct canvas *canvas)
{
	return canvas->lit[LAMP_UNDERLINE] || canvas->lit[LAMP_BLOCK];
}

bool render_is_due(const struct canvas *canvas)
{
	for (int y = 0; y < canvas->rows; y++)
		for (int x = 0; x < canvas->columns; x++)
			if (canvas->cell[y][x].due)
				return true;
	return canvas->lamps.due || canvas->glyphs.due || canvas->banks.due ||
	       (cursor_shows(canvas) &&
		(canvas->x != canvas->shown_x || canvas->y != canvas->shown_y));
}

void render(struct canvas *canvas, struct rendering *out)
{
	out->length = 0;
	add(out, "%s", ROM_CODES);
	if (canvas->banks.due)
		add(out, LCD "K%d;", canvas->bank);
	canvas->banks.due = 0;

	add_figures(canvas, out);
	add_glyphs(canvas, out);
	for (int y = 0; y < canvas->rows; y++)
		add_row(canvas, out, y);
	add_lamps(canvas, out);

	if (cursor_shows(canvas)) {
		add_move(out, canvas->x, canvas->y);
		canvas->shown_x = canvas->x;
		canvas->shown_y = canvas->y;
	}
}
