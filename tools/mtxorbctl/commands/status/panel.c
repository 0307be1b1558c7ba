// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <linux/input.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "common/sysfs.h"
#include "panel.h"

static void close_idle(struct panel *panel)
{
	if (panel->idle >= 0)
		close(panel->idle);
	panel->idle = -1;
}

static void meet(struct panel *panel)
{
	close_idle(panel);
	panel->keys_are_built_in = false;
	if (!watch_has_display(&panel->watch))
		return;
	panel->idle = sysfs_open(panel->watch.folder, "idle", O_RDONLY);
	panel->keys_are_built_in = strstr(sysfs_read(panel->watch.folder, "model") ?: "", "-7T");
}

void panel_start(struct panel *panel, const char *name)
{
	panel->idle = -1;
	watch_start(&panel->watch, name, WATCH_TEXT, true);
	meet(panel);
}

bool panel_update(struct panel *panel)
{
	enum watch_news news = watch_update(&panel->watch);

	if (news == WATCH_CAME || news == WATCH_GONE)
		meet(panel);
	return news == WATCH_CAME;
}

bool panel_is_lit(struct panel *panel)
{
	char idle = '0';

	/* An attribute that has gone would wake every poll(). */
	if (panel->idle >= 0 && pread(panel->idle, &idle, 1, 0) != 1)
		close_idle(panel);
	return watch_has_display(&panel->watch) &&
	       (idle != '1' || !sysfs_is(panel->watch.folder, "idle_brightness", "0"));
}

void panel_measure(const struct panel *panel, struct screen *screen)
{
	struct winsize size;

	if (!ioctl(panel->watch.text, TIOCGWINSZ, &size)) {
		screen->columns = MIN(size.ws_col, SCREEN_MAX_COLUMNS);
		screen->rows = MIN(size.ws_row, SCREEN_MAX_ROWS);
	}
	screen->ascii_only = sysfs_is(panel->watch.folder, "encoding", "raw");
}

/* The udev rule can give the seven built-in keys the codes of macro keys. */
static unsigned int meaning(const struct panel *panel, unsigned int code)
{
	static const unsigned int built_in[] = {
		KEY_UP, KEY_DOWN, KEY_ENTER, KEY_ESC, KEY_LEFT, KEY_RIGHT, KEY_MENU,
	};

	if (panel->keys_are_built_in && code >= KEY_MACRO1 && code <= KEY_MACRO7)
		return built_in[code - KEY_MACRO1];
	return code == KEY_MACRO1 ? KEY_UP : code;
}

bool panel_next_turn(struct panel *panel, enum turn *turn)
{
	unsigned int code = meaning(panel, watch_next_press(&panel->watch));

	if (code == KEY_UP || code == KEY_LEFT)
		*turn = TURN_BACK;
	else if (code == KEY_ESC || code == KEY_MENU)
		*turn = TURN_TO_FIRST;
	else
		*turn = TURN_ON;
	return code;
}
