// SPDX-License-Identifier: GPL-2.0
/* The 1-Wire bus when the module restarts, sensors come, go or lie, and the driver leaves. */

#include "lib/rig.h"
#include "lib/faults.h"

#define MOST_SENSORS	32
/* The w1 core forgets a device that ten searches have missed. */
#define SLAVE_TTL	10

DISPLAY_FIXTURE(bus, BOUND);
ON(bus, serdev, lk204_7t_1u);
ON(bus, i2c_new, lk404_25);
ON(bus, uart, vk202_25);

TEST_F(bus, survives_a_restart_during_a_search)
{
	/* In the search command, in the first ROM code, and in the second. */
	static const int slots[] = { 3, 40, 230 };
	struct display *d = self->d;
	int sensors = d->port->bus == PORT_I2C ? 1 : 2;

	display_quieten(d);
	attr_set(d, "resync_interval_ms", ONE_DAY_MS);
	display_show(d, "\fsearching");
	for (int i = 0; i < sensors; i++)
		sensor_add(d, "ds18b20", "");

	for (int i = 0; i <= sensors; i++) {
		emu(d, "stats clear");
		excuse_begin(d, VIOLATIONS);
		emu(d, "fault w1-reset %d", slots[i]);
		ASSERT_TRUE(WAIT_FOR((search_once(d), emu_number(d, "power_ups"))));
		/* The answer that never came is reason enough to restore the module. */
		ASSERT_TRUE(wait_glass(d, "searching"));
		excuse_end(d, VIOLATIONS);
	}

	EXPECT_TRUE(WAIT_FOR((search_once(d), sensor_count(d) == sensors)));
}

TEST_F(bus, follows_sensors_that_come_and_go)
{
	struct display *d = self->d;
	const char *first = plant_sensor(d), *second = sensor_add(d, "ds18s20", "temp=-3");
	int millicelsius;

	ASSERT_TRUE(WAIT_FOR_MS((search_as_usual(d), sensor_is_listed(d, second)),
				SEARCH_DEADLINE_MS));
	display_quieten(d);

	/* Until the w1 core has noticed, there is a file with nothing behind it. */
	emu(d, "w1 remove %s", first);
	EXPECT_NE(0, read_planted_sensor(first));
	ASSERT_TRUE(WAIT_FOR(!sensor_read(second, &millicelsius)));
	EXPECT_EQ(-3000, millicelsius);

	emu(d, "w1 remove all");
	EXPECT_NE(0, sensor_read(second, &millicelsius));
	for (int i = 0; i < SLAVE_TTL; i++)
		search_once(d);
	EXPECT_EQ(0, sensor_count(d));
}

TEST_F(bus, rejects_bad_checksums)
{
	struct display *d = self->d;
	const char *nameless, *sensor;

	display_quieten(d);
	nameless = sensor_add(d, "ds18b20", "crc=rom");
	search_once(d);
	EXPECT_FALSE(sensor_is_listed(d, nameless));
	EXPECT_EQ(0, sensor_count(d));

	sensor = plant_sensor(d);
	emu(d, "w1 set %s crc=scratchpad", sensor);
	EXPECT_NE(0, read_planted_sensor(sensor));
	emu(d, "w1 set %s crc=ok", sensor);
	EXPECT_TRUE(WAIT_FOR(!read_planted_sensor(sensor)));
}

DISPLAY_FIXTURE(slave, BOUND);
ON(slave, serdev, vk202_25);
ON(slave, smbus, ok204_25);
ON(slave, usb, lk404_25);

TEST_F(slave, loses_the_bus_in_a_conversion_and_uses_it_in_the_search)
{
	struct display *d = self->d;
	const char *sensor = plant_sensor(d);
	bool cable = d->port->bus == PORT_USB;
	struct chore *reader;

	ASSERT_EQ(0, file_write(sensor_path(sensor, "resolution"), "9"));
	ASSERT_EQ(0, file_write(sensor_path(sensor, "conv_time"), "750"));
	reader = read_during_conversion(d, sensor);
	if (cable) {
		/* This may leave half a command in the module. */
		excuse_begin(d, VIOLATIONS);
		display_unplug(d);
	}
	display_unbind(d);
	EXPECT_NE(-ERANGE, chore_wait(reader));
	EXPECT_FALSE(exists(sensor_path(sensor, "")));

	if (cable)
		display_plug(d);
	display_bind(d);
	if (cable)
		excuse_end(d, VIOLATIONS);
	ASSERT_TRUE(WAIT_FOR_MS(sensor_is_listed(d, sensor), SEARCH_DEADLINE_MS));
	/* w1_therm knows this from the resolution, which it has read from inside the search. */
	display_quieten(d);
	EXPECT_STREQ("95", file_read(sensor_path(sensor, "conv_time")) ?: "");
	EXPECT_TRUE(WAIT_FOR(!read_planted_sensor(sensor)));
}

DISPLAY_FIXTURE(full_bus, BOUND);
ON(full_bus, serdev, lk404_25);
ON(full_bus, smbus, lk404_25);
ON(full_bus, uart, ok204_25);

TEST_F_TIMEOUT(full_bus, offers_32_sensors, 5 * TEST_TIMEOUT_DEFAULT)
{
	const char *sensors[MOST_SENSORS];
	struct display *d = self->d;
	int millicelsius;

	if (d->port->bus == PORT_I2C && !long_run())
		SKIP(return, "takes minutes on I2C; MTXORB_LONG=1 runs it");

	display_quieten(d);
	for (int i = 0; i < MOST_SENSORS; i++)
		sensors[i] = sensor_add(d, i % 4 ? "ds18b20" : "ds18s20", strf("temp=%d", i - 40));
	ASSERT_EQ(0, file_write(master_file(d, "w1_master_search"), "-1"));
	ASSERT_TRUE(wait_sensor_count(d, MOST_SENSORS));
	display_quieten(d);

	for (int i = 0; i < MOST_SENSORS; i++) {
		ASSERT_TRUE(sensor_is_listed(d, sensors[i]));
		if (i % 15 && !long_run())
			continue;
		ASSERT_TRUE(WAIT_FOR(!sensor_read(sensors[i], &millicelsius)));
		EXPECT_EQ((i - 40) * 1000, millicelsius);
	}
}

TEST_HARNESS_MAIN
