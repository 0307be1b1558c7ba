// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "common/utf8.h"
#include "screen.h"
#include "text.h"

#define CELL_DOTS	5
/* A row rests at each end of its scroll. */
#define REST_STEPS	5

void screen_clear(struct screen *screen)
{
	screen->filled = 0;
	screen->parts = 1;
	screen->awaited = false;
}

int screen_divide(struct screen *screen, int count, int height, int *end)
{
	int each = MAX(screen->rows / height, 1);

	screen->parts = (count + each - 1) / each;
	screen->part = MAX(MIN(screen->part, screen->parts - 1), 0);
	*end = MIN((screen->part + 1) * each, count);
	return screen->part * each;
}

bool screen_is_narrow(const struct screen *screen)
{
	return screen->columns < 16;
}

static void copy_line(const struct screen *screen, char *out, size_t size, const char *text)
{
	char *clean = text_clean(text, strlen(text));
	const char *end = out + size;

	for (text = clean; *text && *text != '\n'; text += utf8_length(text)) {
		size_t length = utf8_length(text);

		if (out + length >= end)
			break;
		if (length == 1 || !screen->ascii_only)
			out = mempcpy(out, text, length);
		else if (text_character_cells(text) && strncmp(text, "°", length))
			*out++ = '?';
	}
	*out = '\0';
	free(clean);
}

void screen_add(struct screen *screen, const char *text, const char *value)
{
	struct row *row = &screen->row[screen->filled];

	if (screen->filled == screen->rows)
		return;
	copy_line(screen, row->text, sizeof(row->text), text);
	copy_line(screen, row->value, sizeof(row->value), value);
	screen->filled++;
}

/* Characters work on every model, and the firmware's bars do not. */
void screen_add_bar(struct screen *screen, uint64_t amount, uint64_t whole)
{
	static const char *const ends[CELL_DOTS] = { "", "▏", "▍", "▋", "▉" };
	int most = screen->columns * CELL_DOTS;
	int dots = whole ? (MIN(amount, whole) * most + whole / 2) / whole : 0;
	char bar[SCREEN_LINE_SIZE], *end = bar;

	for (; dots >= CELL_DOTS; dots -= CELL_DOTS)
		end = stpcpy(end, screen->ascii_only ? "#" : "█");
	stpcpy(end, screen->ascii_only ? "" : ends[dots]);
	screen_add(screen, bar, "");
}

static int room_for_text(const struct screen *screen, const struct row *row)
{
	return MAX(screen->columns - (*row->value ? text_cells(row->value) + 1 : 0), 0);
}

static int excess(const struct screen *screen, const struct row *row)
{
	return MAX(text_cells(row->text) - room_for_text(screen, row), 0);
}

int screen_scroll_ms(const struct screen *screen)
{
	int steps = 0;

	for (int i = 0; i < screen->filled; i++)
		steps = MAX(steps, excess(screen, &screen->row[i]));
	return steps ? (steps + 2 * REST_STEPS) * SCREEN_STEP_MS : 0;
}

static char *put_cells(char *out, const char *text, int cells)
{
	return mempcpy(out, text, text_skip(text, cells) - text);
}

static char *put_row(const struct screen *screen, const struct row *row, int step, char *out)
{
	int hidden = MAX(MIN(step, excess(screen, row)), 0);
	const char *text = row->text;

	/* A character of two cells leaves as a whole, so that the end comes into view. */
	while (*text && (hidden > 0 || !text_character_cells(text))) {
		hidden -= text_character_cells(text);
		text += utf8_length(text);
	}
	out = put_cells(out, text, room_for_text(screen, row));
	if (!*row->value)
		return out;
	out += sprintf(out, "\033[%dG", MAX(screen->columns - text_cells(row->value), 0) + 1);
	return put_cells(out, row->value, screen->columns);
}

/*
 * The driver sends only the cells that differ. So all are written each time, which also mends
 * what another program has drawn. No newline is used, since auto_scroll may be on.
 */
bool screen_write(const struct screen *screen, int64_t age_ms, int fd)
{
	char frame[SCREEN_MAX_ROWS * (sizeof(struct row) + 32)], *out = frame;
	int period = screen_scroll_ms(screen);
	int step = period ? age_ms % period / SCREEN_STEP_MS - REST_STEPS + 1 : 0;

	/* The byte-order mark wins over the display's encoding. */
	out = stpcpy(out, screen->ascii_only ? "\f" : BYTE_ORDER_MARK "\f");
	for (int i = 0; i < screen->filled; i++) {
		out += sprintf(out, "\033[%d;1H", i + 1);
		out = put_row(screen, &screen->row[i], step, out);
	}
	return write(fd, frame, out - frame) >= 0;
}
