// SPDX-License-Identifier: GPL-2.0
/* The host's name and addresses. The name and the best address always share one screen. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "addresses.h"
#include "page.h"
#include "text.h"

/* A row ends after a full stop or a colon if it can, so that no number is cut in two. */
static const char *next_row(const char *text, int columns)
{
	const char *end = text_skip(text, columns);

	for (const char *cut = end; *end && cut > text + 1; cut--)
		if (strchr(".:", cut[-1]) && *cut != ':')
			return cut;
	return end;
}

static int rows_for(const char *text, int columns)
{
	int rows = 1;

	while (*(text = next_row(text, columns)))
		rows++;
	return rows;
}

/* Folds @text if it then takes no more than @rows, and otherwise lets it scroll. */
static void add_folded(struct screen *screen, const char *text, int rows)
{
	char row[SCREEN_LINE_SIZE];

	if (rows_for(text, screen->columns) > rows) {
		screen_add(screen, text, "");
		return;
	}
	do {
		const char *end = next_row(text, screen->columns);

		snprintf(row, sizeof(row), "%.*s", (int)(end - text), text);
		screen_add(screen, row, "");
		text = end;
	} while (*text);
}

void draw_host(struct page_context *context)
{
	struct screen *screen = &context->screen;
	struct address list[SCREEN_MAX_ROWS];
	int count = addresses_list(list, SCREEN_MAX_ROWS), address_rows;
	const char *best = count ? list[0].text : screen_is_narrow(screen) ? "No IP" : "No address";
	struct utsname host;
	char *name;

	uname(&host);
	name = text_clean(host.nodename, strlen(host.nodename));
	address_rows = rows_for(best, screen->columns);
	if (address_rows >= screen->rows)
		address_rows = 1;
	if (screen->rows > 1)
		add_folded(screen, name, screen->rows - address_rows);
	add_folded(screen, best, address_rows);
	free(name);

	for (int i = 1; i < count; i++)
		if (rows_for(list[i].text, screen->columns) <= screen->rows - screen->filled)
			add_folded(screen, list[i].text, screen->rows);
}
