// SPDX-License-Identifier: GPL-2.0
/* Displays in a known state, and screens to put on them. */

#include "lib/everyday-use.h"
#include "bench.h"

#define BITS_PER_BYTE	10
#define SEARCH_LIMIT_MS	300000
#define MODPROBE	"/proc/sys/kernel/modprobe"

void bind_blank(struct display *d)
{
	display_bind(d);
	display_print(d, "\f");
	display_sync(d);
	emu(d, "stats clear");
}

void silence(struct display *d)
{
	display_quieten(d);
	emu(d, "stats clear");
}

struct display *quiet_display(unsigned int baud, const char **sensor)
{
	struct display *d = display_take("serdev", MODEL);

	emu(d, "reset baud=%u", baud);
	if (sensor)
		*sensor = sensor_add(d, "ds18b20", "temp=21.5");
	bind_blank(d);
	if (sensor && !wait_sensor(d, *sensor))
		fail("the sensor is missing");
	silence(d);
	return d;
}

struct display *quiet_display_on(const char *wiring, unsigned int baud)
{
	struct display *d = display_take(wiring, MODEL);

	emu(d, "reset baud=%u", baud);
	d->baud = baud;
	/* As "mtxorbctl attach" does. */
	if (d->port->bus == PORT_FT232 &&
	    file_write(strf("/sys/bus/usb-serial/devices/%s/latency_timer", basename(d->tty)), "5"))
		fail("cannot set the bridge to low latency");
	bind_blank(d);
	silence(d);
	return d;
}

void bind_with_sensors(struct display *d, int sensors)
{
	const char *modprobe = strdupa(file_read(MODPROBE)), *count;

	for (int i = 0; i < sensors; i++)
		emu(d, "w1 add ds18b20 serial=%04x%08lx", i, lrand48());

	/* The w1 core runs it for every sensor, which would be most of the time. */
	file_write(MODPROBE, "\n");
	display_bind(d);
	count = strdupa(strf("%s/w1_master_slave_count", w1_master_path(d)));
	if (!WAIT_FOR_MS(atoi(file_read(count) ?: "") == sensors, SEARCH_LIMIT_MS))
		fail("the search on %s did not find %d sensors", d->port->name, sensors);
	file_write(MODPROBE, "%s", modprobe);
}

void release_all(void)
{
	if (!displays_release())
		fail("a module came to harm");
	/* Notes on displays that did well would bury those of a later failure. */
	if (ftruncate(STDERR_FILENO, 0))
		fail("the notes must go to a file: %m");
}

void write_all(int fd, const char *text)
{
	size_t length = strlen(text);

	if (write(fd, text, length) != length)
		fail("cannot write %zu bytes: %m", length);
}

void scramble(char *text, size_t length)
{
	static const char alphabet[] =
		"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
	static __thread unsigned int seed;

	for (size_t i = 0; i < length; i++)
		text[i] = alphabet[rand_r(&seed) % (sizeof(alphabet) - 1)];
	text[length] = '\0';
}

char *repaint(const char *cells)
{
	char text[sizeof(HOME) + CELLS + ROWS], *end = stpcpy(text, HOME);

	for (int row = 0; row < ROWS; row++) {
		end = mempcpy(end, cells + row * COLUMNS, COLUMNS);
		*end++ = '\n';
	}
	end[-1] = '\0';
	return strf("%s", text);
}

char *glass_hex(const char *cells)
{
	char hex[2 * CELLS + 1];

	for (int i = 0; i < CELLS; i++)
		sprintf(hex + 2 * i, "%02x", cells[i]);
	return strf("%s", hex);
}

double screen_ms(unsigned int baud)
{
	return 1000.0 * SCREEN_BYTES * BITS_PER_BYTE / baud;
}
