// SPDX-License-Identifier: GPL-2.0
/*
 * The driver holds the wanted state, and the module is a copy that may be stale.
 * Binding, resuming, unlocking and recovering from a fault are all the same
 * thing: forget what the module has, and send it everything again. This is
 * called a resync.
 */

#include <linux/kobject.h>

#include "mtxorb.h"

#define DEFAULT_RESYNC_MS	30000
#define REPAINT_WAIT_MS		100
#define RETRY_WHEN_DOWN_MS	1000
/* This gives a module time to start, and limits how often noise can cause a resync. */
#define SUSPICION_DELAY_MS	500

/* The levels that would keep the driver from restoring what users have set. */
#define BLOCKING_LEVELS		(MTXORB_LOCK_COMMAND | MTXORB_LOCK_DISPLAY)

const char *mtxorb_link_state_name(enum mtxorb_link_state state)
{
	if (state == MTXORB_LINK_UP)
		return "up";
	return state == MTXORB_LINK_WRITE_ONLY ? "write-only" : "down";
}

static int send_lock(struct mtxorb *mo, u8 levels)
{
	int err;

	if (!mo->settings.lock_chosen || mo->link.foreign ||
	    !mtxorb_link_can(&mo->link, MTXORB_CMD_LOCK))
		return 0;

	err = mtxorb_link_command(&mo->link, MTXORB_CMD_LOCK, MTXORB_LOCK_KEY1, MTXORB_LOCK_KEY2,
				  levels);
	if (!err)
		WRITE_ONCE(mo->link.lock_levels, levels);
	return err;
}

/*
 * Lifts the module's blocking lock levels. The caller holds the link's mutex until
 * close_lock(), so no other user can send anything while they are lifted.
 */
static int open_lock(struct mtxorb *mo)
{
	return send_lock(mo, mo->settings.lock_levels & ~BLOCKING_LEVELS);
}

static int close_lock(struct mtxorb *mo)
{
	u8 levels = mo->settings.lock_levels;

	if (!(levels & BLOCKING_LEVELS))
		return 0;

	/* Send the lock levels even if the flush fails, so that the module is not left open. */
	if (!mtxorb_text_flush(&mo->text))
		mtxorb_text_set_scroll(&mo->text, false);
	return send_lock(mo, levels);
}

/* Sends all that is wanted. The text follows in the background. */
int mtxorb_restore(struct mtxorb *mo)
{
	mo->link.counters.resyncs++;
	mtxorb_text_fit_commands(&mo->text);
	if (mo->link.port.left_litter)
		mtxorb_text_repaint(&mo->text);
	else
		mtxorb_text_forget(&mo->text);
	mo->link.port.left_litter = false;
	return mtxorb_link_route_keys(&mo->link) ?: mtxorb_settings_restore(&mo->settings) ?:
	       mtxorb_light_restore(&mo->settings);
}

static int look_for_module(struct mtxorb *mo)
{
	struct mtxorb_link *link = &mo->link;
	bool answered_before = link->type;
	int err = mtxorb_link_is_polled(link) ? mtxorb_link_route_keys(link) : 0;

	/* The link's lock keeps text back for as long as a search takes. */
	if (!err && mtxorb_link_search_is_due(link))
		err = mtxorb_link_find_baud(link);
	else if (!err)
		err = mtxorb_link_identify(link, link->state == MTXORB_LINK_DOWN ? 2 : 1);
	if (err == -ETIMEDOUT && link->state == MTXORB_LINK_DOWN)
		err = mtxorb_link_rouse(link);
	if (!err)
		return mtxorb_link_greet(link, MTXORB_LINK_UP);

	if (err == -ETIMEDOUT && !answered_before)
		return link->state == MTXORB_LINK_DOWN ?
		       mtxorb_link_greet(link, MTXORB_LINK_WRITE_ONLY) : 0;
	if (err == -EMEDIUMTYPE)
		mtxorb_link_warn(link, "another type of module answers; bind it again\n");
	return mtxorb_link_fail(link);
}

static int check_module(struct mtxorb *mo)
{
	struct mtxorb_link *link = &mo->link;

	return mtxorb_eeprom_stop_remembering(link, false) ?:
	       link->state == MTXORB_LINK_UP ? mtxorb_link_ping(link) : look_for_module(mo);
}

/* Checks that the module is there, and restores it. */
int mtxorb_resync(struct mtxorb *mo)
{
	struct mtxorb_link *link = &mo->link;
	int err = mtxorb_link_check(link, 0);

	if (err == -ENODEV || link->suspended)
		return err;

	err = mtxorb_link_send_owed(link) ?: open_lock(mo);
	if (!err) {
		err = check_module(mo) ?: mtxorb_restore(mo);
		err = close_lock(mo) ?: err;
	}

	mtxorb_schedule_resync(mo);
	return err;
}

void mtxorb_schedule_resync(struct mtxorb *mo)
{
	enum mtxorb_link_state state = mo->link.state;
	unsigned int ms = state == MTXORB_LINK_DOWN ? RETRY_WHEN_DOWN_MS : mo->resync_interval_ms;
	unsigned long delay = msecs_to_jiffies(ms);

	lockdep_assert_held(&mo->link.lock);

	/* A timer may fire up to an eighth late, so start it early to keep within the interval. */
	if (ms && state != MTXORB_LINK_CLOSED && !READ_ONCE(mo->link.unplugged))
		mod_delayed_work(mtxorb_workqueue, &mo->resync_work, delay - delay / 8);
	else
		cancel_delayed_work(&mo->resync_work);
}

static void obey_lock(struct mtxorb *mo, u8 levels)
{
	mtxorb_text_obey_lock(&mo->text, levels);
	mtxorb_message_resume(&mo->text);
}

int mtxorb_set_lock(struct mtxorb *mo, u8 levels)
{
	struct mtxorb_settings *settings = &mo->settings;
	bool was_chosen = settings->lock_chosen;
	u8 old = settings->lock_levels;
	int err;

	if (!mtxorb_link_can(&mo->link, MTXORB_CMD_LOCK))
		return -EOPNOTSUPP;

	/* A lock level in the EEPROM may have made the module ignore earlier stores silently. */
	if (!was_chosen)
		mtxorb_eeprom_forget(&mo->link);

	/* Nothing could take an alert off the glass later. */
	if (levels & MTXORB_LOCK_DISPLAY)
		mtxorb_alert_end(mo);

	/* Text that was written before still gets its glyphs and bars. */
	mtxorb_text_flush(&mo->text);
	obey_lock(mo, levels);
	WRITE_ONCE(settings->lock_levels, levels);
	settings->lock_chosen = true;

	/* This is tried on a link that is down as well: a lock may be the reason. */
	err = mtxorb_resync(mo);
	if (err) {
		obey_lock(mo, old);
		WRITE_ONCE(settings->lock_levels, old);
		/* If the module took the new levels, the next resync must undo them. */
		settings->lock_chosen = was_chosen || mo->link.lock_levels != old;
	}
	return err;
}

/*
 * Leaves the last text on the glass, and the modes that other programs expect. Idling and a
 * lock that is not stored end here, because whoever comes next could not know of them.
 */
void mtxorb_leave(struct mtxorb *mo)
{
	struct mtxorb_link *link = &mo->link;

	/* The last text is the writers', which may be a farewell. */
	mtxorb_alert_end(mo);
	mtxorb_message_uncover(&mo->text);

	/* A link that is down may have lost only its return line. */
	if (!link->greeted || link->suspended || mtxorb_link_send_owed(link) || open_lock(mo))
		return;

	mtxorb_text_flush(&mo->text);
	mtxorb_text_set_scroll(&mo->text, mtxorb_link_has(link, MTXORB_STARTS_SCROLLING));
	mtxorb_light_end_flash(&mo->settings);
	mtxorb_dim(&mo->settings, false, 0);
	if (mtxorb_link_commands_keys(link) &&
	    !mtxorb_link_command(link, MTXORB_CMD_REPEAT_MODE, 0))
		mtxorb_link_command(link, MTXORB_CMD_KEYS_AUTOMATIC);
	if (link->lock_levels != mo->settings.saved_lock_levels)
		send_lock(mo, mo->settings.saved_lock_levels);

	mtxorb_sleep_until(link->module_idle_at);
}

static void resync_when_due(struct mtxorb *mo, struct delayed_work *work)
{
	/* Resyncs may have been switched off since this one was queued. */
	if (!mo->resync_interval_ms && !mo->resumed && mo->link.state != MTXORB_LINK_DOWN &&
	    !mtxorb_link_search_is_due(&mo->link))
		return;

	/* On a slow wire, starting over each time would never reach the last rows. */
	if (mo->text.painter.forgotten && !mtxorb_link_check(&mo->link, MTXORB_LOCK_DISPLAY)) {
		queue_delayed_work(mtxorb_workqueue, work, msecs_to_jiffies(REPAINT_WAIT_MS));
		return;
	}

	mo->resumed = false;
	mtxorb_resync(mo);
}

static void lock_and_resync(struct mtxorb *mo, struct delayed_work *work)
{
	mutex_lock(&mo->link.lock);
	resync_when_due(mo, work);
	mutex_unlock(&mo->link.lock);
}

static void resync_work(struct work_struct *work)
{
	lock_and_resync(container_of(work, struct mtxorb, resync_work.work), to_delayed_work(work));
}

static void suspicion_work(struct work_struct *work)
{
	lock_and_resync(container_of(work, struct mtxorb, suspicion_work.work),
			to_delayed_work(work));
}

static void on_key(struct mtxorb_link *link, unsigned int key, bool pressed)
{
	struct mtxorb *mo = container_of(link, struct mtxorb, link);

	if (!mtxorb_keys_take(mo, key, pressed))
		mtxorb_keypad_report(&mo->io, key, pressed);
}

static void on_suspicion(struct mtxorb_link *link)
{
	struct mtxorb *mo = container_of(link, struct mtxorb, link);
	unsigned int ms = SUSPICION_DELAY_MS;

	if (!mtxorb_link_search_is_due(link)) {
		if (link->state == MTXORB_LINK_CLOSED || !READ_ONCE(mo->resync_interval_ms))
			return;
		ms = max(ms, mtxorb_restart_delay_ms(mo));
	}
	queue_delayed_work(mtxorb_workqueue, &mo->suspicion_work, msecs_to_jiffies(ms));
}

static void on_state_changed(struct mtxorb_link *link)
{
	struct mtxorb *mo = container_of(link, struct mtxorb, link);
	const char *name = mtxorb_link_state_name(link->state);
	char variable[32], *environment[] = { variable, NULL };

	mtxorb_keypad_release_all(&mo->io);
	if (!mo->visible)
		return;

	mtxorb_schedule_resync(mo);
	if (READ_ONCE(link->unplugged))
		dev_warn(&mo->dev, "link down: the port has gone\n");
	else if (link->state == MTXORB_LINK_DOWN)
		dev_warn(&mo->dev, "link down: the module does not answer; check its power and cable\n");
	else
		dev_info(&mo->dev, "link %s\n", name);

	if (link->state == MTXORB_LINK_UP)
		queue_work(mtxorb_workqueue, &mo->offer_work);

	snprintf(variable, sizeof(variable), "MTXORB_LINK=%s", name);
	kobject_uevent_env(&mo->dev.kobj, KOBJ_CHANGE, environment);
	sysfs_notify(&mo->dev.kobj, NULL, "link");
}

static const struct mtxorb_link_events link_events = {
	.key = on_key,
	.suspicion = on_suspicion,
	.state_changed = on_state_changed,
};

void mtxorb_health_init(struct mtxorb *mo)
{
	mo->link.events = &link_events;
	mo->resync_interval_ms = DEFAULT_RESYNC_MS;
	INIT_DELAYED_WORK(&mo->resync_work, resync_work);
	INIT_DELAYED_WORK(&mo->suspicion_work, suspicion_work);
}

void mtxorb_health_cancel(struct mtxorb *mo)
{
	cancel_delayed_work_sync(&mo->suspicion_work);
	cancel_delayed_work_sync(&mo->resync_work);
}
