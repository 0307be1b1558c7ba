// SPDX-License-Identifier: GPL-2.0
/* The DS2431, an EEPROM of 128 bytes in rows of eight. Its protection bytes are left out. */
#include <string.h>

#include "sensor.h"

enum {
	WRITE_SCRATCHPAD = 0x0f,
	COPY_SCRATCHPAD = 0x55,
	READ_SCRATCHPAD = 0xaa,
	READ_MEMORY = 0xf0,
};

#define ROW			8
#define STATUS_PARTIAL		BIT(5)
#define STATUS_COPIED		BIT(7)
#define COPY_DONE		0xaa
#define PROGRAMMING_TIME	(10 * MILLISECOND)

static void power_up(struct sensor *sensor)
{
	sensor->ds2431.status = STATUS_PARTIAL;
	sensor->ds2431.programmed_at = 0;
}

/* The line is its only supply, so traffic spoils the programming of a row. */
static void see_traffic(struct sensor *sensor, int64_t now)
{
	struct ds2431 *chip = &sensor->ds2431;

	if (now < chip->programmed_at) {
		memcpy(chip->memory + chip->target, chip->old_row, ROW);
		sensor->state = SENSOR_DESELECTED;
	}
	chip->programmed_at = 0;
}

/* @count bytes have come after the address. */
static uint8_t write_scratchpad(struct sensor *sensor, unsigned int count)
{
	struct ds2431 *chip = &sensor->ds2431;
	unsigned int end = sensor_address(sensor) % ROW + count;

	if (!count) {
		chip->target = sensor_address(sensor);
		chip->status = STATUS_PARTIAL | end;
	} else if (end <= ROW) {
		chip->scratchpad[end - 1] = sensor->received;
		chip->status = (end < ROW ? STATUS_PARTIAL : 0) | (end - 1);
	}
	return end < ROW ? SENSOR_SILENT : sensor_trailer(sensor, end - ROW);
}

static uint8_t read_scratchpad(struct sensor *sensor, unsigned int index)
{
	const struct ds2431 *chip = &sensor->ds2431;
	const uint8_t registers[] = { chip->target, chip->target >> 8, chip->status };
	unsigned int place, end = chip->status % ROW + 1;

	if (index < sizeof(registers))
		return registers[index];
	place = chip->target % ROW + index - sizeof(registers);
	return place < end ? chip->scratchpad[place] : sensor_trailer(sensor, place - end);
}

/* The master has to repeat the three registers, and only a whole row can be copied. */
static void copy_scratchpad(struct sensor *sensor, int64_t now)
{
	struct ds2431 *chip = &sensor->ds2431;

	if (sensor_address(sensor) != chip->target || sensor->head[3] != chip->status ||
	    chip->status & STATUS_PARTIAL || chip->target % ROW ||
	    chip->target >= sizeof(chip->memory)) {
		sensor->state = SENSOR_DESELECTED;
		return;
	}
	memcpy(chip->old_row, chip->memory + chip->target, ROW);
	memcpy(chip->memory + chip->target, chip->scratchpad, ROW);
	chip->status |= STATUS_COPIED;
	chip->programmed_at = now + PROGRAMMING_TIME;
}

static uint8_t next_byte(struct sensor *sensor, unsigned int index, int64_t now)
{
	const struct ds2431 *chip = &sensor->ds2431;

	switch (sensor->head[0]) {
	case WRITE_SCRATCHPAD:
		return index < 2 ? SENSOR_SILENT : write_scratchpad(sensor, index - 2);
	case READ_SCRATCHPAD:
		return read_scratchpad(sensor, index);
	case COPY_SCRATCHPAD:
		if (index == 3)
			copy_scratchpad(sensor, now);
		return index < 3 ? SENSOR_SILENT : COPY_DONE;
	case READ_MEMORY:
		if (index >= 2 && sensor_address(sensor) + index - 2 < sizeof(chip->memory))
			return chip->memory[sensor_address(sensor) + index - 2];
		break;
	}
	return SENSOR_SILENT;
}

const struct sensor_chip ds2431_chip = {
	.resumes = true,
	.power_up = power_up,
	.see_traffic = see_traffic,
	.next_byte = next_byte,
};
