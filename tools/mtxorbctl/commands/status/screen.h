/* SPDX-License-Identifier: GPL-2.0 */
/* One screenful, which a page fills from the top. What finds no row is dropped. */
#ifndef MTXORBCTL_STATUS_SCREEN_H
#define MTXORBCTL_STATUS_SCREEN_H

#include <stdbool.h>
#include <stdint.h>

#define SCREEN_MAX_ROWS		8
#define SCREEN_MAX_COLUMNS	40
#define SCREEN_LINE_SIZE	512
#define SCREEN_STEP_MS		300

struct screen {
	int columns, rows;
	/* The display would take other bytes for ROM codes. */
	bool ascii_only;
	/* A page may need several screens, or have nothing that is worth one. */
	int part, parts;
	/* The page does not know yet how many it needs. */
	bool awaited;

	int filled;
	struct row {
		/* It scrolls if it is too long for the room beside the value. */
		char text[SCREEN_LINE_SIZE];
		char value[32];
	} row[SCREEN_MAX_ROWS];
};

/* Empties it, for a page of one part. */
void screen_clear(struct screen *screen);
/*
 * Spreads @count items of @height rows over parts, and keeps @screen->part among those.
 * The items of this part are from the result up to, but not including, @end.
 */
int screen_divide(struct screen *screen, int count, int height, int *end);
/* Too narrow for a word and a number in one row. */
bool screen_is_narrow(const struct screen *screen);

/* Adds the first line of @text, which may come from anywhere, with @value at the right edge. */
void screen_add(struct screen *screen, const char *text, const char *value);
void screen_add_bar(struct screen *screen, uint64_t amount, uint64_t whole);

/* The time in which every row can be read to its end, or 0 if none scrolls. */
int screen_scroll_ms(const struct screen *screen);
/* Writes it as it looks @age_ms after it came up. Returns false with errno if that fails. */
bool screen_write(const struct screen *screen, int64_t age_ms, int fd);

#endif
