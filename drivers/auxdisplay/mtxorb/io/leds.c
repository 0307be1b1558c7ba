// SPDX-License-Identifier: GPL-2.0
/*
 * The panel's LEDs and the keypad light. A panel LED hangs on two outputs: the
 * first lights it red and the second green, each by being off.
 */

#include <linux/leds.h>
#include <linux/slab.h>

#include "../mtxorb.h"

struct mtxorb_led {
	struct mtxorb *mo;
	enum mtxorb_setting setting;
	struct led_classdev cdev;
	char name[40];
};

struct mtxorb_leds {
	unsigned int registered;
	struct mtxorb_led led[];
};

/* The same in both directions. */
static unsigned int convert(const struct mtxorb_led *led, unsigned int value)
{
	return led->setting >= MTXORB_GPO1 ? !value : value;
}

/* An error could reach nobody but the log, and would do so at every blink of a trigger. */
static int set_brightness(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct mtxorb_led *led = container_of(cdev, struct mtxorb_led, cdev);

	mtxorb_set_eventually(led->mo, led->setting, convert(led, brightness));
	return 0;
}

static enum led_brightness get_brightness(struct led_classdev *cdev)
{
	struct mtxorb_led *led = container_of(cdev, struct mtxorb_led, cdev);

	return convert(led, mtxorb_get(led->mo, led->setting));
}

static int add_led(struct mtxorb *mo, enum mtxorb_setting setting)
{
	struct mtxorb_leds *leds = mo->io.leds;
	struct mtxorb_led *led = &leds->led[leds->registered];
	unsigned int output = setting - MTXORB_GPO1;
	int err;

	if (setting == MTXORB_KEYPAD_BRIGHTNESS)
		snprintf(led->name, sizeof(led->name), "%s::" LED_FUNCTION_KBD_BACKLIGHT,
			 dev_name(&mo->dev));
	else
		snprintf(led->name, sizeof(led->name), "%s:%s:" LED_FUNCTION_INDICATOR "-%u",
			 dev_name(&mo->dev), output % 2 ? "green" : "red", output / 2 + 1);

	led->mo = mo;
	led->setting = setting;
	led->cdev.name = led->name;
	led->cdev.max_brightness = mtxorb_setting_max(mo, setting);
	led->cdev.brightness_set_blocking = set_brightness;
	led->cdev.brightness_get = get_brightness;
	/* Like the text, the lights stay as they are when the driver goes. */
	led->cdev.flags = LED_RETAIN_AT_SHUTDOWN;

	err = led_classdev_register(&mo->dev, &led->cdev);
	if (!err)
		leds->registered++;
	return err;
}

/* The caller removes what was added before a failure. */
int mtxorb_leds_add(struct mtxorb *mo)
{
	bool keypad_light = mtxorb_has(mo, MTXORB_HAS_KEYPAD_LIGHT);
	unsigned int outputs = 2 * mo->link.model->leds;
	int err = 0;

	if (!outputs && !keypad_light)
		return 0;

	mo->io.leds = kzalloc(struct_size(mo->io.leds, led, outputs + keypad_light), GFP_KERNEL);
	if (!mo->io.leds)
		return -ENOMEM;

	for (unsigned int output = 0; output < outputs && !err; output++)
		err = add_led(mo, MTXORB_GPO1 + output);
	return !err && keypad_light ? add_led(mo, MTXORB_KEYPAD_BRIGHTNESS) : err;
}

void mtxorb_leds_remove(struct mtxorb *mo)
{
	struct mtxorb_leds *leds = mo->io.leds;

	while (leds && leds->registered)
		led_classdev_unregister(&leds->led[--leds->registered].cdev);
	kfree(leds);
	mo->io.leds = NULL;
}
