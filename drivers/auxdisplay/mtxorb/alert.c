// SPDX-License-Identifier: GPL-2.0
/*
 * When an alert comes and goes. It is the top layer over the writers' screen, so it changes
 * nothing of theirs, and a resync restores it like any text.
 */

#include "mtxorb.h"

#define DEFAULT_MS	5000
#define MAX_MS		(24 * 60 * 60 * MSEC_PER_SEC)

/* Shows @notice, which may be empty, and gives back the one that was shown in its place. */
static void swap_notice(struct mtxorb *mo, struct mtxorb_notice *notice)
{
	struct mtxorb_alert *alert = &mo->alert;
	struct mtxorb_text *text = &mo->text;

	lockdep_assert_held(&mo->link.lock);

	spin_lock_irq(&mo->link.rx_lock);
	alert->awaits_key = notice->marquee;
	cancel_delayed_work(&alert->work);
	spin_unlock_irq(&mo->link.rx_lock);

	mutex_lock(&text->lock);
	swap(alert->notice, *notice);
	mtxorb_text_set_layer(text, MTXORB_LAYER_ALERT, alert->notice.marquee);
	mutex_unlock(&text->lock);

	if (mo->visible)
		sysfs_notify(&mo->dev.kobj, NULL, "alert");
}

/* Needs the link's lock. */
void mtxorb_alert_end(struct mtxorb *mo)
{
	struct mtxorb_notice old = {};

	if (!mo->alert.notice.marquee)
		return;

	swap_notice(mo, &old);
	mtxorb_notice_free(&old);
	mtxorb_keys_unwant(mo, MTXORB_KEYS_FOR_ALERT);
}

static void show_next_page(struct mtxorb *mo)
{
	struct mtxorb_alert *alert = &mo->alert;
	struct mtxorb_marquee *marquee = alert->notice.marquee;
	struct mtxorb_text *text = &mo->text;
	unsigned int start = alert->next_page;
	long left = alert->ends_at - jiffies;

	mutex_lock(&text->lock);
	alert->next_page = mtxorb_pages_turn(marquee, text->screen.size, start);
	mtxorb_text_set_layer(text, MTXORB_LAYER_ALERT, marquee);
	mutex_unlock(&text->lock);

	/* Later rounds let the panel idle, since they may go on for months. */
	if (!alert->was_read)
		mtxorb_idle_wake(mo);

	/*
	 * If a key has just queued the work, it stays due at once. A timer may fire up to an
	 * eighth late, so it closes in on the end from below.
	 */
	if (start || alert->next_page)
		queue_delayed_work(mtxorb_workqueue, &alert->work,
				   msecs_to_jiffies(mtxorb_pages_reading_ms(marquee)));
	else if (alert->timed)
		queue_delayed_work(mtxorb_workqueue, &alert->work, max(left - left / 8, 0L));
}

/* A text of several pages ends only between two, and not before all have been shown. */
static void go_on(struct mtxorb *mo)
{
	struct mtxorb_alert *alert = &mo->alert;

	if (!alert->next_page)
		alert->was_read = true;

	if (!READ_ONCE(alert->awaits_key) ||
	    (alert->timed && alert->was_read && time_after_eq(jiffies, alert->ends_at)))
		mtxorb_alert_end(mo);
	else
		show_next_page(mo);
}

static void alert_work(struct work_struct *work)
{
	struct mtxorb *mo = container_of(work, struct mtxorb, alert.work.work);

	mutex_lock(&mo->link.lock);
	/* The alert may have gone, or another may have come, while this waited for the lock. */
	if (mo->alert.notice.marquee && !delayed_work_pending(&mo->alert.work))
		go_on(mo);
	mutex_unlock(&mo->link.lock);
}

/* The first press during an alert clears it, and is taken. Needs the link's receive lock. */
bool mtxorb_alert_takes_press(struct mtxorb *mo)
{
	struct mtxorb_alert *alert = &mo->alert;

	if (!alert->awaits_key)
		return false;

	WRITE_ONCE(alert->awaits_key, false);
	mod_delayed_work(mtxorb_workqueue, &alert->work, 0);
	return true;
}

static void start_alert(struct mtxorb *mo, struct mtxorb_notice *notice)
{
	struct mtxorb_alert *alert = &mo->alert;
	unsigned int ms = READ_ONCE(alert->ms);

	/* This comes first, so that no key from before the alert clears it. */
	mtxorb_keys_want(mo, MTXORB_KEYS_FOR_ALERT);
	swap_notice(mo, notice);

	alert->timed = ms;
	alert->ends_at = jiffies + msecs_to_jiffies(ms);
	alert->was_read = false;
	alert->next_page = 0;
	show_next_page(mo);
}

static int set_alert(struct mtxorb *mo, struct mtxorb_notice *notice)
{
	int err = mtxorb_link_lock_for_user(&mo->link);

	if (err)
		return err;

	if (mtxorb_link_is_gone(&mo->link))
		err = -ENODEV;
	else if (mtxorb_pages_are_blank(notice->marquee))
		mtxorb_alert_end(mo);
	else if (mo->settings.lock_levels & MTXORB_LOCK_DISPLAY)
		err = -EACCES;
	else
		start_alert(mo, notice);
	mutex_unlock(&mo->link.lock);
	return err;
}

static ssize_t alert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = to_mtxorb(dev);

	return mtxorb_notice_read(&mo->text, &mo->alert.notice, buf);
}

static ssize_t alert_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct mtxorb *mo = to_mtxorb(dev);
	struct mtxorb_notice notice = {};
	int err = mtxorb_notice_make(&mo->text, &notice, (const u8 *)buf, count, true) ?:
		  set_alert(mo, &notice);

	mtxorb_notice_free(&notice);
	return err ?: count;
}
static DEVICE_ATTR_RW(alert);

static ssize_t alert_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_mtxorb(dev)->alert.ms));
}

static ssize_t alert_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	unsigned int ms;

	if (mtxorb_parse_number(buf, &ms) || ms > MAX_MS)
		return -EINVAL;

	WRITE_ONCE(to_mtxorb(dev)->alert.ms, ms);
	return count;
}
static DEVICE_ATTR_RW(alert_ms);

static struct attribute *alert_attrs[] = {
	&dev_attr_alert.attr,
	&dev_attr_alert_ms.attr,
	NULL
};

const struct attribute_group mtxorb_alert_group = {
	.attrs = alert_attrs,
};

void mtxorb_alert_init(struct mtxorb *mo)
{
	mo->alert.ms = DEFAULT_MS;
	INIT_DELAYED_WORK(&mo->alert.work, alert_work);
}

/* The alert has ended, and no other can come. */
void mtxorb_alert_cancel(struct mtxorb *mo)
{
	cancel_delayed_work_sync(&mo->alert.work);
}
