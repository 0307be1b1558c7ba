// SPDX-License-Identifier: GPL-2.0
/* It makes no difference where writes split the text, and any character has a safe code. */

#include "fuzz.h"

static void write_in_pieces(struct mtxorb_screen *screen, const uint8_t *data, size_t size,
			    size_t piece)
{
	struct mtxorb_terminal terminal = {};

	mtxorb_screen_init(screen, (struct mtxorb_size) { 20, 4 }, data[0] % MTXORB_ROM_COUNT);
	screen->line_wrap = data[0] & BIT(1);
	screen->auto_scroll = data[0] & BIT(2);
	screen->encoding = (data[0] >> 3) % MTXORB_ENCODING_COUNT;

	for (size_t done = 1; done < size; done += piece)
		mtxorb_terminal_write(&terminal, screen, data + done, min(piece, size - done));
	mtxorb_terminal_close(&terminal, screen);
}

int fuzz_one(const uint8_t *data, size_t size)
{
	static struct mtxorb_screen whole, split;

	if (!size)
		return 0;

	write_in_pieces(&whole, data, size, size);
	write_in_pieces(&split, data, size, 1 + (data[0] >> 6));
	require(!memcmp(&whole.page, &split.page, sizeof(whole.page)), "a split changes the text");

	for (unsigned int i = 0; i < mtxorb_cells(whole.size); i++) {
		u32 cell = whole.page.cell[i];

		if (!(cell & (MTXORB_CELL_ROM | MTXORB_CELL_DRAWING)))
			require(mtxorb_code_is_text(mtxorb_nearest_code(whole.rom, cell)),
				"a character maps to a command");
	}
	return 0;
}
