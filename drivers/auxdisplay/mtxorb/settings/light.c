// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight's switch, its timeout and the charlcd flash. The driver runs a timer of its
 * own as well as the module's. A module that loses power forgets its timer, and can be given
 * what is left of it only in whole minutes.
 */

#include "settings.h"

#define FLASH_JIFFIES		(4 * HZ)
#define MINUTE_MS		60000
#define SHORT_TIMER_MINUTES	90

static int send_state(struct mtxorb_settings *settings, bool steadily_on, u8 minutes)
{
	/* Once the command lock is in force, nothing could end a flash. */
	bool flashing = settings->light.flashing && !(settings->lock_levels & MTXORB_LOCK_COMMAND);
	int err = mtxorb_link_check(settings->link, MTXORB_LOCK_COMMAND);

	if (err)
		return err;
	if (mtxorb_dimming(settings).dark)
		steadily_on = false;
	/* A time that is beyond the module's timer is left to the driver's. */
	if (minutes > settings->link->commands.set->light_minutes)
		minutes = 0;
	if (steadily_on || flashing)
		return mtxorb_link_command(settings->link, MTXORB_CMD_LIGHT_ON,
					   steadily_on ? minutes : 0);
	return mtxorb_link_command(settings->link, MTXORB_CMD_LIGHT_OFF);
}

static void start_timer(struct mtxorb_light *light, unsigned int ms)
{
	mod_delayed_work(mtxorb_workqueue, &light->timeout_work, msecs_to_jiffies(ms));
}

static int change(struct mtxorb_settings *settings, bool on, u8 minutes)
{
	struct mtxorb_light *light = &settings->light;
	int err = send_state(settings, on, minutes);

	if (err)
		return err;

	light->on = on;
	light->chosen = true;
	light->timed_out = false;
	WRITE_ONCE(light->minutes, minutes);
	light->timeout_at = ktime_add_ms(ktime_get_boottime(), minutes * MINUTE_MS);
	if (on && minutes)
		start_timer(light, minutes * MINUTE_MS);
	else
		cancel_delayed_work(&light->timeout_work);

	settings->events->light_changed(settings);
	return 0;
}

/* Switching on starts the timeout afresh. */
int mtxorb_light_switch(struct mtxorb_settings *settings, bool on)
{
	return change(settings, on, settings->light.minutes);
}

/* Also switches the light on, as the module's own command does. */
int mtxorb_light_set_timeout(struct mtxorb_settings *settings, unsigned int minutes)
{
	bool is_short = mtxorb_link_has(settings->link, MTXORB_HAS_SHORT_LIGHT_TIMER);

	if (minutes > (is_short ? SHORT_TIMER_MINUTES : U8_MAX))
		return -EINVAL;
	return change(settings, true, minutes);
}

/* Sends the state again, with what is left of the timeout. */
int mtxorb_light_restore(struct mtxorb_settings *settings)
{
	struct mtxorb_light *light = &settings->light;
	unsigned int left_ms = 0;
	int err;

	if (!light->chosen && !mtxorb_dimming(settings).has_switched)
		return 0;

	if (mtxorb_light_is_steady(light) && light->minutes) {
		left_ms = max_t(s64, ktime_ms_delta(light->timeout_at, ktime_get_boottime()), 0);
		light->timed_out = !left_ms;
		if (light->timed_out)
			settings->events->light_changed(settings);
	}

	err = send_state(settings, mtxorb_light_is_steady(light), DIV_ROUND_UP(left_ms, MINUTE_MS));
	/* The kernel's timer stands still while the system sleeps. */
	if (!err && left_ms)
		start_timer(light, left_ms);
	return err;
}

int mtxorb_light_flash(struct mtxorb_settings *settings)
{
	int err = mtxorb_link_check(settings->link, MTXORB_LOCK_COMMAND);

	if (err)
		return err;

	settings->light.flashing = true;
	mod_delayed_work(mtxorb_workqueue, &settings->light.flash_work, FLASH_JIFFIES);
	return mtxorb_light_restore(settings);
}

int mtxorb_light_end_flash(struct mtxorb_settings *settings)
{
	if (!settings->light.flashing)
		return 0;

	settings->light.flashing = false;
	return mtxorb_light_restore(settings);
}

static void flash_work(struct work_struct *work)
{
	struct mtxorb_settings *settings =
		container_of(work, struct mtxorb_settings, light.flash_work.work);

	mutex_lock(&settings->link->lock);
	/* Another flash may have begun while this waited for the lock. */
	if (!delayed_work_pending(&settings->light.flash_work))
		mtxorb_light_end_flash(settings);
	mutex_unlock(&settings->link->lock);
}

static void timeout_work(struct work_struct *work)
{
	struct mtxorb_settings *settings =
		container_of(work, struct mtxorb_settings, light.timeout_work.work);

	mutex_lock(&settings->link->lock);
	/* A resync lifts the command lock for a moment. */
	if (mtxorb_light_restore(settings) == -EACCES)
		settings->events->resync(settings);
	mutex_unlock(&settings->link->lock);
}

void mtxorb_light_init(struct mtxorb_settings *settings)
{
	settings->light.on = true;
	INIT_DELAYED_WORK(&settings->light.timeout_work, timeout_work);
	INIT_DELAYED_WORK(&settings->light.flash_work, flash_work);
}

void mtxorb_light_cancel(struct mtxorb_settings *settings)
{
	cancel_delayed_work_sync(&settings->light.timeout_work);
	cancel_delayed_work_sync(&settings->light.flash_work);
}
