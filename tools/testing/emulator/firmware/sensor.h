/* SPDX-License-Identifier: GPL-2.0 */
/* The devices on a 1-Wire bus, one time slot at a time. */
#ifndef EMU_SENSOR_H
#define EMU_SENSOR_H

#include "../base/base.h"

#define SENSOR_DS2405		0x05
#define SENSOR_DS18S20		0x10
#define SENSOR_DS18B20		0x28
#define SENSOR_DS2408		0x29
#define SENSOR_DS2431		0x2d

/* To send ones is to leave the line alone. */
#define SENSOR_SILENT		0xff

enum sensor_state {
	SENSOR_DESELECTED,
	SENSOR_ROM_COMMAND,
	SENSOR_READ_ROM,
	SENSOR_MATCH_ROM,
	SENSOR_SEARCH,
	SENSOR_SELECTED,
};

struct sensor;

/* What a family does once it is selected. Only power_up() is required. */
struct sensor_chip {
	bool resumes;			/* it knows the ROM command A5 */
	void (*power_up)(struct sensor *sensor);
	/* Before each reset and time slot, selected or not. */
	void (*see_traffic)(struct sensor *sensor, int64_t now);
	/* Whether it takes part in a conditional search. */
	bool (*alarmed)(const struct sensor *sensor);
	/* @by is the state that has selected it. */
	void (*selected)(struct sensor *sensor, enum sensor_state by);
	/* Byte @index has passed, of which the command is 0. Returns the next to send. */
	uint8_t (*next_byte)(struct sensor *sensor, unsigned int index, int64_t now);
	/* For an answer that is a level rather than bytes. */
	bool (*pulls_low)(const struct sensor *sensor);
};

extern const struct sensor_chip thermometer_chip, ds2405_chip, ds2408_chip, ds2431_chip;

struct ds2408 {
	uint8_t grounded;		/* the pins that something outside pulls low */
	uint8_t latch, activity, mask, polarity, control;
	uint8_t offered;		/* an output byte that awaits its complement */
};

struct ds2431 {
	uint8_t memory[128];
	uint8_t scratchpad[8];
	uint16_t target;
	uint8_t status;			/* the data sheet's E/S */
	uint8_t old_row[8];
	int64_t programmed_at;
};

struct sensor {
	const struct sensor_chip *chip;
	uint8_t rom[8];
	bool shorted;			/* it holds the line low */

	enum sensor_state state;
	unsigned int slot;		/* time slots spent in this state */
	bool resumable;
	uint8_t received, sending;
	uint8_t head[4];		/* the command, and the bytes that follow it */
	uint16_t crc, sent_crc;		/* of all bytes from the command on */

	/* A thermometer */
	int millidegrees;
	bool parasite;
	bool bad_scratchpad_crc;
	unsigned int conversions;
	uint8_t scratchpad[9];
	uint8_t eeprom[3];		/* high alarm, low alarm, configuration */
	bool alarm;
	int64_t converted_at;		/* NEVER unless converting */

	bool ds2405_conducts;
	struct ds2408 ds2408;
	struct ds2431 ds2431;
};

/* sensor.c */
uint8_t sensor_crc8(const uint8_t *bytes, size_t count);
void sensor_init(struct sensor *sensor, uint8_t family, uint64_t serial);
void sensor_spoil_rom_crc(struct sensor *sensor, bool spoil);
void sensor_power_up(struct sensor *sensor);
void sensor_reset(struct sensor *sensor, int64_t now);
/* A time slot: every sensor may pull the line low, and then all sample it. */
bool sensor_drive(struct sensor *sensor, int64_t now);
void sensor_sample(struct sensor *sensor, bool line, int64_t now);
/* The two bytes after the command. */
unsigned int sensor_address(const struct sensor *sensor);
/* Byte @index of what follows an answer: its inverted CRC-16, and then silence. */
uint8_t sensor_trailer(struct sensor *sensor, unsigned int index);

/* thermometer.c */
unsigned int sensor_resolution(const struct sensor *sensor);
void sensor_set_temperature(struct sensor *sensor, int millidegrees, int64_t now);

/* ds2408.c */
void ds2408_set_pins(struct ds2408 *chip, uint8_t latch, uint8_t grounded);

#endif
