// SPDX-License-Identifier: GPL-2.0
/* Displays in a known state, and screens to put on them. */

#include "bench.h"

void bind_blank(struct display *d)
{
	display_bind(d);
	display_print(d, "\f");
	display_sync(d);
	emu(d, "stats clear");
}

void silence(struct display *d)
{
	if (attr_write(d, "resync_interval_ms", "0") ||
	    (d->model->w1 && file_write(strf("%s/w1_master_search", w1_master_path(d)), "0")))
		fail("cannot stop the resync and the search on %s", d->name);
	display_sync(d);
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
