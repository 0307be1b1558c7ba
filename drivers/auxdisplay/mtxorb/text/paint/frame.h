/* SPDX-License-Identifier: GPL-2.0 */
/* A frame is a screen in the module's own terms: ROM codes and glyph slots. */
#ifndef _MTXORB_FRAME_H
#define _MTXORB_FRAME_H

#include "../screen/screen.h"

#define MTXORB_NO_CURSOR	(-1)

/**
 * struct mtxorb_glyph_set - the contents of the eight slots
 * @glyph: the pixels of the slots in @own_slots
 * @own_slots: a bit for each slot that holds @glyph
 * @bank_slots: a bit for each slot that holds what the bank put there
 * @bank_loader: the &enum mtxorb_meaning that loads the bank
 * @bank: its argument, for a saved bank
 *
 * A slot in neither mask may hold anything.
 */
struct mtxorb_glyph_set {
	struct mtxorb_glyph glyph[MTXORB_GLYPH_SLOTS];
	u8 own_slots;
	u8 bank_slots;
	u8 bank_loader;
	u8 bank;
};

/**
 * struct mtxorb_frame - what the glass is to show; starts zeroed
 * @cell: a code that is safe to send as text, or a drawing, for each cell
 * @glyphs: what the slots must hold
 * @has_drawings: some cell is a drawing
 * @cursor: the cell that a visible cursor is on, or MTXORB_NO_CURSOR
 * @underline: the underline cursor is on
 * @blink: the block cursor is on
 * @covered_underline: @underline would be set, if no layer lay over the cursor
 * @covered_blink: likewise for @blink
 * @lent_slots: the slots that hold a character of the font, shown or not
 * @next_loan: the slot to try first for the next such character
 */
struct mtxorb_frame {
	u32 cell[MTXORB_MAX_CELLS];
	struct mtxorb_glyph_set glyphs;
	bool has_drawings;
	int cursor;
	bool underline;
	bool blink;
	bool covered_underline;
	bool covered_blink;
	u8 lent_slots;
	u8 next_loan;
};

void mtxorb_frame_compose(struct mtxorb_frame *frame, const struct mtxorb_screen *screen);

#endif
