// SPDX-License-Identifier: GPL-2.0
/* The DS2405 switch. It has no commands of its own: Match ROM toggles its transistor. */
#include "sensor.h"

static void power_up(struct sensor *sensor)
{
	sensor->ds2405_conducts = false;
}

static bool conducts(const struct sensor *sensor)
{
	return sensor->ds2405_conducts;
}

/* After a match or a search, each time slot gives the level of the pin. */
static void selected(struct sensor *sensor, enum sensor_state by)
{
	if (by == SENSOR_MATCH_ROM)
		sensor->ds2405_conducts = !sensor->ds2405_conducts;
	else if (by != SENSOR_SEARCH)
		sensor->state = SENSOR_DESELECTED;
}

const struct sensor_chip ds2405_chip = {
	.power_up = power_up,
	.alarmed = conducts,
	.selected = selected,
	.pulls_low = conducts,
};
