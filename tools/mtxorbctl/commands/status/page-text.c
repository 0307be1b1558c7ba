// SPDX-License-Identifier: GPL-2.0
/* The owner's pages: what a file holds, or what a command prints. */

#include <string.h>

#include "page.h"
#include "reading.h"

#define FILE_INTERVAL_MS 1000

static void draw_answer(struct screen *screen, struct answer answer, const char *title)
{
	const char *line = answer.text;
	int lines, first, end;

	if (!line) {
		screen->awaited = !answer.failure;
		if (answer.failure)
			screen_add(screen, title, "");
		screen_add(screen, answer.failure ?: READING_AWAITED, "");
		return;
	}

	for (lines = *line != '\0'; *line; line++)
		lines += *line == '\n';
	first = screen_divide(screen, lines, 1, &end);
	line = answer.text;
	for (int i = 0; i < end; i++, line = strchrnul(line, '\n') + 1)
		if (i >= first)
			screen_add(screen, line, "");
}

void draw_file(struct page_context *context)
{
	draw_answer(&context->screen,
		    reading_get(read_file, context->source, FILE_INTERVAL_MS, context->now_ms),
		    context->source);
}

/* The command itself is not shown, since it may hold a password. */
void draw_command(struct page_context *context)
{
	draw_answer(&context->screen,
		    reading_get(read_command, context->source, context->command_interval_ms,
				context->now_ms), "Command");
}
