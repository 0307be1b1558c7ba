// SPDX-License-Identifier: GPL-2.0
/* 1-Wire bridges whose searches and replies differ from the likeliest reading of the manuals. */

#include "lib/rig.h"
#include "lib/faults.h"

DISPLAY_FIXTURE(search, UNBOUND);
ON(search, serdev, lk204_7t_1u);

TEST_F(search, of_an_empty_bus_is_waited_for_once)
{
	struct display *d = self->d;
	long long searches;

	emu(d, "switch w1_empty_search=silent");
	display_bind(d);
	for (int i = 0; i < 3; i++)
		search_as_usual(d);
	EXPECT_EQ(1, emu_number(d, "w1_searches"));

	EXPECT_TRUE(sensor_gives(sensor_plug(d, "3.5"), 3500));
	display_quieten(d);
	searches = emu_number(d, "w1_searches");
	EXPECT_LT(1, searches);
	emu(d, "w1 remove all");
	search_once(d);
	EXPECT_EQ(searches, emu_number(d, "w1_searches"));
}

TEST_F(search, that_restarts_the_module_is_given_up)
{
	struct display *d = self->d;
	const char *sensor = sensor_add(d, "ds18b20", "temp=8");

	sensor_add(d, "ds18s20", "");
	emu(d, "switch w1_search=restarts");
	emu(d, "stats clear");
	display_bind(d);
	for (int i = 0; i < 3; i++)
		search_as_usual(d);
	ASSERT_EQ(2, emu_number(d, "power_ups"));
	ASSERT_TRUE(wait_sensor_count(d, 2));
	EXPECT_EQ(1, log_count(d, "bit by bit"));

	/* A real module is silent while it restarts, which may take the link down. */
	emu(d, "fault cut out");
	search_as_usual(d);
	ASSERT_TRUE(wait_attr(d, "link", "down"));
	emu(d, "fault cut none");
	ASSERT_TRUE(wait_attr(d, "link", "up"));

	sensor_add(d, "ds18b20", "");
	search_once(d);
	EXPECT_EQ(3, sensor_count(d));
	EXPECT_TRUE(sensor_gives(sensor, 8000));
	EXPECT_EQ(2, emu_number(d, "power_ups"));
}

TEST_F(search, is_not_given_up_for_a_power_cut_now_and_then)
{
	struct display *d = self->d;

	display_bind(d);
	display_quieten(d);
	sensor_add(d, "ds18b20", "");
	for (int i = 0; i < 2; i++) {
		emu(d, "stats clear");
		emu(d, "fault w1-reset 100");
		search_once(d);
		search_once(d);
		EXPECT_EQ(1, emu_number(d, "power_ups"));
		EXPECT_EQ(2, emu_number(d, "w1_searches"));
	}
}

DISPLAY_FIXTURE(replies, UNBOUND);
ON(replies, serdev, vk202_25);
ON(replies, i2c_new, ok204_25);

TEST_F(replies, are_understood_in_every_layout)
{
	/* Each comes on top of those before. */
	static const char *const changes[] = {
		"w1_partial_byte=high w1_error_byte=no",
		"w1_partial_byte=low",
		"w1_status_byte=yes w1_error_length=10",
		"w1_write_reply=no w1_empty_reset=success",
		"w1_error_byte=yes w1_partial_byte=high",
	};
	struct display *d = self->d;

	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		const char *sensor;
		int millicelsius;

		note("with %s", changes[i]);
		emu(d, "switch %s", changes[i]);
		display_bind(d);

		/* On I2C the search reads two bits at a time, and is slow. */
		sensor = i < 2 ? sensor_plug(d, "32") : sensor_declare(d, "32");
		ASSERT_EQ(0, file_write(sensor_path(sensor, "resolution"), "9"));
		/* The scratchpad then starts like a reply without an error: 00 02. */
		EXPECT_TRUE(sensor_gives(sensor, 32000));
		EXPECT_STREQ("1", file_read(sensor_path(sensor, "ext_power")));
		emu(d, "w1 set %s parasite=1", sensor);
		EXPECT_STREQ("0", file_read(sensor_path(sensor, "ext_power")));

		emu(d, "w1 remove all");
		EXPECT_NE(0, sensor_read(sensor, &millicelsius));
		/* An error code must not pass for two bits of a ROM code. */
		search_once(d);
		EXPECT_EQ(1, sensor_count(d));
		EXPECT_STREQ("up", attr_read(d, "link"));
		display_unbind(d);
	}
}

TEST_F(replies, that_show_no_layout_give_a_message_and_no_value)
{
	struct display *d = self->d;
	const char *culprit = sensor_add(d, "ds18s20", "shorted=1 crc=rom"), *sensor;
	int millicelsius;

	display_bind(d);
	sensor = sensor_declare(d, "5");
	/* Nothing but zeros would pass for 0 degrees. */
	EXPECT_NE(0, sensor_read(sensor, &millicelsius));
	EXPECT_EQ(1, log_count(d, "idle 1-Wire bus"));

	emu(d, "w1 remove %s", culprit);
	EXPECT_TRUE(WAIT_FOR(sensor_gives(sensor, 5000)));
}

TEST_HARNESS_MAIN
