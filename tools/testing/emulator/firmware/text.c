// SPDX-License-Identifier: GPL-2.0
/* The glass and its cursor. */
#include "internal.h"

/* A two-row controller has 40 cells in each row, whatever the glass shows. */
#define CONTROLLER_COLUMNS	40

void fw_put_cell(struct fw *fw, int column, int row, uint8_t code)
{
	uint8_t *cell;

	fw_spend(fw, FW_COST_CELL);
	if (column < 0 || column >= fw->model->columns || row < 0 || row >= fw->model->rows)
		return;
	cell = &fw->glass[row * fw->model->columns + column];
	fw->glass_changed |= *cell != code;
	*cell = code;
}

void fw_move_cursor(struct fw *fw, unsigned int column, unsigned int row)
{
	fw->column = column;
	fw->wrap_counter = column;
	fw->row = row;
	fw->cursor_lost = false;
}

struct fw_cursor fw_visible_cursor(const struct fw *fw)
{
	bool underline = fw->settings[FW_UNDERLINE], blink = fw->settings[FW_BLINK];

	if (!fw->powered || fw->cursor_lost || fw->column >= fw->model->columns ||
	    !(underline || blink))
		return (struct fw_cursor){ };
	return (struct fw_cursor){ fw->column, fw->row, underline, blink };
}

static void scroll(struct fw *fw)
{
	unsigned int columns = fw->model->columns, last_row = fw->model->rows - 1;

	for (unsigned int cell = 0; cell < fw_cells(fw); cell++)
		fw_put_cell(fw, cell % columns, cell / columns,
			    cell / columns < last_row ? fw->glass[cell + columns] : ' ');
	fw->counters.scrolls++;
	/* An owner found the LK204-24-USB's scrolling faulty, so no host may rely on it. */
	if (fw_has(fw, FW_24_USB | FW_FOUR_ROWS | FW_LCD))
		fw_lacks_command(fw);

	if (fw_switch_is(fw, FW_SCROLL_CURSOR, "home"))
		fw_move_cursor(fw, 0, 0);
	else if (fw_switch_is(fw, FW_SCROLL_CURSOR, "last-cell"))
		fw_move_cursor(fw, columns - 1, last_row);
	else
		fw_move_cursor(fw, 0, last_row);
}

static void next_row(struct fw *fw, unsigned int column, bool may_scroll)
{
	if (fw->row + 1 < fw->model->rows)
		fw_move_cursor(fw, column, fw->row + 1);
	else if (may_scroll && fw->settings[FW_SCROLL])
		scroll(fw);
	else
		fw_move_cursor(fw, column, 0);
}

static void advance(struct fw *fw, bool may_scroll)
{
	static const uint8_t controller_order[] = { 2, 3, 1, 0 };
	bool four_rows = fw_has(fw, FW_FOUR_ROWS);

	fw->column++;
	fw->wrap_counter++;
	if (fw->settings[FW_WRAP]) {
		if (fw->wrap_counter >= fw->model->columns || fw->column >= fw->model->columns)
			next_row(fw, 0, may_scroll);
	} else if (fw->column >= (four_rows ? fw->model->columns : CONTROLLER_COLUMNS)) {
		if (four_rows && fw->row < 3)
			fw_move_cursor(fw, 0, controller_order[fw->row]);
		else
			next_row(fw, 0, may_scroll);
	}
}

/* Real firmware forgets its wrap counter here, so the row then wraps early. */
void fw_cmd_back(struct fw *fw, const uint8_t *args)
{
	unsigned int rows = fw->model->rows;

	fw_spend(fw, FW_COST_CELL);
	if (fw->column)
		fw->column--;
	else if (fw->settings[FW_WRAP])
		fw_move_cursor(fw, fw->model->columns - 1, (fw->row + rows - 1) % rows);
}

void fw_cmd_forward(struct fw *fw, const uint8_t *args)
{
	fw_spend(fw, FW_COST_CELL);
	advance(fw, false);
}

void fw_cmd_home(struct fw *fw, const uint8_t *args)
{
	fw_spend(fw, FW_COST_CELL);
	fw_move_cursor(fw, 0, 0);
}

void fw_cmd_position(struct fw *fw, const uint8_t *args)
{
	unsigned int columns = fw->model->columns, rows = fw->model->rows;
	unsigned int column = args[0] ? args[0] - 1 : 0, row = args[1] ? args[1] - 1 : 0;

	fw_spend(fw, FW_COST_CELL);
	fw_valid(fw, args[0] && args[1] && column < columns && row < rows);
	if (column < columns)
		fw_move_cursor(fw, column, row % rows);
	else
		fw_move_cursor(fw, 0, (row + 1) % rows);
}

void fw_cmd_clear(struct fw *fw, const uint8_t *args)
{
	for (unsigned int cell = 0; cell < fw_cells(fw); cell++) {
		fw->glass_changed |= fw->glass[cell] != ' ';
		fw->glass[cell] = ' ';
	}
	fw_move_cursor(fw, 0, 0);
	fw_spend(fw, FW_COST_CLEAR);
	fw->cleared = true;
	fw->counters.clears++;
}

static void line_control(struct fw *fw, enum fw_switch control)
{
	fw_spend(fw, FW_COST_CELL);
	if (fw_switch_is(fw, control, "row-start"))
		fw_move_cursor(fw, 0, fw->row);
	else if (fw_switch_is(fw, control, "next-row"))
		next_row(fw, 0, true);
	else if (fw_switch_is(fw, control, "down"))
		next_row(fw, fw->column, true);
}

static bool has_control_characters(const struct fw *fw)
{
	return !fw->model->only && !fw_has(fw, FW_24_USB) && !fw_is_old(fw);
}

void fw_text_byte(struct fw *fw, uint8_t byte)
{
	if (fw_locked(fw, FW_LOCK_DISPLAY))
		return;
	if (!has_control_characters(fw) &&
	    (byte == '\b' || byte == '\f' || byte == '\n' || byte == '\r')) {
		fw_lacks_command(fw);
		return;
	}

	switch (byte) {
	case '\b':
		fw_cmd_back(fw, NULL);
		fw_put_cell(fw, fw->column, fw->row, ' ');
		break;
	case '\f':
		fw_cmd_clear(fw, NULL);
		break;
	case '\n':
		line_control(fw, FW_LF);
		break;
	case '\r':
		line_control(fw, FW_CR);
		break;
	default:
		fw->counters.characters++;
		if (fw->cursor_lost)
			break;
		fw_put_cell(fw, fw->column, fw->row, byte);
		advance(fw, true);
	}
}
