/* SPDX-License-Identifier: GPL-2.0 */
/* A terminal turns one writer's bytes into edits of the screen. */
#ifndef _MTXORB_TERMINAL_H
#define _MTXORB_TERMINAL_H

#include "../chars/decoder.h"
#include "../screen/screen.h"
#include "escape.h"

/**
 * struct mtxorb_modes - what a writer's escapes have chosen for its own text
 * @rom_codes: its bytes are ROM codes, whatever the screen's encoding
 * @g0_draws_lines: its usual character set is the VT100's line drawing set
 * @g1_draws_lines: so is its second one, which makes bytes 0x0e and 0x0f shifts
 * @shifted: the second set is in use
 * @last_symbol: the last that it showed, for an escape to repeat; or 0
 */
struct mtxorb_modes {
	bool rom_codes;
	bool g0_draws_lines;
	bool g1_draws_lines;
	bool shifted;
	u32 last_symbol;
};

/**
 * struct mtxorb_terminal - what one writer keeps to itself; starts zeroed
 * @decoder: the character that is under way
 * @escape: the escape that is under way
 * @modes: how its text is to be read
 * @preview: the cell that stands for a character's first byte meanwhile, or 0
 * @preview_index: where on the screen it is
 * @under_preview: what was there before
 */
struct mtxorb_terminal {
	struct mtxorb_decoder decoder;
	struct mtxorb_escape escape;
	struct mtxorb_modes modes;
	u32 preview;
	u8 preview_index;
	u32 under_preview;
};

static inline enum mtxorb_encoding mtxorb_encoding_for(const struct mtxorb_screen *screen,
						       const struct mtxorb_modes *modes)
{
	return modes->rom_codes ? MTXORB_ENCODING_RAW : screen->encoding;
}

/* terminal.c */
void mtxorb_terminal_write(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen,
			   const u8 *bytes, size_t len);
void mtxorb_terminal_close(struct mtxorb_terminal *terminal, struct mtxorb_screen *screen);
bool mtxorb_role_is_text(const struct mtxorb_screen *screen, enum mtxorb_role role);

/* symbol.c */
void mtxorb_put_symbol(struct mtxorb_screen *screen, const struct mtxorb_modes *modes, u32 symbol);

/* ansi.c */
void mtxorb_run_short_escape(struct mtxorb_screen *screen, struct mtxorb_modes *modes,
			     const struct mtxorb_escape *escape, u8 last);
void mtxorb_run_csi(struct mtxorb_screen *screen, const struct mtxorb_modes *modes,
		    const struct mtxorb_escape *escape, u8 last);

/* charlcd-escapes.c */
void mtxorb_run_lcd_escape(struct mtxorb_screen *screen, const struct mtxorb_escape *escape,
			   u8 last);

#endif
