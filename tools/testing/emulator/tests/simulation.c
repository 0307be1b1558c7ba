// SPDX-License-Identifier: GPL-2.0
/* Drives one module in simulated time, so that results are exact and cost no waiting. */
#include "test.h"

struct module sim;
struct fw *const fw = &sim.fw;

void sim_start(const char *model)
{
	ASSERT(fw_find_model(model));
	module_reset(&sim, fw_find_model(model), false, sim.now);
	module_feed(&sim, (const uint8_t *)"\xfe\x58", 2);
}

void sim_switch(const char *name, const char *choice)
{
	ASSERT(fw_set_switch(fw, name, choice));
}

void sim_wait(int64_t time)
{
	module_advance(&sim, sim.now + time);
}

void sim_send(const char *script)
{
	struct buffer bytes = { };

	script_bytes(script, &bytes);
	module_receive(&sim, buffer_data(&bytes), bytes.length, sim.host_baud, sim.now);
	buffer_free(&bytes);
}

const char *sim_ask(const char *script)
{
	static struct buffer hex;

	sim_send(script);
	while (!module_idle(&sim))
		sim_wait(10 * MICROSECOND);
	buffer_clear(&hex);
	buffer_hex(&hex, buffer_data(&sim.to_host), sim.to_host.length);
	buffer_clear(&sim.to_host);
	return buffer_data(&hex);
}

const char *sim_glass(void)
{
	static struct buffer text;
	unsigned int columns = fw->model->columns;

	buffer_clear(&text);
	for (const uint8_t *row = fw->glass; row < fw->glass + fw_cells(fw); row += columns) {
		unsigned int length = columns;

		while (length && row[length - 1] == ' ')
			length--;
		for (unsigned int i = 0; i < length; i++)
			buffer_utf8(&text, fw_unicode(fw, row[i]));
		buffer_printf(&text, "|");
	}
	return buffer_data(&text);
}

void sim_power_cycle(void)
{
	module_power_off(&sim);
	module_power_on(&sim, false);
}

struct sensor *sim_add_sensor(uint8_t family, uint64_t serial, int millidegrees)
{
	struct sensor *sensor = &fw->sensors[fw->sensor_count++];

	sensor_init(sensor, family, serial);
	sensor_set_temperature(sensor, millidegrees, sim.now);
	return sensor;
}
