// SPDX-License-Identifier: GPL-2.0
/* The shape of each of the firmware's bars and digits, and its commands. */

#include <linux/bitfield.h>
#include <linux/kernel.h>

#include "drawing.h"

#define CELL_VALUE	GENMASK(7, 0)
#define CELL_X		GENMASK(13, 8)
#define CELL_Y		GENMASK(16, 14)
#define CELL_KIND	GENMASK(19, 17)

static const struct {
	u8 loader;
	u8 bank;
} kinds[] = {
	[MTXORB_BAR_RIGHT]	= { MTXORB_CMD_INIT_HBAR, 1 },
	[MTXORB_BAR_LEFT]	= { MTXORB_CMD_INIT_HBAR, 1 },
	[MTXORB_BAR_NARROW]	= { MTXORB_CMD_INIT_VBAR_NARROW, 2 },
	[MTXORB_BAR_WIDE]	= { MTXORB_CMD_INIT_VBAR_WIDE, 2 },
	[MTXORB_DIGIT_MEDIUM]	= { MTXORB_CMD_INIT_MEDIUM, 3 },
	[MTXORB_DIGIT_LARGE]	= { MTXORB_CMD_INIT_LARGE, 4 },
};

u32 mtxorb_drawing_to_cell(struct mtxorb_drawing drawing)
{
	return MTXORB_CELL_DRAWING | FIELD_PREP(CELL_KIND, drawing.kind) |
	       FIELD_PREP(CELL_X, drawing.x) | FIELD_PREP(CELL_Y, drawing.y) |
	       FIELD_PREP(CELL_VALUE, drawing.value);
}

struct mtxorb_drawing mtxorb_drawing_from_cell(u32 cell)
{
	return (struct mtxorb_drawing) {
		.kind = FIELD_GET(CELL_KIND, cell),
		.x = FIELD_GET(CELL_X, cell),
		.y = FIELD_GET(CELL_Y, cell),
		.value = FIELD_GET(CELL_VALUE, cell),
	};
}

/* The cells that @drawing covers. */
struct mtxorb_area mtxorb_drawing_area(struct mtxorb_drawing drawing, struct mtxorb_size size)
{
	int across = DIV_ROUND_UP(drawing.value, MTXORB_GLYPH_WIDTH);
	int up = DIV_ROUND_UP(drawing.value, MTXORB_GLYPH_HEIGHT);

	switch (drawing.kind) {
	case MTXORB_BAR_RIGHT:
		return (struct mtxorb_area) { drawing.x, drawing.y, across, 1 };
	case MTXORB_BAR_LEFT:
		return (struct mtxorb_area) { drawing.x - across + 1, drawing.y, across, 1 };
	case MTXORB_DIGIT_MEDIUM:
		return (struct mtxorb_area) { drawing.x, drawing.y, 1, 2 };
	case MTXORB_DIGIT_LARGE:
		return (struct mtxorb_area) { drawing.x, 0, MTXORB_LARGE_DIGIT_COLUMNS, 4 };
	default:
		return (struct mtxorb_area) { drawing.x, size.rows - up, 1, up };
	}
}

/* The largest value that @drawing has room for where it stands. */
unsigned int mtxorb_drawing_limit(struct mtxorb_drawing drawing, struct mtxorb_size size)
{
	switch (drawing.kind) {
	case MTXORB_BAR_RIGHT:
		return (size.columns - drawing.x) * MTXORB_GLYPH_WIDTH;
	case MTXORB_BAR_LEFT:
		return (drawing.x + 1) * MTXORB_GLYPH_WIDTH;
	case MTXORB_BAR_NARROW:
	case MTXORB_BAR_WIDE:
		return size.rows * MTXORB_GLYPH_HEIGHT;
	default:
		return 9;
	}
}

/* The cells that drawing it may change: a bar may blank all the room beyond its end. */
struct mtxorb_area mtxorb_drawing_reach(struct mtxorb_drawing drawing, struct mtxorb_size size)
{
	drawing.value = mtxorb_drawing_limit(drawing, size);
	return mtxorb_drawing_area(drawing, size);
}

bool mtxorb_drawing_fits(struct mtxorb_drawing drawing, struct mtxorb_size size)
{
	struct mtxorb_area area = mtxorb_drawing_area(drawing, size);

	return area.x >= 0 && area.x + area.width <= size.columns &&
	       area.y >= 0 && area.y + area.height <= size.rows;
}

/* Drawings can share the glass only if this is the same for them. */
u8 mtxorb_drawing_loader(enum mtxorb_drawing_kind kind)
{
	return kinds[kind].loader;
}

/* The saved bank that may stand in for the firmware's own glyphs. */
u8 mtxorb_drawing_bank(enum mtxorb_drawing_kind kind)
{
	return kinds[kind].bank;
}

/* Fills up to MTXORB_DRAWING_COMMAND_MAX bytes of @command, and returns how many. */
size_t mtxorb_drawing_command(struct mtxorb_drawing drawing, const struct mtxorb_commands *commands,
			      u8 *command)
{
	u8 column = drawing.x + 1, row = drawing.y + 1;
	u8 *next = command;

	*next++ = MTXORB_COMMAND;
	switch (drawing.kind) {
	case MTXORB_BAR_RIGHT:
	case MTXORB_BAR_LEFT:
		*next++ = commands->of[MTXORB_CMD_HBAR].opcode;
		*next++ = column;
		*next++ = row;
		*next++ = drawing.kind == MTXORB_BAR_LEFT;
		break;
	case MTXORB_BAR_NARROW:
	case MTXORB_BAR_WIDE:
		*next++ = commands->of[MTXORB_CMD_VBAR].opcode;
		*next++ = column;
		break;
	case MTXORB_DIGIT_MEDIUM:
		*next++ = commands->of[MTXORB_CMD_MEDIUM_DIGIT].opcode;
		*next++ = row;
		*next++ = column;
		break;
	case MTXORB_DIGIT_LARGE:
		*next++ = commands->of[MTXORB_CMD_LARGE_DIGIT].opcode;
		*next++ = column;
		break;
	}
	*next++ = drawing.value;

	return next - command;
}
