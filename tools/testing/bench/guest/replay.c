// SPDX-License-Identifier: GPL-2.0
/* Showing a workload frame by frame, and counting what that costs the module. */

#include "bench.h"

#define SETTLE_MS	100
#define REPEATS		10
/* LCDd hides the cursor once in each render. */
#define RENDER_COUNTER	"op.4b"

struct turn {
	const struct workload *workload;
	struct session session;
	struct replay replay;
	pthread_t thread;
};

static long long settled_bytes(struct display *d)
{
	pause_ms(SETTLE_MS);
	return emu_number(d, "bytes_in");
}

static void *take_turn(void *argument)
{
	struct turn *turn = argument;
	const struct workload *workload = turn->workload;
	struct session *session = &turn->session;
	struct replay *replay = &turn->replay;
	long long pictures = 0;

	replay->pictures = calloc(workload->count, sizeof(*replay->pictures));
	/* A peer may have been rendering since its session started. */
	emu(session->d, "stats clear");
	for (size_t i = 0; i < workload->count; i++) {
		session_show(session, &workload->frames[i]);
		replay->pictures[i] = emu_number(session->d, "glass_changes") - pictures;
		pictures += replay->pictures[i];
	}
	replay->bytes = settled_bytes(session->d);
	replay->uploads = emu_number(session->d, "glyph_uploads");
	replay->renders = emu_number(session->d, RENDER_COUNTER);

	for (int i = 0; i < REPEATS; i++)
		session_show(session, &workload->frames[workload->count - 1]);
	replay->unchanged_bytes = settled_bytes(session->d) - replay->bytes;
	replay->stalls = session->stalls;
	return NULL;
}

static void replay_at_once(const struct workload *workload, const struct painter *const *painters,
			   int count, struct replay *replays)
{
	struct turn turns[PEERS] = {};

	for (int i = 0; i < count; i++) {
		turns[i].workload = workload;
		turns[i].session = session_start(painters[i], workload->geometry);
	}
	for (int i = 0; i < count; i++)
		if (pthread_create(&turns[i].thread, NULL, take_turn, &turns[i]))
			fail("cannot start a thread");
	for (int i = 0; i < count; i++)
		pthread_join(turns[i].thread, NULL);

	for (int i = 0; i < count; i++) {
		session_stop(&turns[i].session);
		replays[i] = turns[i].replay;
	}
	release_all();
}

void replay_all(const struct workload *workload, const struct painter *const *painters, int count,
		struct replay *replays)
{
	int writers = count - PEERS;

	for (int i = 0; i < writers; i++)
		replay_at_once(workload, painters + i, 1, replays + i);
	replay_at_once(workload, painters + writers, PEERS, replays + writers);
}
