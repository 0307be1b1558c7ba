// SPDX-License-Identifier: GPL-2.0
/* What all 1-Wire devices share: the ROM commands, and making bytes of time slots. */
#include <string.h>

#include "sensor.h"

enum {
	READ_ROM = 0x33,
	MATCH_ROM = 0x55,
	RESUME = 0xa5,
	SKIP_ROM = 0xcc,
	CONDITIONAL_SEARCH = 0xec,
	SEARCH_ROM = 0xf0,
};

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

static uint16_t add_to_crc16(uint16_t crc, uint8_t byte)
{
	crc ^= byte;
	for (int bit = 0; bit < 8; bit++)
		crc = crc & 1 ? crc >> 1 ^ 0xa001 : crc >> 1;
	return crc;
}

uint8_t sensor_trailer(struct sensor *sensor, unsigned int index)
{
	if (!index)
		sensor->sent_crc = ~sensor->crc;
	return index < 2 ? sensor->sent_crc >> 8 * index : SENSOR_SILENT;
}

unsigned int sensor_address(const struct sensor *sensor)
{
	return sensor->head[1] | sensor->head[2] << 8;
}

static void enter(struct sensor *sensor, enum sensor_state state)
{
	sensor->state = state;
	sensor->slot = 0;
}

static void become_selected(struct sensor *sensor)
{
	enum sensor_state by = sensor->state;

	enter(sensor, SENSOR_SELECTED);
	memset(sensor->head, 0, sizeof(sensor->head));
	sensor->sending = SENSOR_SILENT;
	sensor->crc = 0;
	if (sensor->chip->selected)
		sensor->chip->selected(sensor, by);
}

void sensor_power_up(struct sensor *sensor)
{
	sensor->chip->power_up(sensor);
	sensor->resumable = false;
	enter(sensor, SENSOR_DESELECTED);
}

void sensor_spoil_rom_crc(struct sensor *sensor, bool spoil)
{
	sensor->rom[7] = sensor_crc8(sensor->rom, 7) ^ spoil;
}

static const struct sensor_chip *chip_of(uint8_t family)
{
	switch (family) {
	case SENSOR_DS2405:
		return &ds2405_chip;
	case SENSOR_DS2408:
		return &ds2408_chip;
	case SENSOR_DS2431:
		return &ds2431_chip;
	default:
		return &thermometer_chip;
	}
}

void sensor_init(struct sensor *sensor, uint8_t family, uint64_t serial)
{
	*sensor = (struct sensor){
		.chip = chip_of(family),
		.rom = { family },
		.millidegrees = 20000,
		.eeprom = { 75, 70, 0x7f },
	};
	memset(sensor->ds2431.memory, 0xff, sizeof(sensor->ds2431.memory));
	for (int i = 0; i < 6; i++)
		sensor->rom[1 + i] = serial >> 8 * i;
	sensor_spoil_rom_crc(sensor, false);
	sensor_power_up(sensor);
}

static void see_traffic(struct sensor *sensor, int64_t now)
{
	if (sensor->chip->see_traffic)
		sensor->chip->see_traffic(sensor, now);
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
	if (sensor->shorted)
		return false;

	switch (sensor->state) {
	case SENSOR_READ_ROM:
		return bit_of(sensor->rom, slot);
	case SENSOR_SEARCH:
		/* The bit, its complement, then a slot for the master's choice. */
		return slot % 3 == 2 || bit_of(sensor->rom, slot / 3) != slot % 3;
	case SENSOR_SELECTED:
		if (sensor->chip->pulls_low && sensor->chip->pulls_low(sensor))
			return false;
		return bit_of(&sensor->sending, slot % 8);
	default:
		return true;
	}
}

static void rom_command(struct sensor *sensor)
{
	const struct sensor_chip *chip = sensor->chip;

	switch (sensor->received) {
	case READ_ROM:
		enter(sensor, SENSOR_READ_ROM);
		break;
	case MATCH_ROM:
		enter(sensor, SENSOR_MATCH_ROM);
		break;
	case SKIP_ROM:
		become_selected(sensor);
		break;
	case CONDITIONAL_SEARCH:
		enter(sensor, chip->alarmed && chip->alarmed(sensor) ? SENSOR_SEARCH :
								       SENSOR_DESELECTED);
		break;
	case SEARCH_ROM:
		enter(sensor, SENSOR_SEARCH);
		break;
	default:
		if (sensor->received == RESUME && sensor->resumable)
			become_selected(sensor);
		else
			enter(sensor, SENSOR_DESELECTED);
		return;
	}
	/* Each of those commands may select another device. */
	sensor->resumable = false;
}

static void compare_rom_bit(struct sensor *sensor, unsigned int bit, bool line)
{
	if (line != bit_of(sensor->rom, bit)) {
		enter(sensor, SENSOR_DESELECTED);
	} else if (bit == 63) {
		sensor->resumable = sensor->chip->resumes;
		become_selected(sensor);
	}
}

static void take_byte(struct sensor *sensor, unsigned int index, int64_t now)
{
	if (index < sizeof(sensor->head))
		sensor->head[index] = sensor->received;
	sensor->crc = add_to_crc16(sensor->crc, sensor->received);
	if (sensor->chip->next_byte)
		sensor->sending = sensor->chip->next_byte(sensor, index, now);
}

void sensor_sample(struct sensor *sensor, bool line, int64_t now)
{
	unsigned int slot = sensor->slot++;
	bool whole_byte = slot % 8 == 7;

	sensor->received = sensor->received >> 1 | line << 7;
	switch (sensor->state) {
	case SENSOR_ROM_COMMAND:
		if (whole_byte)
			rom_command(sensor);
		break;
	case SENSOR_READ_ROM:
		if (slot == 63)
			become_selected(sensor);
		break;
	case SENSOR_MATCH_ROM:
		compare_rom_bit(sensor, slot, line);
		break;
	case SENSOR_SEARCH:
		if (slot % 3 == 2)
			compare_rom_bit(sensor, slot / 3, line);
		break;
	case SENSOR_SELECTED:
		if (whole_byte)
			take_byte(sensor, slot / 8, now);
		break;
	default:
		break;
	}
}
