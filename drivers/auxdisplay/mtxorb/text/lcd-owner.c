// SPDX-License-Identifier: GPL-2.0
/* Which display has /dev/lcd. */

#include <linux/device.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>

#include "text.h"

/* Protects all that is static here. */
static DEFINE_MUTEX(owner_lock);
/* Oldest first. */
static LIST_HEAD(displays);
static bool node_is_registered;

/*
 * Keeps the owner from going while it is being opened, so a change needs both locks. The misc
 * core takes its own lock both to open and to register, and that one lies between the two.
 */
static DEFINE_MUTEX(open_lock);
static struct mtxorb_text *owner;

static void set_owner(struct mtxorb_text *text)
{
	mutex_lock(&open_lock);
	owner = text;
	mutex_unlock(&open_lock);
}

/* From here on, the file is like one of the owner's own node. */
static int lcd_open(struct inode *inode, struct file *file)
{
	int err;

	mutex_lock(&open_lock);
	err = owner ? mtxorb_text_open(owner, inode, file) : -ENODEV;
	mutex_unlock(&open_lock);
	if (!err)
		file->f_op = &mtxorb_fops;
	return err;
}

static const struct file_operations lcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
};

static struct miscdevice node = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &lcd_fops,
};

static int take_node(struct mtxorb_text *text)
{
	int err = mtxorb_charlcd_attach(text);

	set_owner(text);
	if (err == -EOPNOTSUPP) {
		node.parent = text->link->dev;
		err = misc_register(&node);
		node_is_registered = !err;
	}
	if (err)
		set_owner(NULL);

	/* Someone else has the minor, or the name. */
	return err == -EBUSY || err == -EEXIST ? 0 : err;
}

static void give_node_up(void)
{
	mtxorb_charlcd_detach(owner);
	if (node_is_registered)
		misc_deregister(&node);
	node_is_registered = false;
	set_owner(NULL);
}

/*
 * If the node went for even a moment, a shell could make a plain file in its place. systemd
 * would take a "move" event for its end, so it gets a "change" event.
 */
static int move_node(struct mtxorb_text *heir)
{
	struct device *dev = node.this_device;
	int err;

	dev_set_uevent_suppress(dev, true);
	err = device_move(dev, heir->link->dev, DPM_ORDER_NONE);
	dev_set_uevent_suppress(dev, false);
	if (err)
		return err;

	node.parent = heir->link->dev;
	set_owner(heir);
	kobject_uevent(&dev->kobj, KOBJ_CHANGE);
	return 0;
}

/* The oldest display that has a port, or else the oldest. */
static struct mtxorb_text *find_heir(void)
{
	struct mtxorb_text *text;

	list_for_each_entry(text, &displays, lcd_entry)
		if (!READ_ONCE(text->link->unplugged))
			return text;
	return list_first_entry_or_null(&displays, struct mtxorb_text, lcd_entry);
}

static void hand_node_on(void)
{
	struct mtxorb_text *heir = find_heir();

	if (heir && node_is_registered && !move_node(heir))
		return;

	give_node_up();
	if (heir && take_node(heir))
		dev_warn(heir->link->dev, "cannot take /dev/lcd over\n");
}

/* Gives the display /dev/lcd if that is free, and otherwise puts it in line. */
int mtxorb_lcd_add(struct mtxorb_text *text)
{
	int err;

	mutex_lock(&owner_lock);
	err = owner ? 0 : take_node(text);
	if (!err)
		list_add_tail(&text->lcd_entry, &displays);
	mutex_unlock(&owner_lock);
	return err;
}

void mtxorb_lcd_remove(struct mtxorb_text *text)
{
	mutex_lock(&owner_lock);
	list_del(&text->lcd_entry);
	if (owner == text)
		hand_node_on();
	mutex_unlock(&owner_lock);
}
