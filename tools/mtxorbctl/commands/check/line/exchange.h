/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Sending some bytes, and collecting all that the module says to them. The module
 * answers in order, so two queries for its type follow the bytes and mark the end.
 * No finding then depends on how long an answer takes.
 *
 * Another program may have left Remember on, and even turning it off may be stored.
 * So no step may send a setting: only text, cursor moves, drawings and queries.
 */
#ifndef MTXORBCTL_EXCHANGE_H
#define MTXORBCTL_EXCHANGE_H

#include "line.h"

/* With the end mark, this fits the module's input buffer of 80 bytes. */
#define MAX_EXCHANGE	72

struct reply {
	/* Bytes outside packets, which may be keys */
	unsigned int loose, loose_zeros;
	/* The first packet's payload */
	bool has_packet;
	uint8_t payload[128];
	unsigned int length;
	/* From the first byte sent to the end mark */
	int64_t took_us;
};

/*
 * False, with the line marked as lost, if the end mark does not come. @reply may be NULL.
 * It aborts rather than send a command that the board lacks, or that stores.
 */
bool exchange(struct line *line, const uint8_t *bytes, size_t count, struct reply *reply);

#define EXCHANGE(line, reply, ...) ({			\
	const uint8_t bytes_[] = { __VA_ARGS__ };	\
							\
	exchange(line, bytes_, sizeof(bytes_), reply);	\
})

/* These are for the list of bytes in EXCHANGE(), or in an initialiser. */
#define BYTES(...)		__VA_ARGS__
#define COMMAND(name, ...)	BYTES(MTXORB_COMMAND, MTXORB_OP_##name, ##__VA_ARGS__)

/* Takes what has come unasked, or comes within @wait_ms, and counts it. */
unsigned int exchange_drain(struct line *line, int wait_ms);
/* Whether the module answers now, and so is at the port's rate. Text must follow a yes. */
bool exchange_confirm(struct line *line, const char *step);
/* The same, but no step begins after Ctrl-C. */
bool step_begin(struct line *line, const char *step);
/* Looks for the same module again after it was lost. */
bool exchange_recover(struct line *line, int attempts);

#endif
