// SPDX-License-Identifier: GPL-2.0
/* What a writer's symbol shows, under the modes that its escapes have chosen. */

#include "../screen/put-char.h"
#include "terminal.h"

/* The VT100's line drawing set, with the arrows and the block that the Linux console adds. */
static u32 line_drawing_character(u8 byte)
{
	static const u16 from_underscore[] = {
		0x0020, 0x25c6, 0x2592, 0x2409, 0x240c, 0x240d, 0x240a, 0x00b0,
		0x00b1, 0x2591, 0x240b, 0x2518, 0x2510, 0x250c, 0x2514, 0x253c,
		0x203e, 0x2500, 0x2500, 0x2500, 0x005f, 0x251c, 0x2524, 0x2534,
		0x252c, 0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
	};
	static const u16 from_plus[] = { 0x2192, 0x2190, 0x2191, 0x2193, 0x002f, 0x2588 };

	if (byte >= '_' && byte <= '~')
		return from_underscore[byte - '_'];
	return byte >= '+' && byte <= '0' ? from_plus[byte - '+'] : 0;
}

/* Shows a @symbol that is no control at the cursor. */
void mtxorb_put_symbol(struct mtxorb_screen *screen, const struct mtxorb_modes *modes, u32 symbol)
{
	enum mtxorb_encoding encoding = mtxorb_encoding_for(screen, modes);
	u32 cell = symbol;

	if (mtxorb_symbol_is_byte(symbol)) {
		cell = mtxorb_byte_to_cell(encoding, symbol & 0xff);
		if (modes->shifted || modes->g0_draws_lines)
			cell = line_drawing_character(symbol & 0xff) ?: cell;
	}
	if ((symbol & MTXORB_CELL_ROM) && encoding == MTXORB_ENCODING_UTF8)
		screen->met_invalid_utf8 = true;

	if (cell & MTXORB_CELL_ROM)
		mtxorb_screen_put(screen, cell);
	else
		mtxorb_screen_put_char(screen, cell);
}
