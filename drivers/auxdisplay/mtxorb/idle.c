// SPDX-License-Identifier: GPL-2.0
/*
 * When a panel idles and wakes. The module's own timer is of no use for this: it counts
 * minutes, and no key starts it again. settings/dim.c has what idling does to the light.
 */

#include <linux/property.h>

#include "mtxorb.h"

#define TIMEOUT_PROPERTY	MTXORB_VENDOR_PREFIX ",idle-timeout-ms"
#define BRIGHTNESS_PROPERTY	MTXORB_VENDOR_PREFIX ",idle-brightness"
/* Less is more likely meant as seconds, and would leave no time for a second key. */
#define TIMEOUT_MIN_MS		100
#define TIMEOUT_MAX_MS		(24 * 60 * 60 * MSEC_PER_SEC)

/* Needs the link's receive lock. A closed link queues no work. */
static void look_again(struct mtxorb *mo, unsigned long delay)
{
	if (mo->link.state != MTXORB_LINK_CLOSED)
		mod_delayed_work(mtxorb_workqueue, &mo->idle.work, delay);
}

/* Needs both of the link's locks. A key only notes its time, and leaves the timer alone. */
static void check_time(struct mtxorb *mo)
{
	struct mtxorb_idle *idle = &mo->idle;
	long left;

	if (idle->is_idle || !idle->timeout_ms)
		return;

	if (mtxorb_keypad_held(&mo->io))
		mo->keys.active_at = jiffies;
	left = mo->keys.active_at + msecs_to_jiffies(idle->timeout_ms) - jiffies;
	/* A timer may fire up to an eighth late, so it closes in on the time from below. */
	if (left > 0)
		look_again(mo, left - left / 8);
	else
		WRITE_ONCE(idle->is_idle, true);
}

/* Needs the link's lock. */
static void update(struct mtxorb *mo)
{
	struct mtxorb_idle *idle = &mo->idle;
	bool is_idle;

	spin_lock_irq(&mo->link.rx_lock);
	check_time(mo);
	is_idle = idle->is_idle;
	spin_unlock_irq(&mo->link.rx_lock);

	if (is_idle || idle->timeout_ms)
		mtxorb_keys_want(mo, MTXORB_KEYS_FOR_IDLE);
	else
		mtxorb_keys_unwant(mo, MTXORB_KEYS_FOR_IDLE);

	if (mtxorb_dim(&mo->settings, is_idle, idle->brightness) && mo->visible)
		sysfs_notify(&mo->dev.kobj, NULL, "idle");
}

static void idle_work(struct work_struct *work)
{
	struct mtxorb *mo = container_of(work, struct mtxorb, idle.work.work);

	mutex_lock(&mo->link.lock);
	update(mo);
	mutex_unlock(&mo->link.lock);
}

/* Needs the link's receive lock. */
static void wake(struct mtxorb *mo)
{
	mo->keys.active_at = jiffies;
	if (!mo->idle.is_idle)
		return;

	WRITE_ONCE(mo->idle.is_idle, false);
	look_again(mo, 0);
}

/* Wakes the panel and starts the time again. Does not sleep; takes the link's receive lock. */
void mtxorb_idle_wake(struct mtxorb *mo)
{
	spin_lock_irq(&mo->link.rx_lock);
	wake(mo);
	spin_unlock_irq(&mo->link.rx_lock);
}

/* Every press wakes the panel, and one in the dark is taken. Needs the link's receive lock. */
bool mtxorb_idle_takes_press(struct mtxorb *mo)
{
	bool dark = mo->idle.is_idle &&
		    mtxorb_dim_is_off(&mo->settings, READ_ONCE(mo->idle.brightness));

	wake(mo);
	return dark;
}

/* The three setters need the link's lock, and update() to follow. */
static int set_idle(struct mtxorb *mo, unsigned int is_idle)
{
	if (is_idle > 1)
		return -EINVAL;

	spin_lock_irq(&mo->link.rx_lock);
	mo->keys.active_at = jiffies;
	WRITE_ONCE(mo->idle.is_idle, is_idle);
	spin_unlock_irq(&mo->link.rx_lock);
	return 0;
}

static int set_timeout(struct mtxorb *mo, unsigned int ms)
{
	if ((ms && ms < TIMEOUT_MIN_MS) || ms > TIMEOUT_MAX_MS)
		return -EINVAL;
	if (mo->settings.lock_levels & MTXORB_LOCK_COMMAND)
		return -EACCES;
	/* Settings that are applied again, as after a replug, must not wake the panel. */
	if (ms == mo->idle.timeout_ms)
		return 0;

	WRITE_ONCE(mo->idle.timeout_ms, ms);
	return set_idle(mo, false);
}

static int set_brightness(struct mtxorb *mo, unsigned int brightness)
{
	if (brightness > mtxorb_dim_max(&mo->settings))
		return -EINVAL;
	if (mo->settings.lock_levels & MTXORB_LOCK_COMMAND)
		return -EACCES;

	WRITE_ONCE(mo->idle.brightness, brightness);
	return 0;
}

static ssize_t store(struct device *dev, const char *buf, size_t count,
		     int (*set)(struct mtxorb *mo, unsigned int value))
{
	struct mtxorb *mo = to_mtxorb(dev);
	unsigned int value;
	int err = mtxorb_parse_number(buf, &value) ?: mtxorb_link_lock_for_user(&mo->link);

	if (err)
		return err;

	err = set(mo, value);
	if (!err)
		update(mo);
	mtxorb_link_unlock_when_sent(&mo->link);
	return err ?: count;
}

static ssize_t idle_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_mtxorb(dev)->idle.is_idle));
}

static ssize_t idle_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	return store(dev, buf, count, set_idle);
}
static DEVICE_ATTR_RW(idle);

static ssize_t idle_timeout_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_mtxorb(dev)->idle.timeout_ms));
}

static ssize_t idle_timeout_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return store(dev, buf, count, set_timeout);
}
static DEVICE_ATTR_RW(idle_timeout_ms);

static ssize_t idle_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_mtxorb(dev)->idle.brightness));
}

static ssize_t idle_brightness_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return store(dev, buf, count, set_brightness);
}
static DEVICE_ATTR_RW(idle_brightness);

static struct attribute *idle_attrs[] = {
	&dev_attr_idle.attr,
	&dev_attr_idle_timeout_ms.attr,
	&dev_attr_idle_brightness.attr,
	NULL
};

const struct attribute_group mtxorb_idle_group = {
	.attrs = idle_attrs,
};

static int apply_property(struct mtxorb *mo, const char *property,
			  int (*set)(struct mtxorb *mo, unsigned int value))
{
	u32 value;

	if (!fwnode_property_present(mo->settings.fwnode, property))
		return 0;
	if (fwnode_property_read_u32(mo->settings.fwnode, property, &value) || set(mo, value))
		return mtxorb_reject_property(&mo->settings, property);
	return 0;
}

/* Applies the properties, and starts the time. Needs the link's lock. */
int mtxorb_idle_start(struct mtxorb *mo)
{
	int err = apply_property(mo, BRIGHTNESS_PROPERTY, set_brightness) ?:
		  apply_property(mo, TIMEOUT_PROPERTY, set_timeout);

	/* The work waits for the lock, and so runs once the module has been greeted. */
	if (!err && mo->idle.timeout_ms)
		queue_delayed_work(mtxorb_workqueue, &mo->idle.work, 0);
	return err;
}

void mtxorb_idle_init(struct mtxorb *mo)
{
	INIT_DELAYED_WORK(&mo->idle.work, idle_work);
}

void mtxorb_idle_cancel(struct mtxorb *mo)
{
	cancel_delayed_work_sync(&mo->idle.work);
}
