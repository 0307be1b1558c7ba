// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <string.h>
#include <strings.h>

#include "book.h"
#include "common/program.h"

#define SEPARATORS ", "

static const struct {
	const char *name;
	draw_page_t *draw;
} built_in[] = {
	{ "host", draw_host },
	{ "load", draw_load },
	{ "memory", draw_memory },
	{ "disk", draw_disks },
	{ "uptime", draw_uptime },
	{ "temperature", draw_temperatures },
};

void book_add(struct book *book, draw_page_t *draw, const char *source)
{
	if (book->count == MAX_PAGES)
		errx(EXIT_BAD_INPUT, "there can be at most %d pages", MAX_PAGES);
	book->pages[book->count++] = (struct page) { draw, source };
}

static draw_page_t *page_named(const char *name, size_t length)
{
	for (size_t i = 0; i < ARRAY_SIZE(built_in); i++)
		if (strlen(built_in[i].name) == length &&
		    !strncasecmp(built_in[i].name, name, length))
			return built_in[i].draw;
	errx(EXIT_BAD_INPUT,
	     "there is no page '%.*s'; there are host, load, memory, disk, uptime and temperature",
	     (int)length, name);
}

void book_choose(struct book *book, const char *list)
{
	struct page own[MAX_PAGES];
	int own_count = book->count;

	memcpy(own, book->pages, sizeof(own));
	book->count = 0;
	if (!list) {
		for (size_t i = 0; i < ARRAY_SIZE(built_in); i++)
			book_add(book, built_in[i].draw, NULL);
	} else if (strcasecmp(list, "none")) {
		while (*(list += strspn(list, SEPARATORS))) {
			size_t length = strcspn(list, SEPARATORS);

			book_add(book, page_named(list, length), NULL);
			list += length;
		}
	}
	for (int i = 0; i < own_count; i++)
		book_add(book, own[i].draw, own[i].source);
	if (!book->count)
		errx(EXIT_BAD_INPUT, "no page is left; name one, or give --file or --command");
}

static void draw(struct book *book, int64_t now_ms)
{
	const struct page *page = &book->pages[book->open];
	struct screen *screen = &book->context.screen;

	book->context.now_ms = now_ms;
	book->context.source = page->source;
	screen_clear(screen);
	page->draw(&book->context);
	if (screen->parts == 1)
		screen->part = 0;
}

void book_turn(struct book *book, enum turn turn, int64_t now_ms)
{
	struct screen *screen = &book->context.screen;
	int step = turn == TURN_BACK ? -1 : 1;

	book->opened_ms = now_ms;
	book->going_back = turn == TURN_BACK;
	if (turn == TURN_TO_FIRST) {
		book->open = -1;
	} else if (screen->part + step >= 0 && screen->part + step < screen->parts) {
		screen->part += step;
		draw(book, now_ms);
		return;
	}

	for (int tries = 0; tries < book->count; tries++) {
		book->open = (book->open + step + book->count) % book->count;
		screen->part = turn == TURN_BACK ? INT_MAX : 0;
		draw(book, now_ms);
		if (screen->parts)
			return;
	}
}

void book_draw(struct book *book, int64_t now_ms)
{
	bool was_awaited = book->context.screen.awaited;

	draw(book, now_ms);
	if (was_awaited && !book->context.screen.parts)
		book_turn(book, book->going_back ? TURN_BACK : TURN_ON, now_ms);
}
