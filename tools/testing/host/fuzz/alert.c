// SPDX-License-Identifier: GPL-2.0
/* Any text is taken as an alert, its pages show all of it, and it never becomes a command. */

#include "fuzz.h"
#include "text/screen/pages.h"
#include "text/terminal/layout.h"

#define HEADER_BYTES	2
#define PAINTED_PAGES	3
#define BENEATH		"\033[LG11f;\001 \033[Lh9;\033[LC"

static unsigned int count_marks(const u32 *cell, unsigned int len)
{
	unsigned int marks = 0;

	for (; len--; cell++)
		marks += (*cell & ~MTXORB_CELL_ROM) != ' ' && *cell != MTXORB_MARQUEE_BREAK;
	return marks;
}

static void paint(struct panel *panel, const struct mtxorb_marquee *alert)
{
	panel->screen.layer[MTXORB_LAYER_ALERT] = alert;
	panel_finish(panel);
	require(!panel_fault(panel), panel_fault(panel));
	for (unsigned int i = 0; alert && i < alert->used; i++)
		require(alert->cell[i] == MTXORB_MARQUEE_BREAK ||
			!mtxorb_cell_slot_bit(alert->cell[i] & ~MTXORB_CELL_ROM),
			"an alert shows a writer's glyph");
}

int fuzz_one(const uint8_t *data, size_t size)
{
	static struct mtxorb_screen scratch;
	static struct panel panel;
	unsigned int room, start = 0, pages = 0, marks = 0;
	struct mtxorb_marquee *marquee;

	if (size < HEADER_BYTES)
		return 0;

	panel_init(&panel, model_for(data[0]), data[0]);
	panel_write(&panel, 0, BENEATH, strlen(BENEATH));
	panel.screen.encoding = data[1] % MTXORB_ENCODING_COUNT;

	room = MTXORB_MARQUEE_CELLS(size - HEADER_BYTES);
	marquee = calloc(1, sizeof(*marquee) + room * sizeof(*marquee->cell));
	marquee->room = room;
	marquee->paged = true;
	require(!mtxorb_marquee_lay_out(marquee, &panel.screen, &scratch, data + HEADER_BYTES,
					size - HEADER_BYTES), "an alert is refused");

	do {
		start = mtxorb_pages_turn(marquee, panel.screen.size, start);
		for (unsigned int y = 0; y < marquee->rows; y++) {
			const struct mtxorb_marquee_line *line = &marquee->line[y];

			require(line->len <= panel.screen.size.columns, "a line is too long");
			marks += count_marks(&marquee->cell[line->start], line->len);
		}
		if (pages++ < PAINTED_PAGES)
			paint(&panel, marquee);
	} while (start);

	require(marks == count_marks(marquee->cell, marquee->used), "a character is on no page");
	require(!marks == mtxorb_pages_are_blank(marquee), "a text is taken for an empty line");
	paint(&panel, NULL);
	free(marquee);
	return 0;
}
