// SPDX-License-Identifier: GPL-2.0
/* The DS18B20 and DS18S20 thermometers. */
#include <string.h>

#include "sensor.h"

enum {
	CONVERT = 0x44,
	COPY_SCRATCHPAD = 0x48,
	WRITE_SCRATCHPAD = 0x4e,
	READ_POWER_SUPPLY = 0xb4,
	RECALL = 0xb8,
	READ_SCRATCHPAD = 0xbe,
};

enum { PAD_LOW, PAD_HIGH, PAD_ALARM_HIGH, PAD_ALARM_LOW, PAD_CONFIG, PAD_RESERVED,
	PAD_COUNT_REMAIN, PAD_COUNT_PER_DEGREE, PAD_CRC };

#define POWER_ON_SIXTEENTHS	(85 * 16)
#define FULL_CONVERSION		(750 * MILLISECOND)

static bool is_ds18b20(const struct sensor *sensor)
{
	return sensor->rom[0] == SENSOR_DS18B20;
}

static unsigned int writable_bytes(const struct sensor *sensor)
{
	return is_ds18b20(sensor) ? 3 : 2;
}

unsigned int sensor_resolution(const struct sensor *sensor)
{
	return is_ds18b20(sensor) ? 9 + (sensor->scratchpad[PAD_CONFIG] >> 5 & 3) : 9;
}

static void store_reading(struct sensor *sensor, int sixteenths)
{
	uint8_t *pad = sensor->scratchpad;
	int reading;

	if (is_ds18b20(sensor)) {
		reading = sixteenths & -(1 << (12 - sensor_resolution(sensor)));
		pad[PAD_COUNT_REMAIN] = 16 - (reading & 15);
	} else {
		/* Half degrees; the host gets the rest from the count. */
		reading = (sixteenths + 4) >> 3;
		pad[PAD_COUNT_REMAIN] = 16 - ((sixteenths + 4) & 15);
	}
	pad[PAD_LOW] = reading;
	pad[PAD_HIGH] = reading >> 8;
}

static void lose_reading(struct sensor *sensor)
{
	store_reading(sensor, POWER_ON_SIXTEENTHS);
	sensor->scratchpad[PAD_COUNT_REMAIN] = 0x0c;
	sensor->converted_at = NEVER;
}

static void finish_conversion(struct sensor *sensor, int64_t now)
{
	int scaled = sensor->millidegrees * 16;
	int sixteenths = (scaled + (scaled < 0 ? -500 : 500)) / 1000;

	if (now < sensor->converted_at)
		return;
	sensor->converted_at = NEVER;
	store_reading(sensor, sixteenths);
	sensor->alarm = sixteenths >> 4 >= (int8_t)sensor->scratchpad[PAD_ALARM_HIGH] ||
			sixteenths >> 4 <= (int8_t)sensor->scratchpad[PAD_ALARM_LOW];
}

/* With no strong pull-up, a low line starves a parasite-powered conversion. */
static void see_traffic(struct sensor *sensor, int64_t now)
{
	finish_conversion(sensor, now);
	if (sensor->parasite && sensor->converted_at != NEVER)
		lose_reading(sensor);
}

static void recall(struct sensor *sensor)
{
	memcpy(&sensor->scratchpad[PAD_ALARM_HIGH], sensor->eeprom, writable_bytes(sensor));
}

void sensor_set_temperature(struct sensor *sensor, int millidegrees, int64_t now)
{
	finish_conversion(sensor, now);
	sensor->millidegrees = millidegrees;
}

static void power_up(struct sensor *sensor)
{
	memset(sensor->scratchpad, 0xff, sizeof(sensor->scratchpad));
	sensor->scratchpad[PAD_COUNT_PER_DEGREE] = 16;
	recall(sensor);
	lose_reading(sensor);
	sensor->alarm = false;
}

static bool alarmed(const struct sensor *sensor)
{
	return sensor->alarm;
}

static void start_command(struct sensor *sensor, int64_t now)
{
	uint8_t *pad = sensor->scratchpad;

	switch (sensor->received) {
	case CONVERT:
		sensor->conversions++;
		sensor->converted_at = now + (FULL_CONVERSION >>
			(is_ds18b20(sensor) ? 12 - sensor_resolution(sensor) : 0));
		break;
	case COPY_SCRATCHPAD:
		memcpy(sensor->eeprom, &pad[PAD_ALARM_HIGH], writable_bytes(sensor));
		break;
	case RECALL:
		recall(sensor);
		break;
	case READ_SCRATCHPAD:
		pad[PAD_CRC] = sensor_crc8(pad, PAD_CRC) ^ sensor->bad_scratchpad_crc;
		break;
	}
}

static void write_scratchpad(struct sensor *sensor, unsigned int place)
{
	uint8_t byte = sensor->received;

	sensor->scratchpad[place] = place == PAD_CONFIG ? (byte & 0x60) | 0x1f : byte;
}

static uint8_t next_byte(struct sensor *sensor, unsigned int index, int64_t now)
{
	if (!index)
		start_command(sensor, now);
	else if (sensor->head[0] == WRITE_SCRATCHPAD && index <= writable_bytes(sensor))
		write_scratchpad(sensor, PAD_ALARM_HIGH + index - 1);

	if (sensor->head[0] == READ_SCRATCHPAD && index < sizeof(sensor->scratchpad))
		return sensor->scratchpad[index];
	return SENSOR_SILENT;
}

static bool pulls_low(const struct sensor *sensor)
{
	if (sensor->head[0] == CONVERT)
		return sensor->converted_at != NEVER;
	return sensor->head[0] == READ_POWER_SUPPLY && sensor->parasite;
}

const struct sensor_chip thermometer_chip = {
	.power_up = power_up,
	.see_traffic = see_traffic,
	.alarmed = alarmed,
	.next_byte = next_byte,
	.pulls_low = pulls_low,
};
