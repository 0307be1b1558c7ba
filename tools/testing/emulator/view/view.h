/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures of a module, and the live panel that shows them. */
#ifndef EMU_VIEW_H
#define EMU_VIEW_H

#include "../base/buffer.h"
#include "../firmware/firmware.h"

#define CSI			"\033["
#define VIEW_FUNCTION_KEYS	7

enum view_style {
	VIEW_COLOR	= BIT(0),
	VIEW_PIXELS	= BIT(1),
	VIEW_HOT_KEYS	= BIT(2),
};

struct unit;

/* draw.c */
void view_draw(const struct fw *fw, unsigned int style, struct buffer *out);
const char *view_led_name(const struct fw *fw, unsigned int led);
/* The name of the key that F1 (0) to F7 taps on an LK204-7T-1U. */
const char *view_function_key(unsigned int index);

/* dots.c */
bool dots_of_character(uint32_t character, uint8_t rows[FW_GLYPH_ROWS]);
void dots_draw_half(const uint8_t rows[FW_GLYPH_ROWS], unsigned int half, struct buffer *out);
uint32_t dots_nearest_character(const uint8_t rows[FW_GLYPH_ROWS]);

/* panel.c */
void panel_start(struct unit *unit, unsigned int style, char **command);
/* Redraws if it is time, and returns when to call again. */
int64_t panel_run(void);
void panel_resize(void);

/* inner.c */
void inner_translate(struct buffer *in, struct buffer *out, unsigned int top, unsigned int bottom);

#endif
