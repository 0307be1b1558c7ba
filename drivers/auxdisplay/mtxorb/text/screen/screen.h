/* SPDX-License-Identifier: GPL-2.0 */
/* The screen is what writers have asked for, whatever the module shows so far. */
#ifndef _MTXORB_SCREEN_H
#define _MTXORB_SCREEN_H

#include "../chars/cell.h"
#include "../chars/charset.h"
#include "../chars/decoder.h"
#include "drawing.h"

/* A shifted view comes round after this many columns, as on an HD44780. */
#define MTXORB_VIEW_COLUMNS	40
#define MTXORB_NO_BANK		0xff

struct mtxorb_marquee;

/* What may lie over the writers' screen, from the top down. */
enum mtxorb_layer {
	MTXORB_LAYER_ALERT,
	MTXORB_LAYER_MESSAGE,
	MTXORB_LAYERS
};

enum mtxorb_light_request {
	MTXORB_LIGHT_KEEP,
	MTXORB_LIGHT_ON,
	MTXORB_LIGHT_OFF,
};

enum mtxorb_switch {
	MTXORB_SWITCH_DISPLAY,
	MTXORB_SWITCH_UNDERLINE,
	MTXORB_SWITCH_BLINK,
	MTXORB_SWITCH_LIGHT,
};

/**
 * struct mtxorb_page - the part of a screen that a program redraws
 * @cell: the cells, row by row
 * @x: the cursor's column; as in charlcd, it may lie beyond the edge
 * @y: the cursor's row; likewise
 * @view: the column that is shown at the left edge
 */
struct mtxorb_page {
	u32 cell[MTXORB_MAX_CELLS];
	unsigned int x, y;
	u8 view;
};

/**
 * struct mtxorb_screen - the wanted text
 * @size: columns and rows
 * @page: the page that writers change
 * @finished: the last whole page, which is shown while @drafting
 * @drafting: a program has cleared or gone home, and is probably not done yet
 * @draft_has_text: it has written something since
 * @drafts: counts the drafts begun
 * @layer: the marquees that cover some of its rows, or NULL; nothing that writers do affects them
 * @x_before_return: the column that a carriage return just left, or -1
 * @keeps_new: the cursor has only gone forward since the cells with MTXORB_CELL_NEW were drawn
 * @kept_before_return: @keeps_new, as that carriage return found it
 * @scroll_pending: a newline on the last row waits for the next character
 * @clipped: the last character fell beyond the edge
 * @after_joiner: the last decoded character joins two emoji
 * @lost_text: something other than a space has been clipped or scrolled away
 * @met_invalid_utf8: a byte has been taken as a ROM code because it was not UTF-8
 * @saved_x: the cursor's column, as an escape saved it
 * @saved_y: likewise, its row
 * @hidden: the glass is to be blank
 * @underline: the underline cursor is on
 * @blink: the block cursor is on
 * @hidden_underline: the underline cursor is off until a program shows the cursor again
 * @hidden_blink: likewise, the block cursor
 * @glyph: the glyphs that writers defined
 * @user_slots: a bit for each slot of @glyph that is defined
 * @slots_over_bank: those defined since the current drawings took the slots
 * @saved_bank: the bank that a writer loaded, or MTXORB_NO_BANK
 * @light: a change of the backlight that is yet to be carried out
 * @flash: likewise, a flash of the backlight
 * @rom: the module's character set
 * @encoding: how bytes are read
 * @line_wrap: text beyond the edge goes to the next row
 * @auto_scroll: the last row scrolls rather than leads to the first
 * @text_only: the module takes no commands, so nothing that needs one is done
 * @lacks_drawings: a bit for each &enum mtxorb_drawing_kind that the firmware cannot draw
 * @lacks_cursors: it is not known to show a cursor
 * @has_banks: the firmware can load saved banks
 */
struct mtxorb_screen {
	struct mtxorb_size size;
	struct mtxorb_page page;
	struct mtxorb_page finished;
	bool drafting;
	bool draft_has_text;
	unsigned int drafts;
	const struct mtxorb_marquee *layer[MTXORB_LAYERS];

	int x_before_return;
	bool keeps_new;
	bool kept_before_return;
	bool scroll_pending;
	bool clipped;
	bool after_joiner;
	bool lost_text;
	bool met_invalid_utf8;
	unsigned int saved_x, saved_y;

	bool hidden;
	bool underline;
	bool blink;
	bool hidden_underline;
	bool hidden_blink;
	struct mtxorb_glyph glyph[MTXORB_GLYPH_SLOTS];
	u8 user_slots;
	u8 slots_over_bank;
	u8 saved_bank;
	enum mtxorb_light_request light;
	bool flash;

	enum mtxorb_rom rom;
	enum mtxorb_encoding encoding;
	bool line_wrap;
	bool auto_scroll;
	bool text_only;
	u8 lacks_drawings;
	bool lacks_cursors;
	bool has_banks;
};

void mtxorb_screen_init(struct mtxorb_screen *screen, struct mtxorb_size size,
			enum mtxorb_rom rom);
void mtxorb_screen_switch(struct mtxorb_screen *screen, enum mtxorb_switch which, bool on);
void mtxorb_screen_reset(struct mtxorb_screen *screen);
void mtxorb_screen_clear(struct mtxorb_screen *screen);
void mtxorb_screen_home(struct mtxorb_screen *screen);
void mtxorb_screen_move(struct mtxorb_screen *screen, unsigned int x, unsigned int y);
void mtxorb_screen_shift_view(struct mtxorb_screen *screen, int columns);

u32 mtxorb_screen_byte_to_cell(const struct mtxorb_screen *screen, u8 byte);
u32 *mtxorb_screen_cursor_cell(struct mtxorb_screen *screen);
void mtxorb_screen_finish_scroll(struct mtxorb_screen *screen);
void mtxorb_screen_put(struct mtxorb_screen *screen, u32 cell);
void mtxorb_screen_backspace(struct mtxorb_screen *screen);
void mtxorb_screen_return(struct mtxorb_screen *screen);
void mtxorb_screen_newline(struct mtxorb_screen *screen);
void mtxorb_screen_erase(struct mtxorb_screen *screen, unsigned int from, unsigned int to);

void mtxorb_screen_define_glyph(struct mtxorb_screen *screen, const char *definition, size_t len);
void mtxorb_screen_load_bank(struct mtxorb_screen *screen, unsigned int bank);
void mtxorb_screen_draw(struct mtxorb_screen *screen, enum mtxorb_drawing_kind kind,
			unsigned int value);

size_t mtxorb_screen_to_utf8(const struct mtxorb_screen *screen, char *buf, size_t size);

#endif
