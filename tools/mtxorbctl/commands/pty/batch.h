/* SPDX-License-Identifier: GPL-2.0 */
/* Decides when a client has finished a redraw that it writes in pieces. */
#ifndef MTXORBCTL_PTY_BATCH_H
#define MTXORBCTL_PTY_BATCH_H

#include <stdbool.h>
#include <stdint.h>

#define BATCH_STEP_MS 4

struct batch {
	bool open;
	int64_t step_began_ms;
	int held_ms;
	int quiet_steps;
};

/* Bytes have come, and the canvas has something that is due. */
void batch_extend(struct batch *batch, int64_t now_ms);
/* Call it at least every BATCH_STEP_MS while the batch is open. True closes it. */
bool batch_ends(struct batch *batch, int64_t now_ms, bool in_command);

#endif
