// SPDX-License-Identifier: GPL-2.0

#include <err.h>
#include <errno.h>
#include <string.h>

#include "dropped.h"
#include "fans.h"
#include "settings.h"

#define VFD_DIMMEST		3
#define DEBOUNCE_STEP_US	6554

/* With the fans', these are all the attributes that are ever written. */
static const char *const attributes[SETTINGS] = {
	[SETTING_BRIGHTNESS]		= "brightness",
	[SETTING_VFD_BRIGHTNESS]	= "brightness",
	[SETTING_CONTRAST]		= "contrast",
	[SETTING_KEYPAD_BRIGHTNESS]	= "keypad_brightness",
	[SETTING_LIGHT_MINUTES]		= "backlight_timeout",
	[SETTING_DEBOUNCE]		= "debounce_ms",
	[SETTING_OUTPUT_1]		= "gpo1", "gpo2", "gpo3", "gpo4", "gpo5", "gpo6", "gpo7",
					  "gpo8", "gpo9",
};

/* Negative if the command means nothing to this kind of module. */
static int attribute_value(const struct traits *traits, enum setting setting, uint8_t value)
{
	bool vfd = board_is(traits, MTXORB_IS_VFD);

	switch (setting) {
	case SETTING_BRIGHTNESS:
		return vfd ? -1 : value;
	case SETTING_VFD_BRIGHTNESS:
		return vfd ? VFD_DIMMEST - value : -1;
	case SETTING_DEBOUNCE:
		return (value * DEBOUNCE_STEP_US + 500) / 1000;
	default:
		return value;
	}
}

/* Returns 0 or an errno. */
static int write_setting(const struct display *display, enum setting setting, int value)
{
	int output = (int)setting - SETTING_OUTPUT_1 + 1;

	if (output < 1)
		return display_set(display, attributes[setting], value);
	if (value && value != FULL_POWER)
		return fans_set_power(display, output, value);
	return display_set(display, attributes[setting], !!value);
}

void settings_set(struct settings *settings, uint8_t opcode, enum setting setting, uint8_t value)
{
	/* It keeps its turn, or a fade would never show while another one runs. */
	if (!wish_is_due(&settings->wishes, setting))
		settings->of[setting].turn = settings->turns++;
	wish(&settings->wishes, setting, value != settings->of[setting].value);
	settings->of[setting].value = value;
	settings->of[setting].opcode = opcode;
	settings->of[setting].put_off = false;
}

enum setting settings_next(const struct settings *settings)
{
	enum setting next = NO_SETTING;

	for (enum setting setting = 0; setting < SETTINGS; setting++)
		if (wish_is_due(&settings->wishes, setting) && !settings->of[setting].put_off &&
		    (next == NO_SETTING || settings->of[setting].turn < settings->of[next].turn))
			next = setting;
	return next;
}

bool settings_pass_on(struct settings *settings, const struct display *display,
		      enum setting setting)
{
	int value = attribute_value(&display->traits, setting, settings->of[setting].value);
	int failure = value < 0 ? ENOENT : write_setting(display, setting, value);
	bool away = failure == EIO || failure == ENODEV;

	/* A model without the feature has no attribute for it. */
	if (failure == ENOENT && display_is_current(display))
		dropped_log(&display->traits, settings->of[setting].opcode, MODEL_LACKS_IT);
	else if (failure && failure != ENOENT && !away && failure != settings->of[setting].failure)
		warnx("cannot set %s to %d: %s", attributes[setting], value, strerror(failure));
	settings->of[setting].failure = failure;

	if (away || failure == EACCES)
		settings->of[setting].put_off = true;
	else
		settings->wishes.due &= ~(1U << setting);
	return !failure;
}

bool settings_await_unlock(const struct settings *settings)
{
	for (enum setting setting = 0; setting < SETTINGS; setting++)
		if (settings->of[setting].put_off && settings->of[setting].failure == EACCES)
			return true;
	return false;
}

void settings_distrust_outputs(struct settings *settings)
{
	settings->wishes.known &= ~(((1U << MAX_OUTPUTS) - 1) << SETTING_OUTPUT_1);
}

void settings_retry(struct settings *settings)
{
	for (enum setting setting = 0; setting < SETTINGS; setting++)
		settings->of[setting].put_off = false;
}
