// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fans.h"

void fit_fans(struct display *d)
{
	emu(d, "fan 1 rpm=3000 pulses=2");
	emu(d, "fan 2 rpm=1500 pulses=2");
	emu(d, "fan 3 rpm=1000 pulses=2");
	emu(d, "feed fec301ff fec30266 fec30300 fec001ff fec00266 fec00300");
}

char *hwmon_name(struct display *d)
{
	const char *path = find_path("/sys/class/mtxorb/%s/hwmon*", d->name);

	if (!path)
		fail("%s has no hwmon device", d->name);
	return basename(path);
}

static char *hwmon_path(struct display *d, const char *attribute)
{
	return strf("/sys/class/hwmon/%s/%s", hwmon_name(d), attribute);
}

int hwmon_read(struct display *d, const char *attribute)
{
	const char *text = file_read(hwmon_path(d, attribute));

	return text ? atoi(text) : -errno;
}

int hwmon_write(struct display *d, const char *attribute, int value)
{
	return file_write(hwmon_path(d, attribute), "%d", value);
}

bool wait_duties(struct display *d, const char *duties)
{
	return wait_emu(d, "pwm1 pwm2 pwm3", duties);
}
