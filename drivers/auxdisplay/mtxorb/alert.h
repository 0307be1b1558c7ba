/* SPDX-License-Identifier: GPL-2.0 */
/* An alert: a text that covers the screen for a time, or until a key is pressed. */
#ifndef _MTXORB_ALERT_H
#define _MTXORB_ALERT_H

#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "text/text.h"

struct mtxorb;

/**
 * struct mtxorb_alert - the alert, under the link's lock
 * @ms: how long the next alert is to last; 0 for until it is cleared. Needs no lock
 * @notice: its text, which changes under the text lock as well
 * @next_page: where the page after the one that is shown starts; 0 after the last
 * @ends_at: when its time is up, in jiffies
 * @timed: it has such a time
 * @was_read: each page has had its turn
 * @awaits_key: no key has cleared it yet; under the link's receive lock
 * @work: turns a page, or ends the alert
 */
struct mtxorb_alert {
	unsigned int ms;
	struct mtxorb_notice notice;
	unsigned int next_page;
	unsigned long ends_at;
	bool timed;
	bool was_read;
	bool awaits_key;
	struct delayed_work work;
};

#if IS_ENABLED(CONFIG_MTXORB_LAYERS)
extern const struct attribute_group mtxorb_alert_group;

void mtxorb_alert_init(struct mtxorb *mo);
void mtxorb_alert_cancel(struct mtxorb *mo);
void mtxorb_alert_end(struct mtxorb *mo);
bool mtxorb_alert_takes_press(struct mtxorb *mo);
#else
static inline void mtxorb_alert_init(struct mtxorb *mo) { }
static inline void mtxorb_alert_cancel(struct mtxorb *mo) { }
static inline void mtxorb_alert_end(struct mtxorb *mo) { }
static inline bool mtxorb_alert_takes_press(struct mtxorb *mo) { return false; }
#endif

#endif
