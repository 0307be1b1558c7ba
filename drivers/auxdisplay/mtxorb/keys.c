// SPDX-License-Identifier: GPL-2.0
/*
 * Keys that the driver takes for itself, such as the one that wakes a dark panel. No reader
 * gets the press of such a key, nor its repeats or its release. This needs no input device.
 */

#include "mtxorb.h"

/* The module keeps keys until it is asked, so a slow poll loses none. */
#define LISTEN_MS		100
/* The firmware's slowest repeat, unless it has been told otherwise. */
#define FIRMWARE_DELAY_MS	1000
#define FIRMWARE_PERIOD_MS	200
#define REPEAT_MARGIN_MS	250

/*
 * The firmware repeats a key by sending its code again, so only the time tells a repeat from
 * a press. It may do so even where releases were asked for, if it has restarted since.
 */
static void expect_repeat(struct mtxorb *mo, enum mtxorb_setting timing, unsigned int least_ms)
{
	unsigned int ms = max(mtxorb_get(&mo->settings, timing) * MTXORB_REPEAT_STEP_MS, least_ms);

	mo->keys.repeats_until = ktime_add_ms(ktime_get(), ms + REPEAT_MARGIN_MS);
}

static bool firmware_may_repeat(const struct mtxorb *mo)
{
	return !mtxorb_link_is_polled(&mo->link) &&
	       mtxorb_get(&mo->settings, MTXORB_KEY_REPEAT) != MTXORB_REPEAT_OFF;
}

/* Whether to keep a code from the keypad. Needs the link's receive lock. */
bool mtxorb_keys_take(struct mtxorb *mo, unsigned int key, bool pressed)
{
	struct mtxorb_keys *keys = &mo->keys;

	keys->active_at = jiffies;

	/* The keypad ignores the release of a key whose press it never got. */
	if (!pressed) {
		if (key == keys->taken)
			keys->repeats_until = 0;
		return false;
	}
	if (key == keys->taken && ktime_before(ktime_get(), keys->repeats_until)) {
		expect_repeat(mo, MTXORB_REPEAT_PERIOD, FIRMWARE_PERIOD_MS);
		return true;
	}
	/* The keypad has the firmware repeat a key to prove that it is still held. */
	if ((mtxorb_keypad_held(&mo->io) & BIT(key)) || !keys->takes_press(mo))
		return false;

	keys->taken = key;
	keys->repeats_until = 0;
	if (firmware_may_repeat(mo))
		expect_repeat(mo, MTXORB_REPEAT_DELAY, FIRMWARE_DELAY_MS);
	return true;
}

static void listen(struct mtxorb *mo)
{
	struct mtxorb_keys *keys = &mo->keys;
	struct mtxorb_link *link = &mo->link;
	bool wanted = READ_ONCE(keys->wanted) && link->state != MTXORB_LINK_CLOSED;

	if (!wanted || !mtxorb_link_answers(link)) {
		/* Polling stops now, so the releases of held keys would never arrive. */
		if (keys->listening && !mo->io.keypad_polls)
			mtxorb_keypad_release_all(&mo->io);
		keys->listening = false;
	} else if (mo->io.keypad_polls) {
		keys->listening = true;
	} else if (keys->listening) {
		mtxorb_link_poll_keys(link);
	} else {
		keys->listening = !mtxorb_link_command(link, MTXORB_CMD_CLEAR_KEYS);
	}

	if (wanted)
		queue_delayed_work(mtxorb_workqueue, &keys->listen_work,
				   msecs_to_jiffies(LISTEN_MS));
}

static void listen_work(struct work_struct *work)
{
	struct mtxorb *mo = container_of(work, struct mtxorb, keys.listen_work.work);

	mutex_lock(&mo->link.lock);
	listen(mo);
	mutex_unlock(&mo->link.lock);
}

/*
 * Makes keys arrive although nobody reads the keypad, which takes polling on I2C. What was
 * pressed while nobody polled is dropped. Needs the link's lock.
 */
void mtxorb_keys_want(struct mtxorb *mo, enum mtxorb_key_user user)
{
	lockdep_assert_held(&mo->link.lock);

	if (mtxorb_link_is_polled(&mo->link) && mtxorb_link_commands_keys(&mo->link) &&
	    !test_and_set_bit(user, &mo->keys.wanted))
		listen(mo);
}

/* May be called in any context. */
void mtxorb_keys_unwant(struct mtxorb *mo, enum mtxorb_key_user user)
{
	clear_bit(user, &mo->keys.wanted);
}

void mtxorb_keys_init(struct mtxorb *mo, bool (*takes_press)(struct mtxorb *mo))
{
	mo->keys.takes_press = takes_press;
	INIT_DELAYED_WORK(&mo->keys.listen_work, listen_work);
}

void mtxorb_keys_cancel(struct mtxorb *mo)
{
	cancel_delayed_work_sync(&mo->keys.listen_work);
}
