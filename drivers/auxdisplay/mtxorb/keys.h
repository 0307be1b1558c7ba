/* SPDX-License-Identifier: GPL-2.0 */
/* Keys that the driver takes for itself. */
#ifndef _MTXORB_KEYS_H
#define _MTXORB_KEYS_H

#include <linux/ktime.h>
#include <linux/workqueue.h>

struct mtxorb;

/* The parts that may want keys although nobody reads the keypad. */
enum mtxorb_key_user {
	MTXORB_KEYS_FOR_IDLE,
	MTXORB_KEYS_FOR_ALERT,
};

/**
 * struct mtxorb_keys - the keys on their way to the keypad
 * @takes_press: asked at each press, under the link's receive lock, whether to take the key
 * @active_at: when a key last moved, in jiffies; this and the next two are under that lock
 * @taken: the last key that was taken
 * @repeats_until: until then, its code is a repeat and not a press
 * @wanted: a bit for each &enum mtxorb_key_user that needs polling; changed atomically
 * @listening: the module's buffer has no stale keys; under the link's lock
 * @listen_work: polls while keys are wanted and the keypad does not
 */
struct mtxorb_keys {
	bool (*takes_press)(struct mtxorb *mo);
	unsigned long active_at;
	unsigned int taken;
	ktime_t repeats_until;
	unsigned long wanted;
	bool listening;
	struct delayed_work listen_work;
};

#if IS_ENABLED(CONFIG_MTXORB_IDLE) || IS_ENABLED(CONFIG_MTXORB_LAYERS)
void mtxorb_keys_init(struct mtxorb *mo, bool (*takes_press)(struct mtxorb *mo));
void mtxorb_keys_cancel(struct mtxorb *mo);
bool mtxorb_keys_take(struct mtxorb *mo, unsigned int key, bool pressed);
void mtxorb_keys_want(struct mtxorb *mo, enum mtxorb_key_user user);
void mtxorb_keys_unwant(struct mtxorb *mo, enum mtxorb_key_user user);
#else
static inline void mtxorb_keys_init(struct mtxorb *mo, bool (*takes_press)(struct mtxorb *mo)) { }
static inline void mtxorb_keys_cancel(struct mtxorb *mo) { }
static inline bool mtxorb_keys_take(struct mtxorb *mo, unsigned int key, bool pressed)
{
	return false;
}
#endif

#endif
