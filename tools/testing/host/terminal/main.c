// SPDX-License-Identifier: GPL-2.0
/*
 * Text from any program, through the driver's pure files to the emulator's glass.
 *
 * Usage: terminal-test [SEEDS]
 */

#include "terminal-test.h"

#define DEFAULT_SEEDS	40
#define TEXT_MAX	(4 * MTXORB_MAX_CELLS + MTXORB_MAX_ROWS + 1)

struct panel panel;
static unsigned int seeds = DEFAULT_SEEDS;
static uint32_t generator = 1;

unsigned int below(unsigned int limit)
{
	return seeded_random(&generator) % limit;
}

void start_panel(const char *model)
{
	panel_init(&panel, fw_find_model(model), below(1000));
}

void write_in_pieces(const char *bytes, size_t len)
{
	while (len) {
		size_t piece = 1 + below(min(len, 9));

		panel_write(&panel, 0, bytes, piece);
		bytes += piece;
		len -= piece;
	}
}

/* The screen without the blanks that end each row, or the empty rows at its end. */
const char *screen_text(void)
{
	static char text[TEXT_MAX];
	size_t len = mtxorb_screen_to_utf8(&panel.screen, text, sizeof(text) - 1), kept = 0;

	for (size_t i = 0; i < len; i++) {
		while (text[i] == '\n' && kept && text[kept - 1] == ' ')
			kept--;
		text[kept++] = text[i];
	}
	while (kept && text[kept - 1] == '\n')
		kept--;
	text[kept] = '\0';
	return text;
}

const char *screen_differs(const char *expected)
{
	static char fault[3 * TEXT_MAX];

	panel_finish(&panel);
	if (!strcmp(expected, screen_text()))
		return panel_fault(&panel);

	snprintf(fault, sizeof(fault), "expected \"%s\", but got \"%s\"", expected, screen_text());
	for (char *newline; (newline = strchr(fault, '\n'));)
		*newline = '|';
	return fault;
}

/* Each seed takes one of the four sizes of screen. */
void test_with_seeds(const char *(*property)(void), const char *name)
{
	static const char *const models[] = { "lk204-25", "vk202-25", "lk404-25", "oled0821" };
	const char *fault = NULL;

	for (unsigned int seed = 1; seed <= seeds && !fault; seed++) {
		generator = seed;
		start_panel(models[seed % ARRAY_SIZE(models)]);
		fault = property();
		if (fault)
			printf("# seed %u\n", seed);
	}
	tap_report(fault, "property", name);
}

int main(int argc, char **argv)
{
	if (argc > 1)
		seeds = atoi(argv[1]);
	if (argc > 2 || !seeds) {
		fprintf(stderr, "usage: %s [SEEDS]\n", argv[0]);
		return 2;
	}

	tap_begin("terminal");
	test_programs();
	test_curses();
	test_encodings();
	test_drawings();
	test_marquees();
	test_layers();
	return tap_end();
}
