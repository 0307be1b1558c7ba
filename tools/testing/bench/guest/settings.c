// SPDX-License-Identifier: GPL-2.0
/* How long stores and temperature readings take under a flood of text. */

#include <fcntl.h>

#include "bench.h"

#define STORES			40
#define BETWEEN_STORES_MS	30
#define READINGS		5
#define CONVERSION_12_BIT_MS	750
#define CONVERSION_9_BIT_MS	93.75

/* Two values to store in turn, and the commands that they become. */
static const struct setting {
	const char *attribute, *value[2], *command[2];
} settings[] = {
	{ "gpo1", { "1", "0" }, { "5701", "5601" } },
	{ "brightness", { "16", "32" }, { "9910", "9920" } },
};

static struct flooder flooder;

static void time_stores(struct display *d, const struct setting *setting, unsigned int baud)
{
	struct timeline commands = timeline_start(d, "command");
	int fd = open(attr_path(d, setting->attribute), O_WRONLY | O_CLOEXEC);
	double stored_at[STORES], ms[STORES];

	flooder_start(&flooder, d);
	for (int i = 0; i < STORES; i++) {
		pause_ms(BETWEEN_STORES_MS * (1 + drand48()));
		stored_at[i] = clock_ms();
		write_all(fd, setting->value[i % 2]);
	}
	flooder_stop(&flooder);
	close(fd);

	for (int i = 0; i < STORES; i++)
		ms[i] = timeline_await(&commands, setting->command[i % 2]) - stored_at[i];
	report(percentile(ms, STORES, 50), "ms", NO_GOAL, "%u baud: %s, median", baud,
	       setting->attribute);
	report(percentile(ms, STORES, 100), "ms", GOAL(AT_MOST, 25), "%u baud: %s, worst of %d",
	       baud, setting->attribute, STORES);
}

static double slowest_reading_ms(struct display *d, const char *sensor, int bits)
{
	double ms[READINGS];

	if (file_write(strf("/sys/bus/w1/devices/%s/resolution", sensor), "%d", bits))
		fail("cannot set the sensor to %d bits", bits);

	flooder_start(&flooder, d);
	for (int i = 0; i < READINGS; i++) {
		int celsius = bits + i, millicelsius;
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

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		time_stores(d, &settings[i], baud);
	report(slowest_reading_ms(d, sensor, 12), "ms", GOAL(AT_MOST, 1.25 * CONVERSION_12_BIT_MS),
	       "%u baud: 12-bit temperature, worst of %d", baud, READINGS);
	report(slowest_reading_ms(d, sensor, 9), "ms", GOAL(AT_MOST, 1.25 * CONVERSION_9_BIT_MS),
	       "%u baud: 9-bit temperature, worst of %d", baud, READINGS);
	release_all();
}

void measure_settings(void)
{
	settings_at(FACTORY_BAUD);
	settings_at(FAST_BAUD);
}
