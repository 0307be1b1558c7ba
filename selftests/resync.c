// SPDX-License-Identifier: GPL-2.0
/* What users have set comes back after power cuts and damaged bytes, and nobody sees it sent. */

#include "lib/rig.h"
#include "lib/faults.h"

static void expect_edges(struct display *d, int on_lit_outputs)
{
	for (int gpo = 1; gpo <= d->model->gpos; gpo++) {
		long long edges = emu_number(d, strf("gpo%d_edges", gpo));

		if (edges != (gpo % 2 ? on_lit_outputs : 0))
			fail("GPO %d changed its level %lld times", gpo, edges);
	}
}

/* Each resync costs nothing but bytes. */
static bool resyncs_go_unseen(struct display *d)
{
	const char *state = module_state(d), *seen;

	emu(d, "stats clear");
	attr_set(d, "resync_interval_ms", "500");
	/* Each sets the brightness once, by either of two commands. */
	if (!WAIT_FOR(emu_number(d, "op.99") + emu_number(d, "op.59") >= 2))
		fail("the resync does not repeat");
	attr_set(d, "resync_interval_ms", "0");
	display_sync(d);
	if (!emu_number(d, "characters"))
		fail("the text was not sent again");
	expect_edges(d, 0);

	seen = emu(d, "get glass_changes clears scrolls");
	if (!strcmp(seen, "0 0 0"))
		return wait_state(d, state);
	note("changes of the glass, clears and scrolls: %s", seen);
	return false;
}

DISPLAY_FIXTURE(module, BOUND);
ON(module, serdev, lk204_7t_1u);
ON(module, serdev, oled0821);
ON(module, i2c, ok204_25);
ON(module, usb, vk202_25);

TEST_F(module, is_restored_after_a_power_cut)
{
	struct display *d = self->d;
	const char *state;

	display_quieten(d);
	personalise(d);
	state = module_state(d);
	emu(d, "stats clear");

	emu(d, "power cycle");
	attr_set(d, "resync_interval_ms", "1000");
	ASSERT_TRUE(WAIT_FOR_MS(emu_number(d, "characters"), HEALING_DEADLINE_MS));
	attr_set(d, "resync_interval_ms", "0");
	ASSERT_TRUE(wait_state(d, state));
	/* Off with the power, and on again. */
	expect_edges(d, 2);
}

TEST_F(module, shows_nothing_of_a_resync)
{
	struct display *d = self->d;

	personalise(d);
	attr_set(d, "backlight_timeout", "30");
	display_sync(d);
	EXPECT_TRUE(resyncs_go_unseen(d));

	/* Some firmware blanks what lies beyond a bar, so there is no text there. */
	display_show(d, "\fbar \e[Lh12;\e[Lx0y1;text");
	EXPECT_TRUE(resyncs_go_unseen(d));

	display_show(d, "\f\e[Lm42;\e[Lx4y1;rpm");
	EXPECT_TRUE(resyncs_go_unseen(d));
}

DISPLAY_FIXTURE(line, BOUND);
ON(line, serdev, ok204_25);
ON(line, i2c, vk202_25);
ON(line, usb, lk204_7t_1u);

TEST_F(line, may_lose_and_corrupt_bytes)
{
	/* What a flipped bit can make of a command. */
	static const char *const mistakes[] = {
		"fe4e01 1f1f1f1f1f1f1f1f fe5601 fe5702 fe4200 fe53 fe4b",
		"fe7e00 fe5509 fe4f fe44 fe51 fe68 0c",
		"fe41 fe4e0201",
	};
	struct display *d = self->d;
	const char *state;

	display_quieten(d);
	personalise(d);
	state = module_state(d);

	/* The first bytes place the cursor, and the rest are letters. */
	emu(d, "fault corrupt-in nth 6 2");
	display_show(d, "\e[Lx8y1;abcdefgh");
	ASSERT_EQ(2, emu_number(d, "faults"));
	ASSERT_EQ(NULL, strstr(glass(d), "abcdefgh"));
	await_resync(d);
	ASSERT_NE(NULL, strstr(glass(d), "abcdefgh"));
	display_show(d, "\e[Lx7y1;\e[Lk");

	for (int i = 0; i < ARRAY_SIZE(mistakes); i++) {
		excuse_begin(d, VIOLATIONS);
		emu(d, "feed %s", mistakes[i]);
		await_resync(d);
		excuse_end(d, VIOLATIONS);
		ASSERT_TRUE(wait_state(d, state));
	}

	/* What one resync loses, the next must bring. */
	for (int nth = 3; nth < 80; nth += long_run() ? 1 : 29) {
		emu(d, "stats clear");
		excuse_begin(d, VIOLATIONS);
		emu(d, "fault drop-in nth %d", nth);
		attr_set(d, "resync_interval_ms", "100");
		ASSERT_TRUE(wait_emu_number(d, "faults", 1));
		await_resync(d);
		excuse_end(d, VIOLATIONS);
		ASSERT_TRUE(wait_state(d, state))
			TH_LOG("after losing byte %d", nth);
	}
}

TEST_F(line, betrays_a_restart_before_the_interval_is_over)
{
	struct display *d = self->d;
	const char *state;

	display_quieten(d);
	attr_set(d, "resync_interval_ms", ONE_DAY_MS);
	personalise(d);
	state = module_state(d);

	if (d->port->bus == PORT_I2C) {
		/* It answers on its serial port again, which any question shows. */
		emu(d, "power cycle");
		search_once(d);
		ASSERT_TRUE(wait_state(d, state));
	} else {
		emu(d, "power cycle");
		emu(d, "noise 00");
		ASSERT_TRUE(wait_state(d, state));

		/* In its factory mode, the keypad reports no releases. */
		display_sync(d);
		emu(d, "power cycle");
		emu(d, "fault lose-release nth 1");
		emu(d, "key tap A A");
		ASSERT_TRUE(wait_state(d, state));
	}
}

static void slow_down(struct display *d)
{
	d->baud = 9600;
	emu(d, "reset baud=%u", d->baud);
}

DISPLAY_FIXTURE_WITH(slow_line, BOUND, slow_down);
ON(slow_line, uart, lk404_25);

TEST_F(slow_line, gets_a_whole_screen_between_resyncs)
{
	struct display *d = self->d;

	/* A repaint takes twice as long as this. */
	attr_set(d, "resync_interval_ms", "100");
	for (int seed = 0; seed < 3; seed++) {
		display_print(d, "\f%s", screenful(d, seed));
		ASSERT_TRUE(WAIT_FOR(!sync_text(display_open(d))));
		ASSERT_TRUE(wait_glass(d, screenful(d, seed)));
	}
}

TEST_HARNESS_MAIN
