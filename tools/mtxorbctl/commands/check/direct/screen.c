// SPDX-License-Identifier: GPL-2.0
/* What only eyes can tell: the character ROM, and where the cursor lands. */

#include <string.h>

#include "../findings/findings.h"
#include "../owner/question.h"
#include "steps.h"

#define BLOCKS		"██"
#define BAR_DOTS	10
/* From the first column of the second row, to the right */
#define DRAW_BAR	COMMAND(HBAR, 1, 2, 0, BAR_DOTS)
#define STARTUP_BANK	0
#define NO_CONTROLS	"this board is not known to have control characters"

static bool clear(struct line *line)
{
	struct extent size = line->traits.size;
	uint8_t blanks[MAX_EXCHANGE];

	if (line->traits.has_known_commands && obeys_controls(&line->traits))
		return EXCHANGE(line, NULL, MTXORB_CTRL_CLEAR);
	if (line->traits.has_known_commands)
		return EXCHANGE(line, NULL, COMMAND(CLEAR));

	/* The screen ends up blank whether or not rows wrap, and the last cell scrolls. */
	memset(blanks, ' ', sizeof(blanks));
	for (int row = 1; row <= size.rows; row++) {
		EXCHANGE(line, NULL, COMMAND(GOTO, 1, row));
		exchange(line, blanks, size.columns, NULL);
	}
	return EXCHANGE(line, NULL, COMMAND(GOTO, 1, 1));
}

/* Each picture starts from a cleared screen, and is sent only if someone will look. */
static bool show(struct line *line, const char *name, const uint8_t *bytes, size_t count)
{
	return owner_is_there() && step_begin(line, name) && clear(line) &&
	       exchange(line, bytes, count, NULL);
}

static void settle(struct line *line, const char *name, const struct picture *pictures,
		   const uint8_t *bytes, size_t count)
{
	if (show(line, name, bytes, count))
		picture_settle(name, line->traits.size, pictures);
	else if (!line->lost)
		switch_unknown(name, question_excuse());
}

#define SETTLE(line, name, pictures, ...) ({			\
	const uint8_t bytes_[] = { __VA_ARGS__ };		\
								\
	settle(line, name, pictures, bytes_, sizeof(bytes_));	\
})

bool step_text(struct line *line)
{
	struct extent size = line->traits.size;
	uint8_t bytes[MAX_EXCHANGE];
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(corner_letters.marks); i++) {
		struct mark mark = mark_placed(&corner_letters.marks[i], size);
		uint8_t letter[] = { COMMAND(GOTO, mark.column + 1, mark.row + 1), *mark.text };

		memcpy(bytes + count, letter, sizeof(letter));
		count += sizeof(letter);
	}
	show(line, "text", bytes, count);
	return !line->lost && picture_confirm_corners(size);
}

void step_rom(struct line *line)
{
	show(line, "rom", (const uint8_t *)ROM_SAMPLE, strlen(ROM_SAMPLE));
	if (!line->lost)
		picture_settle_rom(line->traits.size);
}

static void settle_controls(struct line *line)
{
	static const struct picture cr[] = {
		{ "C has replaced A", "row-start", { { 0, 0, "CB" } } },
		{ "C is below A", "next-row", { { 0, 0, "AB" }, { 0, 1, "C" } } },
		{ "C follows B", "ignored", { { 0, 0, "ABC" } } },
		{ }
	};
	static const struct picture lf[] = {
		{ "C is below A", "next-row", { { 0, 0, "AB" }, { 0, 1, "C" } } },
		{ "C is lower, and to the right", "down", { { 0, 0, "AB" }, { 2, 1, "C" } } },
		{ "C follows B", "ignored", { { 0, 0, "ABC" } } },
		{ }
	};

	if (!obeys_controls(&line->traits)) {
		switch_unknown("cr", NO_CONTROLS);
		switch_unknown("lf", NO_CONTROLS);
		return;
	}
	SETTLE(line, "cr", cr, 'A', 'B', MTXORB_CTRL_RETURN, 'C');
	SETTLE(line, "lf", lf, 'A', 'B', MTXORB_CTRL_LINE_FEED, 'C');
}

static void settle_scrolling(struct line *line)
{
	static const struct picture pictures[] = {
		{ "B starts the last row", "last-row", { { -1, -2, "A" }, { 0, -1, "B" } } },
		{ "B starts the first row, and A is not in the last row", "home",
		  { { -1, -2, "A" }, { 0, 0, "B" } } },
		{ "B is at the right edge", "last-cell", { { -1, -3, "A" }, { -1, -2, "B" } } },
		{ "A is in the last row, so scrolling is off", NULL,
		  { { -1, -1, "A" }, { 0, 0, "B" } } },
		{ }
	};
	struct extent size = line->traits.size;

	SETTLE(line, "scroll_cursor", pictures, COMMAND(GOTO, size.columns, size.rows), 'A', 'B');
}

/* Defining a glyph would be stored under Remember. Loading the glyphs of bars is not. */
static void settle_drawings(struct line *line)
{
	static const struct picture glyph[] = {
		{ "C follows B", "kept", { { 0, 0, "ABC" } } },
		{ "C has replaced A", "home", { { 0, 0, "CB" } } },
		{ "There is no C", "lost", { { 0, 0, "AB" } } },
		{ }
	};
	static const struct picture clears[] = {
		{ "A bar alone", "yes", { { 0, 1, BLOCKS } } },
		{ "A bar, and letters", "no", { { 0, 1, BLOCKS "  AB" } } },
		{ }
	};
	static const struct picture draw[] = {
		{ "B follows A", "kept", { { 0, 0, "AB" }, { 0, 1, BLOCKS } } },
		{ "B has replaced A", "home", { { 0, 0, "B" }, { 0, 1, BLOCKS } } },
		{ "B follows the bar", "moved", { { 0, 0, "A" }, { 0, 1, BLOCKS "B" } } },
		{ "B is on the bar", "moved", { { 0, 0, "A" }, { 0, 1, "B█" } } },
		{ }
	};

	line->glyphs_changed = owner_is_there();
	SETTLE(line, "glyph_cursor", glyph, 'A', 'B', COMMAND(INIT_HBAR), 'C');
	SETTLE(line, "bar_clears", clears, COMMAND(GOTO, 5, 2), 'A', 'B', DRAW_BAR);
	SETTLE(line, "draw_cursor", draw, 'A', DRAW_BAR, 'B');
}

void step_cursor(struct line *line)
{
	settle_controls(line);
	settle_scrolling(line);
	settle_drawings(line);
}

/* The output's state cannot be read, so it is switched to the factory's, which is off. */
void step_output_number(struct line *line)
{
	static const struct picture pictures[] = {
		{ "A is in the first column", "taken", { { 0, 0, "A" } } },
		{ "A is in the second column, after a blank or any shape", "printed",
		  { { 0, 0, "█A" } } },
		{ }
	};

	if (line->traits.model->gpos != 1)
		switch_unknown("gpo_number", "it concerns only models with one output");
	else if (!line->options->move_outputs)
		switch_unknown("gpo_number", NEEDS_MOVE_OUTPUTS("it switches the output off"));
	else
		SETTLE(line, "gpo_number", pictures, COMMAND(GPO_OFF, 1), 'A');
}

/* Neither text nor glyphs can be read back. The glyphs of power-up are the best guess. */
void step_tidy_screen(struct line *line)
{
	if (!exchange_confirm(line, "tidy"))
		return;
	if (line->glyphs_changed && HAS_COMMAND(&line->traits, LOAD_BANK))
		EXCHANGE(line, NULL, COMMAND(LOAD_BANK, STARTUP_BANK));
	clear(line);
}
