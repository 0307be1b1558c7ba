// SPDX-License-Identifier: GPL-2.0
/* The driver's text path, wired straight to the emulator's firmware. */

#include <stdlib.h>

#include "models/models.h"
#include "panel.h"

/* Far more than two passes over the largest glass take. */
#define MODELS_MAX	256
#define BURSTS_MAX	1000

static void feed(struct fw *module, const u8 *bytes, size_t len)
{
	while (len--)
		fw_input(module, *bytes++, module->now);
}

/* Panels are copied, so this is not one of their members. */
static const struct mtxorb_commands *commands_of(const struct fw_model *model)
{
	static struct mtxorb_commands of_row[MODELS_MAX];
	const struct mtxorb_model *row = mtxorb_model_by_name(model->name);

	mtxorb_model_commands(row, model->version, &of_row[row - mtxorb_models]);
	return &of_row[row - mtxorb_models];
}

void panel_init(struct panel *panel, const struct fw_model *model, u32 switch_seed)
{
	struct mtxorb_size size = { model->columns, model->rows };

	memset(panel, 0, sizeof(*panel));
	fw_init(&panel->module, model);
	fw_seed_switches(&panel->module, switch_seed);

	mtxorb_screen_init(&panel->screen, size, fw_rom_is_european(&panel->module) ?
			   MTXORB_ROM_EUROPEAN : MTXORB_ROM_JAPANESE);
	panel->screen.has_banks = true;
	mtxorb_painter_init(&panel->painter, size, commands_of(model));
}

void panel_write(struct panel *panel, unsigned int writer, const void *bytes, size_t len)
{
	mtxorb_terminal_write(&panel->writer[writer], &panel->screen, bytes, len);
	mtxorb_painter_show(&panel->painter, &panel->screen);
}

void panel_send(struct panel *panel, const struct mtxorb_burst *burst)
{
	if (burst->len > MTXORB_BURST_MAX)
		abort();
	feed(&panel->module, burst->byte, burst->len);
	panel->bytes += burst->len;
}

void panel_paint_burst(struct panel *panel, unsigned int budget)
{
	struct mtxorb_burst burst = {};

	mtxorb_painter_fill(&panel->painter, &burst, budget);
	panel_send(panel, &burst);
}

/* What fsync() does. */
void panel_finish(struct panel *panel)
{
	panel->screen.drafting = false;
	mtxorb_painter_show(&panel->painter, &panel->screen);
	for (int i = 0; i < BURSTS_MAX && mtxorb_painter_busy(&panel->painter); i++)
		panel_paint_burst(panel, MTXORB_PAINT_BUDGET_MAX);
}

static void send_lock(struct panel *panel, bool locked)
{
	const u8 command[] = { 0xfe, 0xca, 0xf5, 0xa0, locked ? 0x40 : 0 };
	struct mtxorb_burst burst = {};

	mtxorb_glass_set_mode(&panel->painter.glass, &burst, MTXORB_MODE_SCROLL, false);
	panel_send(panel, &burst);
	feed(&panel->module, command, sizeof(command));
	panel->painter.glass.text_only = locked;
}

void panel_set_command_lock(struct panel *panel, bool locked)
{
	panel_finish(panel);
	send_lock(panel, locked);
	panel->screen.text_only = locked;
	panel->painter.glass.will_lock = locked;
}

void panel_set_output(struct panel *panel)
{
	static const u8 gpo_on[] = { 0xfe, 0x57, 1 };
	struct mtxorb_burst burst = {};

	mtxorb_painter_shield(&panel->painter, &burst, gpo_on, sizeof(gpo_on));
	panel_send(panel, &burst);
}

/* What mtxorb_resync() does to the text. It lifts a command lock meanwhile. */
void panel_resync(struct panel *panel, bool with_output)
{
	send_lock(panel, false);
	mtxorb_painter_forget(&panel->painter);
	if (with_output)
		panel_set_output(panel);
	panel_finish(panel);
	send_lock(panel, panel->screen.text_only);
}

/* A firmware that blanks beyond a bar's end cannot show one bar in the way of another's. */
static bool is_faced(const struct panel *panel, struct mtxorb_drawing bar)
{
	const u32 *row = &panel->painter.newest.cell[bar.y * panel->screen.size.columns];

	for (int x = 0; bar.kind == MTXORB_BAR_LEFT && x <= bar.x; x++)
		for (int other = 0; other < panel->screen.size.columns; other++) {
			struct mtxorb_drawing drawing = mtxorb_drawing_from_cell(row[other]);

			if ((row[other] & MTXORB_CELL_DRAWING) &&
			    drawing.kind == MTXORB_BAR_RIGHT && drawing.x == x)
				return fw_switch_is(&panel->module, FW_BAR_CLEARS, "yes");
		}
	return false;
}

/* Loads into @fresh what the frame's slots must hold, the plain way. */
static void load_glyphs(struct fw *fresh, const struct mtxorb_commands *commands,
			const struct mtxorb_glyph_set *glyphs)
{
	const u8 load[] = { 0xfe, commands->of[glyphs->bank_loader].opcode, glyphs->bank };

	if (glyphs->bank_loader)
		feed(fresh, load, glyphs->bank_loader == MTXORB_CMD_LOAD_BANK ? 3 : 2);
	for (int slot = 0; slot < FW_GLYPHS; slot++)
		if (glyphs->own_slots & BIT(slot))
			memcpy(fresh->glyphs[slot], glyphs->glyph[slot].row, FW_GLYPH_ROWS);
}

static const char *glass_fault(const struct panel *panel)
{
	const struct mtxorb_commands *commands = panel->painter.glass.commands;
	const struct mtxorb_frame *frame = &panel->painter.newest;
	const struct fw *module = &panel->module;
	static struct fw fresh;

	fw_init(&fresh, module->model);
	load_glyphs(&fresh, commands, &frame->glyphs);
	for (int slot = 0; slot < FW_GLYPHS; slot++)
		if (((frame->glyphs.own_slots | frame->glyphs.bank_slots) & BIT(slot)) &&
		    !panel->screen.text_only &&
		    memcmp(module->glyphs[slot], fresh.glyphs[slot], FW_GLYPH_ROWS))
			return "a slot holds the wrong glyph";

	for (unsigned int i = 0; i < fw_cells(module); i++) {
		u32 expected = frame->cell[i];

		if (expected & MTXORB_CELL_DRAWING) {
			struct mtxorb_drawing drawing = mtxorb_drawing_from_cell(expected);
			u8 command[MTXORB_DRAWING_COMMAND_MAX];

			if (is_faced(panel, drawing))
				continue;
			feed(&fresh, command, mtxorb_drawing_command(drawing, commands, command));
			expected = fresh.glass[i];
		}
		if (module->glass[i] != expected)
			return "a cell is wrong";
	}
	return NULL;
}

/* After panel_finish(): says what is wrong with the module, or returns NULL. */
const char *panel_fault(const struct panel *panel)
{
	const struct mtxorb_frame *frame = &panel->painter.newest;
	const struct fw *module = &panel->module;
	const struct fw_counters *counters = &module->counters;

	if (mtxorb_painter_busy(&panel->painter))
		return "the painter does not finish";
	if (counters->unknown_commands || counters->bad_arguments)
		return module->last_violation;
	if (counters->eeprom_writes || counters->locked || module->pending)
		return "text has become a command";
	if (module->settings[FW_UNDERLINE] != frame->underline && !panel->screen.text_only)
		return "the underline cursor is wrong";
	if (module->settings[FW_BLINK] != frame->blink && !panel->screen.text_only)
		return "the block cursor is wrong";
	if (frame->cursor != MTXORB_NO_CURSOR &&
	    frame->cursor != (int)(module->row * module->model->columns + module->column))
		return "the cursor is in the wrong place";
	return glass_fault(panel);
}
