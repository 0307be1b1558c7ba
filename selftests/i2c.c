// SPDX-License-Identifier: GPL-2.0
/* What only I2C asks of the driver: pauses, NAKs, polling and a small reply buffer. */

#include "lib/rig.h"
#include "lib/faults.h"

#define KEY_BUFFER		10
#define SEARCH_PERIOD_NS	10000000000LL

DISPLAY_FIXTURE(adapter, BOUND);
/* Not the LK204-7T-1U, whose arrow keys make the console keep its keypad open. */
ON(adapter, i2c, vk202_25);
ON(adapter, smbus, ok202_25);

TEST_F(adapter, is_paced_as_the_manual_asks)
{
	struct display *d = self->d;

	EXPECT_TRUE(display_works(d));
	EXPECT_TRUE(sensor_gives(sensor_declare(d, "4.5"), 4500));
	EXPECT_STREQ("0 0", emu(d, "get i2c_pacing reply_overflows"));
}

/* How many bytes the module takes for a fixed piece of work. */
static long long bytes_taken(struct display *d)
{
	long long before;

	if (!text_gives(d, "\f", ""))
		fail("cannot clear the glass");
	before = emu_number(d, "characters");
	for (int seed = 0; seed < 2; seed++)
		if (!text_gives(d, strf("\033[H%s", screenful(d, seed)), screenful(d, seed)) ||
		    attr_write(d, "gpo2", "%d", !seed))
			fail("the work did not get done");
	return emu_number(d, "characters") - before;
}

TEST_F(adapter, loses_and_doubles_nothing_after_a_nak)
{
	struct display *d = self->d;
	long long undisturbed;

	/* No resync may hide a mistake. */
	display_quieten(d);
	undisturbed = bytes_taken(d);

	emu(d, "fault nak rate 300 1");
	EXPECT_EQ(undisturbed, bytes_taken(d));
	EXPECT_LT(20, emu_number(d, "faults"));
	EXPECT_TRUE(wait_emu(d, "gpo2_edges pending i2c_pacing", "4 0 0"));
	EXPECT_STREQ("up", attr_read(d, "link"));
}

TEST_F(adapter, may_read_ones_from_an_empty_buffer)
{
	struct display *d = self->d;
	int keypad;

	display_unbind(d);
	emu(d, "switch i2c_empty=ff");
	plant_customer_data(d);
	display_bind(d);
	EXPECT_TRUE(display_works(d));
	EXPECT_TRUE(sensor_gives(sensor_declare(d, "-0.5"), -500));

	/* Ones are also how a poll reports the code 127 with more keys behind it. */
	allow_stores(d);
	attr_set(d, "keypad_codes", "127%s", strchr(key_codes_from(d, 1), ' '));
	keypad = keypad_open(d);
	EXPECT_EQ(0, read_planted_data(d));
	EXPECT_TRUE(no_key_moved(d, keypad));
}

static void hold_clock(struct display *d, bool held)
{
	if (file_write(strf("%s/clock_held", d->root), "%d", held))
		fail("the test adapter cannot hold its clock");
}

/* Each try then takes most of a second, so that hundreds would take minutes. */
TEST_F(adapter, with_its_clock_held_low_holds_nobody_up)
{
	struct display *d = self->d;
	bool gave_up;
	int writer;

	display_quieten(d);
	hold_clock(d, true);
	writer = spawn("echo 1 >%s", attr_path(d, "brightness"));
	gave_up = wait_attr(d, "link", "down");
	if (gave_up)
		display_unbind(d);
	hold_clock(d, false);
	stop(writer);
	ASSERT_TRUE(gave_up);

	display_bind(d);
	EXPECT_TRUE(display_works(d));
}

/* Taps three keys, which takes ten polling intervals. */
static long long transfers_during_taps(struct display *d)
{
	long long before = emu_number(d, "i2c_transfers");

	emu(d, "key tap A B C");
	if (!wait_emu(d, "idle", "1"))
		fail("the taps do not end");
	return emu_number(d, "i2c_transfers") - before;
}

TEST_F(adapter, is_polled_only_while_the_keypad_is_open)
{
	struct display *d = self->d;
	int fd;

	display_quieten(d);
	EXPECT_EQ(0, transfers_during_taps(d));

	/* Those taps are stale by now. */
	fd = keypad_open(d);
	EXPECT_TRUE(tap_arrives(d, fd, 4));

	close(fd);
	EXPECT_EQ(0, transfers_during_taps(d));
}

static bool burst_arrives(struct display *d, int fd, int taps)
{
	char names[128] = "";

	for (int i = 0; i < taps; i++)
		strcat(names, strf(" %s", pad_key(d, i).name));
	emu(d, "key burst%s", names);
	for (int i = 0; i < taps; i++)
		if (!wait_tap(fd, pad_key(d, i).code))
			return false;
	return true;
}

TEST_F(adapter, loses_none_of_a_burst_of_ten)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	/* A release takes a place in the module's buffer too. */
	EXPECT_TRUE(burst_arrives(d, fd, KEY_BUFFER / 2));
	ASSERT_EQ(0, attr_write(d, "key_repeat", "off"));
	display_sync(d);
	EXPECT_TRUE(burst_arrives(d, fd, KEY_BUFFER));
	EXPECT_EQ(0, emu_number(d, "keys_dropped"));
}

DISPLAY_FIXTURE(sensors, UNBOUND);
ON(sensors, i2c_new, lk404_25);

TEST_F(sensors, at_rest_take_under_a_tenth_of_the_bus)
{
	struct display *d = self->d;
	const char *names[4];
	long long busy_ns;
	int searches;

	for (int i = 0; i < 4; i++)
		names[i] = sensor_add(d, "ds18b20", strf("temp=%d", i));
	display_bind(d);
	ASSERT_TRUE(wait_sensor_count(d, 4));

	searches = searches_made(d);
	busy_ns = emu_number(d, "i2c_busy_ns");
	/* Each takes the path to another sensor. */
	for (int i = 0; i < 2; i++)
		search_as_usual(d);
	ASSERT_EQ(0, file_write(master_file(d, "w1_master_search"), "0"));
	searches = searches_made(d) - searches;
	busy_ns = (emu_number(d, "i2c_busy_ns") - busy_ns) / searches;

	note("a routine search takes %lld ms of the bus", busy_ns / 1000000);
	EXPECT_LT(0, busy_ns);
	EXPECT_GT(SEARCH_PERIOD_NS / 10, busy_ns);
	EXPECT_TRUE(sensor_gives(names[3], 3000));
	EXPECT_EQ(0, emu_number(d, "reply_overflows"));
}

DISPLAY_FIXTURE(address, UNBOUND);
ON(address, i2c_new, oled0821);

TEST_F(address, from_the_manual_gets_a_hint)
{
	struct display *d = self->d;

	d->i2c_address = 0x50;
	EXPECT_EQ(-ENXIO, display_attach(d));
	EXPECT_TRUE(wait_log(d, "0x50 is 0x28 to Linux"));
	display_unbind(d);

	/* A module may really be there. */
	emu(d, "reset address=50");
	display_bind(d);
	EXPECT_TRUE(display_works(d));
	EXPECT_EQ(1, log_count(d, "0x28 to Linux"));
}

TEST_HARNESS_MAIN
