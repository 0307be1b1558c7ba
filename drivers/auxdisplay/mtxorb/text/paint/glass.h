/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The glass is what the module is known to show. Each function here adds
 * commands to a burst and records their effect.
 */
#ifndef _MTXORB_GLASS_H
#define _MTXORB_GLASS_H

#include "frame.h"

#define MTXORB_BURST_MAX	48

/**
 * struct mtxorb_burst - whole commands, to be sent in one piece
 * @byte: the first MTXORB_BURST_MAX of them
 * @len: how many were added; more than fit only when pricing a plan
 * @busy_us: how long the module needs for them beyond taking them in
 */
struct mtxorb_burst {
	u8 byte[MTXORB_BURST_MAX];
	unsigned int len;
	unsigned int busy_us;
};

enum mtxorb_mode {
	MTXORB_MODE_WRAP,
	MTXORB_MODE_SCROLL,
	MTXORB_MODE_UNDERLINE,
	MTXORB_MODE_BLINK,
};

/**
 * struct mtxorb_glass - the module's display, as far as it is known
 * @commands: what the module may be sent
 * @size: columns and rows
 * @cell: a code or a drawing for each cell, with MTXORB_CELL_UNKNOWN unless that is sure
 * @glyphs: what the slots hold
 * @bank_postponed: the bank that @glyphs names is to be loaded once a cell needs it
 * @cursor: the cell that the next character goes to, or MTXORB_NO_CURSOR
 * @modes_known: a bit for each &enum mtxorb_mode that is known
 * @modes_on: a bit for each of those that is on
 * @text_only: the module takes no commands; it was left wrapping, not scrolling
 * @will_lock: it takes commands only for the length of a resync
 */
struct mtxorb_glass {
	const struct mtxorb_commands *commands;
	struct mtxorb_size size;
	u32 cell[MTXORB_MAX_CELLS];
	struct mtxorb_glyph_set glyphs;
	bool bank_postponed;
	int cursor;
	u8 modes_known;
	u8 modes_on;
	bool text_only;
	bool will_lock;
};

bool mtxorb_glass_can_clear(const struct mtxorb_glass *glass);
bool mtxorb_glass_can_scroll(const struct mtxorb_glass *glass);
void mtxorb_glass_forget(struct mtxorb_glass *glass);
void mtxorb_glass_set_mode(struct mtxorb_glass *glass, struct mtxorb_burst *burst,
			   enum mtxorb_mode mode, bool on);
bool mtxorb_glass_approach(struct mtxorb_glass *glass, struct mtxorb_burst *burst, int index);
void mtxorb_glass_put(struct mtxorb_glass *glass, struct mtxorb_burst *burst, u8 code);
void mtxorb_glass_put_and_scroll(struct mtxorb_glass *glass, struct mtxorb_burst *burst, u8 code);
void mtxorb_glass_clear(struct mtxorb_glass *glass, struct mtxorb_burst *burst);
bool mtxorb_glass_lacks_bank(const struct mtxorb_glass *glass,
			     const struct mtxorb_glyph_set *wanted);
void mtxorb_glass_postpone_bank(struct mtxorb_glass *glass, const struct mtxorb_glyph_set *wanted);
bool mtxorb_glass_bank_is_due(const struct mtxorb_glass *glass,
			      const struct mtxorb_glyph_set *wanted);
u8 mtxorb_glass_missing_slots(const struct mtxorb_glass *glass,
			      const struct mtxorb_glyph_set *wanted);
bool mtxorb_glass_load_glyph(struct mtxorb_glass *glass, struct mtxorb_burst *burst,
			     const struct mtxorb_glyph_set *wanted, u8 slots);
void mtxorb_glass_draw(struct mtxorb_glass *glass, struct mtxorb_burst *burst, u32 cell);
void mtxorb_glass_shield(struct mtxorb_glass *glass, struct mtxorb_burst *burst,
			 const u8 *command, size_t len, int index, u8 code);

#endif
