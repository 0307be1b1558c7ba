/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A module's firmware: bytes and key contacts in; glass, pins and replies out.
 *
 * Nothing in this folder does I/O, allocates or reads a clock, so a test can
 * link it, call fw_init() and fw_input(), and look at the structure.
 */
#ifndef EMU_FIRMWARE_H
#define EMU_FIRMWARE_H

#include "sensor.h"

#define FW_MAX_CELLS		160
#define FW_MAX_KEYS		25
#define FW_MAX_GPOS		9
#define FW_LEDS			3
#define FW_FANS			3
#define FW_MAX_SENSORS		40
#define FW_MAX_REPLY		40
#define FW_GLYPHS		8
#define FW_GLYPH_ROWS		8
#define FW_GLYPH_COLUMNS	5
#define FW_BANKS		5
#define FW_KEY_BUFFER		10
#define FW_MAX_CHOICES		5
#define FW_VIOLATION_TEXT	80

enum fw_feature {
	FW_LCD		= BIT(0),	/* has contrast */
	FW_VFD		= BIT(1),	/* four brightness levels, by other opcodes */
	FW_DIMMER	= BIT(2),	/* 256 brightness levels */
	FW_KEYPAD	= BIT(3),
	FW_ONE_WIRE	= BIT(4),
	FW_FOUR_ROWS	= BIT(5),
	FW_TYPEMATIC	= BIT(6),	/* FE 9E and FE 9F, from firmware 7.3 */
	FW_76800	= BIT(7),
	FW_7T		= BIT(8),	/* the LK204-7T-1U's LEDs, lights and habits */
	FW_24_USB	= BIT(9),	/* the firmware of the -24-USB family, with its fans */
	FW_BACKPACK	= BIT(10),	/* Adafruit's firmware */
};

struct fw_model {
	const char *name;
	uint8_t columns, rows;
	uint8_t type, usb_type, version;
	uint8_t gpos;
	unsigned int features;
	/* If set, the module has just these opcodes, and no control characters. */
	const char *only;
};

enum fw_switch {
	FW_SCROLL_CURSOR,
	FW_GLYPH_CURSOR,
	FW_DRAW_CURSOR,
	FW_CR,
	FW_LF,
	FW_BAR_CLEARS,
	FW_CRYSTAL_MHZ,
	FW_W1_STATUS_BYTE,
	FW_W1_WRITE_REPLY,
	FW_W1_ERROR_LENGTH,
	FW_W1_EMPTY_RESET,
	FW_GPO_NUMBER,
	FW_STARTUP_BYTES,
	FW_EEPROM_MS,
	FW_SEEDED_SWITCHES,
	FW_ROM = FW_SEEDED_SWITCHES,
	FW_LOCKED_ARGUMENTS,
	FW_I2C_BUSY,
	FW_I2C_EMPTY,
	FW_SLOWNESS,
	FW_AUTOMATIC_POLL,
	FW_REMEMBER,
	FW_STARTUP_MS,
	FW_FRAMING_ERRORS,
	FW_W1_EMPTY_SEARCH,
	FW_W1_SEARCH,
	FW_W1_PARTIAL_BYTE,
	FW_W1_ERROR_BYTE,
	FW_KEY_MODE_CHANGE,
	FW_STOPPED_FAN,
	FW_FIRST_ANSWER,
	FW_ADAPTER_NAK,
	FW_ADAPTER_SIGNAL,
	FW_ADAPTER_IDLE,
	FW_SWITCHES
};

struct fw_switch_info {
	const char *name;
	const char *choices[FW_MAX_CHOICES + 1];	/* the default first, NULL last */
	const char *decides;
};

enum fw_setting {
	FW_WRAP,
	FW_SCROLL,
	FW_UNDERLINE,
	FW_BLINK,
	FW_BRIGHTNESS,
	FW_CONTRAST,
	FW_BACKLIGHT,
	FW_BACKLIGHT_MINUTES,
	FW_RED,
	FW_GREEN,
	FW_BLUE,
	FW_KEYPAD_LIGHT,
	FW_KEYPAD_BRIGHTNESS,
	FW_LOCK,
	FW_AUTO_TRANSMIT,
	FW_KEY_MODE,
	FW_DEBOUNCE,
	FW_REPEAT_DELAY,
	FW_REPEAT_INTERVAL,
	FW_BAUD,
	FW_ADDRESS,
	FW_SERIAL_REPLIES,
	FW_COLUMNS,			/* the size that a backpack believes in */
	FW_ROWS,
	FW_PWM_FREQUENCY,
	FW_PWM1,
	FW_GPO1 = FW_PWM1 + FW_FANS,
	FW_SETTINGS = FW_GPO1 + FW_MAX_GPOS
};

enum fw_key_mode { FW_KEYS_TYPEMATIC, FW_KEYS_HOLD, FW_KEYS_ONCE };

/* The two GPOs of an LED, as a number with the odd one in bit 0. */
enum fw_led { FW_LED_YELLOW, FW_LED_GREEN, FW_LED_RED, FW_LED_OFF };

enum fw_event {
	FW_EVENT_GLASS,
	FW_EVENT_COMMAND,
	FW_EVENT_KEY,
	FW_EVENT_SENT,			/* raised by whoever owns the line */
	FW_EVENT_POWER,
	FW_EVENT_VIOLATION,
	FW_EVENT_GLYPHS,
	FW_EVENT_CURSOR,
	FW_EVENTS
};

/* The cursor as it is seen: all zero while there is none. */
struct fw_cursor {
	uint8_t column, row;
	uint8_t underline, blink;
};

struct fw_counters {
	uint64_t unknown_commands, bad_arguments, locked;
	uint64_t eeprom_writes, eeprom_bytes;
	uint64_t characters, commands, opcodes[256];
	uint64_t clears, scrolls, glass_changes, glyph_uploads, bank_loads;
	uint64_t backlight_restarts, gpo_edges[FW_MAX_GPOS];
	uint64_t key_codes_made, keys_dropped;
	uint64_t w1_searches, w1_transactions, w1_conversions;
	uint64_t pwm_changes[FW_FANS], fan_reads[FW_FANS], hasty_fan_reads;
	uint64_t power_ups;
};

struct fw_eeprom {
	unsigned int settings[FW_SETTINGS];
	uint8_t startup_screen[FW_MAX_CELLS];
	uint8_t banks[FW_BANKS][FW_GLYPHS][FW_GLYPH_ROWS];
	uint8_t key_codes[2 * FW_MAX_KEYS];
	uint8_t customer_data[16];
	uint8_t serial_number[2];	/* of an old board; written once */
	bool serial_number_burnt;
	bool remember;
};

struct fw_keypad {
	int64_t settles_at[FW_MAX_KEYS];	/* NEVER unless bouncing */
	bool down[FW_MAX_KEYS];
	enum fw_key_mode pressed_in[FW_MAX_KEYS];
	unsigned int repeating;
	int64_t repeat_at;
	uint8_t buffer[FW_KEY_BUFFER];
	unsigned int buffered;
};

struct fw_fan {
	unsigned int rpm;			/* at full power; 0 if there is no fan */
	unsigned int pulses;			/* in one turn */
	int period;				/* reported whatever the speed, unless -1 */
	int64_t ready_at;			/* for the next reading */
};

/* Marks of the input buffer at which the host is told to wait and to go on. */
struct fw_flow_control {
	bool on, waiting;
	uint8_t full, empty;
};

struct fw;
struct fw_command;

/* Each is optional. It is called at the simulated time @fw->now. */
struct fw_hooks {
	void (*reply)(struct fw *fw, const uint8_t *bytes, size_t count);
	void (*send_key)(struct fw *fw, uint8_t code);
	void (*event)(struct fw *fw, enum fw_event kind, const void *data, size_t size);
	void (*before_command)(struct fw *fw, uint8_t opcode);
	bool (*lose_release)(struct fw *fw);
	void (*switch_decides)(const struct fw *fw, enum fw_switch which);
};

struct fw {
	const struct fw_model *model;
	uint8_t type, version;
	bool on_i2c;
	uint8_t switches[FW_SWITCHES];
	const struct fw_hooks *hooks;
	void *owner;
	int64_t now;

	bool powered;
	int64_t deaf_until;			/* it is still starting */
	bool remember;
	unsigned int settings[FW_SETTINGS];
	struct fw_eeprom eeprom;
	int64_t backlight_off_at;

	uint8_t glass[FW_MAX_CELLS];		/* row by row, with no gaps */
	bool glass_changed;
	uint8_t glyphs[FW_GLYPHS][FW_GLYPH_ROWS];
	unsigned int column, row;
	unsigned int wrap_counter;		/* the firmware's idea of @column */
	bool cursor_lost;
	bool cleared;				/* since power came */
	/* What the last events said. */
	uint8_t reported_glyphs[FW_GLYPHS][FW_GLYPH_ROWS];
	struct fw_cursor reported_cursor;

	/* The command being received: FE, the opcode, then arguments. */
	const struct fw_command *command;
	uint8_t received[2 + FW_MAX_CELLS];
	unsigned int pending;
	bool stored;				/* it has written EEPROM */

	struct fw_keypad keypad;
	struct fw_flow_control flow;
	struct fw_fan fans[FW_FANS];
	struct sensor sensors[FW_MAX_SENSORS];
	unsigned int sensor_count;
	unsigned int slots_until_crash;		/* 0: never */
	bool crashed;				/* it needs a power cycle */

	struct fw_counters counters;
	char last_violation[FW_VIOLATION_TEXT];
};

extern const struct fw_model fw_models[];	/* ends with a NULL name */
extern const struct fw_model fw_sparse_models[];	/* those with @only; likewise */
extern const struct fw_model fw_24_usb_models[];
extern const struct fw_model fw_sized_models[];	/* a row for each size of a name */
extern const struct fw_model *const fw_model_lists[];	/* all of those, and then NULL */
extern const struct fw_switch_info fw_switches[FW_SWITCHES];

const struct fw_model *fw_find_model(const char *name);
/* The same model with other glass, or NULL if it is not made in that size. */
const struct fw_model *fw_find_size(const struct fw_model *model, unsigned int columns,
				    unsigned int rows);

static inline bool fw_has(const struct fw *fw, unsigned int features)
{
	return (fw->model->features & features) == features;
}

static inline unsigned int fw_cells(const struct fw *fw)
{
	return fw->model->columns * fw->model->rows;
}

static inline enum fw_led fw_led(const struct fw *fw, unsigned int led)
{
	return fw->settings[FW_GPO1 + 2 * led] | fw->settings[FW_GPO1 + 2 * led + 1] << 1;
}

/* A factory-new module, powered, with no hooks. */
void fw_init(struct fw *fw, const struct fw_model *model);
/* Gives a factory-new module other firmware, and the settings that this comes with. */
void fw_set_version(struct fw *fw, uint8_t version);
void fw_power_off(struct fw *fw, int64_t now);
void fw_power_on(struct fw *fw, bool override, int64_t now);

/* Takes a byte at @now, and returns when the firmware is ready for the next. */
int64_t fw_input(struct fw *fw, uint8_t byte, int64_t now);

/* Tells the firmware how many bytes wait in the input buffer. */
void fw_input_level(struct fw *fw, size_t level, int64_t now);

unsigned int fw_fan_rpm(const struct fw *fw, unsigned int fan);

int64_t fw_next_timer(const struct fw *fw);
void fw_run_timers(struct fw *fw, int64_t now);

/* Keys are numbered from 0, row by row. */
unsigned int fw_key_count(const struct fw *fw);
int fw_find_key(const struct fw *fw, const char *name);
int64_t fw_debounce_time(const struct fw *fw);
void fw_key_contact(struct fw *fw, unsigned int key, bool closed, int64_t now);
void fw_key_register(struct fw *fw, unsigned int key, bool down, int64_t now);

/* Ask these two only where the answer decides something, because that is counted. */
const char *fw_switch_value(const struct fw *fw, enum fw_switch which);
bool fw_switch_is(const struct fw *fw, enum fw_switch which, const char *choice);
bool fw_set_switch(struct fw *fw, const char *name, const char *choice);
void fw_seed_switches(struct fw *fw, uint32_t seed);

struct fw_cursor fw_visible_cursor(const struct fw *fw);
/* The bitmap that a cell's code selects, or NULL for a ROM character. */
const uint8_t *fw_glyph(const struct fw *fw, uint8_t code);
bool fw_rom_is_european(const struct fw *fw);
uint32_t fw_unicode(const struct fw *fw, uint8_t code);

#endif
