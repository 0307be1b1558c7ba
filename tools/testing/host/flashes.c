// SPDX-License-Identifier: GPL-2.0
/*
 * A cell that shows a slot changes when the slot does. That is right only if
 * the cell is to show the slot's new shape. Likewise, a slot's code may be
 * written only once the slot holds its shape.
 */

#include "flashes.h"

static u8 glass[FW_MAX_CELLS];
static u8 glyphs[FW_GLYPHS][FW_GLYPH_ROWS];
/* The cells whose code was last written as text, rather than by a bar or a digit. */
static bool is_text[FW_MAX_CELLS];
static const char *fault;

static bool holds_wrong_glyph(const struct panel *panel, const struct mtxorb_frame *frame,
			      unsigned int slot)
{
	return (frame->glyphs.own_slots & BIT(slot)) &&
	       memcmp(panel->module.glyphs[slot], frame->glyphs.glyph[slot].row, FW_GLYPH_ROWS);
}

static const char *slot_fault(const struct panel *panel, unsigned int index)
{
	const struct mtxorb_frame *frame = &panel->painter.target;
	unsigned int slot = glass[index] % FW_GLYPHS;

	if (!mtxorb_cell_slot_bit(glass[index]) ||
	    !memcmp(glyphs[slot], panel->module.glyphs[slot], FW_GLYPH_ROWS))
		return NULL;

	if (frame->cell[index] & MTXORB_CELL_DRAWING)
		return is_text[index] ? "a letter turns into a piece of a drawing" : NULL;
	if (mtxorb_cell_slot_bit(frame->cell[index]) != BIT(slot))
		return "a cell changes with a slot that it is not to show";
	if (panel->painter.pass.scrolls)
		return "a new letter shows in a cell that is yet to be scrolled";
	return holds_wrong_glyph(panel, frame, slot) ? "a bank's shape replaces a letter" : NULL;
}

static void note_cell(const struct panel *panel, unsigned int index)
{
	const struct mtxorb_frame *frame = &panel->painter.target;
	u8 code = panel->module.glass[index];

	if (code == glass[index])
		return;

	glass[index] = code;
	is_text[index] = !frame->has_drawings;
	if (mtxorb_cell_slot_bit(code) && is_text[index] &&
	    holds_wrong_glyph(panel, frame, code % FW_GLYPHS) &&
	    holds_wrong_glyph(panel, &panel->painter.newest, code % FW_GLYPHS))
		fault = fault ?: "a slot is shown before it holds its letter";
}

static void on_event(struct fw *module, enum fw_event kind, const void *data, size_t size)
{
	for (unsigned int i = 0; i < fw_cells(module); i++) {
		if (kind == FW_EVENT_GLYPHS)
			fault = fault ?: slot_fault(module->owner, i);
		else if (kind == FW_EVENT_GLASS)
			note_cell(module->owner, i);
	}
	if (kind == FW_EVENT_GLYPHS)
		memcpy(glyphs, module->glyphs, sizeof(glyphs));
}

void flashes_watch(struct panel *panel)
{
	static const struct fw_hooks hooks = { .event = on_event };

	memcpy(glass, panel->module.glass, sizeof(glass));
	memcpy(glyphs, panel->module.glyphs, sizeof(glyphs));
	memset(is_text, 0, sizeof(is_text));
	fault = NULL;
	panel->module.hooks = &hooks;
	panel->module.owner = panel;
}

const char *flashes_seen(void)
{
	return fault;
}
