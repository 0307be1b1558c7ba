/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link alone touches the bus. Unless it says otherwise, every function
 * here needs the link's lock, and may sleep.
 */
#ifndef _MTXORB_LINK_H
#define _MTXORB_LINK_H

#include <linux/dev_printk.h>
#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mtxorb.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../models/models.h"
#include "onewire.h"
#include "parser.h"
#include "port.h"
#include "remember.h"

/* How long a reply may take once the module has its command; a USB bridge adds 16 ms. */
#define MTXORB_REPLY_MS			120

/* The module's buffer holds this much, and a question behind it. */
#define MTXORB_UNCONFIRMED_BYTES_MAX	78

/* For the work of every folder that uses a link. The core makes it. */
extern struct workqueue_struct *mtxorb_workqueue;

enum mtxorb_link_state {
	MTXORB_LINK_DOWN,
	MTXORB_LINK_UP,
	MTXORB_LINK_WRITE_ONLY,
	MTXORB_LINK_CLOSED,
};

/* What has come since the inbox was emptied. */
#define MTXORB_GOT_KEY		BIT(0)
#define MTXORB_GOT_MORE_KEYS	BIT(1)	/* a polled key, with more behind it */
#define MTXORB_GOT_NO_KEY	BIT(2)
#define MTXORB_GOT_TYPE		BIT(3)
#define MTXORB_GOT_PACKET	BIT(4)
#define MTXORB_GOT_BYTES	BIT(5)	/* as many as were wanted */
#define MTXORB_GOT_RECEIPT	BIT(6)	/* no receipt is outstanding; see pace.c */
#define MTXORB_GOT_FAN		BIT(7)

/**
 * struct mtxorb_inbox - the replies to the exchange under way
 * @got: MTXORB_GOT_* flags
 * @awaited: with MTXORB_GOT_TYPE set, a bare type code is a reply and not a stray byte
 * @bytes: the first unframed bytes, or the payload of a fan's packet that is awaited
 * @len: how many came, kept or not
 * @wanted: how many make a whole reply
 * @packets: 1-Wire packets
 * @receipt: the byte that is due before any other reply, or -1
 * @types_due: how many bytes with the type code are replies, although a key has that code
 */
struct mtxorb_inbox {
	unsigned int got;
	unsigned int awaited;
	u8 bytes[MTXORB_CUSTOMER_DATA_SIZE];
	unsigned int len;
	unsigned int wanted;
	DECLARE_KFIFO_PTR(packets, struct mtxorb_packet);
	int receipt;
	unsigned int types_due;
};

/**
 * struct mtxorb_pace - what may still be in the buffer of a slow module
 * @asked_bytes: the bytes that the receipt under way will confirm
 * @unasked_bytes: those that were sent after its question
 * @unasked_slow_ns: how long a slow module needs for the latter
 * @slow_idle_at: when a slow module will have carried out all that was sent
 */
struct mtxorb_pace {
	size_t asked_bytes;
	size_t unasked_bytes;
	u64 unasked_slow_ns;
	ktime_t slow_idle_at;
};

/**
 * struct mtxorb_eeprom - the guard against wear
 * @records: the last command that stored each item
 * @spent: how much of the allowance of stores is used; it falls by one each minute
 * @refunded_at: when @spent last fell, in seconds since boot
 * @remember: when to turn Remember off
 * @unfinished: the length of a store that was begun, and that the module may not have got whole
 */
struct mtxorb_eeprom {
	struct list_head records;
	unsigned int spent;
	time64_t refunded_at;
	struct mtxorb_remember remember;
	size_t unfinished;
};

/* Shown in debugfs, which reads them without a lock. */
struct mtxorb_counters {
	unsigned long bytes_sent;
	unsigned long bytes_received;
	unsigned long stray_bytes;
	unsigned long keys;
	unsigned long timeouts;
	unsigned long eeprom_stores;
	unsigned long frames;
	unsigned long resyncs;
};

struct mtxorb_link;

/**
 * struct mtxorb_link_events - what the link tells the rest of the driver
 * @key: a key went down or up; called under the receive lock
 * @suspicion: the module may have restarted or lost bytes; called under either lock
 * @state_changed: called under the link's lock
 */
struct mtxorb_link_events {
	void (*key)(struct mtxorb_link *link, unsigned int key, bool pressed);
	void (*suspicion)(struct mtxorb_link *link);
	void (*state_changed)(struct mtxorb_link *link);
};

/**
 * struct mtxorb_link - the connection to one module
 * @dev: the display's device
 * @ops: the bus
 * @bus: the argument for @ops; replaced under @lock while @unplugged is set
 * @events: the callbacks that tell the rest of the driver of changes
 * @model: set once, during probe
 * @name: the model as the vendor spells it; likewise
 * @size: its columns and rows; likewise
 * @size_given: its owner has said what they are; likewise
 * @unplugged: the bus is gone; set without a lock
 * @may_return: it may come back, so until then the link is only down; likewise
 * @leaving: the display is being removed, and the bus may deliver nothing more; likewise
 * @log_limit: for warnings that may repeat; needs no lock
 * @lock: held for a whole exchange; protects the members down to @counters
 * @state: changed under both locks
 * @down_at: when @state last became MTXORB_LINK_DOWN
 * @suspended: the system sleeps or shuts down
 * @lock_levels: the MTXORB_LOCK_* bits in force in the module
 * @type: the module's type code; 0 until it has answered
 * @version: its firmware version
 * @commands: what the module may be sent. Only another firmware version changes them, so a
 *	reader without the lock at worst offers something that is then refused
 * @baud: the serial rate, or 0
 * @port: what else is known of the serial line
 * @address: the I2C address, or 0
 * @filler: what a polled bus reads when there is no reply
 * @byte_ns: the time that a byte spends on the wire after the bus has taken it
 * @wire_idle_at: when all that was sent will have arrived
 * @module_idle_at: when the module will have carried it out
 * @pace: the same for a module that is slower than that
 * @owed: the rest of a command that the bus failed in the middle of
 * @owed_len: its length
 * @in_demand_until: until then, more settings are likely to come; see mtxorb_link_in_demand()
 * @doubted: since the last store began, a byte may have arrived twice
 * @foreign: another type of module gave the last answer, so only questions may be sent
 * @greeted: the driver has changed the module's modes
 * @ignores_polls: the module seems not to answer FE 26 while it sends keys by itself
 * @bridge: what the 1-Wire bridge has shown of its reply format
 * @eeprom: the guard against wear
 * @counters: for debugfs
 * @rx_lock: protects @parser and @inbox; nests inside @lock
 * @parser: sorts the bytes that arrive; its codes change under both locks
 * @inbox: what an exchange waits for
 * @rx_wait: woken when @inbox changes
 */
struct mtxorb_link {
	struct device *dev;
	const struct mtxorb_bus_ops *ops;
	void *bus;
	const struct mtxorb_link_events *events;
	const struct mtxorb_model *model;
	char name[MTXORB_NAME_MAX];
	struct mtxorb_size size;
	bool size_given;
	bool unplugged;
	bool may_return;
	bool leaving;
	struct ratelimit_state log_limit;

	struct mutex lock;	/* see above */
	enum mtxorb_link_state state;
	ktime_t down_at;
	bool suspended;
	u8 lock_levels;
	u8 type;
	u8 version;
	struct mtxorb_commands commands;
	unsigned int baud;
	struct mtxorb_port port;
	u8 address;
	u8 filler;
	unsigned int byte_ns;
	ktime_t wire_idle_at;
	ktime_t module_idle_at;
	struct mtxorb_pace pace;
	u8 owed[MTXORB_OPCODE_BYTES + MTXORB_MAX_CELLS];
	size_t owed_len;
	ktime_t in_demand_until;
	bool doubted;
	bool foreign;
	bool greeted;
	bool ignores_polls;
	struct mtxorb_bridge bridge;
	struct mtxorb_eeprom eeprom;
	struct mtxorb_counters counters;

	spinlock_t rx_lock;	/* see above */
	struct mtxorb_parser parser;
	struct mtxorb_inbox inbox;
	wait_queue_head_t rx_wait;
};

static inline bool mtxorb_link_is_polled(const struct mtxorb_link *link)
{
	return link->ops->read;
}

/* Whether the bus is gone for good. Needs no lock. */
static inline bool mtxorb_link_is_gone(const struct mtxorb_link *link)
{
	return READ_ONCE(link->unplugged) && !READ_ONCE(link->may_return);
}

/* These five need no lock. */
static inline bool mtxorb_link_has(const struct mtxorb_link *link, unsigned int feature)
{
	return link->commands.features & feature;
}

/* Whether the module has a command, which may be one that stores. */
static inline bool mtxorb_link_can(const struct mtxorb_link *link, enum mtxorb_meaning meaning)
{
	return link->commands.of[meaning].effect != MTXORB_ABSENT;
}

/* For a command that the module lacks, this is an opcode that the link refuses. */
static inline u8 mtxorb_link_opcode(const struct mtxorb_link *link, enum mtxorb_meaning meaning)
{
	return link->commands.of[meaning].opcode;
}

/* On a polled bus, keys come as replies. */
static inline bool mtxorb_link_has_keypad(const struct mtxorb_link *link)
{
	return mtxorb_link_has(link, MTXORB_HAS_KEYPAD) &&
	       (!mtxorb_link_is_polled(link) || mtxorb_link_has(link, MTXORB_ANSWERS_ON_I2C));
}

/* Whether the driver may set the keypad's mode. If not, it only listens for keys. */
static inline bool mtxorb_link_commands_keys(const struct mtxorb_link *link)
{
	return mtxorb_link_has_keypad(link) && mtxorb_link_can(link, MTXORB_CMD_POLL_KEY);
}

/* Whether the type code has to be kept apart from keys. */
static inline bool mtxorb_link_type_is_key(const struct mtxorb_link *link)
{
	return mtxorb_key_codes_contain(&link->parser.codes, link->type);
}

/* Needs no lock. The limit is each display's own, so that one cannot silence another. */
static inline void mtxorb_link_warn(struct mtxorb_link *link, const char *message)
{
	if (__ratelimit(&link->log_limit))
		dev_warn(link->dev, "%s", message);
}

/* Each of the files below calls only those before it. */

/* inbox.c: receiving */
void mtxorb_inbox_deliver(struct mtxorb_link *link, const u8 *bytes, size_t len);
void mtxorb_inbox_expect(struct mtxorb_link *link, enum mtxorb_expect expect);
void mtxorb_inbox_expect_keys(struct mtxorb_link *link);
void mtxorb_inbox_expect_receipt(struct mtxorb_link *link, int byte);
void mtxorb_inbox_expect_type(struct mtxorb_link *link, bool one_more);
void mtxorb_inbox_prepare(struct mtxorb_link *link, unsigned int awaited, unsigned int bytes);
unsigned int mtxorb_inbox_got(struct mtxorb_link *link);
unsigned int mtxorb_inbox_take_bytes(struct mtxorb_link *link, u8 *bytes, size_t len);
bool mtxorb_inbox_take_packet(struct mtxorb_link *link, struct mtxorb_packet *packet);

/* clock.c: when what was sent will be done with */
void mtxorb_sleep_until(ktime_t when);
void mtxorb_pace_note_sent(struct mtxorb_link *link, size_t len, unsigned int busy_us,
			   unsigned int guessed_us);
void mtxorb_pace_note_idle(struct mtxorb_link *link);
void mtxorb_link_unlock_when_sent(struct mtxorb_link *link);
bool mtxorb_link_in_demand(struct mtxorb_link *link);

/* link.c: the state */
int mtxorb_link_init(struct mtxorb_link *link);
void mtxorb_link_free(struct mtxorb_link *link);
void mtxorb_link_choose_commands(struct mtxorb_link *link);
int mtxorb_link_vet(struct mtxorb_link *link, const u8 *bytes, size_t len,
		    enum mtxorb_effect worst);
int __must_check mtxorb_link_lock_for_user(struct mtxorb_link *link);
void mtxorb_link_set_state(struct mtxorb_link *link, enum mtxorb_link_state state);
int mtxorb_link_fail(struct mtxorb_link *link);
int mtxorb_link_check(struct mtxorb_link *link, u8 forbidding_levels);
bool mtxorb_link_answers(struct mtxorb_link *link);

/* wire.c: moving bytes */
int mtxorb_link_put(struct mtxorb_link *link, const u8 *bytes, size_t len, unsigned int busy_us,
		    unsigned int guessed_us);
void mtxorb_link_owe(struct mtxorb_link *link, const u8 *bytes, size_t len);
int mtxorb_link_fetch(struct mtxorb_link *link, u8 *byte);

/* await.c: waiting for replies */
int mtxorb_inbox_await(struct mtxorb_link *link, unsigned int flags, unsigned int ms);
int mtxorb_inbox_pull(struct mtxorb_link *link, unsigned int count);
int mtxorb_inbox_settle(struct mtxorb_link *link);

/* pace.c: sending, as fast as the module can take it */
ktime_t mtxorb_pace_ready_at(struct mtxorb_link *link);
int mtxorb_pace_make_room(struct mtxorb_link *link, size_t len);
int mtxorb_link_send(struct mtxorb_link *link, const u8 *bytes, size_t len, unsigned int busy_us);
int mtxorb_link_send_as(struct mtxorb_link *link, enum mtxorb_meaning meaning, u8 *command,
			size_t len);
int mtxorb_link_send_stored(struct mtxorb_link *link, const u8 *bytes, size_t len);
int mtxorb_link_send_owed(struct mtxorb_link *link);

/* Initializes an array with one command: its meaning, then its arguments. */
#define MTXORB_BYTES(link, meaning, ...) \
	{ MTXORB_COMMAND, mtxorb_link_opcode(link, meaning), ##__VA_ARGS__ }

/* Sends one command that does not store: its meaning, then its arguments. */
#define mtxorb_link_command(link, meaning, ...) ({				\
	u8 __command[] = { MTXORB_COMMAND, 0, ##__VA_ARGS__ };			\
										\
	mtxorb_link_send_as(link, meaning, __command, sizeof(__command));	\
})

/* keys.c: keeping keys out of replies */
int mtxorb_link_route_replies(struct mtxorb_link *link);
int mtxorb_link_route_keys(struct mtxorb_link *link);
int mtxorb_link_pause_keys(struct mtxorb_link *link);
int mtxorb_link_resume_keys(struct mtxorb_link *link, int err);
int mtxorb_link_poll_keys(struct mtxorb_link *link);

/* query.c: questions with unframed answers */
int mtxorb_link_identify(struct mtxorb_link *link, unsigned int attempts);
int mtxorb_link_sync(struct mtxorb_link *link, bool after_fault);
int mtxorb_link_rouse(struct mtxorb_link *link);
int mtxorb_link_ping(struct mtxorb_link *link);
int mtxorb_link_query(struct mtxorb_link *link, enum mtxorb_meaning meaning, u8 *reply, size_t len);

/* tachometer.c */
int mtxorb_link_read_fan(struct mtxorb_link *link, unsigned int fan);

/* eeprom.c */

/**
 * struct mtxorb_store - a command that writes the EEPROM
 * @command: all of its bytes
 * @len: how many
 * @item: what it overwrites: MTXORB_ITEM() of its opcode and a slot
 * @remember: it is an ordinary command, which is stored only while Remember is on
 * @key_codes: the codes that keys have from then on, or NULL
 * @questions: how often its padding asks for the type; a module must answer all or none
 */
struct mtxorb_store {
	const u8 *command;
	size_t len;
	u16 item;
	bool remember;
	const struct mtxorb_key_codes *key_codes;
	unsigned int questions;
};

#define MTXORB_ITEM(opcode, slot)	((opcode) << 8 | (slot))
/* How long a module may take to clear its glass. */
#define MTXORB_CLEAR_US			6000
/* The most that the EEPROM is reported to need for a byte, and a margin. */
#define MTXORB_EEPROM_BYTE_US		35000

bool mtxorb_eeprom_is_writable(const struct mtxorb_link *link);
int mtxorb_eeprom_check(struct mtxorb_link *link, u8 forbidding_levels);
int mtxorb_eeprom_admit(struct mtxorb_link *link);
int mtxorb_eeprom_send_move(struct mtxorb_link *link, const u8 *command, size_t len);
int mtxorb_eeprom_store(struct mtxorb_link *link, const struct mtxorb_store *stores, size_t count,
			u8 forbidding_levels);
int mtxorb_eeprom_stop_remembering(struct mtxorb_link *link, bool found);
void mtxorb_eeprom_forget(struct mtxorb_link *link);

/* greet.c, which comes after onewire.c and port.c */
int mtxorb_link_greet(struct mtxorb_link *link, enum mtxorb_link_state state);

/* The levels that forbid storing a setting. */
#define MTXORB_LOCKS_STORING	(MTXORB_LOCK_SETTING | MTXORB_LOCK_COMMAND)

#endif
