// SPDX-License-Identifier: GPL-2.0
/*
 * A pass may open by clearing or scrolling, then sweeps once over the cells and
 * patches those that differ. Every plan is priced by running it on a copy of
 * the glass, with the very steps that would send it, and the cheapest is taken.
 *
 * A refresh sends everything to a module that most likely has it all, so it
 * spends a few more bytes to avoid flicker.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "painter.h"

static void enter(struct mtxorb_pass *pass, enum mtxorb_stage stage)
{
	pass->stage = stage;
	pass->progress = 0;
}

/* Returns true once the cursor is at @index; until then, steps towards it. */
static bool arrive(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
		   struct mtxorb_burst *burst, int index)
{
	if (glass->cursor == index)
		return true;

	if (!mtxorb_glass_approach(glass, burst, index)) {
		pass->stuck = true;
		enter(pass, MTXORB_STAGE_DONE);
	}
	return false;
}

/* Writing the last cell scrolls, and the bottom row can be completed on the way there. */
static void step_scroll(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
			const struct mtxorb_frame *frame, struct mtxorb_burst *burst)
{
	unsigned int columns = glass->size.columns;
	unsigned int index = mtxorb_cells(glass->size) - columns + pass->progress;
	u32 cell = frame->cell[index - pass->scrolls * columns];
	bool last = pass->progress == columns - 1;

	if (!last && (glass->cell[index] == cell || !pass->complete_rows)) {
		pass->progress++;
	} else if (!arrive(pass, glass, burst, index)) {
		return;
	} else if (!last) {
		mtxorb_glass_put(glass, burst, cell);
	} else {
		mtxorb_glass_put_and_scroll(glass, burst, cell);
		pass->scrolls--;
		pass->progress = 0;
	}
}

/*
 * Whether a bar of the same kind, within the reach of @spoiler, also reaches cell @x, @y.
 * If so, repairing that cell now would be wasted.
 */
static bool spoilt_again(const struct mtxorb_frame *frame, struct mtxorb_size size, u32 spoiler,
			 int x, int y)
{
	struct mtxorb_drawing first = mtxorb_drawing_from_cell(spoiler);
	struct mtxorb_area reach = mtxorb_drawing_reach(first, size);

	for (int column = reach.x; column < reach.x + reach.width; column++) {
		u32 cell = frame->cell[y * size.columns + column];
		struct mtxorb_drawing next = mtxorb_drawing_from_cell(cell);

		if ((cell & MTXORB_CELL_DRAWING) && cell != spoiler && next.kind == first.kind &&
		    mtxorb_area_contains(mtxorb_drawing_reach(next, size), x, y))
			return true;
	}
	return false;
}

/* Puts back the text that a drawing may have spoilt, which the sweep would reach much later. */
static void step_mend(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
		      const struct mtxorb_frame *frame, struct mtxorb_burst *burst)
{
	struct mtxorb_drawing drawing = mtxorb_drawing_from_cell(pass->spoiler);
	struct mtxorb_area reach = mtxorb_drawing_reach(drawing, glass->size);
	int x = reach.x + pass->mended % reach.width, y = reach.y + pass->mended / reach.width;
	int index = y * glass->size.columns + x;
	u32 cell = frame->cell[index];
	bool spoilt = glass->cell[index] == pass->spoiler ||
		      (glass->cell[index] != cell && cell != ' ');

	if (spoilt && !(cell & MTXORB_CELL_DRAWING) &&
	    !spoilt_again(frame, glass->size, pass->spoiler, x, y)) {
		if (!arrive(pass, glass, burst, index))
			return;
		mtxorb_glass_put(glass, burst, cell);
	}

	if (++pass->mended == reach.width * reach.height) {
		pass->spoiler = 0;
		pass->mended = 0;
	}
}

/*
 * A bar may blank what lies beyond its end, so each is drawn before those
 * beyond it: leftward bars from the right, then the rest from the left.
 */
static void step_drawings(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
			  const struct mtxorb_frame *frame, struct mtxorb_burst *burst)
{
	unsigned int cells = mtxorb_cells(glass->size);
	bool leftward = pass->progress < cells;
	unsigned int index = leftward ? cells - 1 - pass->progress : pass->progress - cells;
	u32 cell = frame->cell[index];

	if ((cell & MTXORB_CELL_DRAWING) && glass->cell[index] != cell &&
	    leftward == (mtxorb_drawing_from_cell(cell).kind == MTXORB_BAR_LEFT)) {
		mtxorb_glass_draw(glass, burst, cell);
		if (pass->refresh)
			pass->spoiler = cell;
	}

	if (++pass->progress == 2 * cells)
		enter(pass, MTXORB_STAGE_CELLS);
}

static void step_cells(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
		       const struct mtxorb_frame *frame, struct mtxorb_burst *burst)
{
	unsigned int cells = mtxorb_cells(glass->size);
	unsigned int index = (pass->first_cell + pass->progress) % cells;
	u32 cell = frame->cell[index];

	if (glass->cell[index] != cell && !(cell & MTXORB_CELL_DRAWING)) {
		if (!arrive(pass, glass, burst, index))
			return;
		mtxorb_glass_put(glass, burst, cell);
	}

	if (++pass->progress == cells)
		enter(pass, MTXORB_STAGE_CURSOR);
}

/*
 * A bank replaces every slot, so its shapes would flash in the cells that show
 * the frame's own glyphs. It can wait while no cell needs it, if commands will
 * work later. Otherwise those cells are blank until their glyphs are back.
 */
static void prepare_for_bank(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
			     const struct mtxorb_frame *frame)
{
	const struct mtxorb_glyph_set *glyphs = &frame->glyphs;
	u8 shown = 0;

	for (unsigned int i = 0; i < mtxorb_cells(glass->size); i++)
		shown |= mtxorb_cell_slot_bit(frame->cell[i]) & glyphs->own_slots;

	if (!shown)
		return;
	if (glyphs->bank_slots || frame->has_drawings || glass->will_lock)
		pass->covered_slots = shown;
	else
		mtxorb_glass_postpone_bank(glass, glyphs);
}

static u8 glyphs_of(u32 drawing)
{
	return mtxorb_drawing_loader(mtxorb_drawing_from_cell(drawing).kind);
}

/* Whether cell @index would show a shape that does not belong there, once the slots change. */
static bool would_flash(const struct mtxorb_pass *pass, const struct mtxorb_glass *glass,
			const struct mtxorb_frame *frame, unsigned int index)
{
	u32 shown = glass->cell[index] & ~MTXORB_CELL_UNKNOWN, wanted = frame->cell[index];
	u8 slot = mtxorb_cell_slot_bit(shown);

	/* Only the firmware knows which slots a drawing uses. */
	if (shown & MTXORB_CELL_DRAWING)
		return !(wanted & MTXORB_CELL_DRAWING) || glyphs_of(shown) != glyphs_of(wanted);
	if (!(slot & pass->changing_slots))
		return false;
	if (slot != mtxorb_cell_slot_bit(wanted) || pass->scrolls)
		return true;
	/* A bank's shape would come between the old glyph and the new. A refresh covers that. */
	return !pass->refresh && (slot & frame->glyphs.own_slots) &&
	       mtxorb_glass_lacks_bank(glass, &frame->glyphs);
}

/*
 * Every cell that shows a slot changes with it. So one that is to show something
 * else gets that first, or a space if its new glyph is not there yet.
 */
static void step_vacate(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
			const struct mtxorb_frame *frame, struct mtxorb_burst *burst)
{
	u32 cell = frame->cell[pass->progress];
	bool ready = !pass->scrolls && !(cell & MTXORB_CELL_DRAWING) &&
		     !(mtxorb_cell_slot_bit(cell) & pass->changing_slots);

	if (pass->changing_slots && would_flash(pass, glass, frame, pass->progress)) {
		if (pass->clear)
			mtxorb_glass_clear(glass, burst);
		else if (arrive(pass, glass, burst, pass->progress))
			mtxorb_glass_put(glass, burst, ready ? cell : ' ');
		else
			return;
	}

	if (!pass->changing_slots || ++pass->progress == mtxorb_cells(glass->size))
		enter(pass, pass->covered_slots ? MTXORB_STAGE_COVER : MTXORB_STAGE_GLYPHS);
}

/* Covers or uncovers one cell, as the stage says. */
static void step_cover(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
		       const struct mtxorb_frame *frame, struct mtxorb_burst *burst)
{
	bool cover = pass->stage == MTXORB_STAGE_COVER;
	u32 cell = frame->cell[pass->progress];

	if (mtxorb_cell_slot_bit(cell) & pass->covered_slots) {
		if (!arrive(pass, glass, burst, pass->progress))
			return;
		mtxorb_glass_put(glass, burst, cover ? ' ' : cell);
	}

	if (++pass->progress == mtxorb_cells(glass->size))
		enter(pass, cover ? MTXORB_STAGE_UNCOVER : MTXORB_STAGE_GLYPHS);
}

static void show_cursor(struct mtxorb_glass *glass, const struct mtxorb_frame *frame,
			struct mtxorb_burst *burst, bool show)
{
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_UNDERLINE, show && frame->underline);
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_BLINK, show && frame->blink);
	/* On some boards, turning the block off has turned this off too. */
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_UNDERLINE, show && frame->underline);
}

static void set_modes(struct mtxorb_glass *glass, const struct mtxorb_frame *frame,
		      struct mtxorb_burst *burst, bool with_cursor)
{
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_WRAP, true);
	show_cursor(glass, frame, burst, with_cursor);
	if (!(glass->modes_known & BIT(MTXORB_MODE_SCROLL)))
		mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_SCROLL, false);
}

/* Adds a glyph definition's worth of bytes at most. */
static void step(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
		 const struct mtxorb_frame *frame, struct mtxorb_burst *burst)
{
	if (pass->spoiler) {
		step_mend(pass, glass, frame, burst);
		return;
	}

	switch (pass->stage) {
	case MTXORB_STAGE_MODES:
		set_modes(glass, frame, burst, !pass->refresh);
		if (pass->refresh && mtxorb_glass_lacks_bank(glass, &frame->glyphs))
			prepare_for_bank(pass, glass, frame);
		pass->changing_slots = mtxorb_glass_missing_slots(glass, &frame->glyphs);
		enter(pass, MTXORB_STAGE_VACATE);
		break;
	case MTXORB_STAGE_VACATE:
		step_vacate(pass, glass, frame, burst);
		break;
	case MTXORB_STAGE_COVER:
		step_cover(pass, glass, frame, burst);
		break;
	case MTXORB_STAGE_UNCOVER:
		if (!mtxorb_glass_load_glyph(glass, burst, &frame->glyphs, pass->covered_slots))
			step_cover(pass, glass, frame, burst);
		break;
	case MTXORB_STAGE_GLYPHS:
		if (!mtxorb_glass_load_glyph(glass, burst, &frame->glyphs, MTXORB_ALL_SLOTS))
			enter(pass, MTXORB_STAGE_OPENING);
		break;
	case MTXORB_STAGE_OPENING:
		if (pass->scrolls) {
			step_scroll(pass, glass, frame, burst);
			break;
		}
		if (pass->clear)
			mtxorb_glass_clear(glass, burst);
		enter(pass, frame->has_drawings ? MTXORB_STAGE_DRAWINGS : MTXORB_STAGE_CELLS);
		break;
	case MTXORB_STAGE_DRAWINGS:
		step_drawings(pass, glass, frame, burst);
		break;
	case MTXORB_STAGE_CELLS:
		step_cells(pass, glass, frame, burst);
		break;
	case MTXORB_STAGE_CURSOR:
		if (frame->cursor != MTXORB_NO_CURSOR && !arrive(pass, glass, burst, frame->cursor))
			break;
		if (pass->refresh)
			show_cursor(glass, frame, burst, true);
		enter(pass, MTXORB_STAGE_DONE);
		break;
	case MTXORB_STAGE_DONE:
		break;
	}
}

/* Makes @plan the painter's pass if it costs fewer bytes than @best. */
static void consider(struct mtxorb_painter *painter, struct mtxorb_pass plan, unsigned int *best)
{
	struct mtxorb_burst burst = {};
	struct mtxorb_pass pass;

	plan.stage = MTXORB_STAGE_MODES;
	plan.refresh = painter->refreshing;
	pass = plan;
	painter->trial = painter->glass;
	while (pass.stage != MTXORB_STAGE_DONE && burst.len < *best)
		step(&pass, &painter->trial, &painter->target, &burst);

	if (!pass.stuck && burst.len < *best) {
		*best = burst.len;
		painter->pass = plan;
	}
}

static void begin_pass(struct mtxorb_painter *painter)
{
	const struct mtxorb_glass *glass = &painter->glass;
	unsigned int best = UINT_MAX;
	bool may_open, may_scroll;

	painter->target = painter->newest;
	painter->pending = false;

	/* Loading a postponed bank is the rest of a refresh. */
	if (mtxorb_glass_bank_is_due(glass, &painter->target.glyphs))
		painter->refreshing = true;
	may_open = !painter->refreshing && !painter->patch_only && mtxorb_glass_can_clear(glass);
	may_scroll = may_open && mtxorb_glass_can_scroll(glass) && !painter->target.has_drawings;

	consider(painter, (struct mtxorb_pass) {}, &best);
	if (glass->cursor > 0)
		consider(painter, (struct mtxorb_pass) { .first_cell = glass->cursor }, &best);
	for (unsigned int rows = 1; may_scroll && rows < glass->size.rows; rows++) {
		struct mtxorb_pass plan = { .scrolls = rows };

		consider(painter, plan, &best);
		plan.complete_rows = true;
		consider(painter, plan, &best);
	}
	/* Clearing is the one way that always works without commands. */
	if (may_open || best == UINT_MAX)
		consider(painter, (struct mtxorb_pass) { .clear = true }, &best);
	painter->refreshing = false;
}

void mtxorb_painter_init(struct mtxorb_painter *painter, struct mtxorb_size size,
			 const struct mtxorb_commands *commands)
{
	memset(painter, 0, sizeof(*painter));
	painter->glass.commands = commands;
	painter->glass.size = size;
	/* Like a drawing, a start-up screen may show any slot. */
	memset32(painter->glass.cell, MTXORB_CELL_DRAWING, MTXORB_MAX_CELLS);
	mtxorb_painter_forget(painter);
}

void mtxorb_painter_show(struct mtxorb_painter *painter, const struct mtxorb_screen *screen)
{
	struct mtxorb_frame *newest = &painter->newest, *target = &painter->target;

	mtxorb_frame_compose(newest, screen);
	painter->has_frame = true;
	painter->pending = true;

	/*
	 * The sweep goes on from where it is, so that no row starves, but with
	 * the new text, so that it spends nothing on what is out of date.
	 */
	if (painter->pass.stage == MTXORB_STAGE_CELLS &&
	    !newest->has_drawings && !target->has_drawings &&
	    !memcmp(&newest->glyphs, &target->glyphs, sizeof(target->glyphs)))
		*target = *newest;
}

/* Drops the pass under way, because the glass has been changed behind its back. */
void mtxorb_painter_replan(struct mtxorb_painter *painter)
{
	painter->pass.stage = MTXORB_STAGE_DONE;
	painter->pending = true;
}

/* The module may show anything now. Everything is sent again, over what is there. */
void mtxorb_painter_forget(struct mtxorb_painter *painter)
{
	mtxorb_glass_forget(&painter->glass);
	mtxorb_painter_replan(painter);
	painter->refreshing = painter->has_frame;
	painter->forgotten = true;
}

/* What cell @index gets after a command has printed there. */
static u8 repair_code(const struct mtxorb_painter *painter, int index)
{
	u32 cell = painter->newest.cell[index];

	if (!painter->has_frame || (cell & MTXORB_CELL_DRAWING))
		return ' ';
	/* A glyph that is not shown there yet may not be in its slot either. */
	if (mtxorb_cell_slot_bit(cell) &&
	    cell != (painter->glass.cell[index] & ~MTXORB_CELL_UNKNOWN))
		return ' ';
	return cell;
}

/* Adds a @command whose argument may get printed, and repairs the cell that it lands in. */
void mtxorb_painter_shield(struct mtxorb_painter *painter, struct mtxorb_burst *burst,
			   const u8 *command, size_t len)
{
	const u32 *cell = painter->newest.cell;
	int index = mtxorb_cells(painter->glass.size) - 1;

	/* A cell of text can be repaired at once, and one of a drawing cannot. */
	while (index && (cell[index] & MTXORB_CELL_DRAWING))
		index--;

	if (painter->refreshing)
		show_cursor(&painter->glass, &painter->newest, burst, false);
	mtxorb_glass_shield(&painter->glass, burst, command, len, index,
			    repair_code(painter, index));
	/* A pass under way finds the cursor where it is; the next puts it back. */
	painter->pending = true;
}

/* Adds whole commands to @burst until it holds @budget bytes, or the pass ends. */
void mtxorb_painter_fill(struct mtxorb_painter *painter, struct mtxorb_burst *burst,
			 unsigned int budget)
{
	struct mtxorb_pass *pass = &painter->pass;

	if (!mtxorb_painter_busy(painter))
		return;

	if (!painter->has_frame) {
		set_modes(&painter->glass, &painter->newest, burst, true);
		painter->pending = false;
	} else if (pass->stage == MTXORB_STAGE_DONE) {
		begin_pass(painter);
	}

	while (pass->stage != MTXORB_STAGE_DONE && burst->len < budget)
		step(pass, &painter->glass, &painter->target, burst);
	if (pass->stage == MTXORB_STAGE_DONE) {
		painter->passes++;
		painter->forgotten = false;
	}
}
