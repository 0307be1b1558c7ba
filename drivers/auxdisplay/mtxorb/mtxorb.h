/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One display. The lock order and the lifetime rules are in
 * Documentation/driver-api/mtxorb/design.rst.
 */
#ifndef _MTXORB_H
#define _MTXORB_H

#include <linux/device.h>
#include <linux/workqueue.h>

#include "alert.h"
#include "idle.h"
#include "io/io.h"
#include "keys.h"
#include "link/link.h"
#include "settings/settings.h"
#include "text/text.h"

/**
 * struct mtxorb - a display
 * @dev: the class device, whose references keep all of this alive
 * @link: the connection; its lock also protects @settings and @visible
 * @settings: what users have set
 * @text: the screen and its painter
 * @io: the devices in other classes
 * @visible: user space can see the device, and is told of changes
 * @offer_work: adds the attributes that write the EEPROM, once the firmware version is known
 * @resync_interval_ms: how often to send everything again; 0 for never
 * @resumed: the system has resumed, so one resync is due even if the interval is 0.
 *	The link's lock protects this and the interval
 * @resync_work: runs each resync that is due, and looks for a module that is down
 * @suspicion_work: runs a resync early, when the module may have restarted or lost bytes
 * @debugfs: the directory of counters
 * @keys: the keys that the driver takes for itself
 * @idle: the idle timer
 * @alert: the text that covers the screen
 */
struct mtxorb {
	struct device dev;
	struct mtxorb_link link;
	struct mtxorb_settings settings;
	struct mtxorb_text text;
	struct mtxorb_io io;

	bool visible;
	struct work_struct offer_work;
	unsigned int resync_interval_ms;
	bool resumed;
	struct delayed_work resync_work;
	struct delayed_work suspicion_work;
	struct dentry *debugfs;
	struct mtxorb_keys keys;
	struct mtxorb_idle idle;
	struct mtxorb_alert alert;
};

static inline struct mtxorb *to_mtxorb(struct device *dev)
{
	return container_of(dev, struct mtxorb, dev);
}

/* A write-only module cannot report that it has started, so allow its start-up time. */
static inline unsigned int mtxorb_restart_delay_ms(const struct mtxorb *mo)
{
	return READ_ONCE(mo->link.state) == MTXORB_LINK_WRITE_ONLY ? MTXORB_STARTUP_MS : 0;
}

/* probe.c */
int mtxorb_find_module(struct mtxorb *mo, const struct mtxorb_config *config);

/* health.c; all but the first two need the link's lock */
void mtxorb_health_init(struct mtxorb *mo);
void mtxorb_health_cancel(struct mtxorb *mo);
const char *mtxorb_link_state_name(enum mtxorb_link_state state);
int mtxorb_restore(struct mtxorb *mo);
int mtxorb_resync(struct mtxorb *mo);
void mtxorb_schedule_resync(struct mtxorb *mo);
void mtxorb_leave(struct mtxorb *mo);
int mtxorb_set_lock(struct mtxorb *mo, u8 levels);

/* events.c */
void mtxorb_connect_parts(struct mtxorb *mo);

/* sysfs.c */
extern const struct attribute_group mtxorb_display_group;

/* debugfs.c */
void mtxorb_debugfs_init(void);
void mtxorb_debugfs_exit(void);
void mtxorb_debugfs_add(struct mtxorb *mo);
void mtxorb_debugfs_remove(struct mtxorb *mo);

#endif
