// SPDX-License-Identifier: GPL-2.0
/*
 * The protocol does not mark the end of a redraw, so a pause has to. Time is
 * counted in steps, and a step counts once however late it ends. When a busy
 * machine holds up both the client and this program, that is not taken for a pause.
 */

#include <sys/param.h>

#include "batch.h"

#define PAUSE_STEPS	3
/* A client that never pauses for that long gets by with one step, and at last with none. */
#define IMPATIENT_MS	60
#define LONGEST_MS	120

static void end_step(struct batch *batch, int64_t now_ms)
{
	batch->held_ms += MIN(now_ms - batch->step_began_ms, BATCH_STEP_MS);
	batch->step_began_ms = now_ms;
}

void batch_extend(struct batch *batch, int64_t now_ms)
{
	if (!batch->open)
		*batch = (struct batch) { .open = true, .step_began_ms = now_ms };
	end_step(batch, now_ms);
	batch->quiet_steps = 0;
}

bool batch_ends(struct batch *batch, int64_t now_ms, bool in_command)
{
	int pause_steps;

	if (!batch->open)
		return false;

	if (now_ms - batch->step_began_ms >= BATCH_STEP_MS) {
		end_step(batch, now_ms);
		batch->quiet_steps++;
	}
	pause_steps = batch->held_ms < IMPATIENT_MS ? PAUSE_STEPS : 1;
	batch->open = batch->held_ms < LONGEST_MS &&
		      (in_command || batch->quiet_steps < pause_steps);
	return !batch->open;
}
