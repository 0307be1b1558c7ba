// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <sys/param.h>

#include "common/fan.h"
#include "common/sysfs.h"
#include "fans.h"

/* An attribute's path below the display's folder. The next call reuses the string. */
static const char *attribute(const struct display *display, const char *stem, int fan,
			     const char *ending)
{
	const char *hwmon = display_child(display, FAN_FOLDER);
	static char path[NAME_MAX + 32];

	snprintf(path, sizeof(path), "%s/%s%d%s", hwmon ? basename(hwmon) : "no-hwmon", stem, fan,
		 ending);
	return path;
}

int fans_set_power(const struct display *display, int fan, uint8_t power)
{
	return display_set(display, attribute(display, "pwm", fan, ""), power);
}

unsigned int fans_answer(const struct display *display, int fan, uint8_t *answer)
{
	uint8_t packet[] = { '#', '*', FAN_PAYLOAD, FAN_PACKET_TYPE, fan, 0, 0 };
	/* A fan that stands still gets the longest, because lcd4linux divides by the period. */
	unsigned int period = FAN_LONGEST_PERIOD;
	int rpm, pulses;

	if (display->fd < 0)
		return 0;
	pulses = sysfs_number(display->folder, attribute(display, "fan", fan, "_pulses"));
	rpm = sysfs_number(display->folder, attribute(display, "fan", fan, "_input"));
	if (rpm < 0 || pulses < 1)
		return 0;

	if (rpm)
		period = MIN((FAN_TICKS_A_MINUTE + rpm * pulses / 2) / (rpm * pulses), period) ?: 1;
	packet[sizeof(packet) - 2] = period >> 8;
	packet[sizeof(packet) - 1] = period;
	memcpy(answer, packet, sizeof(packet));
	return sizeof(packet);
}
