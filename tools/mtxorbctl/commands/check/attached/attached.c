// SPDX-License-Identifier: GPL-2.0
/* The check through the driver: the text, and the order of the other parts. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../findings/findings.h"
#include "../owner/question.h"
#include "attached.h"
#include "common/clock.h"
#include "common/sysfs.h"
#include "display.h"

#define GO_TO		"\033[Lx%dy%d;"
/* What the screen attribute gives for a custom glyph */
#define REPLACEMENT	"\xef\xbf\xbd"
#define TRIES		3

/* For free(), or NULL. */
static char *keep(const struct display *display, const char *attribute)
{
	const char *value = sysfs_read(display->folder, attribute);

	return value ? new_string("%s", value) : NULL;
}

static void describe(const struct display *display, const char *name, const char *attribute)
{
	const char *shown = sysfs_read(display->folder, attribute) ?: "unknown";

	/* The report's codes have no prefix. */
	finding_add(SECTION_MODULE, name, "%s", shown + (strncmp(shown, "0x", 2) ? 0 : 2));
}

/* With another letter each time, the driver has to send every cell. */
static bool fill_screen(const struct display *display, char letter)
{
	char row[display->size.columns + 1];

	memset(row, letter, display->size.columns);
	row[display->size.columns] = '\0';
	for (int i = 0; i < display->size.rows; i++)
		if (dprintf(display->fd, GO_TO "%s", 0, i, row) < 0)
			return false;
	return !fsync(display->fd);
}

static bool measure(const struct display *display)
{
	long long reply_us = INT64_MAX, screen_us = INT64_MAX;

	for (int i = 0; i < TRIES; i++) {
		long long start = now_us(), filled, confirmed;

		if (!fill_screen(display, 'a' + i))
			return false;
		filled = now_us();
		if (fsync(display->fd))
			return false;
		confirmed = now_us();
		screen_us = filled - start < screen_us ? filled - start : screen_us;
		reply_us = confirmed - filled < reply_us ? confirmed - filled : reply_us;
	}
	finding_add(SECTION_MEASURED, "fsync_us", "%lld", reply_us);
	finding_add(SECTION_MEASURED, "characters_per_second", "%lld",
		    display->size.columns * display->size.rows * 1000000LL / (screen_us ?: 1));
	return true;
}

static bool try_link(const struct display *display)
{
	const char *state;

	if (!measure(display)) {
		result_add("link", FAILED, "writing text gives \"%s\"", strerror(errno));
		return false;
	}
	state = sysfs_read(display->folder, "link");
	if (state && !strcmp(state, "up"))
		result_add("link", PASSED, "the module confirms the text");
	else
		result_add("link", SKIPPED, "the link is %s", state ?: "unknown");
	return true;
}

static void try_text(const struct display *display)
{
	display_show(display, "\f");
	for (size_t i = 0; i < ARRAY_SIZE(corner_letters.marks); i++) {
		struct mark mark = mark_placed(&corner_letters.marks[i], display->size);

		display_show(display, GO_TO "%s", mark.column, mark.row, mark.text);
	}
	if (!picture_confirm_corners(display->size)) {
		switch_unknown("rom", "the screen did not show the text");
		return;
	}
	display_show(display, "\f" ROM_SAMPLE);
	picture_settle_rom(display->size);
}

/* The attribute does not say which glyph a cell shows, so such a cell comes back blank. */
static void restore_row(const struct display *display, int number, char *row)
{
	size_t length;

	for (char *glyph; (glyph = strstr(row, REPLACEMENT));) {
		char *rest = glyph + strlen(REPLACEMENT);

		*glyph = ' ';
		memmove(glyph + 1, rest, strlen(rest) + 1);
	}
	for (length = strlen(row); length && row[length - 1] == ' ';)
		length--;
	if (length)
		dprintf(display->fd, GO_TO "%.*s", 0, number, (int)length, row);
}

static void restore_screen(const struct display *display, char *screen)
{
	char *encoding = keep(display, "encoding");
	bool other = encoding && strcmp(encoding, "utf-8");

	if (other)
		sysfs_write(display->folder, "encoding", "utf-8");
	dprintf(display->fd, "\f");
	for (int row = 0; screen; row++)
		restore_row(display, row, strsep(&screen, "\n"));
	fsync(display->fd);
	if (other)
		sysfs_write(display->folder, "encoding", encoding);
	free(encoding);
}

/* An idle panel would hide the check and take its first key. Returns the timeout to put back. */
static char *keep_awake(const struct display *display)
{
	char *timeout = keep(display, "idle_timeout_ms");

	if (timeout) {
		sysfs_write(display->folder, "idle_timeout_ms", "0");
		sysfs_write(display->folder, "idle", "0");
	}
	return timeout;
}

void check_attached(const char *folder, bool move_outputs)
{
	const char *name = basename(folder), *rom;
	char *node = new_string("/dev/%s", name), *screen, *idle_timeout;
	struct display display = {
		.folder = folder,
		.size = { sysfs_number(folder, "columns"), sysfs_number(folder, "rows") },
	};

	display.fd = open(node, O_WRONLY | O_CLOEXEC);
	if (display.fd < 0)
		err(errno_status(), "cannot open %s", node);
	screen = keep(&display, "screen");
	if (!screen || display.size.columns < 1 || display.size.rows < 1)
		err(errno_status(), "cannot read the screen of %s to put it back later", name);

	finding_add(SECTION_MODULE, "bus", "driver");
	describe(&display, "model", "model");
	describe(&display, "type", "type_code");
	describe(&display, "firmware", "firmware_version");
	switches_rule_out_stores();
	idle_timeout = keep_awake(&display);
	if (try_link(&display)) {
		try_text(&display);
		try_light(&display);
		try_keys(&display);
		try_leds(&display);
		try_outputs(&display, move_outputs);
		try_fans(&display);
		try_sensors(&display);
	} else {
		switch_unknown("rom", "no text could be written");
	}
	restore_screen(&display, screen);
	if (idle_timeout)
		sysfs_write(folder, "idle_timeout_ms", idle_timeout);
	switches_unknown("", "the driver hides it; detach the display, and check its port");

	rom = sysfs_read(folder, "rom");
	if (rom)
		advise_on_rom(finding_value(SECTION_MODULE, "model"), rom, name);
	free(idle_timeout);
	free(screen);
	free(node);
	close(display.fd);
}
