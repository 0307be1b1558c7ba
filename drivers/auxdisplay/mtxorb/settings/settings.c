// SPDX-License-Identifier: GPL-2.0
/* The settings that take one number, which sysfs and the kernel's classes share. */

#include <linux/bitops.h>

#include "settings.h"

#define VFD_DIMMEST		3
#define FACTORY_CONTRAST	128
#define FACTORY_DEBOUNCE	8

/*
 * Leaves each output as the module has it, until someone sets it. A fan reads as at full power
 * meanwhile, because programs put back what they first read, and that must not stop it.
 */
void mtxorb_settings_forget_outputs(struct mtxorb_settings *settings)
{
	for (unsigned int output = MTXORB_PWM1; output < MTXORB_SETTING_COUNT; output++) {
		__clear_bit(output, &settings->chosen);
		WRITE_ONCE(settings->value[output], mtxorb_setting_is_pwm(output) ? U8_MAX : 0);
	}
	WRITE_ONCE(settings->full_speed, 0);
}

void mtxorb_settings_init(struct mtxorb_settings *settings)
{
	mtxorb_settings_forget_outputs(settings);
	settings->value[MTXORB_BRIGHTNESS] = mtxorb_setting_max(settings, MTXORB_BRIGHTNESS);
	settings->value[MTXORB_CONTRAST] = FACTORY_CONTRAST;
	settings->value[MTXORB_KEYPAD_BRIGHTNESS] = U8_MAX;
	settings->value[MTXORB_DEBOUNCE] = FACTORY_DEBOUNCE;
	memset(settings->color, U8_MAX, sizeof(settings->color));

	/* The one setting that the driver chooses itself: it needs to hear of releases. */
	if (mtxorb_choose(settings, MTXORB_KEY_REPEAT, MTXORB_REPEAT_HOST))
		settings->value[MTXORB_KEY_REPEAT] = MTXORB_REPEAT_MODULE;
}

/* The command that sets most values of @setting. */
static enum mtxorb_meaning meaning_of(const struct mtxorb_link *link, enum mtxorb_setting setting)
{
	static const u8 meanings[MTXORB_PWM1] = {
		[MTXORB_BRIGHTNESS]		= MTXORB_CMD_BRIGHTNESS,
		[MTXORB_CONTRAST]		= MTXORB_CMD_CONTRAST,
		[MTXORB_KEYPAD_BRIGHTNESS]	= MTXORB_CMD_KEYPAD_BRIGHTNESS,
		[MTXORB_DEBOUNCE]		= MTXORB_CMD_DEBOUNCE,
		[MTXORB_KEY_REPEAT]		= MTXORB_CMD_REPEAT_MODE,
		[MTXORB_REPEAT_DELAY]		= MTXORB_CMD_REPEAT_DELAY,
		[MTXORB_REPEAT_PERIOD]		= MTXORB_CMD_REPEAT_PERIOD,
	};

	if (setting == MTXORB_BRIGHTNESS && mtxorb_link_has(link, MTXORB_IS_VFD))
		return MTXORB_CMD_VFD_BRIGHTNESS;
	if (mtxorb_setting_is_pwm(setting))
		return MTXORB_CMD_FAN_POWER;
	return setting >= MTXORB_GPO1 ? MTXORB_CMD_GPO_ON : meanings[setting];
}

bool mtxorb_setting_exists(const struct mtxorb_settings *settings, enum mtxorb_setting setting)
{
	const struct mtxorb_link *link = settings->link;

	if (setting >= MTXORB_GPO1)
		return setting - MTXORB_GPO1 < link->model->gpos;
	if (mtxorb_setting_is_pwm(setting) && setting - MTXORB_PWM1 >= link->model->fans)
		return false;
	if ((setting == MTXORB_DEBOUNCE || setting == MTXORB_KEY_REPEAT) &&
	    !mtxorb_link_has_keypad(link))
		return false;
	return mtxorb_link_can(link, meaning_of(link, setting));
}

/* Whether the module stores every value of @setting that it gets. */
static bool always_stores(const struct mtxorb_link *link, enum mtxorb_setting setting)
{
	return link->commands.of[meaning_of(link, setting)].effect == MTXORB_STORES;
}

unsigned int mtxorb_setting_max(const struct mtxorb_settings *settings, enum mtxorb_setting setting)
{
	if (setting == MTXORB_BRIGHTNESS && mtxorb_link_has(settings->link, MTXORB_IS_VFD))
		return VFD_DIMMEST;
	if (setting == MTXORB_KEY_REPEAT)
		return MTXORB_REPEAT_OFF;
	return setting >= MTXORB_GPO1 ? 1 : U8_MAX;
}

unsigned int mtxorb_debounce_steps(unsigned int ms)
{
	return DIV_ROUND_CLOSEST_ULL((u64)ms * USEC_PER_MSEC, MTXORB_DEBOUNCE_STEP_US);
}

unsigned int mtxorb_get(const struct mtxorb_settings *settings, enum mtxorb_setting setting)
{
	return READ_ONCE(settings->value[setting]);
}

/* Fills @command with the bytes that set @value, and returns how many. */
size_t mtxorb_setting_command(const struct mtxorb_settings *settings, enum mtxorb_setting setting,
			      unsigned int value, u8 command[MTXORB_SETTING_BYTES])
{
	const struct mtxorb_link *link = settings->link;
	enum mtxorb_meaning meaning = meaning_of(link, setting);

	if (setting >= MTXORB_GPO1) {
		meaning = value ? MTXORB_CMD_GPO_ON : MTXORB_CMD_GPO_OFF;
		value = setting - MTXORB_GPO1 + 1;
	} else if (mtxorb_setting_is_pwm(setting)) {
		command[3] = value;
		value = setting - MTXORB_PWM1 + 1;
	} else if (meaning == MTXORB_CMD_VFD_BRIGHTNESS) {
		value = VFD_DIMMEST - value;
	} else if (setting == MTXORB_KEYPAD_BRIGHTNESS && !value) {
		meaning = MTXORB_CMD_KEYPAD_LIGHT_OFF;
	} else if (setting == MTXORB_KEY_REPEAT && value == MTXORB_REPEAT_OFF) {
		meaning = MTXORB_CMD_REPEAT_OFF;
	} else if (setting == MTXORB_KEY_REPEAT) {
		value = value == MTXORB_REPEAT_HOST;
	} else if (value == MTXORB_COMMAND && mtxorb_link_has(link, MTXORB_MAY_LACK_COMMANDS)) {
		/* A board that lacks this command would read the value as the start of another. */
		value--;
	}

	command[0] = MTXORB_COMMAND;
	command[1] = mtxorb_link_opcode(link, meaning);
	command[2] = value;
	return MTXORB_OPCODE_BYTES + link->commands.of[meaning].arguments;
}

/* Returns how many commands were sent, which is 0 for a repeat, or an error. */
int mtxorb_store_command(struct mtxorb_settings *settings, const u8 *command, size_t len, u8 slot)
{
	struct mtxorb_store store = { command, len, MTXORB_ITEM(command[1], slot) };

	return mtxorb_eeprom_store(settings->link, &store, 1, MTXORB_LOCKS_STORING);
}

static int send_setting(struct mtxorb_settings *settings, enum mtxorb_setting setting,
			unsigned int value)
{
	unsigned int limit = setting == MTXORB_BRIGHTNESS ? mtxorb_dimming(settings).limit : 0;
	u8 command[MTXORB_SETTING_BYTES];
	size_t len = mtxorb_setting_command(settings, setting, limit ? min(value, limit) : value,
					    command);

	if (always_stores(settings->link, setting)) {
		int sent = mtxorb_store_command(settings, command, len, 0);

		/* A new brightness also switches the light on. */
		return sent > 0 ? mtxorb_light_restore(settings) : sent;
	}
	if (setting >= MTXORB_GPO1 && mtxorb_link_has(settings->link, MTXORB_MAY_PRINT_GPO_NUMBER))
		return mtxorb_text_send_shielded(settings->text, command, len);
	return mtxorb_link_send(settings->link, command, len, 0);
}

#if IS_ENABLED(CONFIG_MTXORB_IDLE)
bool mtxorb_setting_is_volatile(const struct mtxorb_settings *settings, enum mtxorb_setting setting)
{
	return mtxorb_setting_exists(settings, setting) && !always_stores(settings->link, setting);
}

/* Sends the present value, chosen or not. Needs the link's lock. */
int mtxorb_setting_resend(struct mtxorb_settings *settings, enum mtxorb_setting setting)
{
	return send_setting(settings, setting, mtxorb_get(settings, setting));
}
#endif

static int check_value(const struct mtxorb_settings *settings, enum mtxorb_setting setting,
		       unsigned int value)
{
	if (!mtxorb_setting_exists(settings, setting))
		return -EOPNOTSUPP;
	return value > mtxorb_setting_max(settings, setting) ? -EINVAL : 0;
}

/*
 * An output with a fan has one setting, its power, so that the last write wins and a resync
 * sends one value. Nor does any manual say that FE 56 and FE 57 end an output's PWM mode.
 */
static void switch_by_power(const struct mtxorb_settings *settings, enum mtxorb_setting *setting,
			    unsigned int *value)
{
	enum mtxorb_setting pwm = *setting - MTXORB_MAX_FANS;

	if (mtxorb_setting_is_pwm(pwm) && mtxorb_setting_exists(settings, pwm) && *value <= 1) {
		*setting = pwm;
		*value *= U8_MAX;
	}
}

/* Records @value for the next restore to send. Needs the link's lock. */
int mtxorb_choose(struct mtxorb_settings *settings, enum mtxorb_setting setting, unsigned int value)
{
	int err = check_value(settings, setting, value);

	lockdep_assert_held(&settings->link->lock);
	if (err)
		return err;

	switch_by_power(settings, &setting, &value);
	if (mtxorb_setting_is_pwm(setting)) {
		unsigned int fan = setting - MTXORB_PWM1;

		WRITE_ONCE(settings->value[MTXORB_GPO1 + fan], value > 0);
		__clear_bit(MTXORB_GPO1 + fan, &settings->chosen);
		clear_bit(fan, &settings->full_speed);
	}
	WRITE_ONCE(settings->value[setting], value);
	__set_bit(setting, &settings->chosen);
	settings->events->chosen(settings, setting);
	return 0;
}

/* Sends @value and records it, or does neither. Needs the link's lock. */
int mtxorb_set_locked(struct mtxorb_settings *settings, enum mtxorb_setting setting,
		      unsigned int value)
{
	switch_by_power(settings, &setting, &value);
	return check_value(settings, setting, value) ?:
	       mtxorb_link_check(settings->link, MTXORB_LOCK_COMMAND) ?:
	       send_setting(settings, setting, value) ?:
	       mtxorb_choose(settings, setting, value);
}

int mtxorb_set(struct mtxorb_settings *settings, enum mtxorb_setting setting, unsigned int value)
{
	int err;

	mutex_lock(&settings->link->lock);
	err = mtxorb_set_locked(settings, setting, value);
	mtxorb_link_unlock_when_sent(settings->link);
	return err;
}

/*
 * For callers that would not try again: if the link is down, @value waits for it.
 * Needs the link's lock.
 */
int mtxorb_set_eventually(struct mtxorb_settings *settings, enum mtxorb_setting setting,
			  unsigned int value)
{
	int err = mtxorb_set_locked(settings, setting, value);

	if (err != -EIO)
		return err;
	if (settings->lock_levels & MTXORB_LOCK_COMMAND)
		return -EACCES;
	return mtxorb_choose(settings, setting, value);
}

/* Sends the chosen settings that the module stores, or else those that it does not. */
static int send_chosen(struct mtxorb_settings *settings, bool stored)
{
	unsigned long wanted = settings->chosen;
	unsigned int setting;

	if (mtxorb_dimming(settings).has_dimmed)
		wanted |= BIT(MTXORB_BRIGHTNESS);

	for_each_set_bit(setting, &wanted, MTXORB_SETTING_COUNT) {
		int err = 0;

		if (mtxorb_setting_exists(settings, setting) &&
		    always_stores(settings->link, setting) == stored)
			err = send_setting(settings, setting, mtxorb_get(settings, setting));
		if (err)
			return err;
	}
	return 0;
}

/* Sends what painting relies on and what properties chose, where the module would store it. */
static int prepare(struct mtxorb_settings *settings)
{
	struct mtxorb_link *link = settings->link;
	const u8 scroll_off[] = MTXORB_BYTES(link, MTXORB_CMD_SCROLL_OFF);
	const u8 size[] =
		MTXORB_BYTES(link, MTXORB_CMD_SIZE, link->size.columns, link->size.rows);
	int ret = 0;

	if (!mtxorb_is_volatile(&link->commands, MTXORB_CMD_SCROLL_OFF))
		ret = mtxorb_store_command(settings, scroll_off, sizeof(scroll_off), 0);
	if (ret >= 0 && link->size_given && mtxorb_link_can(link, MTXORB_CMD_SIZE))
		ret = mtxorb_store_command(settings, size, sizeof(size), 0);
	return ret < 0 ? ret : send_chosen(settings, true);
}

/*
 * Sends every chosen setting again, except for those that the module stores. It gets those
 * once, and keeps them through a power cut. Needs the link's lock.
 */
int mtxorb_settings_restore(struct mtxorb_settings *settings)
{
	int err = settings->prepared ? 0 : prepare(settings);

	settings->prepared = !err;
	/* If the guard has refused, a later resync tries again. */
	return err && err != -EAGAIN ? err : send_chosen(settings, false);
}
