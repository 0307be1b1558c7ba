// SPDX-License-Identifier: GPL-2.0
/* At every step, a marquee shows what a program would by writing that part of each line. */

#include "terminal-test.h"
#include "text/screen/marquee.h"
#include "text/terminal/layout.h"

#define LINE_MAX_CELLS	340
#define MESSAGE_MAX	(MTXORB_MAX_ROWS * LINE_MAX_CELLS * 8)

/* Each takes one cell. */
static const char *const letters[] = {
	"a", "b", "c", " ", "\t", "ö", "e\u0301", "\033[31mx", "\001", "\xdf\033[m",
};

struct line {
	u8 letter[LINE_MAX_CELLS];
	unsigned int len;
};

static void write_by_hand(struct mtxorb_screen *screen, const struct line *lines, unsigned int step)
{
	struct mtxorb_terminal terminal = {};

	mtxorb_screen_init(screen, panel.screen.size, panel.screen.rom);
	for (const struct line *line = lines; line < lines + screen->size.rows; line++) {
		unsigned int first = line->len > screen->size.columns ? step : 0;

		for (unsigned int x = 0; x < min(line->len, screen->size.columns); x++) {
			const char *text = letters[line->letter[(first + x) % line->len]];

			mtxorb_terminal_write(&terminal, screen, (const u8 *)text, strlen(text));
		}
		mtxorb_screen_newline(screen);
	}
}

/* Returns whether a line is longer than a row. */
static bool invent_message(struct line *lines, char *text)
{
	static const char *const line_ends[] = { "\n", "\r\n", "\r\r\n" };
	unsigned int columns = panel.screen.size.columns;
	bool is_long = false;

	for (struct line *line = lines; line < lines + panel.screen.size.rows; line++) {
		line->len = below(2) ? columns - 1 + below(3) :
				       below(below(2) ? 3 : LINE_MAX_CELLS);
		is_long |= line->len > columns;
		for (unsigned int i = 0; i < line->len; i++) {
			line->letter[i] = below(ARRAY_SIZE(letters));
			text = stpcpy(text, letters[line->letter[i]]);
		}
		text = stpcpy(text, line_ends[below(ARRAY_SIZE(line_ends))]);
	}
	return is_long;
}

static int lay_out(struct mtxorb_marquee *marquee, const char *text)
{
	static struct mtxorb_screen scratch;

	*marquee = (struct mtxorb_marquee) { .room = MTXORB_MARQUEE_CELLS(strlen(text)) };
	return mtxorb_marquee_lay_out(marquee, &panel.screen, &scratch, (const u8 *)text,
				      strlen(text));
}

static const char *marquee_fault(struct mtxorb_marquee *marquee)
{
	static struct mtxorb_screen expected;
	struct line lines[MTXORB_MAX_ROWS];
	char text[MESSAGE_MAX];
	bool is_long = invent_message(lines, text);

	if (lay_out(marquee, text))
		return "a message that fits is refused";
	if (mtxorb_marquee_moves(marquee, panel.screen.size) != is_long)
		return "a timer would run for nothing, or not run";

	for (unsigned int step = 0; step < LINE_MAX_CELLS + 2; step++) {
		mtxorb_marquee_show(marquee, &panel.screen);
		write_by_hand(&expected, lines, step);
		if (memcmp(expected.page.cell, panel.screen.page.cell, sizeof(expected.page.cell)))
			return "a step shows the wrong part";
		mtxorb_marquee_step(marquee, panel.screen.size);
	}

	strcat(text, "more");
	return lay_out(marquee, text) == -EINVAL ? NULL : "a line too many is lost unsaid";
}

static const char *marquees_go_round(void)
{
	struct mtxorb_marquee *marquee =
		malloc(sizeof(*marquee) + MTXORB_MARQUEE_CELLS(MESSAGE_MAX) * sizeof(u32));
	const char *fault = marquee ? marquee_fault(marquee) : "out of memory";

	free(marquee);
	return fault;
}

void test_marquees(void)
{
	test_with_seeds(marquees_go_round, "marquee");
}
