// SPDX-License-Identifier: GPL-2.0
/* Settings, what is stored in EEPROM, and the module's identity. */
#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define MINUTE			(60 * SECOND)
#define MAX_7T_MINUTES		90
#define DIMMEST_VFD		3
#define MIN_DIVISOR		12
#define MAX_DIVISOR		2047
#define MANUAL_STARTUP_BYTES	80
#define ALL_LOCKS		(FW_LOCK_ADDRESS | FW_LOCK_SETTING | FW_LOCK_COMMAND | \
				 FW_LOCK_DISPLAY)

void fw_apply(struct fw *fw, enum fw_setting setting, unsigned int value)
{
	if (setting >= FW_GPO1)
		fw->counters.gpo_edges[setting - FW_GPO1] += fw->settings[setting] != value;
	else if (setting >= FW_PWM1)
		fw->counters.pwm_changes[setting - FW_PWM1] += fw->settings[setting] != value;
	fw->settings[setting] = value;
}

static void store(struct fw *fw, enum fw_setting setting)
{
	/* The setting lock spares the lock itself, or it could never be lifted for good. */
	if (setting != FW_LOCK && fw_locked(fw, FW_LOCK_SETTING))
		return;
	fw->eeprom.settings[setting] = fw->settings[setting];
	fw_spend_eeprom(fw, setting == FW_BAUD ? 2 : 1);
}

static void change(struct fw *fw, enum fw_setting setting, unsigned int value, bool save)
{
	fw_apply(fw, setting, value);
	if (save)
		store(fw, setting);
}

/* A setting that shares its EEPROM byte with the one just changed. */
static void change_with(struct fw *fw, enum fw_setting setting, unsigned int value, bool save)
{
	fw_apply(fw, setting, value);
	if (save && !(fw->settings[FW_LOCK] & FW_LOCK_SETTING))
		fw->eeprom.settings[setting] = value;
}

static unsigned int maximum(const struct fw *fw, enum fw_setting setting)
{
	if (setting == FW_BRIGHTNESS && fw_has(fw, FW_VFD))
		return DIMMEST_VFD;
	if (setting == FW_PWM_FREQUENCY)
		return FW_MAX_PWM_FREQUENCY;
	return setting == FW_KEY_MODE || setting == FW_SERIAL_REPLIES ? 1 : 255;
}

static void set_from_argument(struct fw *fw, uint8_t value, bool save)
{
	enum fw_setting setting = fw->command->setting;

	if (!fw_valid(fw, value <= maximum(fw, setting)))
		return;
	change(fw, setting, value, save);
	/* No command turns the keypad light on, so its brightness must. */
	if (setting == FW_KEYPAD_BRIGHTNESS)
		change_with(fw, FW_KEYPAD_LIGHT, 1, save);
}

void fw_cmd_set_constant(struct fw *fw, const uint8_t *args)
{
	change(fw, fw->command->setting, fw->command->value, fw->remember);
}

void fw_cmd_set(struct fw *fw, const uint8_t *args)
{
	set_from_argument(fw, args[0], fw->remember && !fw->command->forgets);
}

void fw_cmd_set_and_save(struct fw *fw, const uint8_t *args)
{
	set_from_argument(fw, args[0], true);
}

void fw_cmd_repeat_off(struct fw *fw, const uint8_t *args)
{
	change(fw, FW_KEY_MODE, FW_KEYS_ONCE, fw->remember && !fw_has(fw, FW_7T));
}

void fw_cmd_remember(struct fw *fw, const uint8_t *args)
{
	if (!fw_valid(fw, args[0] <= 1))
		return;
	fw->remember = args[0];
	if (!(fw->settings[FW_LOCK] & FW_LOCK_SETTING) && fw_switch_is(fw, FW_REMEMBER, "stored")) {
		fw->eeprom.remember = args[0];
		fw_spend_eeprom(fw, 1);
	}
}

void fw_start_backlight_timer(struct fw *fw)
{
	unsigned int minutes = fw->settings[FW_BACKLIGHT_MINUTES];

	fw->backlight_off_at = minutes ? fw->now + minutes * MINUTE : NEVER;
}

void fw_cmd_backlight_on(struct fw *fw, const uint8_t *args)
{
	if (!fw_valid(fw, !fw_has(fw, FW_7T) || args[0] <= MAX_7T_MINUTES))
		return;
	change(fw, FW_BACKLIGHT_MINUTES, args[0], fw->remember);
	change_with(fw, FW_BACKLIGHT, 1, fw->remember);
	fw_start_backlight_timer(fw);
	fw->counters.backlight_restarts++;
}

void fw_cmd_color(struct fw *fw, const uint8_t *args)
{
	for (int i = 0; i < 3; i++)
		change(fw, FW_RED + i, args[i], true);
}

unsigned int fw_gpo_arguments(const struct fw *fw)
{
	return fw->model->gpos > 1 || fw_switch_is(fw, FW_GPO_NUMBER, "taken");
}

static bool is_gpo(const struct fw *fw, unsigned int number)
{
	return number >= 1 && number <= fw->model->gpos;
}

void fw_cmd_gpo(struct fw *fw, const uint8_t *args)
{
	unsigned int number = fw_gpo_arguments(fw) ? args[0] : 1;

	if (!fw_valid(fw, is_gpo(fw, number)))
		return;
	if (fw_has(fw, FW_24_USB) && number <= FW_FANS)
		fw_set_pwm(fw, number - 1, fw->command->value ? UINT8_MAX : 0);
	else
		change(fw, FW_GPO1 + number - 1, fw->command->value,
		       fw->remember && fw_has(fw, FW_7T));
}

void fw_cmd_gpo_startup(struct fw *fw, const uint8_t *args)
{
	if (fw_valid(fw, is_gpo(fw, args[0]) && args[1] <= 1))
		fw->eeprom.settings[FW_GPO1 + args[0] - 1] = args[1];
}

void fw_cmd_lock(struct fw *fw, const uint8_t *args)
{
	bool always_saves = fw->command->value;

	if (fw_valid(fw, args[0] == 0xf5 && args[1] == 0xa0 && !(args[2] & ~ALL_LOCKS)))
		change(fw, FW_LOCK, args[2], always_saves || fw->remember);
}

void fw_cmd_address(struct fw *fw, const uint8_t *args)
{
	if (fw_valid(fw, !(args[0] & 1)))
		change(fw, FW_ADDRESS, args[0] >> 1, true);
}

static void change_baud(struct fw *fw, unsigned int baud)
{
	if (fw->on_i2c)
		fw_lacks_command(fw);
	else if (fw_valid(fw, baud))
		change(fw, FW_BAUD, baud, true);
}

void fw_cmd_baud(struct fw *fw, const uint8_t *args)
{
	static const unsigned int rates[256] = {
		[83] = 1200, [41] = 2400, [207] = 4800, [103] = 9600, [51] = 19200,
		[34] = 28800, [25] = 38400, [16] = 57600, [12] = 76800, [8] = 115200,
	};
	unsigned int baud = rates[args[0]];

	change_baud(fw, baud != 76800 || fw_has(fw, FW_76800) ? baud : 0);
}

void fw_cmd_baud_divisor(struct fw *fw, const uint8_t *args)
{
	unsigned int mhz = fw_has(fw, FW_7T) ? atoi(fw_switch_value(fw, FW_CRYSTAL_MHZ)) : 16;
	unsigned int divisor = args[0] | args[1] << 8;
	bool valid = divisor >= MIN_DIVISOR && divisor <= MAX_DIVISOR;

	change_baud(fw, valid ? mhz * 1000000 / (8 * (divisor + 1)) : 0);
}

unsigned int fw_startup_screen_arguments(const struct fw *fw)
{
	if (fw_has(fw, FW_BACKPACK))
		return fw_backpack_cells(fw);
	if (fw_has(fw, FW_24_USB) || fw_is_old(fw))
		return fw_cells(fw);
	/* Of the current manuals, that for 8x2 gives the true size; the others all say 80. */
	if (fw->model->columns > 8 && fw_switch_is(fw, FW_STARTUP_BYTES, "80"))
		return MANUAL_STARTUP_BYTES;
	return fw_cells(fw);
}

void fw_cmd_startup_screen(struct fw *fw, const uint8_t *args)
{
	memcpy(fw->eeprom.startup_screen, args, fw_startup_screen_arguments(fw));
}

void fw_cmd_write_customer_data(struct fw *fw, const uint8_t *args)
{
	memcpy(fw->eeprom.customer_data, args, sizeof(fw->eeprom.customer_data));
}

void fw_cmd_read_customer_data(struct fw *fw, const uint8_t *args)
{
	fw_reply(fw, fw->eeprom.customer_data, sizeof(fw->eeprom.customer_data));
}

void fw_cmd_read_version(struct fw *fw, const uint8_t *args)
{
	fw_reply(fw, &fw->version, 1);
}

void fw_cmd_read_type(struct fw *fw, const uint8_t *args)
{
	if (fw_has(fw, FW_24_USB) && !fw->cleared &&
	    fw_switch_is(fw, FW_FIRST_ANSWER, "after-clear"))
		return;
	fw_reply(fw, &fw->type, 1);
}

/* An old board has other codes for its rates, so a host's current code is never right. */
void fw_cmd_old_baud(struct fw *fw, const uint8_t *args)
{
	fw_lacks_command(fw);
}

void fw_cmd_read_serial(struct fw *fw, const uint8_t *args)
{
	fw_reply(fw, fw->eeprom.serial_number, sizeof(fw->eeprom.serial_number));
}

/* It cannot be undone, so it is a violation too: no test that allows stores overlooks it. */
void fw_cmd_burn_serial(struct fw *fw, const uint8_t *args)
{
	if (!fw->eeprom.serial_number_burnt) {
		memcpy(fw->eeprom.serial_number, args, sizeof(fw->eeprom.serial_number));
		fw->eeprom.serial_number_burnt = true;
		fw_spend_eeprom(fw, sizeof(fw->eeprom.serial_number));
	}
	fw_lacks_command(fw);
	fw_cmd_read_serial(fw, args);
}
