// SPDX-License-Identifier: GPL-2.0
/* From the keypad making a code to a program having read the key. */

#include "bench.h"

/* LCDd's delay is spread evenly over 31 ms, so its median needs this many to settle to 1 ms. */
#define PRESSES		300
/* Random within this, which is longer than LCDd's round, so as not to fall into step. */
#define JITTER_MS	40
#define RELEASE_MS	30
#define PRESS_CODE	"41"

static void await_evdev(struct session *session)
{
	struct input_event event;

	do {
		if (!next_event(session->fd, &event, DEADLINE_MS))
			fail("the key never reached evdev");
	} while (event.type != EV_KEY || event.value != 1);
}

static void await_lcdd(struct session *session)
{
	lcdd_await(session, "key Enter\n");
}

/* Returns the median. */
static double time_presses(struct session *session, void (*await)(struct session *session),
			   const char *name)
{
	struct timeline codes = timeline_start(session->d, "key");
	double ms[PRESSES];

	for (int i = 0; i < PRESSES; i++) {
		pause_ms(RELEASE_MS + JITTER_MS * drand48());
		/* The debounce time lets this process fall asleep first. */
		emu(session->d, "key tap A");
		await(session);
		ms[i] = clock_ms();
		ms[i] -= timeline_await(&codes, PRESS_CODE);
	}
	session_end(session);

	report(percentile(ms, PRESSES, 50), "ms", NO_GOAL, "%s, median", name);
	report(percentile(ms, PRESSES, 100), "ms", NO_GOAL, "%s, worst of %d", name, PRESSES);
	return percentile(ms, PRESSES, 50);
}

void measure_keys(void)
{
	struct session session = { .d = quiet_display(FACTORY_BAUD, NULL) };
	double driver, lcdd;

	session.fd = keypad_open(session.d);
	driver = time_presses(&session, await_evdev, "mtxorb to evdev");

	session = session_start(&by_lcdd, geometry_find(COLUMNS, ROWS));
	lcdd = time_presses(&session, await_lcdd, "LCDd to its client");
	report(driver / lcdd, "", GOAL(UNDER, 0.25), "mtxorb's median over LCDd's");
}
