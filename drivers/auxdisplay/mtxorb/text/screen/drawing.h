/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Drawings are the bars and digits that the firmware draws. Each cell that
 * one covers holds the whole drawing, so text can replace some of its cells
 * and any cell that is left is enough to draw it again.
 */
#ifndef _MTXORB_DRAWING_H
#define _MTXORB_DRAWING_H

#include "../../models/commands.h"
#include "../chars/cell.h"

enum mtxorb_drawing_kind {
	MTXORB_BAR_RIGHT,
	MTXORB_BAR_LEFT,
	MTXORB_BAR_NARROW,
	MTXORB_BAR_WIDE,
	MTXORB_DIGIT_MEDIUM,
	MTXORB_DIGIT_LARGE,
};

#define MTXORB_LARGE_DIGIT_COLUMNS	3
#define MTXORB_DRAWING_COMMAND_MAX	6

/* @y is 0 where the firmware gives no choice of row. @value is pixels or a digit. */
struct mtxorb_drawing {
	enum mtxorb_drawing_kind kind;
	int x, y;
	u8 value;
};

struct mtxorb_area {
	int x, y;
	int width, height;
};

u32 mtxorb_drawing_to_cell(struct mtxorb_drawing drawing);
struct mtxorb_drawing mtxorb_drawing_from_cell(u32 cell);

struct mtxorb_area mtxorb_drawing_area(struct mtxorb_drawing drawing, struct mtxorb_size size);
struct mtxorb_area mtxorb_drawing_reach(struct mtxorb_drawing drawing, struct mtxorb_size size);
bool mtxorb_drawing_fits(struct mtxorb_drawing drawing, struct mtxorb_size size);
unsigned int mtxorb_drawing_limit(struct mtxorb_drawing drawing, struct mtxorb_size size);

u8 mtxorb_drawing_loader(enum mtxorb_drawing_kind kind);
u8 mtxorb_drawing_bank(enum mtxorb_drawing_kind kind);
size_t mtxorb_drawing_command(struct mtxorb_drawing drawing, const struct mtxorb_commands *commands,
			      u8 *command);

static inline bool mtxorb_area_contains(struct mtxorb_area area, int x, int y)
{
	return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

static inline bool mtxorb_areas_overlap(struct mtxorb_area a, struct mtxorb_area b)
{
	return a.x < b.x + b.width && b.x < a.x + a.width &&
	       a.y < b.y + b.height && b.y < a.y + a.height;
}

#endif
