// SPDX-License-Identifier: GPL-2.0
/*
 * The moves that are safe on every module. Backspace and "cursor back" upset
 * the firmware's wrap counter, and what CR and LF do is not known, so the
 * cursor moves only by goto, home, clear and writing.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "glass.h"

#define GOTO_BYTES	4
#define HOME_BYTES	2
#define MODE_BYTES	2

#define CURSOR_MODES	(BIT(MTXORB_MODE_UNDERLINE) | BIT(MTXORB_MODE_BLINK))

/* The manuals give no times. These follow from those of an HD44780. */
#define CELL_US		50
#define CLEAR_US	2000
#define GLYPH_US	500

static const u8 mode_commands[][2] = {
	/* Wrapping is never turned off. */
	[MTXORB_MODE_WRAP]	= { [true] = MTXORB_CMD_WRAP_ON },
	[MTXORB_MODE_SCROLL]	= { MTXORB_CMD_SCROLL_OFF, MTXORB_CMD_SCROLL_ON },
	[MTXORB_MODE_UNDERLINE]	= { MTXORB_CMD_UNDERLINE_OFF, MTXORB_CMD_UNDERLINE_ON },
	[MTXORB_MODE_BLINK]	= { MTXORB_CMD_BLINK_OFF, MTXORB_CMD_BLINK_ON },
};

static void add(struct mtxorb_burst *burst, u8 byte)
{
	if (burst->len < MTXORB_BURST_MAX)
		burst->byte[burst->len] = byte;
	burst->len++;
}

static void add_all(struct mtxorb_burst *burst, const u8 *bytes, size_t len)
{
	while (len--)
		add(burst, *bytes++);
}

static void add_command(const struct mtxorb_glass *glass, struct mtxorb_burst *burst,
			enum mtxorb_meaning meaning)
{
	add(burst, MTXORB_COMMAND);
	add(burst, glass->commands->of[meaning].opcode);
}

/* Painting has no use for a command that stores. */
static bool can(const struct mtxorb_glass *glass, enum mtxorb_meaning meaning)
{
	return mtxorb_is_volatile(glass->commands, meaning);
}

static bool has(const struct mtxorb_glass *glass, unsigned int feature)
{
	return glass->commands->features & feature;
}

bool mtxorb_glass_can_clear(const struct mtxorb_glass *glass)
{
	return can(glass, MTXORB_CMD_CLEAR);
}

bool mtxorb_glass_can_scroll(const struct mtxorb_glass *glass)
{
	return !glass->text_only && can(glass, MTXORB_CMD_SCROLL_ON) &&
	       !has(glass, MTXORB_SCROLLS_BADLY);
}

static bool is_code(u32 cell)
{
	return !(cell & (MTXORB_CELL_DRAWING | MTXORB_CELL_UNKNOWN));
}

static bool mode_is(const struct mtxorb_glass *glass, enum mtxorb_mode mode, bool on)
{
	return (glass->modes_known & BIT(mode)) && !!(glass->modes_on & BIT(mode)) == on;
}

void mtxorb_glass_forget(struct mtxorb_glass *glass)
{
	for (unsigned int i = 0; i < MTXORB_MAX_CELLS; i++)
		glass->cell[i] |= MTXORB_CELL_UNKNOWN;
	memset(&glass->glyphs, 0, sizeof(glass->glyphs));
	glass->bank_postponed = false;
	glass->cursor = MTXORB_NO_CURSOR;
	glass->modes_known = 0;
}

void mtxorb_glass_set_mode(struct mtxorb_glass *glass, struct mtxorb_burst *burst,
			   enum mtxorb_mode mode, bool on)
{
	u8 changed = BIT(mode);

	if (glass->text_only || mode_is(glass, mode, on) || !can(glass, mode_commands[mode][on]))
		return;
	if (!on && (changed & CURSOR_MODES) && has(glass, MTXORB_CURSORS_END_TOGETHER))
		changed = CURSOR_MODES;

	add_command(glass, burst, mode_commands[mode][on]);
	glass->modes_known |= changed;
	glass->modes_on = (glass->modes_on & ~changed) | on << mode;
}

static bool loses_cursor_after(const struct mtxorb_glass *glass, int index)
{
	return !can(glass, MTXORB_CMD_WRAP_ON) && !has(glass, MTXORB_ALWAYS_WRAPS) &&
	       (index + 1) % glass->size.columns == 0;
}

/* Writes @code at the cursor, which must be known. */
void mtxorb_glass_put(struct mtxorb_glass *glass, struct mtxorb_burst *burst, u8 code)
{
	int cells = mtxorb_cells(glass->size);

	if (glass->cursor == cells - 1)
		mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_SCROLL, false);
	add(burst, code);
	glass->cell[glass->cursor] = code;
	if (loses_cursor_after(glass, glass->cursor))
		glass->cursor = MTXORB_NO_CURSOR;
	else
		glass->cursor = (glass->cursor + 1) % cells;
}

/* Writes @code into the last cell, where the cursor must be, which scrolls at once. */
void mtxorb_glass_put_and_scroll(struct mtxorb_glass *glass, struct mtxorb_burst *burst, u8 code)
{
	unsigned int columns = glass->size.columns, cells = mtxorb_cells(glass->size);

	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_SCROLL, true);
	add(burst, code);
	burst->busy_us += cells * CELL_US;

	glass->cell[cells - 1] = code;
	for (unsigned int i = columns; i < cells; i++)
		glass->cell[i - columns] = glass->cell[i] |
					   (is_code(glass->cell[i]) ? 0 : MTXORB_CELL_UNKNOWN);
	memset32(glass->cell + cells - columns, ' ', columns);
	glass->cursor = MTXORB_NO_CURSOR;
}

void mtxorb_glass_clear(struct mtxorb_glass *glass, struct mtxorb_burst *burst)
{
	if (has(glass, MTXORB_OBEYS_CONTROLS))
		add(burst, MTXORB_CTRL_CLEAR);
	else
		add_command(glass, burst, MTXORB_CMD_CLEAR);
	burst->busy_us += CLEAR_US;
	memset32(glass->cell, ' ', mtxorb_cells(glass->size));
	glass->cursor = 0;
}

static void go_to(struct mtxorb_glass *glass, struct mtxorb_burst *burst, int index)
{
	add_command(glass, burst, MTXORB_CMD_GOTO);
	add(burst, index % glass->size.columns + 1);
	add(burst, index / glass->size.columns + 1);
	glass->cursor = index;
}

/* The bytes it takes to get from @from to @to by writing what is there, up to @limit. */
static unsigned int rewrite_cost(const struct mtxorb_glass *glass, int from, int to,
				 unsigned int limit)
{
	int cells = mtxorb_cells(glass->size);
	unsigned int cost = 0;

	if (from == MTXORB_NO_CURSOR)
		return limit;

	for (; from != to && cost < limit; from = (from + 1) % cells) {
		if (!is_code(glass->cell[from]) || loses_cursor_after(glass, from))
			return limit;
		if (from == cells - 1 && !mode_is(glass, MTXORB_MODE_SCROLL, false) &&
		    can(glass, MTXORB_CMD_SCROLL_OFF))
			cost += MODE_BYTES;
		cost++;
	}
	return min(cost, limit);
}

/*
 * Takes one step of the cheapest way to cell @index. Returns false if there is
 * no way, which can happen only without commands.
 */
bool mtxorb_glass_approach(struct mtxorb_glass *glass, struct mtxorb_burst *burst, int index)
{
	unsigned int by_home, jump = UINT_MAX;

	if (!can(glass, MTXORB_CMD_HOME)) {
		jump = GOTO_BYTES;
	} else if (!glass->text_only) {
		by_home = HOME_BYTES + rewrite_cost(glass, 0, index, GOTO_BYTES);
		jump = min_t(unsigned int, by_home, GOTO_BYTES);
	}

	if (rewrite_cost(glass, glass->cursor, index, jump) < jump) {
		mtxorb_glass_put(glass, burst, glass->cell[glass->cursor]);
	} else if (jump < GOTO_BYTES) {
		add_command(glass, burst, MTXORB_CMD_HOME);
		glass->cursor = 0;
	} else if (jump == GOTO_BYTES) {
		go_to(glass, burst, index);
	} else {
		return false;
	}
	return true;
}

static bool same_bank(const struct mtxorb_glyph_set *a, const struct mtxorb_glyph_set *b)
{
	return a->bank_loader == b->bank_loader &&
	       (a->bank_loader != MTXORB_CMD_LOAD_BANK || a->bank == b->bank);
}

bool mtxorb_glass_lacks_bank(const struct mtxorb_glass *glass,
			     const struct mtxorb_glyph_set *wanted)
{
	const struct mtxorb_glyph_set *held = &glass->glyphs;

	return wanted->bank_loader && !glass->text_only &&
	       (!same_bank(held, wanted) || (wanted->bank_slots & ~held->bank_slots));
}

/* Records the bank of @wanted as chosen but not sent, so no slot holds its shapes yet. */
void mtxorb_glass_postpone_bank(struct mtxorb_glass *glass, const struct mtxorb_glyph_set *wanted)
{
	glass->glyphs.bank_loader = wanted->bank_loader;
	glass->glyphs.bank = wanted->bank;
	glass->glyphs.bank_slots = 0;
	glass->bank_postponed = true;
}

/* Whether @wanted needs the bank that was postponed. */
bool mtxorb_glass_bank_is_due(const struct mtxorb_glass *glass,
			      const struct mtxorb_glyph_set *wanted)
{
	return glass->bank_postponed && same_bank(&glass->glyphs, wanted) &&
	       mtxorb_glass_lacks_bank(glass, wanted);
}

static bool load_bank(struct mtxorb_glass *glass, struct mtxorb_burst *burst,
		      const struct mtxorb_glyph_set *wanted)
{
	struct mtxorb_glyph_set *held = &glass->glyphs;

	if (!mtxorb_glass_lacks_bank(glass, wanted))
		return false;

	add_command(glass, burst, wanted->bank_loader);
	if (wanted->bank_loader == MTXORB_CMD_LOAD_BANK)
		add(burst, wanted->bank);
	burst->busy_us += MTXORB_GLYPH_SLOTS * GLYPH_US;

	held->bank_loader = wanted->bank_loader;
	held->bank = wanted->bank;
	held->bank_slots = MTXORB_ALL_SLOTS;
	held->own_slots = 0;
	glass->bank_postponed = false;
	return true;
}

static bool lacks_glyph(const struct mtxorb_glyph_set *held, const struct mtxorb_glyph_set *wanted,
			unsigned int slot)
{
	return (wanted->own_slots & BIT(slot)) &&
	       (!(held->own_slots & BIT(slot)) ||
		memcmp(&held->glyph[slot], &wanted->glyph[slot], sizeof(*held->glyph)));
}

/* The slots that are written on the way to @wanted. */
u8 mtxorb_glass_missing_slots(const struct mtxorb_glass *glass,
			      const struct mtxorb_glyph_set *wanted)
{
	u8 slots = 0;

	if (mtxorb_glass_lacks_bank(glass, wanted))
		return MTXORB_ALL_SLOTS;

	for (unsigned int slot = 0; slot < MTXORB_GLYPH_SLOTS && !glass->text_only; slot++)
		if (lacks_glyph(&glass->glyphs, wanted, slot))
			slots |= BIT(slot);
	return slots;
}

static bool define_glyph(struct mtxorb_glass *glass, struct mtxorb_burst *burst,
			 const struct mtxorb_glyph_set *wanted, unsigned int slot)
{
	const struct mtxorb_glyph *glyph = &wanted->glyph[slot];
	struct mtxorb_glyph_set *held = &glass->glyphs;

	if (!lacks_glyph(held, wanted, slot))
		return false;

	add_command(glass, burst, MTXORB_CMD_DEFINE_GLYPH);
	add(burst, slot);
	add_all(burst, glyph->row, MTXORB_GLYPH_HEIGHT);
	burst->busy_us += GLYPH_US;

	held->glyph[slot] = *glyph;
	held->own_slots |= BIT(slot);
	held->bank_slots &= ~BIT(slot);
	return true;
}

/* Loads the bank of @wanted, or one glyph among @slots. Returns false once none is missing. */
bool mtxorb_glass_load_glyph(struct mtxorb_glass *glass, struct mtxorb_burst *burst,
			     const struct mtxorb_glyph_set *wanted, u8 slots)
{
	bool loaded;

	if (glass->text_only)
		return false;

	loaded = load_bank(glass, burst, wanted);
	for (unsigned int slot = 0; slot < MTXORB_GLYPH_SLOTS && !loaded; slot++)
		loaded = (slots & BIT(slot)) && define_glyph(glass, burst, wanted, slot);
	if (loaded)
		glass->cursor = MTXORB_NO_CURSOR;
	return loaded;
}

/* Draws the bar or digit that @cell is part of. */
void mtxorb_glass_draw(struct mtxorb_glass *glass, struct mtxorb_burst *burst, u32 cell)
{
	struct mtxorb_drawing drawing = mtxorb_drawing_from_cell(cell);
	struct mtxorb_area area = mtxorb_drawing_area(drawing, glass->size);
	struct mtxorb_area reach = mtxorb_drawing_reach(drawing, glass->size);
	u8 command[MTXORB_DRAWING_COMMAND_MAX];

	/* The firmware may write the last cell as it does for text. */
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_SCROLL, false);
	add_all(burst, command, mtxorb_drawing_command(drawing, glass->commands, command));
	burst->busy_us += 2 * reach.width * reach.height * CELL_US;
	glass->cursor = MTXORB_NO_CURSOR;

	for (unsigned int i = 0; i < mtxorb_cells(glass->size); i++) {
		int x = i % glass->size.columns, y = i / glass->size.columns;

		if (mtxorb_area_contains(area, x, y))
			glass->cell[i] = cell;
		else if (mtxorb_area_contains(reach, x, y) && glass->cell[i] != ' ')
			glass->cell[i] |= MTXORB_CELL_UNKNOWN;
	}
}

/* Sends @command from cell @index, and then writes @code over whatever it printed there. */
void mtxorb_glass_shield(struct mtxorb_glass *glass, struct mtxorb_burst *burst,
			 const u8 *command, size_t len, int index, u8 code)
{
	mtxorb_glass_set_mode(glass, burst, MTXORB_MODE_SCROLL, false);
	go_to(glass, burst, index);
	add_all(burst, command, len);
	go_to(glass, burst, index);
	mtxorb_glass_put(glass, burst, code);
}
