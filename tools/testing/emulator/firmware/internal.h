/* SPDX-License-Identifier: GPL-2.0 */
/* Between the parser and the files that carry out commands. */
#ifndef EMU_FIRMWARE_INTERNAL_H
#define EMU_FIRMWARE_INTERNAL_H

#include "firmware.h"

#define FW_PREFIX		0xfe
#define FW_FIRST_MODERN_VERSION	0x50
#define FW_MAX_PWM_FREQUENCY	15

#define FW_COST_BYTE		(5 * MICROSECOND)
#define FW_COST_CELL		(50 * MICROSECOND)
#define FW_COST_CLEAR		(2 * MILLISECOND)
#define FW_COST_GLYPH		(500 * MICROSECOND)
#define FW_COST_BACKPACK_STORE	(3400 * MICROSECOND)
#define FW_COST_W1_RESET	(960 * MICROSECOND)
#define FW_COST_W1_SLOT		(70 * MICROSECOND)

#define FW_LOCK_ADDRESS		BIT(3)
#define FW_LOCK_SETTING		BIT(4)
#define FW_LOCK_COMMAND		BIT(6)
#define FW_LOCK_DISPLAY		BIT(7)

enum fw_bank { FW_BANK_STARTUP, FW_BANK_HORIZONTAL, FW_BANK_VERTICAL, FW_BANK_MEDIUM,
	FW_BANK_LARGE };

struct fw_command {
	uint8_t opcode;
	uint8_t arguments;
	void (*run)(struct fw *fw, const uint8_t *args);
	/* Replaces @arguments where the model or the first arguments decide. */
	unsigned int (*count_arguments)(const struct fw *fw);
	unsigned int needs;		/* enum fw_feature */
	unsigned int refused_by;	/* locks, besides the command lock */
	bool unlocks;			/* passes the command lock */
	bool forgets;			/* Remember does not store it */
	/* Arguments from @first_stored on go to EEPROM as they are taken. */
	bool stores;
	uint8_t first_stored;
	/* For the handlers that serve many opcodes. */
	enum fw_setting setting;
	uint8_t value;
};

static inline const uint8_t *fw_arguments(const struct fw *fw)
{
	return fw->received + 2;
}

/* A board of one of the current names, from before those got their current firmware. */
static inline bool fw_is_old(const struct fw *fw)
{
	return fw->version < FW_FIRST_MODERN_VERSION && !fw->model->only &&
	       !fw_has(fw, FW_24_USB) && !fw_has(fw, FW_BACKPACK);
}

/* commands.c */
const struct fw_command *fw_find_command(const struct fw *fw, uint8_t opcode);

/* parser.c */
void fw_event(struct fw *fw, enum fw_event kind, const void *data, size_t size);
void fw_reply(struct fw *fw, const uint8_t *bytes, size_t count);
void fw_report_glass(struct fw *fw);
void fw_lacks_command(struct fw *fw);
bool fw_valid(struct fw *fw, bool arguments_valid);
bool fw_locked(struct fw *fw, unsigned int locks);
void fw_spend(struct fw *fw, int64_t cost);
void fw_spend_eeprom(struct fw *fw, unsigned int bytes);

/* text.c */
void fw_put_cell(struct fw *fw, int column, int row, uint8_t code);
void fw_move_cursor(struct fw *fw, unsigned int column, unsigned int row);
void fw_text_byte(struct fw *fw, uint8_t byte);
void fw_cmd_clear(struct fw *fw, const uint8_t *args);
void fw_cmd_home(struct fw *fw, const uint8_t *args);
void fw_cmd_position(struct fw *fw, const uint8_t *args);
void fw_cmd_back(struct fw *fw, const uint8_t *args);
void fw_cmd_forward(struct fw *fw, const uint8_t *args);

/* glyphs.c */
void fw_factory_bank(enum fw_bank bank, uint8_t glyphs[FW_GLYPHS][FW_GLYPH_ROWS]);
void fw_cmd_define_glyph(struct fw *fw, const uint8_t *args);
void fw_cmd_save_glyph(struct fw *fw, const uint8_t *args);
void fw_cmd_save_startup_glyph(struct fw *fw, const uint8_t *args);
void fw_cmd_load_bank(struct fw *fw, const uint8_t *args);
void fw_cmd_init_bank(struct fw *fw, const uint8_t *args);
void fw_cmd_init_narrow_bars(struct fw *fw, const uint8_t *args);
void fw_cmd_horizontal_bar(struct fw *fw, const uint8_t *args);
void fw_cmd_vertical_bar(struct fw *fw, const uint8_t *args);
void fw_cmd_medium_digit(struct fw *fw, const uint8_t *args);
void fw_cmd_large_digit(struct fw *fw, const uint8_t *args);

/* settings.c */
void fw_apply(struct fw *fw, enum fw_setting setting, unsigned int value);
void fw_start_backlight_timer(struct fw *fw);
unsigned int fw_gpo_arguments(const struct fw *fw);
unsigned int fw_startup_screen_arguments(const struct fw *fw);
void fw_cmd_set_constant(struct fw *fw, const uint8_t *args);
void fw_cmd_set(struct fw *fw, const uint8_t *args);
void fw_cmd_set_and_save(struct fw *fw, const uint8_t *args);
void fw_cmd_repeat_off(struct fw *fw, const uint8_t *args);
void fw_cmd_remember(struct fw *fw, const uint8_t *args);
void fw_cmd_backlight_on(struct fw *fw, const uint8_t *args);
void fw_cmd_color(struct fw *fw, const uint8_t *args);
void fw_cmd_gpo(struct fw *fw, const uint8_t *args);
void fw_cmd_gpo_startup(struct fw *fw, const uint8_t *args);
void fw_cmd_lock(struct fw *fw, const uint8_t *args);
void fw_cmd_address(struct fw *fw, const uint8_t *args);
void fw_cmd_baud(struct fw *fw, const uint8_t *args);
void fw_cmd_baud_divisor(struct fw *fw, const uint8_t *args);
void fw_cmd_startup_screen(struct fw *fw, const uint8_t *args);
void fw_cmd_write_customer_data(struct fw *fw, const uint8_t *args);
void fw_cmd_read_customer_data(struct fw *fw, const uint8_t *args);
void fw_cmd_read_version(struct fw *fw, const uint8_t *args);
void fw_cmd_read_type(struct fw *fw, const uint8_t *args);
void fw_cmd_burn_serial(struct fw *fw, const uint8_t *args);
void fw_cmd_read_serial(struct fw *fw, const uint8_t *args);
void fw_cmd_old_baud(struct fw *fw, const uint8_t *args);

/* flow-control.c */
void fw_cmd_flow_control(struct fw *fw, const uint8_t *args);

/* fans.c */
void fw_set_pwm(struct fw *fw, unsigned int fan, uint8_t value);
void fw_cmd_pwm(struct fw *fw, const uint8_t *args);
void fw_cmd_pwm_startup(struct fw *fw, const uint8_t *args);
void fw_cmd_pwm_frequency_startup(struct fw *fw, const uint8_t *args);
void fw_cmd_read_fan(struct fw *fw, const uint8_t *args);

/* backpack.c */
void fw_backpack_text_byte(struct fw *fw, uint8_t byte);
unsigned int fw_backpack_cells(const struct fw *fw);
void fw_cmd_backpack_position(struct fw *fw, const uint8_t *args);
void fw_cmd_backpack_back(struct fw *fw, const uint8_t *args);
void fw_cmd_backpack_forward(struct fw *fw, const uint8_t *args);
void fw_cmd_backpack_no_cursor(struct fw *fw, const uint8_t *args);
void fw_cmd_backpack_scroll(struct fw *fw, const uint8_t *args);
void fw_cmd_backpack_light_on(struct fw *fw, const uint8_t *args);
void fw_cmd_backpack_set(struct fw *fw, const uint8_t *args);
void fw_cmd_backpack_size(struct fw *fw, const uint8_t *args);
void fw_cmd_backpack_ignore(struct fw *fw, const uint8_t *args);

/* keypad.c */
void fw_keypad_clear(struct fw *fw);
int64_t fw_keypad_next_timer(const struct fw *fw);
void fw_keypad_run_timers(struct fw *fw);
unsigned int fw_key_code_arguments(const struct fw *fw);
void fw_cmd_poll_key(struct fw *fw, const uint8_t *args);
void fw_cmd_clear_keys(struct fw *fw, const uint8_t *args);
void fw_cmd_key_codes(struct fw *fw, const uint8_t *args);

/* one-wire.c */
unsigned int fw_one_wire_arguments(const struct fw *fw);
void fw_cmd_one_wire(struct fw *fw, const uint8_t *args);

#endif
