/* SPDX-License-Identifier: GPL-2.0 */
/* The painter brings the glass to the newest frame in as few bytes as it can. */
#ifndef _MTXORB_PAINTER_H
#define _MTXORB_PAINTER_H

#include "glass.h"

/* The most that mtxorb_painter_fill() may be asked for. */
#define MTXORB_PAINT_BUDGET_MAX	20U

enum mtxorb_stage {
	MTXORB_STAGE_DONE,
	MTXORB_STAGE_MODES,
	MTXORB_STAGE_VACATE,
	MTXORB_STAGE_COVER,
	MTXORB_STAGE_UNCOVER,
	MTXORB_STAGE_GLYPHS,
	MTXORB_STAGE_OPENING,
	MTXORB_STAGE_DRAWINGS,
	MTXORB_STAGE_CELLS,
	MTXORB_STAGE_CURSOR,
};

/**
 * struct mtxorb_pass - one trip over the glass: its plan and its progress
 * @stage: what comes next
 * @refresh: the glass probably shows the frame already, so the pass avoids flicker
 * @changing_slots: the slots that this pass writes
 * @covered_slots: the slots whose cells are blank while a bank is loaded
 * @spoiler: the drawing whose neighbours are being written again, or 0
 * @mended: how many cells of its reach have been dealt with
 * @clear: begin by clearing
 * @scrolls: how many rows are yet to be scrolled
 * @complete_rows: patch each row before it is scrolled up, rather than after
 * @first_cell: where the sweep over the cells starts; it wraps round
 * @progress: how many cells this stage has dealt with
 * @stuck: a cell was out of the cursor's reach
 */
struct mtxorb_pass {
	enum mtxorb_stage stage;
	bool refresh;
	u8 changing_slots;
	u8 covered_slots;
	u32 spoiler;
	unsigned int mended;
	bool clear;
	unsigned int scrolls;
	bool complete_rows;
	unsigned int first_cell;
	unsigned int progress;
	bool stuck;
};

/**
 * struct mtxorb_painter - the state between bursts
 * @newest: the frame that was composed last
 * @target: the frame that this pass paints
 * @glass: what the module shows once every burst so far has arrived
 * @trial: room to try plans on
 * @pass: the pass under way
 * @passes: counts the passes that are finished
 * @pending: another pass is needed after this one
 * @has_frame: there has been a frame; until then the start-up screen stays
 * @refreshing: the next pass is a refresh
 * @forgotten: no pass has finished since the glass was forgotten
 * @patch_only: the wire is so fast that clearing or scrolling takes longer than it saves
 */
struct mtxorb_painter {
	struct mtxorb_frame newest;
	struct mtxorb_frame target;
	struct mtxorb_glass glass;
	struct mtxorb_glass trial;
	struct mtxorb_pass pass;
	unsigned int passes;
	bool pending;
	bool has_frame;
	bool refreshing;
	bool forgotten;
	bool patch_only;
};

void mtxorb_painter_init(struct mtxorb_painter *painter, struct mtxorb_size size,
			 const struct mtxorb_commands *commands);
void mtxorb_painter_show(struct mtxorb_painter *painter, const struct mtxorb_screen *screen);
void mtxorb_painter_forget(struct mtxorb_painter *painter);
void mtxorb_painter_replan(struct mtxorb_painter *painter);
void mtxorb_painter_shield(struct mtxorb_painter *painter, struct mtxorb_burst *burst,
			   const u8 *command, size_t len);
void mtxorb_painter_fill(struct mtxorb_painter *painter, struct mtxorb_burst *burst,
			 unsigned int budget);

static inline bool mtxorb_painter_busy(const struct mtxorb_painter *painter)
{
	return painter->pending || painter->pass.stage != MTXORB_STAGE_DONE;
}

#endif
