// SPDX-License-Identifier: GPL-2.0
/* Requests that change what is on the 1-Wire bus. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "request.h"

#define SERIAL_BYTES	6
#define NAME_SIZE	sizeof("28-000000000001")
#define MIN_CELSIUS	(-55)
#define MAX_CELSIUS	125

static const char *sensor_name(const struct sensor *sensor, char name[NAME_SIZE])
{
	const uint8_t *rom = sensor->rom;

	sprintf(name, "%02x-%02x%02x%02x%02x%02x%02x", rom[0], rom[6], rom[5], rom[4], rom[3],
		rom[2], rom[1]);
	return name;
}

static struct sensor *find_sensor(struct fw *fw, const char *wanted)
{
	char name[NAME_SIZE];

	for (unsigned int i = 0; i < fw->sensor_count; i++)
		if (!strcmp(sensor_name(&fw->sensors[i], name), wanted))
			return &fw->sensors[i];
	return NULL;
}

static bool set_temperature(struct request *request, const char *text, struct sensor *sensor)
{
	char *end;
	double celsius = strtod(text, &end);

	if (end == text || *end || !(celsius >= MIN_CELSIUS && celsius <= MAX_CELSIUS))
		return refuse(request, "'%s' is not a temperature from %d to %d", text, MIN_CELSIUS,
			      MAX_CELSIUS);
	sensor_set_temperature(sensor, celsius * 1000 + (celsius < 0 ? -0.5 : 0.5),
			       request->module->now);
	return true;
}

static bool set_flag(struct request *request, const char *text, bool *flag)
{
	unsigned int number;

	if (!parse_number(request, text, 0, 1, &number))
		return false;
	*flag = number;
	return true;
}

static bool ground_pins(struct request *request, const char *text, struct ds2408 *chip)
{
	uint8_t grounded;

	if (!parse_bytes(request, text, &grounded, 1))
		return false;
	ds2408_set_pins(chip, chip->latch, grounded);
	return true;
}

static bool set_property(struct request *request, const char *word, struct sensor *sensor)
{
	enum { CRC_OK, CRC_ROM, CRC_SCRATCHPAD };
	static const char *const spoilt[] = { "ok", "rom", "scratchpad", NULL };
	const char *value = strchrnul(word, '=') + 1;
	unsigned int number;

	if (sensor->chip == &thermometer_chip && option(word, "temp"))
		return set_temperature(request, value, sensor);
	if (sensor->chip == &thermometer_chip && option(word, "parasite"))
		return set_flag(request, value, &sensor->parasite);
	if (sensor->chip == &ds2408_chip && option(word, "grounded"))
		return ground_pins(request, value, &sensor->ds2408);
	if (option(word, "shorted"))
		return set_flag(request, value, &sensor->shorted);
	if (!option(word, "crc"))
		return refuse(request, "unknown option '%s'", word);
	if (!parse_choice(request, value, spoilt, &number))
		return false;
	sensor_spoil_rom_crc(sensor, number == CRC_ROM);
	sensor->bad_scratchpad_crc = number == CRC_SCRATCHPAD;
	return true;
}

static bool set_serial(struct request *request, const char *text, struct sensor *sensor)
{
	bool spoilt = sensor_crc8(sensor->rom, sizeof(sensor->rom));
	uint8_t serial[SERIAL_BYTES];

	if (!parse_bytes(request, text, serial, sizeof(serial)))
		return false;
	for (int i = 0; i < SERIAL_BYTES; i++)
		sensor->rom[SERIAL_BYTES - i] = serial[i];
	sensor_spoil_rom_crc(sensor, spoilt);
	return true;
}

static bool add(struct request *request)
{
	static const char *const kinds[] = {
		"ds18b20", "ds18s20", "ds2405", "ds2408", "ds2431", NULL
	};
	static const uint8_t families[] = {
		SENSOR_DS18B20, SENSOR_DS18S20, SENSOR_DS2405, SENSOR_DS2408, SENSOR_DS2431,
	};
	struct fw *fw = request->fw;
	unsigned int kind, serial = 0;
	char name[NAME_SIZE];
	struct sensor sensor;

	if (!parse_choice(request, next_word(request), kinds, &kind))
		return false;
	if (fw->sensor_count == FW_MAX_SENSORS)
		return refuse(request, "the bus has %d sensors already", FW_MAX_SENSORS);
	do
		sensor_init(&sensor, families[kind], ++serial);
	while (find_sensor(fw, sensor_name(&sensor, name)));

	for (const char *word; (word = next_word(request));) {
		const char *text = option(word, "serial");

		if (!(text ? set_serial(request, text, &sensor) :
			     set_property(request, word, &sensor)))
			return false;
	}
	if (find_sensor(fw, sensor_name(&sensor, name)))
		return refuse(request, "%s is on the bus already", name);

	fw->sensors[fw->sensor_count++] = sensor;
	buffer_printf(request->answer, "%s", name);
	return true;
}

static bool parse_sensor(struct request *request, const char *name, struct sensor **sensor)
{
	*sensor = find_sensor(request->fw, name);
	return *sensor || refuse(request, "there is no sensor '%s'", name);
}

static bool set(struct request *request)
{
	struct sensor *sensor, changed;

	if (!parse_sensor(request, next_word(request) ?: "", &sensor))
		return false;
	changed = *sensor;
	for (const char *word; (word = next_word(request));)
		if (!set_property(request, word, &changed))
			return false;
	*sensor = changed;
	return true;
}

static bool take_away(struct request *request)
{
	const char *name = next_word(request) ?: "";
	struct fw *fw = request->fw;
	struct sensor *sensor;

	if (!no_more_words(request))
		return false;
	if (!strcmp(name, "all")) {
		fw->sensor_count = 0;
		return true;
	}
	if (!parse_sensor(request, name, &sensor))
		return false;
	fw->sensor_count--;
	memmove(sensor, sensor + 1, (fw->sensors + fw->sensor_count - sensor) * sizeof(*sensor));
	return true;
}

static void describe(struct buffer *out, const struct sensor *sensor)
{
	switch (sensor->rom[0]) {
	case SENSOR_DS2405:
		buffer_printf(out, "%s", sensor->ds2405_conducts ? "low" : "high");
		break;
	case SENSOR_DS2408:
		buffer_hex(out, &sensor->ds2408.latch, 1);
		break;
	case SENSOR_DS2431:
		buffer_hex(out, sensor->ds2431.memory, sizeof(sensor->ds2431.memory));
		break;
	default:
		buffer_printf(out, "%.3f %u", sensor->millidegrees / 1000.0,
			      sensor_resolution(sensor));
	}
}

static bool list(struct request *request)
{
	char name[NAME_SIZE];

	for (unsigned int i = 0; i < request->fw->sensor_count; i++) {
		const struct sensor *sensor = &request->fw->sensors[i];

		buffer_printf(request->answer, "%s ", sensor_name(sensor, name));
		describe(request->answer, sensor);
		buffer_printf(request->answer, "\n");
	}
	return no_more_words(request);
}

static bool (*const actions[])(struct request *request) = { add, set, take_away, list };

bool request_w1(struct request *request)
{
	static const char *const names[] = { "add", "set", "remove", "list", NULL };
	unsigned int action;

	if (!fw_has(request->fw, FW_ONE_WIRE))
		return refuse(request, "the %s has no 1-Wire bridge", request->fw->model->name);
	return parse_choice(request, next_word(request), names, &action) &&
	       actions[action](request);
}
