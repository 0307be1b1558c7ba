// SPDX-License-Identifier: GPL-2.0
/* The link's state: whether the module is there, and what it may be sent. */

#include <linux/sched/signal.h>

#include "link.h"

struct workqueue_struct *mtxorb_workqueue;

/* mtxorb_link_free() must follow, even if this fails. */
int mtxorb_link_init(struct mtxorb_link *link)
{
	ratelimit_default_init(&link->log_limit);
	mutex_init(&link->lock);
	spin_lock_init(&link->rx_lock);
	init_waitqueue_head(&link->rx_wait);
	INIT_LIST_HEAD(&link->eeprom.records);
	link->parser.expect = MTXORB_EXPECT_BYTES;
	link->inbox.receipt = -1;
	mtxorb_commands_init(&link->commands, &mtxorb_probing_set, 0);
	/* Inside the display's structure, these would take it past 8 KiB, and so to 16. */
	return kfifo_alloc(&link->inbox.packets, MTXORB_MAX_ONEWIRE_DEVICES, GFP_KERNEL);
}

void mtxorb_link_free(struct mtxorb_link *link)
{
	kfifo_free(&link->inbox.packets);
}

/* Follows a change of the model or of the firmware version. */
void mtxorb_link_choose_commands(struct mtxorb_link *link)
{
	int version = link->type ? link->version : MTXORB_VERSION_UNKNOWN;
	struct mtxorb_commands commands;

	if (link->model)
		mtxorb_model_commands(link->model, version, &commands);
	else
		mtxorb_commands_init(&commands, &mtxorb_probing_set, 0);

	if (commands.set != link->commands.set || commands.features != link->commands.features)
		link->commands = commands;
}

/* Refuses @bytes unless they are text and whole commands of the module, none worse than @worst. */
int mtxorb_link_vet(struct mtxorb_link *link, const u8 *bytes, size_t len, enum mtxorb_effect worst)
{
	if (mtxorb_commands_allow(&link->commands, bytes, len, worst))
		return 0;

	mtxorb_link_warn(link, "refusing to send a command that is not for this module\n");
	return -EOPNOTSUPP;
}

/*
 * Takes the lock for a system call that has done nothing yet. Each store ahead of it can take
 * seconds, so the wait gives way to signals and to the freezer. If the process lives on, the
 * call starts again, and never fails with EINTR.
 */
int mtxorb_link_lock_for_user(struct mtxorb_link *link)
{
	/* It may have been killed while it waited for a lock of sysfs. */
	if (fatal_signal_pending(current) || mutex_lock_interruptible(&link->lock))
		return -ERESTARTNOINTR;
	return 0;
}

void mtxorb_link_set_state(struct mtxorb_link *link, enum mtxorb_link_state state)
{
	bool changed = link->state != state;

	lockdep_assert_held(&link->lock);

	spin_lock_irq(&link->rx_lock);
	WRITE_ONCE(link->state, state);
	spin_unlock_irq(&link->rx_lock);

	mtxorb_inbox_expect_keys(link);
	if (!changed)
		return;

	if (state == MTXORB_LINK_DOWN) {
		link->down_at = ktime_get();
		mtxorb_pace_note_idle(link);
	}
	link->events->state_changed(link);
}

/* Takes the link down, and returns the error for the caller to pass on. */
int mtxorb_link_fail(struct mtxorb_link *link)
{
	if (mtxorb_link_is_gone(link) || link->state == MTXORB_LINK_CLOSED)
		return -ENODEV;

	mtxorb_link_set_state(link, MTXORB_LINK_DOWN);
	return -EIO;
}

/* Returns 0 if the link can send now, and none of @forbidding_levels is locked. */
int mtxorb_link_check(struct mtxorb_link *link, u8 forbidding_levels)
{
	lockdep_assert_held(&link->lock);

	if (mtxorb_link_is_gone(link) || link->state == MTXORB_LINK_CLOSED)
		return -ENODEV;
	if (link->state == MTXORB_LINK_DOWN || link->suspended || READ_ONCE(link->unplugged))
		return -EIO;
	return link->lock_levels & forbidding_levels ? -EACCES : 0;
}

/* Whether the module can be expected to answer a question. */
bool mtxorb_link_answers(struct mtxorb_link *link)
{
	return link->state == MTXORB_LINK_UP && !mtxorb_link_check(link, MTXORB_LOCK_COMMAND);
}
