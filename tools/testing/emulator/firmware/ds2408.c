// SPDX-License-Identifier: GPL-2.0
/* The DS2408, with eight open-drain pins. Streaming reads and conditional search are left out. */
#include "sensor.h"

enum {
	CHANNEL_WRITE = 0x5a,
	RESET_ACTIVITY = 0xc3,
	WRITE_REGISTERS = 0xcc,
	READ_REGISTERS = 0xf0,
};

enum { PINS = 0x88, LATCH, ACTIVITY, MASK, POLARITY, CONTROL, REGISTERS_END = 0x90 };

#define CONTROL_SETTINGS	0x07
#define CONTROL_WAS_RESET	BIT(3)
#define CONTROL_HAS_SUPPLY	BIT(7)
#define CONFIRMED		0xaa

static uint8_t pins(const struct ds2408 *chip)
{
	return chip->latch & ~chip->grounded;
}

void ds2408_set_pins(struct ds2408 *chip, uint8_t latch, uint8_t grounded)
{
	uint8_t before = pins(chip);

	chip->latch = latch;
	chip->grounded = grounded;
	chip->activity |= before ^ pins(chip);
}

static void power_up(struct sensor *sensor)
{
	sensor->ds2408 = (struct ds2408){
		.grounded = sensor->ds2408.grounded,
		.latch = 0xff,
		.control = CONTROL_HAS_SUPPLY | CONTROL_WAS_RESET,
	};
}

static uint8_t read_register(struct sensor *sensor, unsigned int address)
{
	const struct ds2408 *chip = &sensor->ds2408;
	const uint8_t values[] = {
		pins(chip), chip->latch, chip->activity, chip->mask, chip->polarity, chip->control,
	};

	if (address >= REGISTERS_END)
		return sensor_trailer(sensor, address - REGISTERS_END);
	return address >= PINS && address <= CONTROL ? values[address - PINS] : SENSOR_SILENT;
}

static void write_register(struct ds2408 *chip, unsigned int address, uint8_t value)
{
	if (address == MASK)
		chip->mask = value;
	else if (address == POLARITY)
		chip->polarity = value;
	else if (address == CONTROL)
		chip->control = CONTROL_HAS_SUPPLY | (value & CONTROL_SETTINGS) |
				(value & chip->control & CONTROL_WAS_RESET);
}

/* Over and over: a byte and its complement come, and a confirmation and the pins go. */
static uint8_t write_channels(struct sensor *sensor, unsigned int index)
{
	struct ds2408 *chip = &sensor->ds2408;

	switch (index % 4) {
	case 1:
		chip->offered = sensor->received;
		break;
	case 2:
		if ((chip->offered ^ sensor->received) == 0xff) {
			ds2408_set_pins(chip, chip->offered, chip->grounded);
			return CONFIRMED;
		}
		sensor->state = SENSOR_DESELECTED;
		break;
	case 3:
		return pins(chip);
	}
	return SENSOR_SILENT;
}

static uint8_t next_byte(struct sensor *sensor, unsigned int index, int64_t now)
{
	switch (sensor->head[0]) {
	case CHANNEL_WRITE:
		return write_channels(sensor, index);
	case RESET_ACTIVITY:
		if (!index)
			sensor->ds2408.activity = 0;
		return CONFIRMED;
	case WRITE_REGISTERS:
		if (index >= 3 && sensor_address(sensor) >= MASK)
			write_register(&sensor->ds2408, sensor_address(sensor) + index - 3,
				       sensor->received);
		break;
	case READ_REGISTERS:
		if (index >= 2 && sensor_address(sensor) < REGISTERS_END)
			return read_register(sensor, sensor_address(sensor) + index - 2);
		break;
	}
	return SENSOR_SILENT;
}

const struct sensor_chip ds2408_chip = {
	.resumes = true,
	.power_up = power_up,
	.next_byte = next_byte,
};
