// SPDX-License-Identifier: GPL-2.0
/*
 * A pass may open by clearing or scrolling, then sweeps once over the cells and
 * patches those that differ. Every plan is priced by running it on a copy of
 * the glass, with the very steps that would send it, and the cheapest is taken.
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
	    leftward == (mtxorb_drawing_from_cell(cell).kind == MTXORB_BAR_LEFT))
		mtxorb_glass_draw(glass, burst, cell);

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

static void set_modes(struct mtxorb_glass *glass, const struct mtxorb_frame *frame,
		      struct mtxorb_burst *burst)
{
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_WRAP, true);
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_UNDERLINE, frame->underline);
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_BLINK, frame->blink);
	if (!(glass->modes_known & BIT(MTXORB_MODE_SCROLL)))
		mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_SCROLL, false);
}

/* Adds a glyph definition's worth of bytes at most. */
static void step(struct mtxorb_pass *pass, struct mtxorb_glass *glass,
		 const struct mtxorb_frame *frame, struct mtxorb_burst *burst)
{
	switch (pass->stage) {
	case MTXORB_STAGE_MODES:
		set_modes(glass, frame, burst);
		enter(pass, MTXORB_STAGE_GLYPHS);
		break;
	case MTXORB_STAGE_GLYPHS:
		if (!mtxorb_glass_load_glyph(glass, burst, &frame->glyphs))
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
		if (frame->cursor == MTXORB_NO_CURSOR || arrive(pass, glass, burst, frame->cursor))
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
	bool may_open = !painter->refreshing && !painter->patch_only;
	bool may_scroll = may_open && !glass->text_only && !painter->newest.has_drawings;
	unsigned int best = UINT_MAX;

	painter->target = painter->newest;
	painter->pending = false;
	painter->refreshing = false;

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
}

void mtxorb_painter_init(struct mtxorb_painter *painter, struct mtxorb_size size)
{
	memset(painter, 0, sizeof(*painter));
	painter->glass.size = size;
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

/* Adds a @command whose argument may get printed, and repairs the cell that it lands in. */
void mtxorb_painter_shield(struct mtxorb_painter *painter, struct mtxorb_burst *burst,
			   const u8 *command, size_t len)
{
	u32 corner = painter->newest.cell[mtxorb_cells(painter->glass.size) - 1];

	mtxorb_glass_shield(&painter->glass, burst, command, len,
			    painter->has_frame && !(corner & MTXORB_CELL_DRAWING) ? corner : ' ');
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
		set_modes(&painter->glass, &painter->newest, burst);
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
