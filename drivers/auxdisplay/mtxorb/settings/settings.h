/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Settings cannot be read back from the module, so the driver holds them. One
 * that nobody has chosen is never sent: the module keeps what it has saved.
 */
#ifndef _MTXORB_SETTINGS_H
#define _MTXORB_SETTINGS_H

#include <linux/device.h>
#include <linux/workqueue.h>

#include "../text/text.h"
#include "values.h"

enum mtxorb_setting {
	MTXORB_BRIGHTNESS,
	MTXORB_CONTRAST,
	MTXORB_KEYPAD_BRIGHTNESS,
	MTXORB_DEBOUNCE,
	MTXORB_KEY_REPEAT,
	MTXORB_REPEAT_DELAY,
	MTXORB_REPEAT_PERIOD,
	MTXORB_PWM1,
	MTXORB_GPO1 = MTXORB_PWM1 + MTXORB_MAX_FANS,
	MTXORB_SETTING_COUNT = MTXORB_GPO1 + MTXORB_MAX_GPOS
};

enum mtxorb_key_repeat {
	MTXORB_REPEAT_HOST,
	MTXORB_REPEAT_MODULE,
	MTXORB_REPEAT_OFF,
};

#define MTXORB_DEBOUNCE_STEP_US	6554
#define MTXORB_REPEAT_STEP_MS	100
#define MTXORB_SETTING_BYTES	5

/**
 * struct mtxorb_light - the backlight's switch; changed under the link's lock
 * @on: it is switched on
 * @chosen: someone has switched it
 * @minutes: how long it stays on; 0 for ever
 * @timed_out: that time is up
 * @timeout_at: when it will be, by the boot-time clock
 * @flashing: it is on for a moment, whatever the switch says
 * @timeout_work: switches the light off after @minutes
 * @flash_work: ends the flash
 */
struct mtxorb_light {
	bool on;
	bool chosen;
	u8 minutes;
	bool timed_out;
	ktime_t timeout_at;
	bool flashing;
	struct delayed_work timeout_work;
	struct delayed_work flash_work;
};

/**
 * struct mtxorb_dimming - what idling does to the light; changed under the link's lock
 * @dark: the light is off, whatever its switch says
 * @limit: the brightness is at most this; 0 for no limit
 * @has_switched: it has been dark, so a resync sends the switch even if nobody has chosen it
 * @has_dimmed: likewise for the limit and the brightness
 */
struct mtxorb_dimming {
	bool dark;
	u8 limit;
	bool has_switched;
	bool has_dimmed;
};

struct mtxorb_settings;

/**
 * struct mtxorb_settings_events - what the settings tell the rest; called under the link's lock
 * @chosen: someone has set a value
 * @light_changed: the light was switched, or has timed out
 * @resync: the module may have taken garbled bytes for commands
 */
struct mtxorb_settings_events {
	void (*chosen)(struct mtxorb_settings *settings, enum mtxorb_setting setting);
	void (*light_changed)(struct mtxorb_settings *settings);
	void (*resync)(struct mtxorb_settings *settings);
};

/**
 * struct mtxorb_settings - what users have set; changed under the link's lock
 * @link: the connection to the module
 * @text: the screen
 * @events: the callbacks that tell the rest of the driver of changes
 * @fwnode: where the display's properties are, or NULL
 * @offers_stores: the attributes that write the EEPROM exist; set without the lock
 * @value: each &enum mtxorb_setting; may be read without the lock
 * @chosen: a bit for each that someone has set
 * @prepared: the module has had the commands that it stores and needs only once
 * @held: a bit for each that a GPIO consumer holds
 * @full_speed: a bit for each fan that is out of manual control; may be read without the lock
 * @lock_levels: the MTXORB_LOCK_* bits that are wanted
 * @lock_chosen: someone has set them
 * @saved_lock_levels: those that were last stored, as far as the driver knows
 * @color: the red, green and blue that were last stored
 * @dimming: the light of an idle panel
 * @light: the backlight's switch and timers
 */
struct mtxorb_settings {
	struct mtxorb_link *link;
	struct mtxorb_text *text;
	const struct mtxorb_settings_events *events;
	struct fwnode_handle *fwnode;
	bool offers_stores;

	u8 value[MTXORB_SETTING_COUNT];
	unsigned long chosen;
	bool prepared;
	unsigned long held;
	unsigned long full_speed;
	u8 lock_levels;
	bool lock_chosen;
	u8 saved_lock_levels;
	u8 color[3];
	struct mtxorb_dimming dimming;
	struct mtxorb_light light;
};

static inline struct mtxorb_settings *mtxorb_dev_settings(struct device *dev)
{
	return dev_get_drvdata(dev);
}

/* For attributes: a number too large for the type is a bad value like any other. */
static inline int mtxorb_parse_number(const char *buf, unsigned int *value)
{
	return kstrtouint(buf, 10, value) ? -EINVAL : 0;
}

static inline bool mtxorb_light_is_steady(const struct mtxorb_light *light)
{
	return READ_ONCE(light->on) && !READ_ONCE(light->timed_out);
}

/* Without the option this is constant, so the code that allows for idling drops out. */
static inline struct mtxorb_dimming mtxorb_dimming(const struct mtxorb_settings *settings)
{
	return IS_ENABLED(CONFIG_MTXORB_IDLE) ? settings->dimming : (struct mtxorb_dimming) {};
}

static inline bool mtxorb_setting_is_pwm(enum mtxorb_setting setting)
{
	return setting >= MTXORB_PWM1 && setting < MTXORB_GPO1;
}

/* settings.c */
void mtxorb_settings_forget_outputs(struct mtxorb_settings *settings);
void mtxorb_settings_init(struct mtxorb_settings *settings);
bool mtxorb_setting_exists(const struct mtxorb_settings *settings, enum mtxorb_setting setting);
bool mtxorb_setting_is_volatile(const struct mtxorb_settings *settings,
				enum mtxorb_setting setting);
unsigned int mtxorb_setting_max(const struct mtxorb_settings *settings,
				enum mtxorb_setting setting);
unsigned int mtxorb_get(const struct mtxorb_settings *settings, enum mtxorb_setting setting);
int mtxorb_choose(struct mtxorb_settings *settings, enum mtxorb_setting setting,
		  unsigned int value);
int mtxorb_set(struct mtxorb_settings *settings, enum mtxorb_setting setting, unsigned int value);
int mtxorb_set_locked(struct mtxorb_settings *settings, enum mtxorb_setting setting,
		      unsigned int value);
int mtxorb_set_eventually(struct mtxorb_settings *settings, enum mtxorb_setting setting,
			  unsigned int value);
size_t mtxorb_setting_command(const struct mtxorb_settings *settings, enum mtxorb_setting setting,
			      unsigned int value, u8 command[MTXORB_SETTING_BYTES]);
int mtxorb_store_command(struct mtxorb_settings *settings, const u8 *command, size_t len, u8 slot);
int mtxorb_setting_resend(struct mtxorb_settings *settings, enum mtxorb_setting setting);
int mtxorb_settings_restore(struct mtxorb_settings *settings);
unsigned int mtxorb_debounce_steps(unsigned int ms);

/* light.c; all but the first two need the link's lock */
void mtxorb_light_init(struct mtxorb_settings *settings);
void mtxorb_light_cancel(struct mtxorb_settings *settings);
int mtxorb_light_switch(struct mtxorb_settings *settings, bool on);
int mtxorb_light_set_timeout(struct mtxorb_settings *settings, unsigned int minutes);
int mtxorb_light_flash(struct mtxorb_settings *settings);
int mtxorb_light_end_flash(struct mtxorb_settings *settings);
int mtxorb_light_restore(struct mtxorb_settings *settings);

/* dim.c; the last two need the link's lock */
#if IS_ENABLED(CONFIG_MTXORB_IDLE)
unsigned int mtxorb_dim_max(const struct mtxorb_settings *settings);
bool mtxorb_dim_is_off(const struct mtxorb_settings *settings, u8 level);
int mtxorb_dim_restore(struct mtxorb_settings *settings);
bool mtxorb_dim(struct mtxorb_settings *settings, bool idle, u8 level);
#else
static inline int mtxorb_dim_restore(struct mtxorb_settings *settings) { return 0; }
static inline bool mtxorb_dim(struct mtxorb_settings *settings, bool idle, u8 level)
{
	return false;
}
#endif

/* stored.c; these take the link's lock, except for the last, which needs it */
int mtxorb_save(struct mtxorb_settings *settings, unsigned int what);
int mtxorb_store_key_codes(struct mtxorb_settings *settings, const u8 *changes);
int mtxorb_store_gpo_startup(struct mtxorb_settings *settings, unsigned int gpo, bool on);
int mtxorb_store_startup_screen(struct mtxorb_settings *settings, const u8 *text, size_t len);
int mtxorb_store_glyph(struct mtxorb_settings *settings, u8 bank, u8 slot,
		       const struct mtxorb_glyph *glyph);
int mtxorb_store_color(struct mtxorb_settings *settings, const u8 color[3]);

/* properties.c */
int mtxorb_reject_property(struct mtxorb_settings *settings, const char *property);
int mtxorb_apply_properties(struct mtxorb_settings *settings);

/* sysfs.c, sysfs-stored.c and sysfs-text.c; the device's driver data must be the settings */
extern const struct attribute_group mtxorb_live_group;
extern const struct attribute_group mtxorb_stored_group;
extern const struct attribute_group mtxorb_text_group;

#endif
