// SPDX-License-Identifier: GPL-2.0
/* Turning the screen into a frame, which is where glyph slots are lent out. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../../models/commands.h"
#include "../chars/font.h"
#include "../chars/unidata.h"
#include "../screen/marquee.h"
#include "frame.h"

/*
 * While a frame is composed, these mark cells whose character is not in the ROM. A
 * character that only wants a glyph has a close substitute, so it gets a slot after those
 * that need one.
 */
#define CELL_NEEDS_GLYPH	BIT(31)
#define CELL_WANTS_GLYPH	BIT(30)
#define CELL_LACKS_GLYPH	(CELL_NEEDS_GLYPH | CELL_WANTS_GLYPH)

static unsigned int column_in_view(const struct mtxorb_page *page, unsigned int x)
{
	return (x + MTXORB_VIEW_COLUMNS - page->view) % MTXORB_VIEW_COLUMNS;
}

static u32 drawing_in_view(const struct mtxorb_screen *screen, const struct mtxorb_page *page,
			   u32 cell)
{
	struct mtxorb_drawing drawing = mtxorb_drawing_from_cell(cell);

	drawing.x = column_in_view(page, drawing.x);
	if (screen->text_only || !mtxorb_drawing_fits(drawing, screen->size))
		return ' ';
	return mtxorb_drawing_to_cell(drawing);
}

/* Returns the ROM's code for @character, or marks it or its stand-in for the font. */
static u32 character_in_view(enum mtxorb_rom rom, u32 character)
{
	for (; character; character = mtxorb_stand_in(character)) {
		int code = mtxorb_look_alike_code(rom, character);
		struct mtxorb_glyph glyph;

		if (code >= 0)
			return code;
		if (mtxorb_font_glyph(character, &glyph))
			return character | (mtxorb_has_close_stand_in(character) ?
					    CELL_WANTS_GLYPH : CELL_NEEDS_GLYPH);
	}
	return '?';
}

/* The topmost layer that covers row @y, or NULL. */
static const struct mtxorb_marquee *layer_over(const struct mtxorb_screen *screen, unsigned int y)
{
	for (int i = 0; IS_ENABLED(CONFIG_MTXORB_LAYERS) && i < MTXORB_LAYERS; i++) {
		const struct mtxorb_marquee *layer = screen->layer[i];

		if (layer && y >= layer->first_row && y < layer->first_row + layer->rows)
			return layer;
	}
	return NULL;
}

static u32 cell_in_view(const struct mtxorb_screen *screen, const struct mtxorb_page *page,
			unsigned int index)
{
	unsigned int columns = screen->size.columns, y = index / columns;
	unsigned int x = (index % columns + page->view) % MTXORB_VIEW_COLUMNS;
	const struct mtxorb_marquee *layer = layer_over(screen, y);
	u32 cell;

	if (layer)
		cell = mtxorb_marquee_cell(layer, index % columns, y - layer->first_row);
	else if (!screen->hidden && x < columns)
		cell = page->cell[y * columns + x];
	else
		return ' ';

	if (cell & MTXORB_CELL_DRAWING) {
		/* A module that was silent may have turned out to lack it. */
		if (screen->lacks_drawings & BIT(mtxorb_drawing_from_cell(cell).kind))
			return ' ';
		return drawing_in_view(screen, page, cell);
	}
	if (cell & MTXORB_CELL_ROM)
		return cell & 0xff;
	return character_in_view(screen->rom, cell);
}

/* Gives the bank and the user their slots, and returns those that are left to lend. */
static u8 reserve_slots(struct mtxorb_frame *frame, const struct mtxorb_screen *screen)
{
	struct mtxorb_glyph_set *glyphs = &frame->glyphs;
	u8 used = 0;

	glyphs->bank_loader = screen->saved_bank == MTXORB_NO_BANK ? 0 : MTXORB_CMD_LOAD_BANK;
	glyphs->bank = screen->saved_bank;
	glyphs->own_slots = screen->user_slots;
	frame->has_drawings = false;

	for (unsigned int i = 0; i < mtxorb_cells(screen->size); i++) {
		u32 cell = frame->cell[i];

		used |= mtxorb_cell_slot_bit(cell);
		if (cell & MTXORB_CELL_DRAWING) {
			enum mtxorb_drawing_kind kind = mtxorb_drawing_from_cell(cell).kind;

			if (mtxorb_drawing_bank(kind) != screen->saved_bank)
				glyphs->bank_loader = mtxorb_drawing_loader(kind);
			glyphs->own_slots = screen->slots_over_bank;
			frame->has_drawings = true;
			used = MTXORB_ALL_SLOTS;
		}
	}

	/* An alert borrows the slots of the glyphs that it hides, if they can be put back. */
	if (IS_ENABLED(CONFIG_MTXORB_LAYERS) && screen->layer[MTXORB_LAYER_ALERT] &&
	    !screen->text_only)
		glyphs->own_slots &= used;

	for (unsigned int slot = 0; slot < MTXORB_GLYPH_SLOTS; slot++)
		if (glyphs->own_slots & BIT(slot))
			glyphs->glyph[slot] = screen->glyph[slot];
	glyphs->bank_slots = glyphs->bank_loader ? used & ~glyphs->own_slots : 0;

	return MTXORB_ALL_SLOTS & ~(used | glyphs->own_slots);
}

/* Returns the slot that is lent to the character in @cell, or -ENOENT. */
static int find_loan(const struct mtxorb_frame *frame, u32 cell)
{
	struct mtxorb_glyph glyph;

	if (!mtxorb_font_glyph(cell & ~CELL_LACKS_GLYPH, &glyph))
		return -ENOENT;

	for (int slot = 0; slot < MTXORB_GLYPH_SLOTS; slot++)
		if ((frame->lent_slots & BIT(slot)) &&
		    !memcmp(&frame->glyphs.glyph[slot], &glyph, sizeof(glyph)))
			return slot;
	return -ENOENT;
}

/* Lends the slots in turn, so that a recently shown character keeps its slot longest. */
static int make_loan(struct mtxorb_frame *frame, u32 cell, u8 lendable)
{
	u8 idle = lendable & ~frame->glyphs.own_slots;
	u8 choice = idle & ~frame->lent_slots ?: idle;

	for (int i = 0; i < MTXORB_GLYPH_SLOTS; i++) {
		int slot = (frame->next_loan + i) % MTXORB_GLYPH_SLOTS;

		if (choice & BIT(slot)) {
			mtxorb_font_glyph(cell & ~CELL_LACKS_GLYPH, &frame->glyphs.glyph[slot]);
			frame->lent_slots |= BIT(slot);
			frame->next_loan = slot + 1;
			return slot;
		}
	}
	return -ENOSPC;
}

/* Points the cells with @mark at slots that hold their character, or at free @lendable ones. */
static void lend_slots(struct mtxorb_frame *frame, unsigned int cells, u32 mark, u8 lendable)
{
	for (unsigned int i = 0; i < cells; i++) {
		int slot;

		if (!(frame->cell[i] & mark))
			continue;

		slot = find_loan(frame, frame->cell[i]);
		if (slot < 0)
			slot = make_loan(frame, frame->cell[i], lendable);
		if (slot >= 0) {
			frame->glyphs.own_slots |= BIT(slot);
			frame->cell[i] = slot;
		}
	}
}

/* The slots that hold a character which some cell is waiting for. */
static u8 awaited_slots(const struct mtxorb_frame *frame, unsigned int cells)
{
	u8 slots = 0;

	for (unsigned int i = 0; i < cells; i++) {
		u32 cell = frame->cell[i];
		int slot = cell & CELL_LACKS_GLYPH ? find_loan(frame, cell) : -ENOENT;

		if (slot >= 0)
			slots |= BIT(slot);
	}
	return slots;
}

/*
 * Serves the cells with @mark. A character that has a slot keeps it. A new one
 * goes first to a slot that is not @shown, since that needs no cell blanked,
 * and last to one that another cell is waiting for.
 */
static void serve(struct mtxorb_frame *frame, unsigned int cells, u32 mark, u8 lendable, u8 shown)
{
	u8 awaited;

	lend_slots(frame, cells, mark, 0);
	awaited = awaited_slots(frame, cells);
	lend_slots(frame, cells, mark, lendable & ~awaited & ~shown);
	lend_slots(frame, cells, mark, lendable & ~awaited);
	lend_slots(frame, cells, mark, lendable);
}

/* The best code for a @cell that got no slot. Its stand-in may have got one. */
static u8 stand_in_code(const struct mtxorb_frame *frame, enum mtxorb_rom rom, u32 cell)
{
	while (cell & CELL_LACKS_GLYPH) {
		int slot = find_loan(frame, cell);

		if (slot >= 0)
			return slot;
		cell = character_in_view(rom, mtxorb_stand_in(cell & ~CELL_LACKS_GLYPH));
	}
	return cell;
}

static void place_cursor(struct mtxorb_frame *frame, const struct mtxorb_screen *screen,
			 const struct mtxorb_page *page)
{
	struct mtxorb_size size = screen->size;
	unsigned int x = column_in_view(page, min_t(unsigned int, page->x, size.columns - 1));
	bool visible = !screen->hidden && !screen->lacks_cursors && x < size.columns &&
		       page->y < size.rows;
	bool covered = visible && layer_over(screen, page->y);

	frame->underline = visible && !covered && screen->underline;
	frame->blink = visible && !covered && screen->blink;
	frame->covered_underline = covered && screen->underline;
	frame->covered_blink = covered && screen->blink;
	frame->cursor = frame->underline || frame->blink ? page->y * size.columns + x :
							   MTXORB_NO_CURSOR;
}

/* @frame holds the frame before, from which characters keep their slots. */
void mtxorb_frame_compose(struct mtxorb_frame *frame, const struct mtxorb_screen *screen)
{
	const struct mtxorb_page *page = screen->drafting ? &screen->finished : &screen->page;
	unsigned int cells = mtxorb_cells(screen->size);
	u8 shown = frame->glyphs.own_slots, lendable;

	/* Without commands, only the glyphs that are surely in the module can be shown. */
	if (screen->text_only)
		frame->lent_slots &= frame->glyphs.own_slots;

	for (unsigned int i = 0; i < cells; i++)
		frame->cell[i] = cell_in_view(screen, page, i);

	lendable = reserve_slots(frame, screen);
	frame->lent_slots &= lendable;
	if (screen->text_only) {
		frame->glyphs.own_slots |= frame->lent_slots;
	} else {
		serve(frame, cells, CELL_NEEDS_GLYPH, lendable, shown);
		serve(frame, cells, CELL_WANTS_GLYPH, lendable, shown);
	}

	for (unsigned int i = 0; i < cells; i++)
		if (frame->cell[i] & CELL_LACKS_GLYPH)
			frame->cell[i] = stand_in_code(frame, screen->rom, frame->cell[i]);

	place_cursor(frame, screen, page);
}
