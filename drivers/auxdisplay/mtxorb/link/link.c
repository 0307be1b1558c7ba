// SPDX-License-Identifier: GPL-2.0
/*
 * The link's state, and sending. The module has no flow control and a small
 * buffer, and whatever queues in the tty is out of date when it arrives. So
 * the link works out when each byte will be done with, and stays just far
 * enough ahead to keep the wire busy.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/jiffies.h>

#include "link.h"

#define CREATE_TRACE_POINTS
#include <trace/events/mtxorb.h>

/* How far to run ahead: a setting waits this long, and the buffer holds 80 bytes. */
#define LEAD_NS			(8 * NSEC_PER_MSEC)
#define LEAD_BYTES		48
#define MODULE_BYTE_NS		(55 * NSEC_PER_USEC)

/* How long the bus may refuse a byte. */
#define PATIENCE_MS		1000
#define PATIENCE_WHEN_DOWN_MS	100
#define BUSY_RETRY_US		2000

void mtxorb_link_init(struct mtxorb_link *link)
{
	mutex_init(&link->lock);
	spin_lock_init(&link->rx_lock);
	init_waitqueue_head(&link->rx_wait);
	INIT_KFIFO(link->inbox.packets);
	INIT_LIST_HEAD(&link->eeprom.records);
	link->parser.expect = MTXORB_EXPECT_BYTES;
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

	/* A silent module may be off, and come back with other settings. */
	if (state != MTXORB_LINK_UP)
		link->remember_due_at = 0;
	link->events->state_changed(link);
}

/* Takes the link down, and returns the error for the caller to pass on. */
int mtxorb_link_fail(struct mtxorb_link *link)
{
	if (READ_ONCE(link->unplugged) || link->state == MTXORB_LINK_CLOSED)
		return -ENODEV;

	mtxorb_link_set_state(link, MTXORB_LINK_DOWN);
	return -EIO;
}

/* Whether something may be sent now that any of @forbidding_levels would forbid. */
int mtxorb_link_check(struct mtxorb_link *link, u8 forbidding_levels)
{
	lockdep_assert_held(&link->lock);

	if (READ_ONCE(link->unplugged) || link->state == MTXORB_LINK_CLOSED)
		return -ENODEV;
	if (link->state == MTXORB_LINK_DOWN || link->suspended)
		return -EIO;
	return link->lock_levels & forbidding_levels ? -EACCES : 0;
}

/* Whether a question is worth asking. */
bool mtxorb_link_answers(struct mtxorb_link *link)
{
	return link->state == MTXORB_LINK_UP && !mtxorb_link_check(link, MTXORB_LOCK_COMMAND);
}

/* Needs no lock. */
void mtxorb_sleep_until(ktime_t when)
{
	s64 us = ktime_us_delta(when, ktime_get());

	if (us > 0)
		usleep_range(us, us + 100);
}

/* When more may be sent. */
ktime_t mtxorb_link_ready_at(const struct mtxorb_link *link)
{
	return ktime_sub_ns(link->module_idle_at, min_t(u64, LEAD_NS, LEAD_BYTES * link->byte_ns));
}

/* Drops the lock, and returns once what was sent under it has left the wire. */
void mtxorb_link_unlock_when_sent(struct mtxorb_link *link)
{
	ktime_t sent_at = link->wire_idle_at;

	mutex_unlock(&link->lock);
	mtxorb_sleep_until(sent_at);
}

/* Writes @out or reads @in, until the bus moves at least a byte. Returns how many. */
static int move_bytes(struct mtxorb_link *link, const u8 *out, u8 *in, size_t len)
{
	unsigned int patience_ms = link->state == MTXORB_LINK_DOWN ? PATIENCE_WHEN_DOWN_MS :
								     PATIENCE_MS;

	lockdep_assert_held(&link->lock);

	/* Counting tries rather than time keeps a stalled host from blaming the module. */
	for (unsigned int tries = patience_ms * USEC_PER_MSEC / BUSY_RETRY_US; tries; tries--) {
		int moved;

		if (READ_ONCE(link->unplugged) || link->state == MTXORB_LINK_CLOSED)
			break;
		moved = out ? link->ops->write(link->bus, out, len) :
			      link->ops->read(link->bus, in);
		if (moved > 0)
			return moved;
		if (moved < 0)
			break;
		fsleep(BUSY_RETRY_US);
	}
	return mtxorb_link_fail(link);
}

/*
 * A module that has half a command takes whatever comes next for the rest, and
 * may store it. So the real rest is kept, to go first when the bus works again.
 */
void mtxorb_link_owe(struct mtxorb_link *link, const u8 *bytes, size_t len)
{
	/* A module that has restarted meanwhile will take it all for text. */
	for (; len && link->owed_len < sizeof(link->owed); len--, bytes++)
		link->owed[link->owed_len++] = *bytes == MTXORB_COMMAND ? *bytes - 1 : *bytes;
}

/* Sends @bytes, after which the module is busy for @busy_us. */
int mtxorb_link_send(struct mtxorb_link *link, const u8 *bytes, size_t len, unsigned int busy_us)
{
	ktime_t now, taken_in_at;

	if (!len)
		return 0;
	if (link->owed_len && bytes != link->owed)
		return mtxorb_link_fail(link);

	mtxorb_sleep_until(mtxorb_link_ready_at(link));
	trace_mtxorb_sent(link->dev, bytes, len);
	link->confirmed = false;
	link->counters.bytes_sent += len;

	for (size_t done = 0; done < len;) {
		int moved = move_bytes(link, bytes + done, NULL, len - done);

		if (moved < 0 && done)
			mtxorb_link_owe(link, bytes + done, len - done);
		if (moved < 0)
			return moved;
		done += moved;
	}

	now = ktime_get();
	link->wire_idle_at = ktime_add_ns(max(link->wire_idle_at, now), (u64)len * link->byte_ns);
	taken_in_at = ktime_add_ns(link->module_idle_at, len * MODULE_BYTE_NS);
	link->module_idle_at = ktime_add_us(max(taken_in_at, link->wire_idle_at), busy_us);
	return 0;
}

int mtxorb_link_send_owed(struct mtxorb_link *link)
{
	while (link->owed_len) {
		int err = mtxorb_link_send(link, link->owed, 1, MTXORB_EEPROM_BYTE_US);

		if (err)
			return err;
		memmove(link->owed, link->owed + 1, --link->owed_len);
	}
	return 0;
}

/* Reads one byte from a polled bus. */
int mtxorb_link_fetch(struct mtxorb_link *link, u8 *byte)
{
	return min(move_bytes(link, NULL, byte, 1), 0);
}
