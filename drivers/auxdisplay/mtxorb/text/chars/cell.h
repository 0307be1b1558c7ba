/* SPDX-License-Identifier: GPL-2.0 */
/* The grid of character cells that every stage of the text path works on. */
#ifndef _MTXORB_CELL_H
#define _MTXORB_CELL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../../models/geometry.h"

/*
 * A cell is a u32. Without one of these flags it is a Unicode character on
 * the screen, and the module's own code in a frame.
 */
#define MTXORB_CELL_ROM		BIT(24)	/* on the screen: the module's code */
#define MTXORB_CELL_DRAWING	BIT(25)	/* part of a bar or digit: see drawing.h */
#define MTXORB_CELL_UNKNOWN	BIT(26)	/* in the painter: the other bits are a guess */
#define MTXORB_CELL_NEW		BIT(27)	/* on the screen: a drawing that a newline may keep */

/* The bit of the slot that a frame's @cell shows, or 0. Codes 8 to 15 repeat 0 to 7. */
static inline u8 mtxorb_cell_slot_bit(u32 cell)
{
	return cell < 2 * MTXORB_GLYPH_SLOTS ? BIT(cell % MTXORB_GLYPH_SLOTS) : 0;
}

#endif
