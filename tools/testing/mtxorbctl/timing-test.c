// SPDX-License-Identifier: GPL-2.0
/* The parts of mtxorbctl pty that depend on time, on a clock that the test moves. */

#include <stdio.h>
#include <string.h>

#include "commands/pty/batch.h"
#include "commands/pty/keys.h"
#include "lib/tap.h"

#define NEVER (-1)

static char sent[64];

static void test(const char *name, bool passed)
{
	tap_result(passed, name, NULL);
}

/* A client writes @pieces, one every @period_ms. Returns when the first batch ends. */
static int first_end_ms(int pieces, int period_ms, bool in_command)
{
	struct batch batch = {};

	for (int now = 0; now < 1000; now++) {
		if (now % period_ms == 0 && now / period_ms < pieces)
			batch_extend(&batch, now);
		if (batch_ends(&batch, now, in_command))
			return now;
	}
	return NEVER;
}

static bool outlasts_stalls(void)
{
	struct batch batch = {};

	for (int now = 0; now < 5000; now += 500) {
		batch_extend(&batch, now);
		if (batch_ends(&batch, now + 499, false))
			return false;
	}
	return true;
}

static void take_codes(const uint8_t *bytes, unsigned int count)
{
	sprintf(sent + strlen(sent), "%02x", *bytes);
}

/* The manuals give a delay of a second, and then five codes a second. */
static bool repeats_like_a_module(void)
{
	struct keys keys;

	sent[0] = '\0';
	keys_init(&keys, take_codes);
	keys_report(&keys, 1, true, 0);
	if (keys_repeat(&keys, 999) != 1 || strcmp(sent, "42") || keys_repeat(&keys, 1000) != 200)
		return false;
	keys_report(&keys, 1, false, 1100);
	return keys_repeat(&keys, 1200) == NEVER && !strcmp(sent, "4242");
}

static bool holds_ten_keys(void)
{
	struct keys keys;

	sent[0] = '\0';
	keys_init(&keys, take_codes);
	keys.polled = true;
	for (int key = 0; key < 12; key++)
		keys_report(&keys, key, true, 0);
	for (int poll = 0; poll < 11; poll++)
		keys_answer_poll(&keys);
	return !strcmp(sent, "c1c2c3c4c5c6c7c8c94a00");
}

int main(void)
{
	tap_begin("timing");
	test("one_write_is_shown_after_a_pause", first_end_ms(1, 1, false) == 12);
	test("a_redraw_in_pieces_is_shown_whole", first_end_ms(6, 8, false) == 5 * 8 + 12);
	test("a_stalled_machine_tears_nothing", outlasts_stalls());
	test("a_fast_client_is_shown_between_its_redraws", first_end_ms(1000, 10, false) == 64);
	test("a_flood_is_shown", first_end_ms(1000, 1, false) == 120);
	test("half_a_command_is_waited_for_but_not_for_ever", first_end_ms(1, 1, true) == 120);
	test("a_held_key_repeats", repeats_like_a_module());
	test("ten_keys_wait_to_be_polled", holds_ten_keys());
	return tap_end();
}
