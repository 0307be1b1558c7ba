/* SPDX-License-Identifier: GPL-2.0 */
/* The pages in their order, and the one that is open. */
#ifndef MTXORBCTL_STATUS_BOOK_H
#define MTXORBCTL_STATUS_BOOK_H

#include "page.h"

#define MAX_PAGES 32

enum turn { TURN_BACK, TURN_ON, TURN_TO_FIRST };

struct book {
	struct page {
		draw_page_t *draw;
		const char *source;
	} pages[MAX_PAGES];
	int count, open;
	bool going_back;
	/* When the present screen came up */
	int64_t opened_ms;
	struct page_context context;
};

/* These two exit if the owner asks for the impossible. */
void book_add(struct book *book, draw_page_t *draw, const char *source);
/* Puts the pages of a list such as "host,load" before those that it has. NULL means all. */
void book_choose(struct book *book, const char *list);

/* Fills the screen with what the open page has to say now. Passes one that turns out empty. */
void book_draw(struct book *book, int64_t now_ms);
/* Goes to another screen, past pages that have nothing to say, and draws it. */
void book_turn(struct book *book, enum turn turn, int64_t now_ms);

#endif
