// SPDX-License-Identifier: GPL-2.0
/* Passes a writer's bytes through the decoder, and obeys the controls and escapes among them. */

#include "../screen/put-char.h"
#include "terminal.h"

/*
 * For a VT100, tput follows many escapes with zeros to give it time. A zero is
 * also glyph 0, but nobody means that while the glyph has no shape.
 */
bool mtxorb_role_is_text(const struct mtxorb_screen *screen, enum mtxorb_role role)
{
	if (role == MTXORB_ROLE_ZERO)
		return (screen->user_slots & BIT(0)) || screen->saved_bank != MTXORB_NO_BANK;
	return role == MTXORB_ROLE_TEXT;
}

/* Programs for charlcd send the shifts as ROM codes, but never an escape that sets one up. */
static bool is_shift(const struct mtxorb_modes *modes, u32 symbol)
{
	return (symbol == MTXORB_SHIFT_OUT || symbol == MTXORB_SHIFT_IN) &&
	       (modes->g1_draws_lines || modes->shifted);
}

/* So that stray escapes in a stream do not garble its letters for good. */
static void end_line_drawing(struct mtxorb_modes *modes)
{
	*modes = (struct mtxorb_modes) { .rom_codes = modes->rom_codes };
}

static void take_text(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen, u32 symbol)
{
	switch (symbol) {
	case '\b':
		mtxorb_screen_backspace(screen);
		break;
	case '\f':
		mtxorb_screen_clear(screen);
		end_line_drawing(&terminal->modes);
		break;
	case '\n':
		mtxorb_screen_newline(screen);
		break;
	case '\r':
		mtxorb_screen_return(screen);
		break;
	case '\t':
		mtxorb_screen_put_char(screen, ' ');
		break;
	default:
		mtxorb_put_symbol(screen, &terminal->modes, symbol);
		terminal->modes.last_symbol = symbol;
		terminal->decoder.in_text = true;
	}
}

/* ESC is a ROM code too. A writer that has asked for ROM codes shows it by sending it twice. */
static enum mtxorb_role role_of(struct mtxorb_terminal *terminal, u32 symbol)
{
	struct mtxorb_escape *escape = &terminal->escape;

	if (terminal->modes.rom_codes && symbol == MTXORB_ESC &&
	    escape->state == MTXORB_IN_ESCAPE && !escape->len) {
		escape->state = MTXORB_IN_TEXT;
		return MTXORB_ROLE_TEXT;
	}
	return mtxorb_escape_feed(escape, symbol);
}

static void take_symbol(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen, u32 symbol)
{
	struct mtxorb_escape *escape = &terminal->escape;
	struct mtxorb_modes *modes = &terminal->modes;
	enum mtxorb_role role = role_of(terminal, symbol);

	if (role == MTXORB_ROLE_SHIFT || (role == MTXORB_ROLE_TEXT && is_shift(modes, symbol)))
		modes->shifted = symbol == MTXORB_SHIFT_OUT;
	else if (mtxorb_role_is_text(screen, role))
		take_text(terminal, screen, symbol);
	else if (role == MTXORB_ROLE_SHORT)
		mtxorb_run_short_escape(screen, modes, escape, symbol);
	else if (role == MTXORB_ROLE_CSI)
		mtxorb_run_csi(screen, modes, escape, symbol);
	else if (role == MTXORB_ROLE_LCD && symbol <= '~')
		mtxorb_run_lcd_escape(screen, escape, symbol);

	if (role == MTXORB_ROLE_LCD && symbol == 'I')
		end_line_drawing(modes);
}

static void take_symbols(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen,
			 struct mtxorb_symbols symbols)
{
	for (unsigned int i = 0; i < symbols.count; i++)
		take_symbol(terminal, screen, symbols.symbol[i]);
}

/*
 * A write that ends in 0xdf may be half a character, or a whole degree sign
 * from a program that sends ROM codes and then keeps the file open. Show the
 * byte by itself until the next write tells which.
 */
static void begin_preview(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen)
{
	const struct mtxorb_decoder *decoder = &terminal->decoder;
	u32 *cell = mtxorb_screen_cursor_cell(screen);

	if (decoder->pending_len != 1 || mtxorb_mark_is_utf16(decoder->mark) ||
	    mtxorb_escape_takes_any_byte(&terminal->escape))
		return;
	/* A drawing could not be put back: by then the rest of it may be gone. */
	if (!cell || (*cell & MTXORB_CELL_DRAWING))
		return;

	terminal->preview = mtxorb_screen_byte_to_cell(screen, decoder->pending[0]);
	terminal->preview_index = cell - screen->page.cell;
	terminal->under_preview = *cell;
	*cell = terminal->preview;
}

static void end_preview(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen)
{
	u32 *cell = &screen->page.cell[terminal->preview_index];

	if (terminal->preview && *cell == terminal->preview)
		*cell = terminal->under_preview;
	terminal->preview = 0;
}

void mtxorb_terminal_write(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen,
			   const u8 *bytes, size_t len)
{
	end_preview(terminal, screen);

	for (size_t i = 0; i < len; i++) {
		enum mtxorb_encoding encoding = mtxorb_encoding_for(screen, &terminal->modes);

		take_symbols(terminal, screen,
			     mtxorb_decode(&terminal->decoder, encoding, bytes[i]));
	}

	begin_preview(terminal, screen);
}

/* No more bytes will come, so show the bytes of an unfinished character by themselves. */
void mtxorb_terminal_close(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen)
{
	end_preview(terminal, screen);
	take_symbols(terminal, screen, mtxorb_decode_end(&terminal->decoder));
}
