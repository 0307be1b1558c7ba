// SPDX-License-Identifier: GPL-2.0
/* Custom glyphs, their banks, and the bars and digits made from them. */
#include <string.h>

#include "internal.h"

#define FULL_ROW		0x1f
#define NARROW_ROW		0x0c
#define LEFT_DOT		0x10
#define RIGHT_DOT		0x01
#define MAX_VERTICAL_BAR	32

/* Horizontal bank: slots 0 to 4 grow from the left, and 5 to 7 from the right. */
#define FIRST_LEFTWARD_SLOT	5

/* A medium digit is two boxes, each with some of its sides. */
enum { TOP = 1, LEFT = 2, RIGHT = 4, BOTTOM = 8 };

static const uint8_t medium_sides[FW_GLYPHS] = {
	TOP | LEFT | RIGHT, RIGHT, TOP | RIGHT | BOTTOM, LEFT | RIGHT | BOTTOM,
	TOP | LEFT | BOTTOM, TOP | RIGHT, TOP | LEFT | RIGHT | BOTTOM,
};

static const uint8_t medium_slots[10][2] = {
	{ 0, 3 }, { 1, 1 }, { 2, 4 }, { 2, 2 }, { 3, 1 },
	{ 4, 2 }, { 4, 6 }, { 5, 1 }, { 6, 6 }, { 6, 2 },
};

/* A large digit is made of upper halves (slot 0), lower halves (1) and blocks (2). */
static const char large_slots[10][4][4] = {
	{ "202", "2 2", "2 2", "000" }, { "02 ", " 2 ", " 2 ", "000" },
	{ "002", "112", "2  ", "000" }, { "002", "112", "  2", "000" },
	{ "2 2", "212", "  2", "  0" }, { "200", "211", "  2", "000" },
	{ "200", "211", "2 2", "000" }, { "002", "  2", "  2", "  0" },
	{ "202", "212", "2 2", "000" }, { "202", "212", "  2", "000" },
};

static uint8_t medium_row(unsigned int sides, unsigned int row)
{
	if ((row == 0 && sides & TOP) || (row == FW_GLYPH_ROWS - 1 && sides & BOTTOM))
		return FULL_ROW;
	return (sides & LEFT ? LEFT_DOT : 0) | (sides & RIGHT ? RIGHT_DOT : 0);
}

static uint8_t factory_row(enum fw_bank bank, unsigned int slot, unsigned int row)
{
	switch (bank) {
	case FW_BANK_HORIZONTAL:
		if (slot < FIRST_LEFTWARD_SLOT)
			return FULL_ROW & ~(FULL_ROW >> (slot + 1));
		return (2 << (slot - FIRST_LEFTWARD_SLOT)) - 1;
	case FW_BANK_VERTICAL:
		return row + slot >= FW_GLYPH_ROWS - 1 ? FULL_ROW : 0;
	case FW_BANK_MEDIUM:
		return medium_row(medium_sides[slot], row);
	case FW_BANK_LARGE:
		return slot == 2 || slot == row / 4 ? FULL_ROW : 0;
	default:
		return 0;
	}
}

void fw_factory_bank(enum fw_bank bank, uint8_t glyphs[FW_GLYPHS][FW_GLYPH_ROWS])
{
	for (int slot = 0; slot < FW_GLYPHS; slot++)
		for (int row = 0; row < FW_GLYPH_ROWS; row++)
			glyphs[slot][row] = factory_row(bank, slot, row);
}

static void copy_glyph(uint8_t *to, const uint8_t *from, uint8_t mask)
{
	for (int row = 0; row < FW_GLYPH_ROWS; row++)
		to[row] = from[row] & mask;
}

static void after_upload(struct fw *fw, unsigned int glyphs)
{
	fw_spend(fw, glyphs * FW_COST_GLYPH);
	/* Its source shows that it puts the cursor back. */
	if (fw_has(fw, FW_BACKPACK))
		return;
	if (fw_switch_is(fw, FW_GLYPH_CURSOR, "home"))
		fw_move_cursor(fw, 0, 0);
	else if (fw_switch_is(fw, FW_GLYPH_CURSOR, "lost"))
		fw->cursor_lost = true;
}

static void save_glyph(struct fw *fw, unsigned int bank, const uint8_t *slot_and_rows)
{
	if (fw_valid(fw, bank < FW_BANKS && slot_and_rows[0] < FW_GLYPHS))
		copy_glyph(fw->eeprom.banks[bank][slot_and_rows[0]], slot_and_rows + 1, FULL_ROW);
}

void fw_cmd_define_glyph(struct fw *fw, const uint8_t *args)
{
	if (!fw_valid(fw, args[0] < FW_GLYPHS))
		return;
	copy_glyph(fw->glyphs[args[0]], args + 1, FULL_ROW);
	fw->counters.glyph_uploads++;
	after_upload(fw, 1);

	if (fw->remember && !fw->command->forgets && !fw_has(fw, FW_7T) &&
	    !fw_locked(fw, FW_LOCK_SETTING)) {
		save_glyph(fw, FW_BANK_STARTUP, args);
		fw_spend_eeprom(fw, FW_GLYPH_ROWS);
	}
}

void fw_cmd_save_glyph(struct fw *fw, const uint8_t *args)
{
	save_glyph(fw, args[0], args + 1);
}

void fw_cmd_save_startup_glyph(struct fw *fw, const uint8_t *args)
{
	save_glyph(fw, FW_BANK_STARTUP, args);
}

static void load_bank(struct fw *fw, unsigned int bank)
{
	memcpy(fw->glyphs, fw->eeprom.banks[bank], sizeof(fw->glyphs));
	fw->counters.bank_loads++;
	after_upload(fw, FW_GLYPHS);
}

void fw_cmd_load_bank(struct fw *fw, const uint8_t *args)
{
	if (fw_valid(fw, args[0] < FW_BANKS))
		load_bank(fw, args[0]);
}

void fw_cmd_init_bank(struct fw *fw, const uint8_t *args)
{
	load_bank(fw, fw->command->value);
	/* Only the LK204-7T-1U's manual promises the factory shapes. */
	if (fw_has(fw, FW_7T))
		fw_factory_bank(fw->command->value, fw->glyphs);
}

void fw_cmd_init_narrow_bars(struct fw *fw, const uint8_t *args)
{
	fw_cmd_init_bank(fw, args);
	for (int slot = 0; slot < FW_GLYPHS; slot++)
		copy_glyph(fw->glyphs[slot], fw->glyphs[slot], NARROW_ROW);
}

static void draw_cell(struct fw *fw, int column, int row, uint8_t code)
{
	fw_put_cell(fw, column, row, code);
	if (fw_switch_is(fw, FW_DRAW_CURSOR, "home"))
		fw_move_cursor(fw, 0, 0);
	else if (fw_switch_is(fw, FW_DRAW_CURSOR, "moved"))
		fw_move_cursor(fw, (column + 1) % fw->model->columns, row % fw->model->rows);
}

static bool on_glass(const struct fw *fw, unsigned int column, unsigned int row)
{
	return column >= 1 && column <= fw->model->columns && row >= 1 && row <= fw->model->rows;
}

static void draw_bar_cell(struct fw *fw, int column, int row, int dots, uint8_t slot)
{
	if (dots > 0)
		draw_cell(fw, column, row, slot);
	else if (fw_switch_is(fw, FW_BAR_CLEARS, "yes"))
		draw_cell(fw, column, row, ' ');
}

void fw_cmd_horizontal_bar(struct fw *fw, const uint8_t *args)
{
	int columns = fw->model->columns, dots = args[3];
	bool leftward = args[2];

	if (!fw_valid(fw, on_glass(fw, args[0], args[1]) && args[2] <= 1 &&
		      dots <= columns * FW_GLYPH_COLUMNS))
		return;

	for (int column = args[0] - 1; column >= 0 && column < columns;
	     column += leftward ? -1 : 1, dots -= FW_GLYPH_COLUMNS) {
		int slot = lesser(dots, FW_GLYPH_COLUMNS) - 1;

		/* Eight slots leave none for four dots on the right. */
		if (leftward && slot + FIRST_LEFTWARD_SLOT < FW_GLYPHS)
			slot += FIRST_LEFTWARD_SLOT;
		draw_bar_cell(fw, column, args[1] - 1, dots, slot);
	}
}

void fw_cmd_vertical_bar(struct fw *fw, const uint8_t *args)
{
	int dots = args[1];

	if (!fw_valid(fw, on_glass(fw, args[0], 1) && dots <= MAX_VERTICAL_BAR))
		return;
	for (int row = fw->model->rows - 1; row >= 0; row--, dots -= FW_GLYPH_ROWS)
		draw_bar_cell(fw, args[0] - 1, row, dots, lesser(dots, FW_GLYPH_ROWS) - 1);
}

void fw_cmd_medium_digit(struct fw *fw, const uint8_t *args)
{
	if (!fw_valid(fw, on_glass(fw, args[1], args[0]) && args[2] <= 9))
		return;
	for (int half = 0; half < 2; half++)
		draw_cell(fw, args[1] - 1, args[0] - 1 + half, medium_slots[args[2]][half]);
}

void fw_cmd_large_digit(struct fw *fw, const uint8_t *args)
{
	if (!fw_valid(fw, on_glass(fw, args[0], 1) && args[1] <= 9))
		return;
	for (int row = 0; row < 4; row++) {
		for (int i = 0; i < 3; i++) {
			char slot = large_slots[args[1]][row][i];

			draw_cell(fw, args[0] - 1 + i, row, slot == ' ' ? ' ' : slot - '0');
		}
	}
}
