// SPDX-License-Identifier: GPL-2.0
/* Editing the wanted screen. The cursor moves as it does in the charlcd core. */

#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "../../compat.h"
#include "../../models/opcodes.h"
#include "screen.h"

static void blank_page(struct mtxorb_screen *screen)
{
	memset32(screen->page.cell, ' ', mtxorb_cells(screen->size));
	screen->page.view = 0;
	mtxorb_screen_move(screen, 0, 0);
}

void mtxorb_screen_init(struct mtxorb_screen *screen, struct mtxorb_size size,
			enum mtxorb_rom rom)
{
	memset(screen, 0, sizeof(*screen));
	screen->size = size;
	screen->rom = rom;
	screen->saved_bank = MTXORB_NO_BANK;
	blank_page(screen);
}

/*
 * Programs redraw by clearing or going home and then writing, often in several
 * calls. Showing the steps between would flicker and waste the wire.
 */
static void begin_draft(struct mtxorb_screen *screen)
{
	if (screen->drafting && !screen->draft_has_text)
		return;

	screen->finished = screen->page;
	screen->drafting = true;
	screen->draft_has_text = false;
	screen->drafts++;
}

void mtxorb_screen_clear(struct mtxorb_screen *screen)
{
	begin_draft(screen);
	blank_page(screen);
}

void mtxorb_screen_home(struct mtxorb_screen *screen)
{
	begin_draft(screen);
	mtxorb_screen_move(screen, 0, 0);
}

void mtxorb_screen_switch(struct mtxorb_screen *screen, enum mtxorb_switch which, bool on)
{
	if (which == MTXORB_SWITCH_DISPLAY) {
		screen->hidden = !on;
	} else if (screen->text_only) {
		return;
	} else if (which == MTXORB_SWITCH_UNDERLINE) {
		screen->underline = on;
		screen->hidden_underline = false;
	} else if (which == MTXORB_SWITCH_BLINK) {
		screen->blink = on;
		screen->hidden_blink = false;
	} else {
		screen->light = on ? MTXORB_LIGHT_ON : MTXORB_LIGHT_OFF;
	}
}

/* The state in which charlcd leaves a display that it has initialised. */
void mtxorb_screen_reset(struct mtxorb_screen *screen)
{
	mtxorb_screen_clear(screen);
	mtxorb_screen_switch(screen, MTXORB_SWITCH_DISPLAY, true);
	mtxorb_screen_switch(screen, MTXORB_SWITCH_UNDERLINE, true);
	mtxorb_screen_switch(screen, MTXORB_SWITCH_BLINK, true);
}

void mtxorb_screen_move(struct mtxorb_screen *screen, unsigned int x, unsigned int y)
{
	if (y < screen->page.y || (y == screen->page.y && x <= screen->page.x))
		screen->keeps_new = false;
	screen->page.x = x;
	screen->page.y = y;
	screen->x_before_return = -1;
	screen->scroll_pending = false;
	screen->clipped = false;
}

/* Positive @columns move the text to the left. */
void mtxorb_screen_shift_view(struct mtxorb_screen *screen, int columns)
{
	screen->page.view = (screen->page.view + MTXORB_VIEW_COLUMNS + columns) %
			    MTXORB_VIEW_COLUMNS;
}

/* The cell for a byte that is not part of a longer UTF-8 character. */
u32 mtxorb_screen_byte_to_cell(const struct mtxorb_screen *screen, u8 byte)
{
	return mtxorb_byte_to_cell(screen->encoding, byte);
}

/* Returns NULL while the cursor is not on any cell. */
u32 *mtxorb_screen_cursor_cell(struct mtxorb_screen *screen)
{
	struct mtxorb_page *page = &screen->page;

	if (page->x >= screen->size.columns || page->y >= screen->size.rows ||
	    screen->scroll_pending)
		return NULL;
	return &page->cell[page->y * screen->size.columns + page->x];
}

/* Only drawings that can stand on any row go up with the text. */
static u32 scrolled_cell(u32 cell)
{
	struct mtxorb_drawing drawing = mtxorb_drawing_from_cell(cell);

	if (!(cell & MTXORB_CELL_DRAWING))
		return cell;
	if (!drawing.y)
		return ' ';
	drawing.y--;
	return mtxorb_drawing_to_cell(drawing);
}

void mtxorb_screen_finish_scroll(struct mtxorb_screen *screen)
{
	unsigned int columns = screen->size.columns;
	unsigned int kept = mtxorb_cells(screen->size) - columns;
	u32 *cell = screen->page.cell;

	if (!screen->scroll_pending)
		return;

	for (unsigned int i = 0; i < kept; i++)
		cell[i] = scrolled_cell(cell[i + columns]);
	memset32(cell + kept, ' ', columns);
	screen->scroll_pending = false;
	screen->lost_text = true;
}

void mtxorb_screen_put(struct mtxorb_screen *screen, u32 cell)
{
	struct mtxorb_page *page = &screen->page;
	u32 *target;

	if (screen->line_wrap && page->x >= screen->size.columns)
		mtxorb_screen_newline(screen);
	mtxorb_screen_finish_scroll(screen);

	target = mtxorb_screen_cursor_cell(screen);
	screen->x_before_return = -1;
	screen->draft_has_text = true;
	screen->clipped = !target;
	if (target)
		*target = cell;
	else if (cell != ' ')
		screen->lost_text = true;

	if (page->x < screen->size.columns)
		page->x++;
	if (target == &page->cell[mtxorb_cells(screen->size) - 1])
		screen->drafting = false;
}

void mtxorb_screen_backspace(struct mtxorb_screen *screen)
{
	struct mtxorb_page *page = &screen->page;
	u32 *target;

	if (screen->scroll_pending)
		return;

	/* charlcd steps back, prints a space and steps back again. */
	mtxorb_screen_move(screen, page->x ? page->x - 1 : 0, page->y);
	target = mtxorb_screen_cursor_cell(screen);
	if (target)
		*target = ' ';
	else if (page->x >= screen->size.columns)
		page->x--;
}

void mtxorb_screen_return(struct mtxorb_screen *screen)
{
	if (screen->x_before_return < 0) {
		screen->x_before_return = screen->page.x;
		screen->kept_before_return = screen->keeps_new;
	}
	screen->keeps_new = false;
	screen->page.x = 0;
}

/*
 * Erases what an older screen has left in the rest of the row. A bar does not move the cursor,
 * and a drawing may reach into the rows below, so those that were just drawn lie there too.
 */
void mtxorb_screen_newline(struct mtxorb_screen *screen)
{
	struct mtxorb_page *page = &screen->page;
	bool last_row = page->y == screen->size.rows - 1;
	u32 *cell;

	mtxorb_screen_finish_scroll(screen);
	/* After a carriage return, the line that was just written must stay. */
	if (screen->x_before_return >= 0) {
		page->x = screen->x_before_return;
		screen->keeps_new = screen->kept_before_return;
	}
	for (; (cell = mtxorb_screen_cursor_cell(screen)); page->x++)
		if (!screen->keeps_new || !(*cell & MTXORB_CELL_NEW))
			*cell = ' ';

	if (last_row)
		screen->drafting = false;
	if (last_row && screen->auto_scroll) {
		mtxorb_screen_move(screen, 0, page->y);
		screen->scroll_pending = true;
	} else {
		mtxorb_screen_move(screen, 0, (page->y + 1) % screen->size.rows);
	}
}

/* Blanks the cursor's row from column @from up to, but not including, @to. */
void mtxorb_screen_erase(struct mtxorb_screen *screen, unsigned int from, unsigned int to)
{
	struct mtxorb_page *page = &screen->page;

	screen->x_before_return = -1;
	to = min_t(unsigned int, to, screen->size.columns);
	if (from < to && page->y < screen->size.rows && !screen->scroll_pending)
		memset32(&page->cell[page->y * screen->size.columns + from], ' ', to - from);
}

/* @definition is a slot digit, then two hex digits for each row to change. */
void mtxorb_screen_define_glyph(struct mtxorb_screen *screen, const char *definition, size_t len)
{
	unsigned int slot = len ? definition[0] - '0' : MTXORB_GLYPH_SLOTS;
	unsigned int digits = 0;
	u8 row = 0;

	if (slot >= MTXORB_GLYPH_SLOTS || screen->text_only)
		return;

	for (size_t i = 1; i < len && digits < 2 * MTXORB_GLYPH_HEIGHT; i++) {
		int digit = hex_to_bin(definition[i]);

		if (digit < 0)
			continue;
		row = row << 4 | digit;
		if (digits % 2)
			screen->glyph[slot].row[digits / 2] = row & GENMASK(4, 0);
		digits++;
	}
	screen->user_slots |= BIT(slot);
	screen->slots_over_bank |= BIT(slot);
}

/* Drawings that were made of other glyphs would turn to garbage, so they go. */
void mtxorb_screen_load_bank(struct mtxorb_screen *screen, unsigned int bank)
{
	u32 *cell = screen->page.cell;

	if (bank >= MTXORB_SAVED_BANKS || !screen->has_banks || screen->text_only)
		return;

	for (unsigned int i = 0; i < mtxorb_cells(screen->size); i++)
		if ((cell[i] & MTXORB_CELL_DRAWING) &&
		    mtxorb_drawing_bank(mtxorb_drawing_from_cell(cell[i]).kind) != bank)
			cell[i] = ' ';
	screen->saved_bank = bank;
	screen->user_slots = 0;
	screen->slots_over_bank = 0;
}

static bool replaces(struct mtxorb_drawing new, struct mtxorb_drawing old, struct mtxorb_size size)
{
	return mtxorb_drawing_loader(new.kind) != mtxorb_drawing_loader(old.kind) ||
	       (new.kind == old.kind && new.x == old.x && new.y == old.y) ||
	       mtxorb_areas_overlap(mtxorb_drawing_area(new, size), mtxorb_drawing_area(old, size));
}

static void place_drawing(struct mtxorb_screen *screen, struct mtxorb_drawing drawing)
{
	struct mtxorb_size size = screen->size;
	struct mtxorb_area area = mtxorb_drawing_area(drawing, size);
	u8 glyphs = mtxorb_drawing_loader(drawing.kind);
	bool glyphs_in_use = false;

	for (unsigned int i = 0; i < mtxorb_cells(size); i++) {
		u32 *cell = &screen->page.cell[i];

		if (*cell & MTXORB_CELL_DRAWING) {
			struct mtxorb_drawing old = mtxorb_drawing_from_cell(*cell);

			glyphs_in_use |= mtxorb_drawing_loader(old.kind) == glyphs;
			if (replaces(drawing, old, size))
				*cell = ' ';
			if (!screen->keeps_new)
				*cell &= ~MTXORB_CELL_NEW;
		}
		if (mtxorb_area_contains(area, i % size.columns, i / size.columns))
			*cell = mtxorb_drawing_to_cell(drawing) | MTXORB_CELL_NEW;
	}
	screen->keeps_new = true;
	if (!glyphs_in_use)
		screen->slots_over_bank = 0;
}

/* Draws at the cursor. A bar is cut at the edge; a digit advances the cursor. */
void mtxorb_screen_draw(struct mtxorb_screen *screen, enum mtxorb_drawing_kind kind,
			unsigned int value)
{
	struct mtxorb_page *page = &screen->page;
	struct mtxorb_drawing drawing = { .kind = kind };
	bool digit = kind == MTXORB_DIGIT_MEDIUM || kind == MTXORB_DIGIT_LARGE;

	if (screen->text_only || (screen->lacks_drawings & BIT(kind)))
		return;
	mtxorb_screen_finish_scroll(screen);
	if (!mtxorb_screen_cursor_cell(screen))
		return;

	drawing.x = page->x;
	if (kind == MTXORB_BAR_RIGHT || kind == MTXORB_BAR_LEFT || kind == MTXORB_DIGIT_MEDIUM)
		drawing.y = page->y;
	drawing.value = min(value, mtxorb_drawing_limit(drawing, screen->size));
	if (!mtxorb_drawing_fits(drawing, screen->size))
		return;

	place_drawing(screen, drawing);
	screen->x_before_return = -1;
	screen->draft_has_text = true;
	if (digit)
		page->x += mtxorb_drawing_area(drawing, screen->size).width;
}

static u32 cell_character(const struct mtxorb_screen *screen, unsigned int x, unsigned int y)
{
	u32 cell = screen->page.cell[y * screen->size.columns + x];
	struct mtxorb_drawing drawing = mtxorb_drawing_from_cell(cell);

	if (cell & MTXORB_CELL_ROM)
		return mtxorb_rom_character(screen->rom, cell & 0xff);
	if (!(cell & MTXORB_CELL_DRAWING))
		return cell;
	if (drawing.kind != MTXORB_DIGIT_MEDIUM && drawing.kind != MTXORB_DIGIT_LARGE)
		return 0x2588;
	return x == drawing.x && y == drawing.y ? '0' + drawing.value : ' ';
}

/* Writes a line per row, a character per cell, and returns the length. */
size_t mtxorb_screen_to_utf8(const struct mtxorb_screen *screen, char *buf, size_t size)
{
	size_t len = 0;

	for (unsigned int y = 0; y < screen->size.rows; y++) {
		for (unsigned int x = 0; x <= screen->size.columns; x++) {
			bool line_end = x == screen->size.columns;
			u32 character = line_end ? '\n' : cell_character(screen, x, y);
			int added = utf32_to_utf8(character, (u8 *)buf + len, size - len);

			if (added < 0)
				return len;
			len += added;
		}
	}
	return len;
}
