// SPDX-License-Identifier: GPL-2.0
/*
 * Whatever a client sends to mtxorbctl pty, the driver ends up with the picture that
 * was meant, and the module is not harmed. For as long as the manuals say what the
 * bytes do, a module that is sent them directly shows the same dots.
 */

#include "commands/pty/interpreter.h"
#include "commands/pty/render.h"
#include "fuzz.h"

/* Text, modes and glyphs; settings and keys; and what a module would store */
#define ALIKE_OPCODES	"\x43\x44\x47\x48\x4a\x4b\x4d\x4e\x51\x52\x53\x54\x58\x47\x47\x47" \
			"\x26\x41\x42\x45\x46\x4f\x50\x55\x59\x60\x7e\x99\x9b\x9c\x9e\x9f" \
			"\x35\x36\x37\x33\x34\x40\x82\x91\x93\x98\x9d\xc1\xc2\xc3\xc8\xd5"
#define FIGURE_OPCODES	"\x23\x3d\x68\x6d\x6e\x6f\x73\x76\x7c\x7c\x7c\xc0\x4c\x4e\x47\x51"
#define INPUT_MAX	512

static struct interpreter interpreter;
static struct panel panel;
static struct fw raw;

static void take_reply(const uint8_t *bytes, unsigned int count)
{
	require(count == 1, "a key has more than one byte");
}

static void take_setting(uint8_t opcode, enum setting setting, uint8_t value)
{
	require(setting < SETTING_OUTPUT_1 + interpreter.traits.outputs, "no such setting");
}

static void take_query(uint8_t opcode, uint8_t fan)
{
}

static void take_refusal(uint8_t opcode, const char *outcome)
{
}

static void show(void)
{
	static struct rendering rendering;

	render(&interpreter.canvas, &rendering);
	require(rendering.length < RENDERING_MAX, "a redraw needs more than one write");
	require(!render_is_due(&interpreter.canvas), "something is sent again at rest");
	panel_write(&panel, 0, rendering.bytes, rendering.length);
}

static u32 driver_cell(const struct cell *cell)
{
	static const enum mtxorb_drawing_kind kinds[] = {
		[BAR_RIGHT] = MTXORB_BAR_RIGHT, [BAR_LEFT] = MTXORB_BAR_LEFT,
		[BAR_NARROW] = MTXORB_BAR_NARROW, [BAR_WIDE] = MTXORB_BAR_WIDE,
		[DIGIT_MEDIUM] = MTXORB_DIGIT_MEDIUM, [DIGIT_LARGE] = MTXORB_DIGIT_LARGE,
	};
	struct figure figure = cell->figure;

	if (figure.kind)
		return mtxorb_drawing_to_cell((struct mtxorb_drawing) {
			.kind = kinds[figure.kind], .x = figure.x, .y = figure.y,
			.value = figure.value,
		});
	return MTXORB_CELL_ROM | (cell->code < 2 * GLYPH_SLOTS ? cell->code % GLYPH_SLOTS :
								 cell->code);
}

static void require_driver(const struct canvas *canvas)
{
	for (int i = 0; i < canvas->columns * canvas->rows; i++) {
		u32 cell = panel.screen.page.cell[i] & ~MTXORB_CELL_NEW;

		require((cell == ' ' ? MTXORB_CELL_ROM | ' ' : cell) ==
			driver_cell(&canvas->cell[i / canvas->columns][i % canvas->columns]),
			"the driver has another picture");
	}
}

static void require_raw(void)
{
	const struct fw *module = &panel.module;
	struct fw_cursor cursor = fw_visible_cursor(module), raw_cursor = fw_visible_cursor(&raw);

	for (unsigned int i = 0; i < fw_cells(&raw); i++) {
		const uint8_t *dots = fw_glyph(module, module->glass[i]);
		const uint8_t *raw_dots = fw_glyph(&raw, raw.glass[i]);

		require(dots && raw_dots ? !memcmp(dots, raw_dots, GLYPH_HEIGHT) :
					   module->glass[i] == raw.glass[i],
			"the raw module shows something else");
	}
	require(!memcmp(&cursor, &raw_cursor, sizeof(cursor)), "the raw cursor is elsewhere");
}

/* After any other byte the port may differ from a module, and existing-programs.rst says how. */
static bool is_alike(enum parsed parsed, const struct parser *parser, uint8_t byte)
{
	if (parsed == PARSED_COMMAND)
		return memchr(ALIKE_OPCODES, parser->opcode, sizeof(ALIKE_OPCODES) - 1);
	return parsed != PARSED_TEXT || byte != '\b';
}

static bool violations(const struct fw *module)
{
	return module->counters.unknown_commands || module->counters.bad_arguments;
}

static void start(const struct fw_model *model, uint8_t flags)
{
	static const struct interpreter_hooks hooks = {
		take_reply, take_setting, take_query, take_refusal
	};

	panel_init(&panel, model, 0);
	panel.screen.line_wrap = flags & BIT(0);
	panel.screen.auto_scroll = flags & BIT(1);
	fw_init(&raw, model);
	fw_input(&raw, '\f', 0);

	interpreter_init(&interpreter, &hooks);
	interpreter_set_traits(&interpreter, traits_of_board(mtxorb_model_by_name(model->name),
							     raw.version));
}

/* Random bytes are rarely commands with good arguments, so most inputs are made denser. */
static size_t expand(const uint8_t *data, size_t size, unsigned int style, uint8_t *stream)
{
	const char *opcodes = style == 1 ? FIGURE_OPCODES : ALIKE_OPCODES;
	size_t count = 0;

	for (size_t i = 0; i < size; i++) {
		if (style && data[i] >= 0xc0) {
			stream[count++] = MTXORB_COMMAND;
			stream[count++] = opcodes[(data[i] - 0xc0) % strlen(opcodes)];
		} else {
			stream[count++] = style && data[i] >= 0x60 ? 1 + data[i] % 4 : data[i];
		}
	}
	return count;
}

/* The first three bytes choose the model, the driver's modes and style, and when to redraw. */
int fuzz_one(const uint8_t *data, size_t size)
{
	uint8_t stream[2 * INPUT_MAX];
	struct parser parser = {};
	bool alike = true;

	if (size < 3 || size > INPUT_MAX)
		return 0;

	start(model_for(data[0]), data[1]);
	size = expand(data + 3, size - 3, (data[1] >> 2) % 3, stream);
	for (size_t i = 0; i < size; i++) {
		interpreter_feed(&interpreter, &stream[i], 1);
		alike &= is_alike(parser_take(&parser, &interpreter.traits, stream[i]), &parser,
				  stream[i]);
		if (alike)
			fw_input(&raw, stream[i], 0);
		if (i % (1 + data[2]) == 0)
			show();
	}
	show();
	require_driver(&interpreter.canvas);

	panel_finish(&panel);
	require(!panel.module.counters.eeprom_writes, "the EEPROM is written");
	require(!violations(&panel.module), "the module gets a bad command");
	if (alike && !violations(&raw))
		require_raw();
	return 0;
}
