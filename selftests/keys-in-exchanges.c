// SPDX-License-Identifier: GPL-2.0
/* Keys share the line with replies. None is lost, doubled or invented, and no reply damaged. */

#include "lib/rig.h"
#include "lib/faults.h"

#define KEYS		25
#define TAPS		3
/* Presses of S and V, and their releases, equal the type codes of two models. */
#define TAPPED_KEYS	"SVA"

struct desk {
	struct display *d;
	const char *sensor;
	int keypad, node;
};

static bool confirm_text(struct desk *desk)
{
	static int count;

	return dprintf(desk->node, "\f%d", ++count) > 0 && !fsync(desk->node) &&
	       wait_glass(desk->d, strf("%d", count));
}

static bool read_data(struct desk *desk)
{
	return !read_planted_data(desk->d);
}

static bool read_temperature(struct desk *desk)
{
	return !read_planted_sensor(desk->sensor);
}

static bool search(struct desk *desk)
{
	struct display *d = desk->d;

	if (file_write(master_file(d, "w1_master_remove"), "%s", desk->sensor))
		note("%s was not there", desk->sensor);
	search_once(d);
	return !strcmp(file_read(master_file(d, "w1_master_slaves")), desk->sensor);
}

static bool resync(struct desk *desk)
{
	await_resync(desk->d);
	return true;
}

static bool store(struct desk *desk)
{
	int level = !emu_number(desk->d, "saved.gpo1");

	return !attr_write(desk->d, "gpo1_startup", "%d", level) &&
	       wait_emu_number(desk->d, "saved.gpo1", level);
}

static bool change_rate(struct desk *desk)
{
	int baud = emu_number(desk->d, "baud") == 19200 ? 38400 : 19200;

	return !attr_write(desk->d, "baud", "%d", baud) && wait_emu_number(desk->d, "baud", baud);
}

static const struct exchange {
	bool (*run)(struct desk *desk);
	const char *opcode;
	bool serial_only;
} exchanges[] = {
	{ confirm_text, "37" },
	{ read_data, "4f", true },
	{ read_data, "26" },
	{ read_data, "35" },
	{ read_data, "41", true },
	{ read_temperature, "c8" },
	{ search, "c8", true },
	{ resync, "37" },
	{ store, "c3" },
	{ change_rate, "39", true },
};

/* Keys that the module held back may be overtaken by others, so their order is free. */
static bool each_tap_comes_once(int keypad)
{
	int moves[KEYS] = {}, seen = 0;
	struct input_event event;

	while (seen < 2 * TAPS && next_event(keypad, &event, DEADLINE_MS)) {
		unsigned int key = event.code - KEY_MACRO1;

		if (event.type != EV_KEY || event.value > 1)
			continue;
		if (key >= KEYS || !strchr(TAPPED_KEYS, 'A' + key) ||
		    moves[key]++ != !event.value) {
			note("key %c went to %d out of turn", 'A' + key, event.value);
			return false;
		}
		seen++;
	}
	if (seen < 2 * TAPS)
		note("only %d presses and releases came", seen);
	return seen == 2 * TAPS;
}

static bool keys_pass(struct desk *desk, const struct exchange *exchange, int turn)
{
	static const char *const moments[TAPS] = { "arrive", "before", "after" };

	for (int i = 0; i < TAPS; i++)
		emu(desk->d, "key-on %s %s tap %c", exchange->opcode, moments[i],
		    TAPPED_KEYS[(i + turn) % TAPS]);
	return exchange->run(desk) && each_tap_comes_once(desk->keypad) &&
	       no_key_moved(desk->d, desk->keypad);
}

static void tap_in_every_exchange(struct display *d)
{
	struct desk desk = { d, plant_sensor(d), keypad_open(d), display_open(d) };

	allow_stores(d);

	for (int i = 0; i < ARRAY_SIZE(exchanges); i++) {
		const struct exchange *exchange = &exchanges[i];

		if (exchange->serial_only && d->port->bus == PORT_I2C)
			continue;
		for (int turn = i; turn < i + (long_run() ? TAPS : 1); turn++)
			if (!keys_pass(&desk, exchange, turn))
				fail("in exchange %d, at FE %s", i, exchange->opcode);
	}
}

/* A value for keypad_codes, with the module's other replies as the codes of the tapped keys. */
static char *awkward_codes(struct display *d)
{
	const int awkward[2 * TAPS] = {
		0x23, 0x2a, 0x31, 0x01, strtol(emu(d, "get type"), NULL, 16), 0x7f,
	};
	char *text = "";

	for (int i = 0; i < 2 * KEYS; i++) {
		const char *tapped = strchr(TAPPED_KEYS, 'A' + i % KEYS);

		text = strf("%s%s%d", text, i ? " " : "",
			    tapped ? awkward[2 * (tapped - TAPPED_KEYS) + i / KEYS] : 0x40 + i);
	}
	return text;
}

DISPLAY_FIXTURE_WITH(factory_codes, BOUND, plant_customer_data);
ON(factory_codes, serdev, lk404_25);
ON(factory_codes, ft232, vk202_25);

TEST_F(factory_codes, pass_in_every_exchange)
{
	tap_in_every_exchange(self->d);
}

static void ignore_polls(struct display *d)
{
	emu(d, "switch automatic_poll=ignored");
	plant_customer_data(d);
}

/* The manuals ask for automatic transmission to be off before a poll. */
DISPLAY_FIXTURE_WITH(strict_polls, BOUND, ignore_polls);
ON(strict_polls, uart, lk404_25);

TEST_F(strict_polls, leave_no_key_behind_in_any_exchange)
{
	tap_in_every_exchange(self->d);
}

DISPLAY_FIXTURE_WITH(codes_like_replies, BOUND, plant_customer_data);
ON(codes_like_replies, serdev, ok204_25);
ON(codes_like_replies, i2c, ok204_25);

TEST_F(codes_like_replies, pass_in_every_exchange)
{
	allow_stores(self->d);
	attr_set(self->d, "keypad_codes", "%s", awkward_codes(self->d));
	tap_in_every_exchange(self->d);
}

/* A former owner gave the first two keys other codes, and the driver cannot know. */
static void recode_two_keys(struct display *d)
{
	const char *others = strdupa(memset(strf("%*s", 2 * (KEYS - 2), ""), 'f', 2 * (KEYS - 2)));

	emu(d, "feed fed5 0523%s 067f%s", others, others);
	plant_customer_data(d);
}

static bool unknown_keys_do_nothing(struct display *d, int keypad)
{
	emu(d, "key burst A B C A");
	emu(d, "key-on 35 before tap A");
	emu(d, "key-on 35 after tap B");
	return wait_key(keypad, KEY_MACRO3, 1) && wait_key(keypad, KEY_MACRO3, 0) &&
	       !read_planted_data(d) && no_key_moved(d, keypad);
}

DISPLAY_FIXTURE_WITH(unknown_codes, BOUND, recode_two_keys);
ON(unknown_codes, serdev, vk202_25);
ON(unknown_codes, i2c, vk202_25);
ON(unknown_codes, uart, ok204_25);

TEST_F(unknown_codes, are_no_keys_and_disturb_no_other)
{
	struct display *d = self->d;
	int keypad = keypad_open(d);

	EXPECT_TRUE(unknown_keys_do_nothing(d, keypad));
}

TEST_HARNESS_MAIN
