// SPDX-License-Identifier: GPL-2.0
/*
 * Fills screens of 20 by 4 with the UTF-8 on standard input. Prints how many
 * characters there were, then for each ROM the percentage that showed as a
 * question mark and the percentage that showed as another stand-in. Blanks do
 * not count. Fails if the question marks reach LIMIT_PERCENT.
 */

#include <locale.h>
#include <stdio.h>
#include <wchar.h>
#include <wctype.h>

#include "shim.h"
#include "text/chars/font.h"
#include "text/paint/frame.h"
#include "text/screen/put-char.h"

#define LIMIT_PERCENT	0.1

static struct tally {
	struct mtxorb_screen screen;
	struct mtxorb_frame frame;
	unsigned long lost, replaced;
} tallies[MTXORB_ROM_COUNT];

static bool shows_own_shape(const struct tally *tally, u32 character, u32 code)
{
	struct mtxorb_glyph glyph;

	if (!mtxorb_cell_slot_bit(code))
		return mtxorb_look_alike_code(tally->screen.rom, character) == (int)code;
	return mtxorb_font_glyph(character, &glyph) &&
	       !memcmp(&glyph, &tally->frame.glyphs.glyph[code], sizeof(glyph));
}

static void count_screen(struct tally *tally)
{
	struct mtxorb_screen *screen = &tally->screen;

	screen->drafting = false;
	mtxorb_frame_compose(&tally->frame, screen);
	for (unsigned int i = 0; i < mtxorb_cells(screen->size); i++) {
		u32 character = screen->page.cell[i], code = tally->frame.cell[i];

		if (code == '?' && character != '?')
			tally->lost++;
		else if (!shows_own_shape(tally, character, code))
			tally->replaced++;
	}
	mtxorb_screen_clear(screen);
}

static void put(u32 character)
{
	for (int rom = 0; rom < MTXORB_ROM_COUNT; rom++) {
		struct mtxorb_screen *screen = &tallies[rom].screen;

		/* Leave room for a character of two cells. */
		if (screen->page.y == screen->size.rows - 1U &&
		    screen->page.x >= screen->size.columns - 1U)
			count_screen(&tallies[rom]);
		mtxorb_screen_put_char(screen, character);
	}
}

int main(void)
{
	unsigned long characters = 0;
	bool after_blank = true, too_many = false;
	wint_t character;

	setlocale(LC_CTYPE, "C.UTF-8");
	for (int rom = 0; rom < MTXORB_ROM_COUNT; rom++) {
		mtxorb_screen_init(&tallies[rom].screen, (struct mtxorb_size) { 20, 4 }, rom);
		tallies[rom].screen.line_wrap = true;
	}

	while ((character = getwchar()) != WEOF) {
		bool blank = character <= ' ';

		if (!blank || !after_blank)
			put(blank ? ' ' : character);
		characters += !blank;
		after_blank = blank;
	}
	if (!characters || !feof(stdin)) {
		fputs("the text is empty, or is not UTF-8\n", stderr);
		return 1;
	}

	printf("%10lu", characters);
	for (int rom = 0; rom < MTXORB_ROM_COUNT; rom++) {
		struct tally *tally = &tallies[rom];

		count_screen(tally);
		printf(" %10.4f%% %10.1f%%", 100.0 * tally->lost / characters,
		       100.0 * tally->replaced / characters);
		too_many |= 100.0 * tally->lost / characters >= LIMIT_PERCENT;
	}
	putchar('\n');
	return too_many;
}
