// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <sys/param.h>

#include "interpreter.h"

#define WOULD_STORE "ignored, because it would write the EEPROM"

void interpreter_init(struct interpreter *interpreter, const struct interpreter_hooks *hooks)
{
	*interpreter = (struct interpreter) { .hooks = hooks, .vertical_bar = BAR_WIDE };
	canvas_init(&interpreter->canvas, MAX_COLUMNS, MAX_ROWS);
	keys_init(&interpreter->keys, hooks->send);
	interpreter_set_traits(interpreter, traits_of_board(NULL, MTXORB_VERSION_UNKNOWN));
}

void interpreter_set_traits(struct interpreter *interpreter, struct traits traits)
{
	interpreter->traits = traits;
	canvas_resize(&interpreter->canvas, traits.columns, traits.rows);
	if (!interpreter->scroll_chosen)
		interpreter->canvas.scroll = traits.starts_scrolling;
	if (!interpreter->key_mode_chosen)
		interpreter->keys.mode = traits.early ? KEYS_ONCE : KEYS_TYPEMATIC;
}

static void refuse(struct interpreter *interpreter, const char *outcome)
{
	interpreter->hooks->refuse(interpreter->parser.opcode, outcome);
}

static void refuse_arguments(struct interpreter *interpreter)
{
	refuse(interpreter, "ignored, because an argument is out of range");
}

static void set(struct interpreter *interpreter, enum setting setting, uint8_t value)
{
	interpreter->hooks->set(interpreter->parser.opcode, setting, value);
}

static void switch_cursor(struct interpreter *interpreter, enum lamp lamp, bool on)
{
	enum lamp other = lamp == LAMP_BLOCK ? LAMP_UNDERLINE : LAMP_BLOCK;

	if (!on && board_is(&interpreter->traits, MTXORB_CURSORS_END_TOGETHER))
		canvas_switch(&interpreter->canvas, other, false);
	canvas_switch(&interpreter->canvas, lamp, on);
}

/* Each run_*() returns whether the command was one of its own. */
static bool run_text(struct interpreter *interpreter, enum mtxorb_meaning meaning,
		     const uint8_t *argument)
{
	struct canvas *canvas = &interpreter->canvas;

	switch (meaning) {
	case MTXORB_CMD_CLEAR:
		canvas_clear(canvas);
		return true;
	case MTXORB_CMD_GOTO:
		canvas_goto(canvas, argument[0], argument[1]);
		return true;
	case MTXORB_CMD_HOME:
		canvas_goto(canvas, 1, 1);
		return true;
	case MTXORB_CMD_BACK:
		canvas_back(canvas);
		return true;
	case MTXORB_CMD_FORWARD:
		canvas_forward(canvas);
		return true;
	case MTXORB_CMD_WRAP_ON:
	case MTXORB_CMD_WRAP_OFF:
		canvas->wrap = meaning == MTXORB_CMD_WRAP_ON ||
			       board_is(&interpreter->traits, MTXORB_ALWAYS_WRAPS);
		return true;
	case MTXORB_CMD_SCROLL_ON:
	case MTXORB_CMD_SCROLL_OFF:
		canvas->scroll = meaning == MTXORB_CMD_SCROLL_ON;
		interpreter->scroll_chosen = true;
		return true;
	case MTXORB_CMD_UNDERLINE_ON:
	case MTXORB_CMD_UNDERLINE_OFF:
		switch_cursor(interpreter, LAMP_UNDERLINE, meaning == MTXORB_CMD_UNDERLINE_ON);
		return true;
	case MTXORB_CMD_BLINK_ON:
	case MTXORB_CMD_BLINK_OFF:
		switch_cursor(interpreter, LAMP_BLOCK, meaning == MTXORB_CMD_BLINK_ON);
		return true;
	case MTXORB_CMD_DEFINE_GLYPH:
		if (argument[0] < GLYPH_SLOTS)
			canvas_define_glyph(canvas, argument[0], argument + 1);
		else
			refuse_arguments(interpreter);
		return true;
	default:
		return false;
	}
}

static void draw(struct interpreter *interpreter, enum figure_kind kind, int column, int row,
		 int value)
{
	if (board_effect(&interpreter->traits, interpreter->parser.opcode) == MTXORB_ABSENT)
		refuse(interpreter, MODEL_LACKS_IT);
	else if (!canvas_draw(&interpreter->canvas, kind, column, row, value))
		refuse_arguments(interpreter);
}

static bool run_figure(struct interpreter *interpreter, enum mtxorb_meaning meaning,
		       const uint8_t *argument)
{
	struct canvas *canvas = &interpreter->canvas;

	switch (meaning) {
	case MTXORB_CMD_INIT_VBAR_NARROW:
	case MTXORB_CMD_INIT_VBAR_WIDE:
		interpreter->vertical_bar = meaning == MTXORB_CMD_INIT_VBAR_WIDE ? BAR_WIDE :
										   BAR_NARROW;
		canvas_load_shapes(canvas);
		return true;
	case MTXORB_CMD_INIT_HBAR:
	case MTXORB_CMD_INIT_MEDIUM:
	case MTXORB_CMD_INIT_LARGE:
		canvas_load_shapes(canvas);
		return true;
	case MTXORB_CMD_HBAR:
		draw(interpreter, argument[2] ? BAR_LEFT : BAR_RIGHT, argument[0], argument[1],
		     argument[3]);
		return true;
	case MTXORB_CMD_VBAR:
		draw(interpreter, interpreter->vertical_bar, argument[0], 1, argument[1]);
		return true;
	case MTXORB_CMD_MEDIUM_DIGIT:
		draw(interpreter, DIGIT_MEDIUM, argument[1], argument[0], argument[2]);
		return true;
	case MTXORB_CMD_LARGE_DIGIT:
		draw(interpreter, DIGIT_LARGE, argument[0], 1, argument[1]);
		return true;
	default:
		return false;
	}
}

static void keep_glyph(struct interpreter *interpreter, uint8_t bank, uint8_t slot,
		       const uint8_t *rows)
{
	if (bank >= MTXORB_SAVED_BANKS || slot >= GLYPH_SLOTS) {
		refuse_arguments(interpreter);
		return;
	}
	memcpy(interpreter->bank_glyph[bank][slot], rows, GLYPH_HEIGHT);
	interpreter->in_bank[bank][slot] = true;
	refuse(interpreter, "the glyph is kept in memory, and not stored");
}

static void load_bank(struct interpreter *interpreter, uint8_t bank)
{
	if (bank >= MTXORB_SAVED_BANKS) {
		refuse_arguments(interpreter);
		return;
	}

	canvas_load_bank(&interpreter->canvas, bank);
	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		if (interpreter->in_bank[bank][slot])
			canvas_define_glyph(&interpreter->canvas, slot,
					    interpreter->bank_glyph[bank][slot]);
}

/* Some libraries define every glyph by storing it in a bank and loading that. */
static bool run_bank(struct interpreter *interpreter, enum mtxorb_meaning meaning,
		     const uint8_t *argument)
{
	switch (meaning) {
	case MTXORB_CMD_LOAD_BANK:
		load_bank(interpreter, argument[0]);
		return true;
	case MTXORB_CMD_SAVE_GLYPH:
		keep_glyph(interpreter, argument[0], argument[1], argument + 2);
		return true;
	case MTXORB_CMD_SAVE_STARTUP_GLYPH:
		keep_glyph(interpreter, 0, argument[0], argument + 1);
		return true;
	default:
		return false;
	}
}

static bool run_keys(struct interpreter *interpreter, enum mtxorb_meaning meaning,
		     const uint8_t *argument)
{
	struct keys *keys = &interpreter->keys;

	switch (meaning) {
	case MTXORB_CMD_KEYS_AUTOMATIC:
	case MTXORB_CMD_KEYS_POLLED:
		keys->polled = meaning == MTXORB_CMD_KEYS_POLLED;
		return true;
	case MTXORB_CMD_POLL_KEY:
		keys_answer_poll(keys);
		return true;
	case MTXORB_CMD_CLEAR_KEYS:
		keys->buffered = 0;
		return true;
	case MTXORB_CMD_REPEAT_MODE:
		keys->mode = argument[0] ? KEYS_HOLD : KEYS_TYPEMATIC;
		interpreter->key_mode_chosen = true;
		return true;
	case MTXORB_CMD_REPEAT_OFF:
		keys->mode = KEYS_ONCE;
		interpreter->key_mode_chosen = true;
		return true;
	case MTXORB_CMD_REPEAT_DELAY:
		keys->delay_ms = MAX(argument[0], 1) * REPEAT_STEP_MS;
		return true;
	case MTXORB_CMD_REPEAT_PERIOD:
		keys->period_ms = MAX(argument[0], 1) * REPEAT_STEP_MS;
		return true;
	case MTXORB_CMD_KEY_CODES:
		keys_set_codes(keys, argument, interpreter->traits.keys);
		keys->own_codes = true;
		refuse(interpreter, "the key codes are kept in memory, and not stored");
		return true;
	default:
		return false;
	}
}

static bool run_light(struct interpreter *interpreter, enum mtxorb_meaning meaning,
		      uint8_t minutes)
{
	struct canvas *canvas = &interpreter->canvas;

	if (meaning != MTXORB_CMD_LIGHT_ON && meaning != MTXORB_CMD_LIGHT_OFF)
		return false;

	canvas_switch(canvas, LAMP_BACKLIGHT, meaning == MTXORB_CMD_LIGHT_ON);
	if (meaning == MTXORB_CMD_LIGHT_ON) {
		if (minutes || interpreter->traits.commands.set->light_minutes)
			set(interpreter, SETTING_LIGHT_MINUTES, minutes);
		/* With a time, a repetition does change something: it starts the time again. */
		wish(&canvas->lamps, LAMP_BACKLIGHT, minutes);
	}
	return true;
}

/* Some boards store a level whenever it is set, and a fade would wear them out. */
static void set_level(struct interpreter *interpreter, enum mtxorb_meaning means,
		      enum setting setting, uint8_t value)
{
	if (interpreter->traits.commands.of[means].effect == MTXORB_STORES)
		refuse(interpreter, WOULD_STORE);
	else
		set(interpreter, setting, value);
}

/* A command that would set and save only sets. */
static bool run_setting(struct interpreter *interpreter, enum mtxorb_meaning meaning,
			uint8_t value)
{
	switch (meaning) {
	case MTXORB_CMD_BRIGHTNESS:
	case MTXORB_CMD_SAVE_BRIGHTNESS:
		set_level(interpreter, MTXORB_CMD_BRIGHTNESS, SETTING_BRIGHTNESS, value);
		return true;
	case MTXORB_CMD_VFD_BRIGHTNESS:
	case MTXORB_CMD_SAVE_VFD_BRIGHTNESS:
		set(interpreter, SETTING_VFD_BRIGHTNESS, value);
		return true;
	case MTXORB_CMD_CONTRAST:
	case MTXORB_CMD_SAVE_CONTRAST:
		set_level(interpreter, MTXORB_CMD_CONTRAST, SETTING_CONTRAST, value);
		return true;
	case MTXORB_CMD_KEYPAD_BRIGHTNESS:
	case MTXORB_CMD_SAVE_KEYPAD_BRIGHTNESS:
		set(interpreter, SETTING_KEYPAD_BRIGHTNESS, value);
		return true;
	case MTXORB_CMD_KEYPAD_LIGHT_OFF:
		set(interpreter, SETTING_KEYPAD_BRIGHTNESS, 0);
		return true;
	case MTXORB_CMD_DEBOUNCE:
		set(interpreter, SETTING_DEBOUNCE, value);
		return true;
	default:
		return false;
	}
}

static bool has_output(struct interpreter *interpreter, uint8_t number, int count)
{
	if (number < 1 || number > count)
		refuse(interpreter, MODEL_LACKS_IT);
	return number >= 1 && number <= count;
}

/* Switching an output and giving a fan its power are one setting, so the last of them wins. */
static bool run_output(struct interpreter *interpreter, enum mtxorb_meaning meaning,
		       const uint8_t *argument)
{
	const struct traits *traits = &interpreter->traits;
	uint8_t number = argument[0];

	switch (meaning) {
	case MTXORB_CMD_GPO_OFF:
	case MTXORB_CMD_GPO_ON:
		if (has_output(interpreter, number, traits->outputs))
			set(interpreter, SETTING_OUTPUT_1 + number - 1,
			    meaning == MTXORB_CMD_GPO_ON ? FULL_POWER : 0);
		return true;
	case MTXORB_CMD_FAN_POWER:
		if (has_output(interpreter, number, traits->fans))
			set(interpreter, SETTING_OUTPUT_1 + number - 1, argument[1]);
		return true;
	case MTXORB_CMD_FAN_SPEED:
		if (has_output(interpreter, number, traits->fans))
			interpreter->hooks->query(interpreter->parser.opcode, number);
		return true;
	default:
		return false;
	}
}

static void run_rest(struct interpreter *interpreter, enum mtxorb_meaning meaning,
		     uint8_t value)
{
	switch (meaning) {
	case MTXORB_CMD_READ_TYPE:
	case MTXORB_CMD_READ_VERSION:
	case MTXORB_CMD_READ_CUSTOMER_DATA:
	case MTXORB_CMD_READ_SERIAL_NUMBER:
		interpreter->hooks->query(interpreter->parser.opcode, 0);
		break;
	case MTXORB_CMD_REPLY_PORT:
		if (!value)
			refuse(interpreter, "ignored, so replies still come on this port");
		break;
	case MTXORB_CMD_REMEMBER:
		if (value)
			refuse(interpreter, "ignored, so settings are not stored");
		break;
	case MTXORB_CMD_LOCK:
	case MTXORB_CMD_SAVE_LOCK:
		refuse(interpreter, "ignored, because it would change the lock");
		break;
	case MTXORB_CMD_BAUD:
	case MTXORB_CMD_BAUD_DIVISOR:
	case MTXORB_CMD_I2C_ADDRESS:
		refuse(interpreter, "ignored, because it would change the rate or address");
		break;
	case MTXORB_CMD_WRITE_CUSTOMER_DATA:
	case MTXORB_CMD_STARTUP_SCREEN:
	case MTXORB_CMD_LIGHT_COLOR:
	case MTXORB_CMD_GPO_STARTUP:
	case MTXORB_CMD_SAVE_FAN_FREQUENCY:
	case MTXORB_CMD_SIZE:
	case MTXORB_CMD_WRITE_SERIAL_NUMBER:
		refuse(interpreter, WOULD_STORE);
		break;
	case MTXORB_CMD_ONEWIRE:
		refuse(interpreter, "ignored; the sensors are in /sys/bus/w1");
		break;
	default:
		refuse(interpreter, "ignored, because it is not supported");
	}
}

static void run(struct interpreter *interpreter, enum mtxorb_meaning meaning,
		const uint8_t *argument)
{
	if (!run_text(interpreter, meaning, argument) &&
	    !run_figure(interpreter, meaning, argument) &&
	    !run_bank(interpreter, meaning, argument) &&
	    !run_keys(interpreter, meaning, argument) &&
	    !run_output(interpreter, meaning, argument) &&
	    !run_light(interpreter, meaning, argument[0]) &&
	    !run_setting(interpreter, meaning, argument[0]))
		run_rest(interpreter, meaning, argument[0]);
}

void interpreter_feed(struct interpreter *interpreter, const uint8_t *bytes, size_t count)
{
	struct parser *parser = &interpreter->parser;

	for (size_t i = 0; i < count; i++) {
		enum parsed parsed = parser_take(parser, &interpreter->traits, bytes[i]);

		if (parsed == PARSED_TEXT)
			canvas_print(&interpreter->canvas, bytes[i]);
		else if (parsed == PARSED_COMMAND)
			run(interpreter, parser->meaning, parser->argument);
	}
}
