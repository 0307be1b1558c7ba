/* SPDX-License-Identifier: GPL-2.0 */
/* Idling: the light goes down when no key has moved for a time. */
#ifndef _MTXORB_IDLE_H
#define _MTXORB_IDLE_H

#include <linux/sysfs.h>
#include <linux/workqueue.h>

struct mtxorb;

/**
 * struct mtxorb_idle - the idle timer; the settings change under the link's lock
 * @timeout_ms: how long the panel stays awake; 0 for ever
 * @brightness: the light while it is idle; 0 for off
 * @is_idle: it is idle; changed under the link's receive lock, and the light follows
 * @work: looks at the time, and makes the light follow
 */
struct mtxorb_idle {
	unsigned int timeout_ms;
	u8 brightness;
	bool is_idle;
	struct delayed_work work;
};

#if IS_ENABLED(CONFIG_MTXORB_IDLE)
extern const struct attribute_group mtxorb_idle_group;

void mtxorb_idle_init(struct mtxorb *mo);
int mtxorb_idle_start(struct mtxorb *mo);
void mtxorb_idle_cancel(struct mtxorb *mo);
void mtxorb_idle_wake(struct mtxorb *mo);
bool mtxorb_idle_takes_press(struct mtxorb *mo);
#else
static inline void mtxorb_idle_init(struct mtxorb *mo) { }
static inline int mtxorb_idle_start(struct mtxorb *mo) { return 0; }
static inline void mtxorb_idle_cancel(struct mtxorb *mo) { }
static inline void mtxorb_idle_wake(struct mtxorb *mo) { }
static inline bool mtxorb_idle_takes_press(struct mtxorb *mo) { return false; }
#endif

#endif
