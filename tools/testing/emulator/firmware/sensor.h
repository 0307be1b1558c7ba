/* SPDX-License-Identifier: GPL-2.0 */
/* DS18B20 and DS18S20 thermometers, one 1-Wire time slot at a time. */
#ifndef EMU_SENSOR_H
#define EMU_SENSOR_H

#include "../base/base.h"

#define SENSOR_DS18S20		0x10
#define SENSOR_DS18B20		0x28

enum sensor_state {
	SENSOR_DESELECTED,
	SENSOR_ROM_COMMAND,
	SENSOR_READ_ROM,
	SENSOR_MATCH_ROM,
	SENSOR_SEARCH,
	SENSOR_FUNCTION_COMMAND,
	SENSOR_READ_SCRATCHPAD,
	SENSOR_WRITE_SCRATCHPAD,
	SENSOR_REPORT_BUSY,
	SENSOR_REPORT_POWER,
};

struct sensor {
	uint8_t rom[8];
	int millidegrees;
	bool parasite;
	bool bad_scratchpad_crc;
	unsigned int conversions;

	uint8_t scratchpad[9];
	uint8_t eeprom[3];		/* high alarm, low alarm, configuration */
	bool alarm;
	int64_t converted_at;		/* NEVER unless converting */
	enum sensor_state state;
	unsigned int slot;		/* time slots spent in this state */
	uint8_t received;
};

uint8_t sensor_crc8(const uint8_t *bytes, size_t count);
void sensor_init(struct sensor *sensor, uint8_t family, uint64_t serial);
void sensor_spoil_rom_crc(struct sensor *sensor, bool spoil);
unsigned int sensor_resolution(const struct sensor *sensor);
void sensor_set_temperature(struct sensor *sensor, int millidegrees, int64_t now);
void sensor_power_up(struct sensor *sensor);
void sensor_reset(struct sensor *sensor, int64_t now);
/* A time slot: every sensor may pull the line low, and then all sample it. */
bool sensor_drive(struct sensor *sensor, int64_t now);
void sensor_sample(struct sensor *sensor, bool line, int64_t now);

#endif
