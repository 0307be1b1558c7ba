// SPDX-License-Identifier: GPL-2.0
/* How long settings and temperature readings take under a flood of text. */

#include "bench.h"

#define READINGS		3
#define CONVERSION_12_BIT_MS	750

static struct flooder flooder;

static void report_setting(struct display *d, unsigned int baud)
{
	double ms[TIMED_SETTINGS];

	flooder_start(&flooder, d, 0);
	time_settings(d, ms);
	flooder_stop(&flooder);

	report(percentile(ms, TIMED_SETTINGS, 100), "ms", GOAL(AT_MOST, 25),
	       "%u baud: an output, worst of %d", baud, TIMED_SETTINGS);
}

static double slowest_reading_ms(struct display *d, const char *sensor)
{
	double ms[READINGS];

	flooder_start(&flooder, d, 0);
	for (int i = 0; i < READINGS; i++) {
		int celsius = 10 + i, millicelsius;
		double start;

		emu(d, "w1 set %s temp=%d", sensor, celsius);
		start = clock_ms();
		if (sensor_read(sensor, &millicelsius) || millicelsius != celsius * 1000)
			fail("the sensor did not read %d degrees", celsius);
		ms[i] = clock_ms() - start;
	}
	flooder_stop(&flooder);
	return percentile(ms, READINGS, 100);
}

static void settings_at(unsigned int baud)
{
	const char *sensor;
	struct display *d = quiet_display(baud, &sensor);

	report_setting(d, baud);
	report(slowest_reading_ms(d, sensor), "ms", GOAL(AT_MOST, 1.25 * CONVERSION_12_BIT_MS),
	       "%u baud: 12-bit temperature, worst of %d", baud, READINGS);
	release_all();
}

void measure_settings(void)
{
	settings_at(FACTORY_BAUD);
	settings_at(FAST_BAUD);
}
