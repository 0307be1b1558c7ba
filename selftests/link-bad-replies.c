// SPDX-License-Identifier: GPL-2.0
/* Replies that are late, missing, cut short or too long, and lines that are not clean at probe. */

#include "lib/rig.h"
#include "lib/faults.h"

static const char *const spoilers[] = { "late=200", "late=450", "missing", "short=1", "long=3" };

static void spoil(struct display *d, const char *how, const char *which)
{
	note("fault reply %s %s", how, which);
	emu(d, "stats clear");
	emu(d, "fault reply %s %s", how, which);
}

/* Each returns whether the user got what a sound reply would have given. */
static bool use_data(struct display *d, const char *sensor)
{
	return !read_planted_data(d);
}

/* The read that is hit may fail, and so may those that would get its stale result. */
static bool use_sensor(struct display *d, const char *sensor)
{
	return WAIT_FOR(!read_planted_sensor(sensor));
}

static bool use_search(struct display *d, const char *sensor)
{
	search_once(d);
	return true;
}

struct trial {
	bool (*use)(struct display *d, const char *sensor);
	const char *sensor;
	int keypad;
};

static bool survives(struct display *d, const struct trial *trial, const char *how,
		     const char *which)
{
	spoil(d, how, which);
	return trial->use(d, trial->sensor) && wait_emu_number(d, "faults", 1) &&
	       no_key_moved(d, trial->keypad);
}

static void spoil_once(struct display *d, const struct trial *trial, const char *how,
		       const char *which)
{
	if (!survives(d, trial, how, which))
		fail("that reply did harm");
}

static void spoil_in_every_way(struct display *d, const struct trial *trial, const char *which)
{
	for (int i = 0; i < ARRAY_SIZE(spoilers); i++)
		spoil_once(d, trial, spoilers[i], which);
}

/* The type codes of the serial ones are also the codes of keys. */
DISPLAY_FIXTURE_WITH(spoiled, BOUND, plant_customer_data);
ON(spoiled, serdev, lk404_25);
ON(spoiled, i2c_new, ok204_25);
ON(spoiled, ft232, vk202_25);

TEST_F(spoiled, bare_reply_is_neither_data_nor_a_key)
{
	struct display *d = self->d;
	const struct trial trial = { use_data, NULL, keypad_open(d) };

	display_quieten(d);
	spoil_in_every_way(d, &trial, "opcode=35");
	/* The type code and the key poll, which fence the data in. */
	spoil_in_every_way(d, &trial, "opcode=37");
	spoil_in_every_way(d, &trial, "opcode=26");

	/* A module that never gets it right gives an error. */
	spoil(d, "missing", "opcode=35 count=100");
	EXPECT_EQ(-EIO, read_planted_data(d));
}

TEST_F(spoiled, packet_is_neither_a_temperature_nor_a_key)
{
	struct display *d = self->d;
	const struct trial trial = { use_sensor, plant_sensor(d), keypad_open(d) };
	/* It follows the packets for the convert and the read commands. */
	const char *scratchpad = "opcode=c8 skip=2";

	/* The last conversion stays in the scratchpad, so there is no need to wait for more. */
	ASSERT_EQ(0, file_write(sensor_path(trial.sensor, "conv_time"), "10"));

	spoil_once(d, &trial, "missing", "opcode=c8");
	spoil_in_every_way(d, &trial, scratchpad);
	/* All that is left is the header with the error code, then half the header. */
	spoil_once(d, &trial, "short=9", scratchpad);
	spoil_once(d, &trial, "short=12", scratchpad);

	/* Some of these are halfway down the wire when the driver stops waiting. */
	for (int ms = 240; ms <= 280 && d->port->bus == PORT_SERDEV; ms += 5)
		spoil_once(d, &trial, strdupa(strf("late=%d", ms)), scratchpad);
}

DISPLAY_FIXTURE(search, BOUND);
ON(search, serdev, ok204_25);

TEST_F(search, with_a_spoiled_packet_invents_no_sensor_and_no_key)
{
	struct display *d = self->d;
	const struct trial trial = { use_search, NULL, keypad_open(d) };

	/* Their ROM codes are full of key codes. */
	emu(d, "w1 add ds18b20 serial=414243444546");
	emu(d, "w1 add ds18b20 serial=414243444547");
	emu(d, "w1 add ds18s20 serial=41232a0a3148");
	search_once(d);
	attr_set(d, "resync_interval_ms", "0");

	spoil_in_every_way(d, &trial, "opcode=c8");
	spoil_once(d, &trial, "short=6", "opcode=c8");
	search_once(d);
	EXPECT_STREQ("3", file_read(master_file(d, "w1_master_slave_count")));
}

/* Binds, checks that the module was recognised and works, and leaves it factory-new. */
static bool binds_well(struct display *d)
{
	const char *version = strdupa(emu(d, "get version"));
	bool well;

	display_bind(d);
	display_print(d, "\fready");
	well = !strcmp(attr_read(d, "link"), "up") &&
	       !strcmp(attr_read(d, "model"), d->model->label) &&
	       !strcmp(attr_read(d, "firmware_version"), strf("%c.%c", version[0], version[1])) &&
	       wait_glass(d, "ready") && !emu_number(d, "eeprom_writes");

	display_unbind(d);
	well &= wait_emu(d, "idle", "1");
	emu(d, "reset");
	return well;
}

DISPLAY_FIXTURE(probe, UNBOUND);
ON(probe, serdev, vk202_25);
ON(probe, i2c, oled0821);
ON(probe, usb, lk404_25);

TEST_F(probe, gets_past_spoiled_replies_and_what_was_left_on_the_line)
{
	/* A command, a glyph and a 1-Wire transaction, none of them complete. */
	static const char *const halves[] = { "fe", "fe4e0001", "fec801015000" };
	struct display *d = self->d;

	for (int i = 0; i < ARRAY_SIZE(spoilers); i++) {
		spoil(d, spoilers[i], i % 2 ? "opcode=37" : "opcode=36");
		ASSERT_TRUE(binds_well(d));
	}
	for (int i = 0; i < ARRAY_SIZE(halves); i++) {
		emu(d, "feed %s", halves[i]);
		ASSERT_TRUE(binds_well(d))
			TH_LOG("after %s", halves[i]);
	}

	/* Half a second of it, with other models' type codes and the start of a packet. */
	for (int i = 0; i < 10; i++)
		emu(d, "noise %1$s%1$s%1$s%1$s%1$s%1$s", "0957095741612b232a8a3100ff120e56");
	ASSERT_TRUE(binds_well(d));

	if (d->port->bus == PORT_I2C)
		return;
	emu(d, "reset baud=9600");
	emu(d, "feed fe47");
	ASSERT_TRUE(binds_well(d));
}

DISPLAY_FIXTURE_WITH(busy, BOUND, plant_customer_data);
ON(busy, smbus, vk202_25);

TEST_F(busy, module_that_refuses_every_third_byte_misses_nothing)
{
	struct display *d = self->d;
	const char *sensor = plant_sensor(d), *state;

	personalise(d);
	state = module_state(d);

	emu(d, "power cycle");
	emu(d, "fault nak rate 333 %u", random_seed());
	await_resync(d);
	EXPECT_TRUE(wait_state(d, state));
	EXPECT_EQ(0, read_planted_data(d));
	EXPECT_EQ(0, read_planted_sensor(sensor));
	EXPECT_TRUE(no_key_moved(d, keypad_open(d)));
	EXPECT_LT(50, emu_number(d, "faults"));
}

TEST_HARNESS_MAIN
