// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "sensor.h"

enum { PAD_LOW, PAD_HIGH, PAD_ALARM_HIGH, PAD_ALARM_LOW, PAD_CONFIG, PAD_RESERVED,
	PAD_COUNT_REMAIN, PAD_COUNT_PER_DEGREE, PAD_CRC };

#define POWER_ON_SIXTEENTHS	(85 * 16)
#define FULL_CONVERSION		(750 * MILLISECOND)

uint8_t sensor_crc8(const uint8_t *bytes, size_t count)
{
	uint8_t crc = 0;

	while (count--) {
		crc ^= *bytes++;
		for (int bit = 0; bit < 8; bit++)
			crc = crc & 1 ? crc >> 1 ^ 0x8c : crc >> 1;
	}
	return crc;
}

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

static void enter(struct sensor *sensor, enum sensor_state state)
{
	sensor->state = state;
	sensor->slot = 0;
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

void sensor_power_up(struct sensor *sensor)
{
	memset(sensor->scratchpad, 0xff, sizeof(sensor->scratchpad));
	sensor->scratchpad[PAD_COUNT_PER_DEGREE] = 16;
	recall(sensor);
	lose_reading(sensor);
	sensor->alarm = false;
	enter(sensor, SENSOR_DESELECTED);
}

void sensor_spoil_rom_crc(struct sensor *sensor, bool spoil)
{
	sensor->rom[7] = sensor_crc8(sensor->rom, 7) ^ spoil;
}

void sensor_init(struct sensor *sensor, uint8_t family, uint64_t serial)
{
	*sensor = (struct sensor){
		.rom = { family },
		.millidegrees = 20000,
		.eeprom = { 75, 70, 0x7f },
	};
	for (int i = 0; i < 6; i++)
		sensor->rom[1 + i] = serial >> 8 * i;
	sensor_spoil_rom_crc(sensor, false);
	sensor_power_up(sensor);
}

void sensor_reset(struct sensor *sensor, int64_t now)
{
	see_traffic(sensor, now);
	enter(sensor, SENSOR_ROM_COMMAND);
}

static bool bit_of(const uint8_t *bytes, unsigned int bit)
{
	return bytes[bit / 8] >> bit % 8 & 1;
}

bool sensor_drive(struct sensor *sensor, int64_t now)
{
	unsigned int slot = sensor->slot;

	see_traffic(sensor, now);
	switch (sensor->state) {
	case SENSOR_READ_ROM:
		return bit_of(sensor->rom, slot);
	case SENSOR_SEARCH:
		/* The bit, its complement, then a slot for the master's choice. */
		return slot % 3 == 2 || bit_of(sensor->rom, slot / 3) != slot % 3;
	case SENSOR_READ_SCRATCHPAD:
		return bit_of(sensor->scratchpad, slot);
	case SENSOR_REPORT_BUSY:
		return sensor->converted_at == NEVER;
	case SENSOR_REPORT_POWER:
		return !sensor->parasite;
	default:
		return true;
	}
}

static enum sensor_state rom_command(const struct sensor *sensor)
{
	switch (sensor->received) {
	case 0x33:
		return SENSOR_READ_ROM;
	case 0x55:
		return SENSOR_MATCH_ROM;
	case 0xcc:
		return SENSOR_FUNCTION_COMMAND;
	case 0xec:
		return sensor->alarm ? SENSOR_SEARCH : SENSOR_DESELECTED;
	case 0xf0:
		return SENSOR_SEARCH;
	default:
		return SENSOR_DESELECTED;
	}
}

static enum sensor_state function_command(struct sensor *sensor, int64_t now)
{
	uint8_t *pad = sensor->scratchpad;

	switch (sensor->received) {
	case 0x44:
		sensor->conversions++;
		sensor->converted_at = now + (FULL_CONVERSION >>
			(is_ds18b20(sensor) ? 12 - sensor_resolution(sensor) : 0));
		return SENSOR_REPORT_BUSY;
	case 0x48:
		memcpy(sensor->eeprom, &pad[PAD_ALARM_HIGH], writable_bytes(sensor));
		return SENSOR_DESELECTED;
	case 0x4e:
		return SENSOR_WRITE_SCRATCHPAD;
	case 0xb4:
		return SENSOR_REPORT_POWER;
	case 0xb8:
		recall(sensor);
		return SENSOR_DESELECTED;
	case 0xbe:
		pad[PAD_CRC] = sensor_crc8(pad, PAD_CRC) ^ sensor->bad_scratchpad_crc;
		return SENSOR_READ_SCRATCHPAD;
	default:
		return SENSOR_DESELECTED;
	}
}

static void write_scratchpad(struct sensor *sensor, unsigned int index)
{
	uint8_t byte = sensor->received;

	if (PAD_ALARM_HIGH + index == PAD_CONFIG)
		byte = (byte & 0x60) | 0x1f;
	sensor->scratchpad[PAD_ALARM_HIGH + index] = byte;
	if (index + 1 == writable_bytes(sensor))
		enter(sensor, SENSOR_DESELECTED);
}

static void compare_rom_bit(struct sensor *sensor, unsigned int bit, bool line)
{
	if (line != bit_of(sensor->rom, bit))
		enter(sensor, SENSOR_DESELECTED);
	else if (bit == 63)
		enter(sensor, SENSOR_FUNCTION_COMMAND);
}

void sensor_sample(struct sensor *sensor, bool line, int64_t now)
{
	unsigned int slot = sensor->slot++;
	bool whole_byte = slot % 8 == 7;

	sensor->received = sensor->received >> 1 | line << 7;
	switch (sensor->state) {
	case SENSOR_ROM_COMMAND:
		if (whole_byte)
			enter(sensor, rom_command(sensor));
		break;
	case SENSOR_FUNCTION_COMMAND:
		if (whole_byte)
			enter(sensor, function_command(sensor, now));
		break;
	case SENSOR_READ_ROM:
		if (slot == 63)
			enter(sensor, SENSOR_FUNCTION_COMMAND);
		break;
	case SENSOR_MATCH_ROM:
		compare_rom_bit(sensor, slot, line);
		break;
	case SENSOR_SEARCH:
		if (slot % 3 == 2)
			compare_rom_bit(sensor, slot / 3, line);
		break;
	case SENSOR_READ_SCRATCHPAD:
		if (slot == 8 * sizeof(sensor->scratchpad) - 1)
			enter(sensor, SENSOR_DESELECTED);
		break;
	case SENSOR_WRITE_SCRATCHPAD:
		if (whole_byte)
			write_scratchpad(sensor, slot / 8);
		break;
	default:
		break;
	}
}
