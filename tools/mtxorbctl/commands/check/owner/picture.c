// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>

#include "../findings/findings.h"
#include "picture.h"
#include "question.h"

const struct picture corner_letters = {
	"A letter in each corner, with D one place short of its corner", NULL,
	{ { 0, 0, "A" }, { -1, 0, "B" }, { 0, -1, "C" }, { -2, -1, "D" } },
};

static int character_length(const char *text)
{
	int length = 1;

	while ((text[length] & 0xc0) == 0x80)
		length++;
	return length;
}

struct mark mark_placed(const struct mark *mark, struct extent size)
{
	return (struct mark) {
		.column = mark->column + (mark->column < 0 ? size.columns : 0),
		.row = mark->row + (mark->row < 0 ? size.rows : 0),
		.text = mark->text,
	};
}

static const char *character_at(const struct picture *picture, struct extent size, int column,
				int row)
{
	for (size_t i = 0; i < ARRAY_SIZE(picture->marks) && picture->marks[i].text; i++) {
		struct mark mark = mark_placed(&picture->marks[i], size);

		for (; mark.row == row && *mark.text; mark.text += character_length(mark.text))
			if (mark.column++ == column)
				return mark.text;
	}
	return " ";
}

static void draw_edge(struct extent size)
{
	fputs("     +", stderr);
	for (int column = 0; column < size.columns; column++)
		fputc('-', stderr);
	fputs("+\n", stderr);
}

static void offer(const struct picture *picture, struct extent size)
{
	question_choice(picture->label);
	draw_edge(size);
	for (int row = 0; row < size.rows; row++) {
		fputs("     |", stderr);
		for (int column = 0; column < size.columns; column++) {
			const char *character = character_at(picture, size, column, row);

			fwrite(character, 1, character_length(character), stderr);
		}
		fputs("|\n", stderr);
	}
	draw_edge(size);
}

/* Returns the picture that was chosen, the empty one for "something else", or NULL. */
static const struct picture *ask(struct extent size, const struct picture *pictures)
{
	int answer;

	if (!owner_is_there())
		return NULL;
	question_begin("What does the screen show?");
	for (const struct picture *picture = pictures; picture->label; picture++)
		offer(picture, size);
	question_choice("Something else");
	answer = question_answer();
	return answer == NO_ANSWER ? NULL : &pictures[answer];
}

static char *ask_for_description(void)
{
	return new_string("the screen showed something else: \"%s\"",
			  question_words("Describe it in one line, for the report"));
}

void picture_settle(const char *name, struct extent size, const struct picture *pictures)
{
	const struct picture *chosen = ask(size, pictures);

	if (!chosen) {
		switch_unknown(name, question_excuse());
	} else if (chosen->value) {
		switch_settle(name, chosen->value);
	} else if (chosen->label) {
		switch_unknown(name, chosen->label);
	} else {
		char *description = ask_for_description();

		switch_unknown(name, description);
		free(description);
	}
}

bool picture_confirm_corners(struct extent size)
{
	const struct picture pictures[] = { corner_letters, { } };
	const struct picture *chosen = ask(size, pictures);
	char *description;

	if (!chosen) {
		result_add("text", SKIPPED, "%s", question_excuse());
		return true;
	}
	if (chosen->label) {
		result_add("text", PASSED, "%d columns and %d rows", size.columns, size.rows);
		return true;
	}
	description = ask_for_description();
	result_add("text", FAILED, "%s", description);
	free(description);
	return false;
}

void picture_settle_rom(struct extent size)
{
	static const struct picture pictures[] = {
		{ "A degree sign before the C", "japanese", { { 0, 0, "20°C" } } },
		{ "A Greek alpha before the C", "european", { { 0, 0, "20αC" } } },
		{ }
	};

	picture_settle("rom", size, pictures);
}
