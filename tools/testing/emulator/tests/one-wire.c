// SPDX-License-Identifier: GPL-2.0
/* The 1-Wire bridge and the devices on its bus. */
#include "test.h"

#define CONVERT		"<fec8 01 01 10 00 cc44>"
#define READ_TWO_BYTES	"<fec8 01 01 10 10 ccbe>"
#define READ_SCRATCHPAD	"<fec8 01 01 10 48 ccbe>"
#define READ_ONE_BIT	"<fec8 01 00 00 01>"
#define PACKET_DIGITS	28

static struct sensor *start_with(uint8_t family, int millidegrees)
{
	sim_start("ok204-25");
	return sim_add_sensor(family, 1, millidegrees);
}

static const char *measure(const char *read)
{
	sim_ask(CONVERT);
	sim_wait(750 * MILLISECOND);
	return sim_ask(read) + strlen("232a033100");
}

static void conversion(void)
{
	start_with(SENSOR_DS18B20, 25062);
	/* The power-on scratchpad, as the data sheet gives it. */
	ASSERT_TEXT(sim_ask(READ_SCRATCHPAD), "232a0a310050054b467fff0c101c");
	ASSERT_TEXT(sim_ask(CONVERT), "232a013100");
	sim_wait(735 * MILLISECOND);
	ASSERT_TEXT(sim_ask(READ_ONE_BIT), "232a02310000");
	sim_wait(10 * MILLISECOND);
	ASSERT_TEXT(sim_ask(READ_ONE_BIT), "232a02310001");
	ASSERT_TEXT(sim_ask(READ_TWO_BYTES), "232a0331009101");
	sim_power_cycle();
	ASSERT_TEXT(sim_ask(READ_TWO_BYTES), "232a0331005005");
}

TEST("1-Wire: 85 degrees until a conversion has had its time", conversion);

static void readings(void)
{
	start_with(SENSOR_DS18B20, -25062);
	ASSERT_TEXT(measure(READ_TWO_BYTES), "6ffe");
	start_with(SENSOR_DS18B20, -55000);
	ASSERT_TEXT(measure(READ_TWO_BYTES), "90fc");
	start_with(SENSOR_DS18S20, -500);
	ASSERT_TEXT(measure(READ_TWO_BYTES), "ffff");

	for (int sixteenths = -40; sixteenths <= 40; sixteenths++) {
		const uint8_t *pad = start_with(SENSOR_DS18S20, sixteenths * 1000 / 16)->scratchpad;

		measure(READ_SCRATCHPAD);
		ASSERT_EQ(((int16_t)(pad[0] | pad[1] << 8) >> 1) * 16 - 4 + pad[7] - pad[6],
			  sixteenths);
		ASSERT_EQ(sensor_crc8(pad, 9), 0);
	}
}

TEST("1-Wire: readings follow the data sheets", readings);

static void resolution(void)
{
	struct sensor *sensor = start_with(SENSOR_DS18B20, 10438);

	sim_ask("<fec8 01 01 28 00 cc4e 7f80 00>" CONVERT);
	sim_wait(94 * MILLISECOND);
	ASSERT_TEXT(sim_ask(READ_TWO_BYTES), "232a033100a000");
	sim_power_cycle();
	ASSERT_EQ(sensor_resolution(sensor), 12);
	sim_ask("<fec8 01 01 28 00 cc4e 7f80 20 fec8 01 01 10 00 cc48>");
	sim_power_cycle();
	ASSERT_EQ(sensor_resolution(sensor), 10);
}

TEST("1-Wire: resolution sets time and precision, and can be stored", resolution);

static void parasite(void)
{
	start_with(SENSOR_DS18B20, 0)->parasite = true;
	ASSERT_TEXT(sim_ask("<fec8 01 01 10 01 ccb4>"), "232a02310000");
	ASSERT_TEXT(measure(READ_TWO_BYTES), "0000");
	sim_ask(CONVERT READ_ONE_BIT);
	sim_wait(SECOND);
	ASSERT_TEXT(sim_ask(READ_TWO_BYTES), "232a0331005005");
}

TEST("1-Wire: traffic spoils a parasite's conversion", parasite);

static void search(void)
{
	struct buffer packet = { };
	uint32_t random = 1;
	const char *reply;

	sim_start("lk404-25");
	for (int i = 0; i < 32; i++)
		sim_add_sensor(i % 3 ? SENSOR_DS18B20 : SENSOR_DS18S20, seeded_random(&random), 0);
	reply = sim_ask("<fec8 02>");
	ASSERT_EQ(strlen(reply), 32 * PACKET_DIGITS);
	for (int i = 0; i < 32; i++) {
		ASSERT(!strncmp(reply + i * PACKET_DIGITS, i < 31 ? "232a8a31" : "232a0a31", 8));
		buffer_clear(&packet);
		buffer_printf(&packet, "3100");
		buffer_hex(&packet, fw->sensors[i].rom, 8);
		buffer_printf(&packet, "00");
		ASSERT(strstr(reply, buffer_data(&packet)));
	}
	buffer_free(&packet);
}

TEST("1-Wire: a search finds 32 sensors", search);

static void addressing(void)
{
	start_with(SENSOR_DS18B20, 100000);
	ASSERT_TEXT(sim_ask("<fec8 01 01 08 40 33>"), "232a0931002801000000000029");
	sim_add_sensor(SENSOR_DS18S20, 2, 72000);
	/* The bridge adds a CRC of all that it sent, which must leave out the command. */
	ASSERT_TEXT(sim_ask("<fec8 01 09 40 00 55 28010000000000 fec8 01 00 08 08 be>"),
		    "232a013100232a023100ff");
	sim_ask("<fec8 01 01 08 00 55 fec8 01 08 38 00 28010000000000>");
	ASSERT_TEXT(sim_ask("<fec8 01 00 08 08 be>"), "232a02310050");

	/* Families 28 and 10 agree on three zero bits, and then differ. */
	sim_ask("<fec8 01 01 08 00 f0>");
	for (int bit = 0; bit < 3; bit++)
		ASSERT_TEXT(sim_ask("<fec8 01 00 00 02 fec8 01 00 01 00 00>"),
			    "232a02310002232a013100");
	ASSERT_TEXT(sim_ask("<fec8 01 00 00 02>"), "232a02310000");

	ASSERT_TEXT(sim_ask("<fec8 01 01 08 02 ec>"), "232a02310003");
	ASSERT_TEXT(measure("<fec8 01 01 08 02 ec>"), "02");
}

TEST("1-Wire: read ROM, match, and search and alarm search bit by bit", addressing);

static void bridge_switches(void)
{
	sim_start("vk202-25");
	ASSERT_TEXT(sim_ask("<fec8 02>" READ_TWO_BYTES), "232a013102232a013102");
	sim_switch("w1_error_length", "10");
	ASSERT_TEXT(sim_ask("<fec8 02>"), "232a0a3102000000000000000000");
	sim_switch("w1_empty_reset", "success");
	ASSERT_TEXT(sim_ask(READ_TWO_BYTES), "232a033100ffff");
	sim_switch("w1_status_byte", "yes");
	ASSERT_TEXT(sim_ask(READ_TWO_BYTES), "232a043100ffff00");
	sim_switch("w1_partial_byte", "high");
	ASSERT_TEXT(sim_ask("<fec8 01 00 00 0a>"), "232a043100ffc000");
	sim_switch("w1_error_byte", "no");
	ASSERT_TEXT(sim_ask(READ_TWO_BYTES), "232a0331ffff00");
	sim_switch("w1_status_byte", "no");
	ASSERT_TEXT(sim_ask(CONVERT), "232a0031");
	sim_switch("w1_write_reply", "no");
	ASSERT_TEXT(sim_ask(CONVERT), "");

	sim_switch("w1_empty_search", "silent");
	sim_switch("w1_search", "restarts");
	ASSERT_TEXT(sim_ask("<fec8 02>"), "");
	ASSERT_EQ(fw->counters.power_ups, 0);
	sim_add_sensor(SENSOR_DS18B20, 1, 0);
	ASSERT_TEXT(sim_ask("<fec8 02>"), "");
	ASSERT_EQ(fw->counters.power_ups, 1);
}

TEST("1-Wire: each switch changes the reply", bridge_switches);

static void bus_faults(void)
{
	struct sensor *sensor = start_with(SENSOR_DS18B20, 0);

	sensor->bad_scratchpad_crc = true;
	ASSERT_TEXT(sim_ask(READ_SCRATCHPAD), "232a0a310050054b467fff0c101d");
	sensor_spoil_rom_crc(sensor, true);
	ASSERT_TEXT(sim_ask("<fec8 02>"), "232a0a310028010000000000285e");

	sim_add_sensor(SENSOR_DS18B20, 2, 0);
	fw->slots_until_crash = 390;
	ASSERT_EQ(strlen(sim_ask("<fec8 02>")), PACKET_DIGITS);
	ASSERT_EQ(fw->counters.power_ups, 1);
	ASSERT_EQ(strlen(sim_ask("<fec8 02>")), 2 * PACKET_DIGITS);
}

TEST("1-Wire: bad CRCs, and a restart during a search", bus_faults);

/* Match ROM for serial number 1, whose CRC the bridge adds. */
#define MATCH(family)	"<fec8 01 01 08 00 55 fec8 01 08 38 00 " family "010000000000>"

static struct sensor *start_with_chip(uint8_t family)
{
	sim_start("ok204-25");
	sensor_init(fw->sensors, family, ++fw->sensor_count);
	return fw->sensors;
}

static void ds2405(void)
{
	start_with_chip(SENSOR_DS2405);
	ASSERT_TEXT(sim_ask("<fec8 01 01 08 02 ec>"), "232a02310003");
	sim_ask(MATCH("05"));
	ASSERT_TEXT(sim_ask(READ_ONE_BIT), "232a02310000");
	ASSERT_TEXT(sim_ask("<fec8 01 01 08 02 ec>"), "232a02310001");
	ASSERT_TEXT(sim_ask("<fec8 01 01 08 08 cc>"), "232a023100ff");
	sim_ask(MATCH("05"));
	ASSERT_TEXT(sim_ask(READ_ONE_BIT), "232a02310001");
}

TEST("1-Wire: each Match ROM toggles a DS2405", ds2405);

static void ds2408(void)
{
	start_with_chip(SENSOR_DS2408)->ds2408.grounded = 0x01;
	ASSERT_TEXT(sim_ask("<fec8 01 01 20 10 cc5a 0ff1>"), "232a033100ffff");
	ASSERT_TEXT(sim_ask("<fec8 01 01 20 10 cc5a 0ff0>"), "232a033100aa0e");
	ASSERT_TEXT(sim_ask("<fec8 01 01 20 40 ccf0 8800>"), "232a0931000e0ff0000088ffff");

	/* Resume works after a match, until another ROM command comes. */
	sim_ask(MATCH("29"));
	ASSERT_TEXT(sim_ask("<fec8 01 01 10 08 a5c3>"), "232a023100aa");
	sim_ask("<fec8 01 01 08 00 f0>");
	ASSERT_TEXT(sim_ask("<fec8 01 01 10 08 a5c3>"), "232a023100ff");
}

TEST("1-Wire: a DS2408 verifies what it is sent, and can be resumed", ds2408);

#define FILL_ROW	"<fec8 01 01 60 00 cc0f 0800 3132333435363738>"
#define COPY_ROW	"<fec8 01 01 28 00 cc55 080007>"
#define READ_ROW	"<fec8 01 01 20 18 ccf0 0700>"

static void ds2431(void)
{
	start_with_chip(SENSOR_DS2431);
	sim_ask(FILL_ROW);
	ASSERT_TEXT(sim_ask("<fec8 01 01 10 68 ccaa>"), "232a0e31000800073132333435363738f54a");
	sim_ask(COPY_ROW READ_ONE_BIT);
	ASSERT_TEXT(sim_ask(READ_ROW), "232a043100ffffff");

	sim_ask(FILL_ROW COPY_ROW);
	sim_wait(10 * MILLISECOND);
	ASSERT_TEXT(sim_ask(READ_ROW), "232a043100ff3132");
}

TEST("1-Wire: a DS2431 stores a row if the bus stays idle", ds2431);
