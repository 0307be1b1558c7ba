// SPDX-License-Identifier: GPL-2.0
/* A screen that changes in every cell, and a setting under a flood, on each bus. */

#include "bench.h"

#define SCREENS		15
/* The pause between bytes that the vendor asks for, and nine clocks at 100 kHz. */
#define I2C_BYTE_MS	(0.625 + 0.09)
/* The address, one byte, a start and a stop, at 100 kHz. */
#define I2C_TRANSFER_MS	0.2
/* The driver rests this long between two questions for keys. */
#define KEY_REST_MS	20
#define QUESTION_BYTES	2
#define FLOOD_REST_MS	2

static const struct bus {
	const char *name, *wiring;
	unsigned int baud;
	bool keypad_off;
} buses[] = {
	{ "Serial, 19200 baud", "serdev", FACTORY_BAUD },
	{ "USB, 19200 baud", "ft232", FACTORY_BAUD },
	{ "USB, 115200 baud", "ft232", FAST_BAUD },
	{ "I2C", "i2c_new", FACTORY_BAUD },
	{ "I2C, keypad off", "i2c_new", FACTORY_BAUD, true },
};

static struct flooder flooder;

static double full_screen_ms(struct display *d, double allowed_ms)
{
	int fd = display_open(d);
	double ms[SCREENS];

	for (int i = 0; i < SCREENS; i++) {
		struct timeline glass = timeline_start(d, "glass");
		char cells[CELLS + 1] = "";
		const char *text;

		/* Capitals and small letters take turns, so that not even a scroll helps. */
		for (int cell = 0; cell < CELLS; cell++)
			cells[cell] = (i % 2 ? 'A' : 'a') + lrand48() % 26;
		text = repaint(cells);
		ms[i] = -clock_ms();
		write_all(fd, text);
		/* Reading the log would take the processor from the driver. */
		pause_ms((2 + drand48()) * allowed_ms);
		ms[i] += timeline_await(&glass, glass_hex(cells));
	}
	close(fd);
	return percentile(ms, SCREENS, 50);
}

/* The emulated adapter is much slower than a real one, so put the real bus in its place. */
static double on_a_real_i2c_bus_ms(double text_bytes, struct i2c_pauses pauses)
{
	double byte_ms = pauses.before_write_ms + I2C_TRANSFER_MS;
	double question_ms = QUESTION_BYTES * byte_ms + pauses.before_read_ms + I2C_TRANSFER_MS;

	return text_bytes * byte_ms * (1 + (pauses.before_read_ms ? question_ms / KEY_REST_MS : 0));
}

static double i2c_screen_ms(struct display *d, const char *name, double allowed_ms)
{
	long long bytes, questions;
	struct i2c_pauses pauses;
	double measured;

	emu(d, "stats clear");
	i2c_pauses_start();
	measured = full_screen_ms(d, allowed_ms);
	pauses = i2c_pauses_stop();
	if (sscanf(emu(d, "get bytes_in op.26"), "%lld %lld", &bytes, &questions) != 2)
		fail("the module does not count its bytes");

	report(measured, "ms", NO_GOAL, "%s: on the emulated adapter", name);
	return on_a_real_i2c_bus_ms((double)(bytes - QUESTION_BYTES * questions) / SCREENS, pauses);
}

static void measure_bus(const struct bus *bus)
{
	struct display *d = quiet_display_on(bus->wiring, bus->baud);
	bool i2c = d->port->bus == PORT_I2C;
	double allowed_ms = i2c ? SCREEN_BYTES * I2C_BYTE_MS : screen_ms(bus->baud);
	double screen, settings[TIMED_SETTINGS];
	int keypad = keypad_open(d);

	if (bus->keypad_off && file_write(find_path("%s/input*/inhibited", d->sysfs) ?: "", "1"))
		fail("cannot turn the keypad off");

	screen = i2c ? i2c_screen_ms(d, bus->name, allowed_ms) : full_screen_ms(d, allowed_ms);
	report_cell(bus->name, "A full screen", screen, "ms");
	report(screen / allowed_ms, "", GOAL(AT_MOST, 1.25), "%s: time over %.1f ms", bus->name,
	       allowed_ms);

	flooder_start(&flooder, d, FLOOD_REST_MS);
	time_settings(d, settings);
	flooder_stop(&flooder);
	report_cell(bus->name, "A setting", percentile(settings, TIMED_SETTINGS, 50), "ms");

	close(keypad);
	release_all();
}

void measure_buses(void)
{
	report_title("Median");
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		measure_bus(&buses[i]);
}
