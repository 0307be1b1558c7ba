// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital alphanumeric displays: the class, and the life of a display in it. */

#include <linux/delay.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "mtxorb.h"

#define MAX_DISPLAYS	256
/* Time for the supply to settle. Probing waits longer for a module that stays silent. */
#define POWER_UP_MS	500

static DEFINE_IDA(minors);
static dev_t first_devt;

static int mtxorb_suspend(struct device *dev)
{
	struct mtxorb *mo = to_mtxorb(dev);

	mutex_lock(&mo->link.lock);
	mtxorb_text_flush(&mo->text);
	mo->link.suspended = true;
	mtxorb_keypad_release_all(&mo->io);
	mtxorb_link_unlock_when_sent(&mo->link);
	return 0;
}

/* The module may have lost power. The work runs once tasks are thawed. */
static int mtxorb_resume(struct device *dev)
{
	struct mtxorb *mo = to_mtxorb(dev);

	mutex_lock(&mo->link.lock);
	mo->link.suspended = false;
	mo->resumed = true;
	mod_delayed_work(mtxorb_workqueue, &mo->resync_work,
			 msecs_to_jiffies(mtxorb_restart_delay_ms(mo)));
	mutex_unlock(&mo->link.lock);
	return 0;
}

static int mtxorb_shutdown(struct device *dev)
{
	struct mtxorb *mo = to_mtxorb(dev);

	mutex_lock(&mo->link.lock);
	mtxorb_leave(mo);
	mo->link.suspended = true;
	mutex_unlock(&mo->link.lock);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(mtxorb_pm_ops, mtxorb_suspend, mtxorb_resume);

/* A display sleeps and shuts down before its port, whatever the bus, by being its child. */
static struct class mtxorb_class = {
	.name = "mtxorb",
	.pm = pm_sleep_ptr(&mtxorb_pm_ops),
	.shutdown_pre = mtxorb_shutdown,
};

static const struct attribute_group *mtxorb_groups[] = {
	&mtxorb_display_group,
	&mtxorb_live_group,
	&mtxorb_stored_group,
	&mtxorb_text_group,
#if IS_ENABLED(CONFIG_MTXORB_IDLE)
	&mtxorb_idle_group,
#endif
#if IS_ENABLED(CONFIG_MTXORB_LAYERS)
	&mtxorb_alert_group,
#endif
	NULL
};

static void mtxorb_release(struct device *dev)
{
	struct mtxorb *mo = to_mtxorb(dev);

	mtxorb_eeprom_forget(&mo->link);
	mtxorb_link_free(&mo->link);
	kfree(mo);
}

/* A write-only module has answered at last, so now its firmware is known. */
static void offer_work(struct work_struct *work)
{
	struct mtxorb *mo = container_of(work, struct mtxorb, offer_work);
	int err = 0;

	if (!mtxorb_eeprom_is_writable(&mo->link))
		return;

	if (!mo->settings.offers_stores) {
		mo->settings.offers_stores = true;
		err = sysfs_update_group(&mo->dev.kobj, &mtxorb_stored_group);
	}
	err = err ?: mtxorb_nvmem_add(&mo->io);
	if (err)
		dev_warn(&mo->dev, "cannot offer the stored settings: %pe\n", ERR_PTR(err));
}

/**
 * mtxorb_alloc - make a display that can take received bytes
 * @parent: the port that it is on; may be NULL
 * @ops: how to reach it
 * @bus: the argument for @ops
 *
 * Return: a display to drop with mtxorb_put(), or an error pointer.
 */
struct mtxorb *mtxorb_alloc(struct device *parent, const struct mtxorb_bus_ops *ops, void *bus)
{
	struct mtxorb *mo = kzalloc(sizeof(*mo), GFP_KERNEL);

	if (!mo)
		return ERR_PTR(-ENOMEM);

	device_initialize(&mo->dev);
	mo->dev.class = &mtxorb_class;
	mo->dev.parent = parent;
	mo->dev.groups = mtxorb_groups;
	mo->dev.release = mtxorb_release;

	mtxorb_connect_parts(mo);
	mo->link.ops = ops;
	mo->link.bus = bus;
	if (mtxorb_link_init(&mo->link)) {
		put_device(&mo->dev);
		return ERR_PTR(-ENOMEM);
	}

	mtxorb_health_init(mo);
	mtxorb_idle_init(mo);
	mtxorb_alert_init(mo);
	mtxorb_light_init(&mo->settings);
	mtxorb_text_init(&mo->text);
	mtxorb_message_init(&mo->text);
	INIT_WORK(&mo->offer_work, offer_work);
	return mo;
}
EXPORT_SYMBOL_GPL(mtxorb_alloc);

/**
 * mtxorb_put - drop a display; open files may keep its memory for longer
 * @mo: a display that is not registered, and to which no more bytes will come
 */
void mtxorb_put(struct mtxorb *mo)
{
	put_device(&mo->dev);
}
EXPORT_SYMBOL_GPL(mtxorb_put);

/**
 * mtxorb_receive - hand over bytes from the module; may be called in any context
 * @mo: the display, registered or not
 * @bytes: the bytes
 * @len: how many
 */
void mtxorb_receive(struct mtxorb *mo, const u8 *bytes, size_t len)
{
	mtxorb_inbox_deliver(&mo->link, bytes, len);
}
EXPORT_SYMBOL_GPL(mtxorb_receive);

/**
 * mtxorb_receive_damaged - in place of mtxorb_receive(), for a byte that came with an error
 * @mo: the display, registered or not
 */
void mtxorb_receive_damaged(struct mtxorb *mo)
{
	/* This value is not a key code. It keeps the later bytes of a packet in place. */
	static const u8 stand_in = MTXORB_KEY_MORE | MTXORB_KEY_NONE;

	mtxorb_inbox_deliver(&mo->link, &stand_in, 1);
}
EXPORT_SYMBOL_GPL(mtxorb_receive_damaged);

/**
 * mtxorb_disconnect - say that the bus is gone; may be called in any context
 * @mo: the display, registered or not
 *
 * Whatever waits for the module fails soon after, mtxorb_register() included.
 */
void mtxorb_disconnect(struct mtxorb *mo)
{
	WRITE_ONCE(mo->link.unplugged, true);
	wake_up(&mo->link.rx_wait);
}
EXPORT_SYMBOL_GPL(mtxorb_disconnect);

static int start_module(struct mtxorb *mo, const struct mtxorb_config *config)
{
	struct mtxorb_link *link = &mo->link;
	int state, err;

	mutex_lock(&link->lock);
	state = mtxorb_find_module(mo, config);
	err = min(state, 0);
	if (!err) {
		/* The parser ignores its codes until the link is greeted. */
		mtxorb_key_codes_init(&link->parser.codes, mtxorb_model_keys(link->model));
		mtxorb_settings_init(&mo->settings);
		mtxorb_text_start(&mo->text);
		err = mtxorb_apply_properties(&mo->settings) ?: mtxorb_idle_start(mo) ?:
		      mtxorb_link_greet(link, state) ?: mtxorb_restore(mo);
		mo->settings.offers_stores = mtxorb_eeprom_is_writable(link);
	}
	mutex_unlock(&link->lock);
	return err;
}

/* Once the link is closed, nothing touches the bus and nothing queues work. */
static void stop_module(struct mtxorb *mo)
{
	mtxorb_text_stop(&mo->text);

	mutex_lock(&mo->link.lock);
	mtxorb_leave(mo);
	mtxorb_link_set_state(&mo->link, MTXORB_LINK_CLOSED);
	mutex_unlock(&mo->link.lock);

	mtxorb_alert_cancel(mo);
	mtxorb_idle_cancel(mo);
	mtxorb_keys_cancel(mo);
	mtxorb_health_cancel(mo);
	mtxorb_light_cancel(&mo->settings);
	mtxorb_message_cancel(&mo->text);
	mtxorb_text_cancel(&mo->text);
}

static int add_device(struct mtxorb *mo)
{
	int minor = ida_alloc_max(&minors, MAX_DISPLAYS - 1, GFP_KERNEL);
	int err;

	if (minor < 0)
		return minor;

	mo->dev.devt = MKDEV(MAJOR(first_devt), minor);
	/* Programs that udev starts must find the display whole. */
	dev_set_uevent_suppress(&mo->dev, true);
	cdev_init(&mo->text.cdev, &mtxorb_fops);
	mo->text.cdev.owner = THIS_MODULE;

	err = dev_set_name(&mo->dev, "mtxorb%d", minor) ?:
	      cdev_device_add(&mo->text.cdev, &mo->dev);
	if (err)
		ida_free(&minors, minor);
	return err;
}

static void remove_device(struct mtxorb *mo)
{
	cdev_device_del(&mo->text.cdev, &mo->dev);
	ida_free(&minors, MINOR(mo->dev.devt));
}

static void set_visible(struct mtxorb *mo, bool visible)
{
	mutex_lock(&mo->link.lock);
	mo->visible = visible;
	if (visible) {
		dev_set_uevent_suppress(&mo->dev, false);
		kobject_uevent(&mo->dev.kobj, KOBJ_ADD);
		mtxorb_schedule_resync(mo);
		/* A write to the lock attribute may have brought the link up by now. */
		queue_work(mtxorb_workqueue, &mo->offer_work);
	}
	mutex_unlock(&mo->link.lock);
}

/**
 * mtxorb_register - find the module and offer it to user space
 * @mo: the display, which must be getting its received bytes by now
 * @config: what the bus knows of it
 *
 * Takes some seconds if the module is silent. A failure has been logged.
 *
 * Return: 0 or an error.
 */
int mtxorb_register(struct mtxorb *mo, const struct mtxorb_config *config)
{
	int err = start_module(mo, config);

	if (err)
		goto err_stop;

	err = add_device(mo);
	if (err)
		goto err_stop;

	/* The 1-Wire master may log under this name as soon as it exists. */
	dev_info(&mo->dev, "%s on %s, link %s\n", mo->link.name,
		 mo->dev.parent ? dev_name(mo->dev.parent) : "a pseudo-terminal",
		 mtxorb_link_state_name(READ_ONCE(mo->link.state)));

	err = mtxorb_io_add(&mo->io);
	if (err)
		goto err_remove;

	err = mtxorb_lcd_add(&mo->text);
	if (err)
		goto err_io;

	WRITE_ONCE(mo->link.may_return, config->may_return);
	mtxorb_debugfs_add(mo);
	set_visible(mo, true);
	return 0;

err_io:
	mtxorb_io_remove(&mo->io);
err_remove:
	remove_device(mo);
err_stop:
	stop_module(mo);
	return err;
}
EXPORT_SYMBOL_GPL(mtxorb_register);

/**
 * mtxorb_unregister - take the display from user space, and stop using the bus
 * @mo: a registered display
 *
 * Needs no reply from the module, so the bus may have stopped receiving.
 */
void mtxorb_unregister(struct mtxorb *mo)
{
	WRITE_ONCE(mo->link.may_return, false);
	WRITE_ONCE(mo->link.leaving, true);
	set_visible(mo, false);
	cancel_work_sync(&mo->offer_work);

	mtxorb_debugfs_remove(mo);
	mtxorb_lcd_remove(&mo->text);
	mtxorb_io_remove(&mo->io);
	remove_device(mo);
	stop_module(mo);
}
EXPORT_SYMBOL_GPL(mtxorb_unregister);

static void put_action(void *mo)
{
	mtxorb_put(mo);
}

static void unregister_action(void *mo)
{
	mtxorb_unregister(mo);
}

/**
 * devm_mtxorb_alloc - mtxorb_alloc() for a device that device tree or ACPI may describe
 * @parent: the device being probed; its properties apply, and its supply is turned on
 * @ops: how to reach it
 * @bus: the argument for @ops
 *
 * Return: a display, or an error pointer.
 */
struct mtxorb *devm_mtxorb_alloc(struct device *parent, const struct mtxorb_bus_ops *ops,
				 void *bus)
{
	struct mtxorb *mo;
	int err;

	if (device_property_present(parent, "vcc-supply")) {
		err = devm_regulator_get_enable(parent, "vcc");
		if (err)
			return ERR_PTR(dev_err_probe(parent, err, "cannot turn vcc on\n"));
		msleep(POWER_UP_MS);
	}

	mo = mtxorb_alloc(parent, ops, bus);
	if (IS_ERR(mo))
		return mo;

	mo->settings.fwnode = dev_fwnode(parent);
	err = devm_add_action_or_reset(parent, put_action, mo);
	return err ? ERR_PTR(err) : mo;
}
EXPORT_SYMBOL_GPL(devm_mtxorb_alloc);

/**
 * devm_mtxorb_register - mtxorb_register() until the parent is unbound
 * @mo: a display from devm_mtxorb_alloc()
 * @config: what the bus knows of it
 *
 * Return: 0 or an error.
 */
int devm_mtxorb_register(struct mtxorb *mo, const struct mtxorb_config *config)
{
	return mtxorb_register(mo, config) ?:
	       devm_add_action_or_reset(mo->dev.parent, unregister_action, mo);
}
EXPORT_SYMBOL_GPL(devm_mtxorb_register);

static int __init mtxorb_init(void)
{
	int err;

	/* High priority, because the wire runs dry a few milliseconds after each burst. */
	mtxorb_workqueue = alloc_workqueue("mtxorb", WQ_UNBOUND | WQ_HIGHPRI | WQ_FREEZABLE, 0);
	if (!mtxorb_workqueue)
		return -ENOMEM;

	err = alloc_chrdev_region(&first_devt, 0, MAX_DISPLAYS, "mtxorb");
	if (err)
		goto err_workqueue;

	err = class_register(&mtxorb_class);
	if (err)
		goto err_region;

	mtxorb_debugfs_init();
	return 0;

err_region:
	unregister_chrdev_region(first_devt, MAX_DISPLAYS);
err_workqueue:
	destroy_workqueue(mtxorb_workqueue);
	return err;
}
module_init(mtxorb_init);

static void __exit mtxorb_exit(void)
{
	mtxorb_debugfs_exit();
	class_unregister(&mtxorb_class);
	unregister_chrdev_region(first_devt, MAX_DISPLAYS);
	destroy_workqueue(mtxorb_workqueue);
}
module_exit(mtxorb_exit);

MODULE_DESCRIPTION("Matrix Orbital alphanumeric display core");
MODULE_LICENSE("GPL");
