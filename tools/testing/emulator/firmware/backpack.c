// SPDX-License-Identifier: GPL-2.0
/*
 * Where Adafruit's backpack differs. It lays out text by the size that it has stored,
 * which need not be that of its glass.
 */
#include "internal.h"

#define MAX_COLUMNS	20
#define MAX_ROWS	4

unsigned int fw_backpack_cells(const struct fw *fw)
{
	return fw->settings[FW_COLUMNS] * fw->settings[FW_ROWS];
}

static unsigned int cursor_cell(const struct fw *fw)
{
	return fw->row * fw->settings[FW_COLUMNS] + fw->column;
}

static void move_to_cell(struct fw *fw, unsigned int cell)
{
	cell %= fw_backpack_cells(fw);
	fw_move_cursor(fw, cell % fw->settings[FW_COLUMNS], cell / fw->settings[FW_COLUMNS]);
}

void fw_cmd_backpack_position(struct fw *fw, const uint8_t *args)
{
	uint8_t column = args[0] - 1, row = args[1] - 1;

	fw_spend(fw, FW_COST_CELL);
	fw_valid(fw, column < fw->settings[FW_COLUMNS] && row < fw->settings[FW_ROWS]);
	move_to_cell(fw, row * fw->settings[FW_COLUMNS] + column);
}

void fw_cmd_backpack_back(struct fw *fw, const uint8_t *args)
{
	fw_spend(fw, FW_COST_CELL);
	move_to_cell(fw, cursor_cell(fw) + fw_backpack_cells(fw) - 1);
}

void fw_cmd_backpack_forward(struct fw *fw, const uint8_t *args)
{
	fw_spend(fw, FW_COST_CELL);
	move_to_cell(fw, cursor_cell(fw) + 1);
}

static void scroll(struct fw *fw)
{
	unsigned int columns = lesser(fw->settings[FW_COLUMNS], fw->model->columns);
	unsigned int rows = lesser(fw->settings[FW_ROWS], fw->model->rows);
	const uint8_t *below = fw->glass + fw->model->columns;

	for (unsigned int row = 0; row < rows; row++, below += fw->model->columns)
		for (unsigned int column = 0; column < columns; column++)
			fw_put_cell(fw, column, row, row + 1 < rows ? below[column] : ' ');
	fw->counters.scrolls++;
	fw_move_cursor(fw, 0, fw->settings[FW_ROWS] - 1);
}

static void print(struct fw *fw, uint8_t code)
{
	unsigned int next = cursor_cell(fw) + 1;

	fw_put_cell(fw, fw->column, fw->row, code);
	if (next >= fw_backpack_cells(fw) && fw->settings[FW_SCROLL])
		scroll(fw);
	else
		move_to_cell(fw, next);
}

void fw_backpack_text_byte(struct fw *fw, uint8_t byte)
{
	switch (byte) {
	case '\b':
		fw_cmd_backpack_back(fw, NULL);
		fw_put_cell(fw, fw->column, fw->row, ' ');
		break;
	case '\n':
		break;
	case '\r':
		do
			print(fw, ' ');
		while (fw->column);
		break;
	case '\f':
		/* The host meant to clear the screen, and gets a glyph. */
		fw_lacks_command(fw);
		print(fw, byte);
		break;
	default:
		fw->counters.characters++;
		print(fw, byte);
	}
}

/* Either command for turning a cursor off turns off both. */
void fw_cmd_backpack_no_cursor(struct fw *fw, const uint8_t *args)
{
	fw_apply(fw, FW_UNDERLINE, 0);
	fw_apply(fw, FW_BLINK, 0);
}

static void store(struct fw *fw, enum fw_setting setting, uint8_t value)
{
	fw_apply(fw, setting, value);
	fw->eeprom.settings[setting] = value;
	fw_spend_eeprom(fw, 1);
}

void fw_cmd_backpack_scroll(struct fw *fw, const uint8_t *args)
{
	store(fw, FW_SCROLL, fw->command->value);
}

/* It takes the minutes, but has no timer. */
void fw_cmd_backpack_light_on(struct fw *fw, const uint8_t *args)
{
	fw_apply(fw, FW_BACKLIGHT, 1);
	fw->counters.backlight_restarts++;
}

/* Each argument is a setting, which is stored if it has changed. */
void fw_cmd_backpack_set(struct fw *fw, const uint8_t *args)
{
	enum fw_setting first = fw->command->setting;

	for (unsigned int i = 0; i < fw->command->arguments; i++)
		if (fw->settings[first + i] != args[i])
			store(fw, first + i, args[i]);
	/* Off is not a state that it keeps, so a brightness or a colour lights it again. */
	if (first == FW_BRIGHTNESS || first == FW_RED)
		fw_apply(fw, FW_BACKLIGHT, 1);
}

void fw_cmd_backpack_size(struct fw *fw, const uint8_t *args)
{
	if (fw_valid(fw, args[0] && args[0] <= MAX_COLUMNS && args[1] && args[1] <= MAX_ROWS))
		fw_cmd_backpack_set(fw, args);
}

void fw_cmd_backpack_ignore(struct fw *fw, const uint8_t *args)
{
}
