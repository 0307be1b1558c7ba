/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A module in time: the firmware with its line, buffers, faults and event log.
 *
 * This is a discrete-event simulation with no I/O and no clock. The caller
 * stamps what the host sends, and calls module_advance() with the time.
 */
#ifndef EMU_MODULE_H
#define EMU_MODULE_H

#include "../base/buffer.h"
#include "../firmware/firmware.h"

#define MODULE_INPUT_BUFFER	80
#define MODULE_I2C_BUFFER	16
#define MODULE_KEY_TRAPS	16
#define MODULE_LOG_EVENTS	65536
#define MODULE_MAX_EXTRA	64	/* bytes that a fault can add to a reply */

enum rate_match { RATE_EXACT, RATE_QEMU, RATE_OFF };

enum byte_fault {
	FAULT_DROP_IN,
	FAULT_DROP_OUT,
	FAULT_CORRUPT_IN,
	FAULT_CORRUPT_OUT,
	FAULT_BAD_STOP,
	FAULT_NAK,
	FAULT_LOSE_ACK,
	FAULT_LOSE_RELEASE,
	BYTE_FAULTS
};

/* Lets @skip chances pass and then strikes @count times, or strikes at random. */
struct trigger {
	unsigned int skip, count;
	unsigned int per_thousand;
	uint32_t random;
};

struct reply_fault {
	struct trigger when;
	int opcode;			/* -1: any */
	unsigned int delay_ms;
	bool missing;
	unsigned int cut, extra;
};

struct faults {
	bool cut_in, cut_out;
	struct trigger bytes[BYTE_FAULTS];
	struct reply_fault reply;
};

enum key_action { KEY_PRESS = BIT(0), KEY_RELEASE = BIT(1), KEY_TAP = KEY_PRESS | KEY_RELEASE };
enum trap_moment { TRAP_ARRIVE, TRAP_BEFORE, TRAP_AFTER };

/* A key that waits for a command. */
struct key_trap {
	uint8_t opcode;
	enum trap_moment moment;
	enum key_action action;
	unsigned int key;
};

struct log_event {
	int64_t time;
	uint8_t kind;			/* enum fw_event */
	uint8_t size;
	uint8_t data[2 + FW_MAX_CELLS];
};

struct packet {
	int64_t ready_at;
	uint64_t order;			/* breaks ties between the two queues */
	unsigned int length;
	uint8_t bytes[FW_MAX_REPLY + MODULE_MAX_EXTRA];
};

struct uart_frame {
	int64_t start;
	unsigned int baud;
	uint8_t value;
};

struct uart_char {
	uint8_t value;
	bool bad_stop;
};

/* A receiver whose rate is not the sender's. */
struct uart_receiver {
	bool busy;
	struct uart_frame frame;	/* as far as it has been read */
	int bit;			/* the next to sample */
};

struct line_counters {
	uint64_t bytes_in, bytes_out, overflows, garbled;
	uint64_t wire_busy_ns, peak_backlog, peak_buffer;
	uint64_t i2c_transfers, i2c_naks, i2c_busy_ns, i2c_pacing, reply_overflows;
	uint64_t usb_packets;
	uint64_t faults;
};

/* What a module has been through since the emulator started. Nothing clears it. */
struct lifetime {
	uint64_t violations, eeprom_writes, overflows;
	char last_violation[FW_VIOLATION_TEXT];
	/* How often each choice of each switch has decided something. */
	uint64_t decisions[FW_SWITCHES][FW_MAX_CHOICES];
};

struct module {
	struct fw fw;
	int64_t now;			/* simulated up to here */
	int64_t promised_wake;

	/* From the host */
	enum rate_match rate_match;
	unsigned int host_baud;		/* 0: unknown */
	bool host_space_parity;		/* a 0 stands where the module wants the stop bit */
	bool native_usb;		/* it has no rate, and a full buffer makes the host wait */
	struct buffer wire;
	int64_t wire_free_at, last_input_at;
	struct uart_receiver receiver;
	struct buffer input;
	/* Bytes are numbered from 1 as they enter the input buffer. */
	uint64_t last_accepted, last_garbled, command_start;
	int64_t busy_since, busy_until;
	int command;			/* the opcode being executed, or -1 */
	int64_t restart_at;

	/* To the host. Keys can pass a late reply, but never split a packet. */
	struct buffer replies, keys;
	uint64_t packets;
	int64_t keys_not_before;
	struct packet sending;
	unsigned int sent;
	int64_t byte_sent_at;		/* NEVER unless sending */
	struct buffer to_host;		/* for a serial attachment to take */
	bool to_host_damaged;		/* some of that had a bad stop bit */
	struct uart_receiver host_receiver;
	struct buffer i2c_replies;
	int64_t i2c_last_transfer, i2c_last_write;

	struct buffer fingers;
	int64_t fingers_free_at;
	struct key_trap traps[MODULE_KEY_TRAPS];
	unsigned int trap_count;

	struct faults faults;
	struct line_counters counters;
	struct lifetime lifetime;
	struct log_event *log;
	uint64_t log_first, log_next;
};

/* module.c. A new module is all zero until it is reset. */
void module_reset(struct module *module, const struct fw_model *model, bool on_i2c, int64_t now);
void module_free(struct module *module);
void module_power_off(struct module *module);
void module_power_on(struct module *module, bool override);
void module_feed(struct module *module, const uint8_t *bytes, size_t count);
void module_advance(struct module *module, int64_t until);
int64_t module_promise_wake(struct module *module);
bool module_listens(const struct module *module);
bool module_idle(struct module *module);
void module_log(struct module *module, enum fw_event kind, int64_t time, const void *data,
		size_t size);

/* input.c. The bytes were sent at @module->host_baud or, for all we know, at @earlier_baud. */
void module_receive(struct module *module, const uint8_t *bytes, size_t count,
		    unsigned int earlier_baud, int64_t now);
void input_accept(struct module *module, uint8_t byte);
int64_t input_next_arrival(struct module *module);
void input_arrive(struct module *module);
int64_t input_next_leftover(struct module *module);
void input_take_leftover(struct module *module);

/* output.c */
void output_reply(struct module *module, const uint8_t *bytes, size_t count, int64_t ready_at);
void output_key(struct module *module, uint8_t code, int64_t ready_at);
void output_noise(struct module *module, const uint8_t *bytes, size_t count);
int64_t output_next_step(struct module *module);
void output_step(struct module *module);
int64_t output_next_leftover(struct module *module);
void output_take_leftover(struct module *module);
void output_clear(struct module *module);

/* uart.c */
#define UART_MAX_GARBLED	8
int64_t uart_byte_time(unsigned int baud);
bool uart_rates_agree(enum rate_match match, unsigned int host_baud, unsigned int module_baud);
unsigned int uart_receive(struct uart_receiver *rx, unsigned int baud,
			  const struct uart_frame *sent, struct uart_char got[UART_MAX_GARBLED]);
int64_t uart_finish_due(const struct uart_receiver *rx);
unsigned int uart_finish(struct uart_receiver *rx, struct uart_char *got);

/* i2c.c. One message to the module's address; @count becomes the bytes done. */
enum i2c_status { I2C_DONE, I2C_ADDRESS_NAK, I2C_DATA_NAK, I2C_ACK_LOST };
enum i2c_status module_i2c_transfer(struct module *module, bool read, uint8_t *bytes,
				    size_t *count);

/* fingers.c */
void fingers_queue(struct module *module, unsigned int key, enum key_action action);
void fingers_strike(struct module *module, unsigned int key, enum key_action action, int64_t now);
void fingers_spring_traps(struct module *module, enum trap_moment moment);
int64_t fingers_next_move(struct module *module);
void fingers_move(struct module *module);

/* faults.c */
bool fault_strikes(struct module *module, enum byte_fault fault);
bool fault_pass_byte(struct module *module, bool inbound, uint8_t *byte);
bool fault_pass_reply(struct module *module, struct packet *packet);

#endif
