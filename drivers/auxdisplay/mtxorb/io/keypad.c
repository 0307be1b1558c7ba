// SPDX-License-Identifier: GPL-2.0
/* The keypad as an input device. A key's scan code is its place in the matrix, row by row. */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "io.h"

#define KEYMAP_PROPERTY		"linux,keymap"
#define VENDOR_ID		0x1b3d
#define POLL_INTERVAL_MS	20
#define POLL_INTERVAL_MAX_MS	1000
#define REPEAT_DELAY_MS		250
#define REPEAT_PERIOD_MS	33
/* A release can get lost. No key stays down for more than ten seconds, timer slack included. */
#define LONGEST_HOLD_MS		9300
/*
 * A key that repeats has to be proved held much sooner; see check_work(). The firmware repeats
 * a key after a second at most, and then five times a second.
 */
#define CHECK_AFTER_MS		900
#define FIRMWARE_PERIOD_MS	200
#define PROOF_MARGIN_MS		250
#define NO_KEY			MTXORB_MAX_KEYS

/**
 * struct mtxorb_keypad - the input device
 * @io: where it belongs
 * @input: the device
 * @name: its name
 * @phys: its place
 * @keymap: the key code for each scan code; the input core changes it
 * @remap_group: if valid, only this group and root may change it; the driver data
 * @held: a bit for each key that is down; this and all down to @timeouts are under the
 *	link's receive lock
 * @held_as: the key code that it was reported as
 * @release_at: when it will be released regardless, in jiffies
 * @repeating: the key that the input core repeats, or NO_KEY
 * @check_at: when to ask whether it is still held, in jiffies
 * @unproved_at: when it will be released for want of an answer
 * @asking: the firmware has been told to repeat it
 * @mode_in_doubt: a key has been pressed since the mode was last sent
 * @timeouts: the link's count of missed replies when it was last known to be held
 * @hold_work: releases keys whose time is up
 * @check_work: asks the module, and keeps it in the mode that sends releases otherwise
 * @timing: the repeat delay and period last seen; under the input core's event lock
 * @timing_work: passes EVIOCSREP on to the module
 */
struct mtxorb_keypad {
	struct mtxorb_io *io;
	struct input_dev *input;
	char name[MTXORB_NAME_MAX + 24];
	char phys[24];
	u16 keymap[MTXORB_MAX_KEYS];
	kgid_t remap_group;
	unsigned long held;
	u16 held_as[MTXORB_MAX_KEYS];
	unsigned long release_at[MTXORB_MAX_KEYS];
	unsigned int repeating;
	unsigned long check_at;
	unsigned long unproved_at;
	bool asking;
	bool mode_in_doubt;
	unsigned long timeouts;
	struct delayed_work hold_work;
	struct delayed_work check_work;
	int timing[REP_CNT];
	struct work_struct timing_work;
};

static struct mtxorb_keypad *to_keypad(struct input_dev *input)
{
	return container_of(input_get_drvdata(input), struct mtxorb_keypad, remap_group);
}

static void emit(struct mtxorb_keypad *keypad, unsigned int key, bool pressed)
{
	input_event(keypad->input, EV_MSC, MSC_SCAN, key);
	input_report_key(keypad->input, keypad->held_as[key], pressed);
	input_sync(keypad->input);
}

static unsigned long release_time(const struct mtxorb_keypad *keypad, unsigned int key)
{
	if (key == keypad->repeating && time_before(keypad->unproved_at, keypad->release_at[key]))
		return keypad->unproved_at;
	return keypad->release_at[key];
}

static void time_next_release(struct mtxorb_keypad *keypad)
{
	unsigned long now = jiffies;
	long next = MAX_JIFFY_OFFSET;
	unsigned int key;

	for_each_set_bit(key, &keypad->held, MTXORB_MAX_KEYS)
		next = min_t(long, next, release_time(keypad, key) - now);
	if (keypad->held)
		mod_delayed_work(mtxorb_workqueue, &keypad->hold_work, max(next, 0L));
	else
		cancel_delayed_work(&keypad->hold_work);
}

static void check_now(struct mtxorb_keypad *keypad)
{
	mod_delayed_work(mtxorb_workqueue, &keypad->check_work, 0);
}

/* The repeating key is down at this moment. EVIOCSREP may have slowed the firmware too. */
static void note_held(struct mtxorb_keypad *keypad)
{
	int delay_ms = max(READ_ONCE(keypad->input->rep[REP_DELAY]), CHECK_AFTER_MS);
	int period_ms = max(READ_ONCE(keypad->input->rep[REP_PERIOD]), FIRMWARE_PERIOD_MS);

	keypad->check_at = jiffies + msecs_to_jiffies(min(delay_ms, LONGEST_HOLD_MS));
	keypad->unproved_at = keypad->check_at +
			      msecs_to_jiffies(min(period_ms, LONGEST_HOLD_MS) + PROOF_MARGIN_MS);
	keypad->timeouts = READ_ONCE(keypad->io->link->counters.timeouts);
	time_next_release(keypad);
	check_now(keypad);
}

static void release(struct mtxorb_keypad *keypad, unsigned int key)
{
	if (!__test_and_clear_bit(key, &keypad->held))
		return;

	emit(keypad, key, false);
	if (key == keypad->repeating) {
		keypad->repeating = NO_KEY;
		if (keypad->asking)
			check_now(keypad);
	}
	time_next_release(keypad);
}

static void release_all(struct mtxorb_keypad *keypad)
{
	while (keypad && keypad->held)
		release(keypad, __ffs(keypad->held));
}

static void press(struct mtxorb_keypad *keypad, unsigned int key)
{
	__set_bit(key, &keypad->held);
	keypad->held_as[key] = READ_ONCE(keypad->keymap[key]);
	keypad->release_at[key] = jiffies + msecs_to_jiffies(LONGEST_HOLD_MS);
	emit(keypad, key, true);
}

static bool hears_releases(const struct mtxorb_keypad *keypad)
{
	return mtxorb_get(keypad->io->settings, MTXORB_KEY_REPEAT) == MTXORB_REPEAT_HOST;
}

static void hold(struct mtxorb_keypad *keypad, unsigned int key)
{
	const int *rep = keypad->input->rep;

	keypad->repeating = READ_ONCE(rep[REP_DELAY]) && READ_ONCE(rep[REP_PERIOD]) ? key : NO_KEY;
	keypad->mode_in_doubt = true;
	note_held(keypad);
}

/* Needs the link's receive lock. */
void mtxorb_keypad_report(struct mtxorb_io *io, unsigned int key, bool pressed)
{
	struct mtxorb_keypad *keypad = io->keypad;

	if (!keypad)
		return;

	if (pressed && keypad->asking && key == keypad->repeating) {
		note_held(keypad);
		return;
	}

	/* Two presses in a row: a release was lost, or the module has forgotten to send them. */
	if (pressed && test_bit(key, &keypad->held))
		io->link->events->suspicion(io->link);

	release(keypad, key);
	if (!pressed)
		return;

	press(keypad, key);
	/* In the other modes the module tells of no release, so each code is a tap. */
	if (hears_releases(keypad))
		hold(keypad, key);
	else
		release(keypad, key);
}

/* A bit for each key that readers take to be down. Needs the link's receive lock. */
unsigned long mtxorb_keypad_held(const struct mtxorb_io *io)
{
	return io->keypad ? io->keypad->held : 0;
}

void mtxorb_keypad_release_all(struct mtxorb_io *io)
{
	spin_lock_irq(&io->link->rx_lock);
	release_all(io->keypad);
	spin_unlock_irq(&io->link->rx_lock);
}

static void hold_work(struct work_struct *work)
{
	struct mtxorb_keypad *keypad = container_of(work, struct mtxorb_keypad, hold_work.work);
	struct mtxorb_link *link = keypad->io->link;
	unsigned int key;

	spin_lock_irq(&link->rx_lock);
	for_each_set_bit(key, &keypad->held, MTXORB_MAX_KEYS) {
		if (time_after_eq(jiffies, release_time(keypad, key))) {
			release(keypad, key);
			link->events->suspicion(link);
		}
	}
	time_next_release(keypad);
	spin_unlock_irq(&link->rx_lock);
}

/* Needs the link's receive lock. */
static bool check_is_due(struct mtxorb_keypad *keypad)
{
	long left = keypad->check_at - jiffies;

	if (keypad->repeating == NO_KEY)
		return false;
	if (left > 0)
		queue_delayed_work(mtxorb_workqueue, &keypad->check_work, left);
	return left <= 0;
}

/*
 * No command tells whether a key is down. But in the firmware's own repeat mode, a key that is
 * down sends its code again, so that mode is on until it has. A module that has restarted is in
 * that mode too. So every press puts the mode right, in time for all but the quickest release.
 */
static void check_on_serial(struct mtxorb_keypad *keypad)
{
	struct mtxorb_link *link = keypad->io->link;
	bool may_send = mtxorb_link_answers(link) && hears_releases(keypad);
	bool ask, send;

	spin_lock_irq(&link->rx_lock);
	ask = check_is_due(keypad) && may_send;
	send = may_send && (ask != keypad->asking || keypad->mode_in_doubt);
	keypad->asking = ask;
	keypad->mode_in_doubt = false;
	spin_unlock_irq(&link->rx_lock);

	if (send)
		mtxorb_link_command(link, MTXORB_CMD_REPEAT_MODE, !ask);
}

/* A polled module keeps a release until it is read. If it restarts, it misses a question. */
static void check_by_polling(struct mtxorb_keypad *keypad)
{
	struct mtxorb_link *link = keypad->io->link;
	bool due;

	spin_lock_irq(&link->rx_lock);
	due = check_is_due(keypad);
	spin_unlock_irq(&link->rx_lock);
	if (!due || !mtxorb_link_answers(link) || mtxorb_link_ping(link))
		return;

	spin_lock_irq(&link->rx_lock);
	if (keypad->repeating != NO_KEY && keypad->timeouts == link->counters.timeouts)
		note_held(keypad);
	spin_unlock_irq(&link->rx_lock);
}

/* Seeks proof that the repeating key is held. This can wait for the link; hold_work() cannot. */
static void check_work(struct work_struct *work)
{
	struct mtxorb_keypad *keypad = container_of(work, struct mtxorb_keypad, check_work.work);
	struct mtxorb_link *link = keypad->io->link;

	mutex_lock(&link->lock);
	if (mtxorb_link_is_polled(link))
		check_by_polling(keypad);
	else
		check_on_serial(keypad);
	mutex_unlock(&link->lock);
}

static void set_timing(struct mtxorb_io *io, enum mtxorb_setting setting, unsigned int ms)
{
	unsigned int steps = DIV_ROUND_CLOSEST(ms, MTXORB_REPEAT_STEP_MS);

	mutex_lock(&io->link->lock);
	mtxorb_set_eventually(io->settings, setting, clamp_t(unsigned int, steps, 1, U8_MAX));
	mutex_unlock(&io->link->lock);
}

static void timing_work(struct work_struct *work)
{
	struct mtxorb_keypad *keypad = container_of(work, struct mtxorb_keypad, timing_work);

	set_timing(keypad->io, MTXORB_REPEAT_DELAY, READ_ONCE(keypad->input->rep[REP_DELAY]));
	set_timing(keypad->io, MTXORB_REPEAT_PERIOD, READ_ONCE(keypad->input->rep[REP_PERIOD]));
}

/* Called in atomic context. */
static int keypad_event(struct input_dev *input, unsigned int type, unsigned int code, int value)
{
	struct mtxorb_keypad *keypad = to_keypad(input);

	/* The input core sends the same values again at each resume, so ignore repeats. */
	if (type == EV_REP && keypad->timing[code] != value) {
		keypad->timing[code] = value;
		queue_work(mtxorb_workqueue, &keypad->timing_work);
	}
	return 0;
}

static void keypad_poll(struct input_dev *input)
{
	struct mtxorb_keypad *keypad = to_keypad(input);
	struct mtxorb_link *link = keypad->io->link;

	mutex_lock(&link->lock);
	if (mtxorb_link_answers(link))
		mtxorb_link_poll_keys(link);
	mutex_unlock(&link->lock);
}

/* What was pressed while nobody was polling is stale. */
static int polled_open(struct input_dev *input)
{
	struct mtxorb_keypad *keypad = to_keypad(input);
	struct mtxorb_link *link = keypad->io->link;

	mutex_lock(&link->lock);
	if (!mtxorb_link_check(link, MTXORB_LOCK_COMMAND))
		mtxorb_link_command(link, MTXORB_CMD_CLEAR_KEYS);
	/* The driver may have polled for itself, and a release may just have been cleared. */
	mtxorb_keypad_release_all(keypad->io);
	keypad->io->keypad_polls = true;
	mutex_unlock(&link->lock);
	return 0;
}

/* Polling stops now, so the releases of held keys would never arrive. */
static void polled_close(struct input_dev *input)
{
	struct mtxorb_keypad *keypad = to_keypad(input);
	struct mtxorb_link *link = keypad->io->link;

	mutex_lock(&link->lock);
	keypad->io->keypad_polls = false;
	mtxorb_keypad_release_all(keypad->io);
	mutex_unlock(&link->lock);
}

/*
 * matrix_keypad_build_keymap() would need another module on most systems, and
 * would leave gaps in the scan codes.
 */
static int load_keymap(struct mtxorb_keypad *keypad, const struct mtxorb_key_layout *layout)
{
	struct fwnode_handle *fwnode = keypad->io->settings->fwnode;
	u32 entries[MTXORB_MAX_KEYS];
	int count;

	if (!fwnode_property_present(fwnode, KEYMAP_PROPERTY)) {
		memcpy(keypad->keymap, layout->keymap, sizeof(keypad->keymap));
		return 0;
	}

	count = fwnode_property_count_u32(fwnode, KEYMAP_PROPERTY);
	if (count <= 0 || count > MTXORB_MAX_KEYS ||
	    fwnode_property_read_u32_array(fwnode, KEYMAP_PROPERTY, entries, count))
		return -EINVAL;

	for (const u32 *entry = entries; entry < entries + count; entry++) {
		if (KEY_ROW(*entry) >= layout->side || KEY_COL(*entry) >= layout->side ||
		    KEY_VAL(*entry) > KEY_MAX)
			return -EINVAL;
		keypad->keymap[KEY_ROW(*entry) * layout->side + KEY_COL(*entry)] = KEY_VAL(*entry);
	}
	return 0;
}

static int set_up_input(struct mtxorb_keypad *keypad)
{
	struct input_dev *input = keypad->input;
	struct mtxorb_io *io = keypad->io;
	const struct mtxorb_model *model = io->link->model;
	int err;

	if (load_keymap(keypad, model->keypad))
		return mtxorb_reject_property(io->settings, KEYMAP_PROPERTY);

	snprintf(keypad->name, sizeof(keypad->name), "Matrix Orbital %s keypad", io->link->name);
	snprintf(keypad->phys, sizeof(keypad->phys), "%s/input0", dev_name(io->link->dev));
	input->name = keypad->name;
	input->phys = keypad->phys;
	input->dev.parent = io->link->dev;
	input->id.bustype = mtxorb_link_is_polled(io->link) ? BUS_I2C : BUS_RS232;
	input->id.vendor = VENDOR_ID;
	input->id.product = model->types[0];
	input->keycode = keypad->keymap;
	input->keycodesize = sizeof(keypad->keymap[0]);
	input->keycodemax = mtxorb_model_keys(model);
	input->event = keypad_event;
	input_set_drvdata(input, &keypad->remap_group);
	mtxorb_remap_init(input);

	input_set_capability(input, EV_MSC, MSC_SCAN);
	__set_bit(EV_REP, input->evbit);
	input_enable_softrepeat(input, REPEAT_DELAY_MS, REPEAT_PERIOD_MS);
	memcpy(keypad->timing, input->rep, sizeof(keypad->timing));
	for (unsigned int key = 0; key < input->keycodemax; key++)
		input_set_capability(input, EV_KEY, keypad->keymap[key]);

	if (!mtxorb_link_is_polled(io->link))
		return 0;

	input->open = polled_open;
	input->close = polled_close;
	err = input_setup_polling(input, keypad_poll);
	if (err)
		return err;

	input_set_poll_interval(input, POLL_INTERVAL_MS);
	input_set_max_poll_interval(input, POLL_INTERVAL_MAX_MS);
	return 0;
}

static void set_keypad(struct mtxorb_io *io, struct mtxorb_keypad *keypad)
{
	spin_lock_irq(&io->link->rx_lock);
	release_all(io->keypad);
	io->keypad = keypad;
	spin_unlock_irq(&io->link->rx_lock);
}

int mtxorb_keypad_add(struct mtxorb_io *io)
{
	struct mtxorb_keypad *keypad;
	int err;

	if (!mtxorb_link_has_keypad(io->link))
		return 0;

	keypad = kzalloc(sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	keypad->io = io;
	keypad->repeating = NO_KEY;
	INIT_DELAYED_WORK(&keypad->hold_work, hold_work);
	INIT_DELAYED_WORK(&keypad->check_work, check_work);
	INIT_WORK(&keypad->timing_work, timing_work);

	keypad->input = input_allocate_device();
	err = keypad->input ? set_up_input(keypad) : -ENOMEM;
	if (!err)
		err = input_register_device(keypad->input);
	if (err) {
		input_free_device(keypad->input);
		kfree(keypad);
		return err;
	}

	set_keypad(io, keypad);
	return 0;
}

void mtxorb_keypad_remove(struct mtxorb_io *io)
{
	struct mtxorb_keypad *keypad = io->keypad;
	struct input_dev *input;

	if (!keypad)
		return;

	set_keypad(io, NULL);
	cancel_delayed_work_sync(&keypad->hold_work);
	cancel_delayed_work_sync(&keypad->check_work);

	/* The timing work reads the device, and can be queued until it is unregistered. */
	input = input_get_device(keypad->input);
	input_unregister_device(input);
	cancel_work_sync(&keypad->timing_work);
	input_put_device(input);
	kfree(keypad);
}
