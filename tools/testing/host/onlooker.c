// SPDX-License-Identifier: GPL-2.0
/*
 * No dot may change in a resync, except where the module has no command that
 * would repair it otherwise. cell_fault() and cursor_fault() list those cases.
 */

#include "models/opcodes.h"
#include "onlooker.h"

#define BLANK	0

static struct fw before;
static const char *fault;

/* The same number for cells that look the same. */
static uint64_t look(const struct fw *module, unsigned int index)
{
	uint8_t code = module->glass[index];
	uint64_t dots;

	if (!fw_glyph(module, code))
		return code == ' ' ? BLANK : (uint64_t)-code;
	memcpy(&dots, fw_glyph(module, code), sizeof(dots));
	return dots;
}

/* Whether a drawing other than the cell's own has the cell within its @extent. */
static bool in_the_way(const struct panel *panel, unsigned int index,
		       struct mtxorb_area (*extent)(struct mtxorb_drawing, struct mtxorb_size))
{
	const u32 *cell = panel->painter.newest.cell;
	struct mtxorb_size size = panel->screen.size;

	for (unsigned int i = 0; i < mtxorb_cells(size); i++)
		if ((cell[i] & MTXORB_CELL_DRAWING) && cell[i] != cell[index] &&
		    mtxorb_area_contains(extent(mtxorb_drawing_from_cell(cell[i]), size),
					 index % size.columns, index / size.columns))
			return true;
	return false;
}

static bool shows_own_glyph(const struct panel *panel, unsigned int index)
{
	return fw_glyph(&before, before.glass[index]) &&
	       (panel->painter.newest.glyphs.own_slots & BIT(before.glass[index] % FW_GLYPHS));
}

static const char *cell_fault(const struct panel *panel, unsigned int index)
{
	const struct mtxorb_frame *frame = &panel->painter.newest;
	bool drawn = frame->cell[index] & MTXORB_CELL_DRAWING;
	bool blank = look(&panel->module, index) == BLANK;

	if (look(&panel->module, index) == look(&before, index))
		return NULL;

	/* A drawing comes whole, even where text lies over it. */
	if (in_the_way(panel, index, mtxorb_drawing_area))
		return NULL;
	/* Some firmware blanks what lies beyond a bar, even another bar. */
	if ((blank || drawn) && fw_switch_is(&before, FW_BAR_CLEARS, "yes") &&
	    in_the_way(panel, index, mtxorb_drawing_reach))
		return NULL;
	if (!shows_own_glyph(panel, index))
		return "a cell changes";
	/* Only the firmware knows which slots a drawing uses. */
	if (drawn)
		return NULL;
	if (!blank)
		return "a bank's shape shows in place of a glyph";
	/* A bank replaces every slot. It is needed if it is shown, or cannot be loaded later. */
	if (frame->glyphs.bank_slots || frame->has_drawings ||
	    (frame->glyphs.bank_loader && panel->screen.text_only))
		return NULL;
	return "a glyph blinks";
}

/* The cursor has to move for text to be written, so it may go out, but not wander. */
static const char *cursor_fault(const struct fw_cursor *now)
{
	struct fw_cursor was = fw_visible_cursor(&before);

	if (now->underline > was.underline || now->blink > was.blink)
		return "a cursor appears";
	if ((now->underline || now->blink) && (now->column != was.column || now->row != was.row))
		return "the cursor is seen to move";
	return NULL;
}

/* Text that one drawing has spoilt must not wait for the others, but for bars in its row. */
static const char *delay_fault(const struct panel *panel, const uint8_t *command)
{
	const struct fw *module = &panel->module;
	int row = command[0] == MTXORB_OP_HBAR ? command[2] - 1 : -1;

	if (command[0] != MTXORB_OP_HBAR && command[0] != MTXORB_OP_VBAR &&
	    command[0] != MTXORB_OP_MEDIUM_DIGIT && command[0] != MTXORB_OP_LARGE_DIGIT)
		return NULL;

	for (int i = 0; i < (int)fw_cells(module); i++)
		if (!(panel->painter.newest.cell[i] & MTXORB_CELL_DRAWING) &&
		    i / module->model->columns != row && look(module, i) != look(&before, i))
			return "spoilt text is left waiting";
	return NULL;
}

static void on_event(struct fw *module, enum fw_event kind, const void *data, size_t size)
{
	const struct panel *panel = module->owner;

	if (kind == FW_EVENT_CURSOR)
		fault = fault ?: cursor_fault(data);
	else if (kind == FW_EVENT_COMMAND)
		fault = fault ?: delay_fault(panel, data);
	else if (kind == FW_EVENT_GLASS || kind == FW_EVENT_GLYPHS)
		for (unsigned int i = 0; i < fw_cells(module); i++)
			fault = fault ?: cell_fault(panel, i);
}

void onlooker_begin(struct panel *panel)
{
	static const struct fw_hooks hooks = { .event = on_event };

	before = panel->module;
	fault = NULL;
	panel->module.hooks = &hooks;
	panel->module.owner = panel;
}

const char *onlooker_end(struct panel *panel)
{
	panel->module.hooks = before.hooks;
	return fault;
}
