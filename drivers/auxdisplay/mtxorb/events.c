// SPDX-License-Identifier: GPL-2.0
/*
 * A folder calls only the folders below it. It reports to those above through events, which
 * this file passes on. The link's events are handled in health.c.
 */

#include "mtxorb.h"

static void on_flash_light(struct mtxorb_text *text)
{
	mtxorb_light_flash(&container_of(text, struct mtxorb, text)->settings);
}

static void on_switch_light(struct mtxorb_text *text, bool on)
{
	mtxorb_light_switch(&container_of(text, struct mtxorb, text)->settings, on);
}

static const struct mtxorb_text_events text_events = {
	.flash_light = on_flash_light,
	.switch_light = on_switch_light,
};

static struct mtxorb *display_of(struct mtxorb_settings *settings)
{
	return container_of(settings, struct mtxorb, settings);
}

static void on_chosen(struct mtxorb_settings *settings, enum mtxorb_setting setting)
{
	if (setting == MTXORB_BRIGHTNESS)
		mtxorb_backlight_show_brightness(&display_of(settings)->io);
	else if (setting == MTXORB_KEY_REPEAT)
		mtxorb_keypad_release_all(&display_of(settings)->io);
}

static void on_light_changed(struct mtxorb_settings *settings)
{
	mtxorb_backlight_show_power(&display_of(settings)->io);
}

static void on_resync(struct mtxorb_settings *settings)
{
	mtxorb_resync(display_of(settings));
}

static const struct mtxorb_settings_events settings_events = {
	.chosen = on_chosen,
	.light_changed = on_light_changed,
	.resync = on_resync,
};

/* A key in the dark only wakes the panel, so that nothing is dismissed unread. */
static bool takes_press(struct mtxorb *mo)
{
	return mtxorb_idle_takes_press(mo) || mtxorb_alert_takes_press(mo);
}

/* Tells each part of a new display where those below it are, and where its events go. */
void mtxorb_connect_parts(struct mtxorb *mo)
{
	mo->link.dev = &mo->dev;

	mo->text.link = &mo->link;
	mo->text.events = &text_events;

	mo->settings.link = &mo->link;
	mo->settings.text = &mo->text;
	mo->settings.events = &settings_events;
	dev_set_drvdata(&mo->dev, &mo->settings);

	mo->io.link = &mo->link;
	mo->io.settings = &mo->settings;

	mtxorb_keys_init(mo, takes_press);
}
