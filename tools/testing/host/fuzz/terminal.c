// SPDX-License-Identifier: GPL-2.0
/* Any bytes, from two writers, leave the right glass and never become a command. */

#include "fuzz.h"

#define HEADER_BYTES	3

int fuzz_one(const uint8_t *data, size_t size)
{
	static struct panel panel;
	char text[4 * MTXORB_MAX_CELLS + MTXORB_MAX_ROWS];
	size_t piece;

	if (size < HEADER_BYTES)
		return 0;

	panel_init(&panel, model_for(data[0]), data[0]);
	panel.screen.line_wrap = data[1] & BIT(0);
	panel.screen.auto_scroll = data[1] & BIT(1);
	panel.screen.encoding = (data[1] >> 4) % MTXORB_ENCODING_COUNT;
	piece = data[2] + 1;

	for (size_t done = HEADER_BYTES, count = 0; done < size; done += piece, count++) {
		unsigned int writer = (data[1] & BIT(2)) ? count % PANEL_WRITERS : 0;

		if ((data[1] & BIT(3)) && count == 2)
			panel_set_command_lock(&panel, true);
		panel_write(&panel, writer, data + done, min(piece, size - done));
		panel_paint_burst(&panel, MTXORB_PAINT_BUDGET_MAX);
	}
	for (int writer = 0; writer < PANEL_WRITERS; writer++)
		mtxorb_terminal_close(&panel.writer[writer], &panel.screen);

	panel_finish(&panel);
	require(!panel_fault(&panel), panel_fault(&panel));
	require(mtxorb_screen_to_utf8(&panel.screen, text, sizeof(text)) >=
		fw_cells(&panel.module) + panel.screen.size.rows, "the screen reads short");
	return 0;
}
