// SPDX-License-Identifier: GPL-2.0
/* Prints every glyph of the driver's font, above its character's number, as a PGM picture. */

#include <stdio.h>

#include "view/view.h"
#include "shim.h"
#include "text/chars/font.h"
#include "text/chars/unidata.h"

#define LAST_CHARACTER	0xffff
#define PER_ROW		28
#define DOT		4
#define TILE_WIDTH	32
#define TILE_HEIGHT	50
#define MARGIN		5
#define WIDTH		(PER_ROW * TILE_WIDTH)
#define ROWS_MAX	64

enum shade { LIT = 0, LABEL = 110, UNLIT = 235, PAPER = 255 };

static u8 picture[ROWS_MAX * TILE_HEIGHT][WIDTH];

static void draw(const u8 *rows, int left, int top, int dot, enum shade lit, enum shade unlit)
{
	for (int y = 0; y < MTXORB_GLYPH_HEIGHT * dot; y++)
		for (int x = 0; x < MTXORB_GLYPH_WIDTH * dot; x++)
			picture[top + y][left + x] =
				rows[y / dot] & BIT(MTXORB_GLYPH_WIDTH - 1 - x / dot) ? lit : unlit;
}

static void draw_tile(unsigned int tile, u32 character, const struct mtxorb_glyph *glyph)
{
	int left = tile % PER_ROW * TILE_WIDTH + MARGIN;
	int top = tile / PER_ROW * TILE_HEIGHT + MARGIN;
	u8 rows[FW_GLYPH_ROWS];
	char label[16];

	draw(glyph->row, left + 1, top, DOT, LIT, UNLIT);
	sprintf(label, "%04X", character);
	for (int i = 0; label[i]; i++) {
		dots_of_character(label[i], rows);
		draw(rows, left + i * (MTXORB_GLYPH_WIDTH + 1), top + MTXORB_GLYPH_HEIGHT * DOT + 2,
		     1, LABEL, PAPER);
	}
}

int main(void)
{
	unsigned int tiles = 0, height;
	struct mtxorb_glyph glyph;

	memset(picture, PAPER, sizeof(picture));
	for (u32 character = 0; character <= LAST_CHARACTER; character++) {
		if (mtxorb_twin(character) != character || !mtxorb_font_glyph(character, &glyph))
			continue;
		if (tiles == ROWS_MAX * PER_ROW) {
			fputs("the font has outgrown the picture\n", stderr);
			return 1;
		}
		draw_tile(tiles++, character, &glyph);
	}

	height = DIV_ROUND_UP(tiles, PER_ROW) * TILE_HEIGHT + MARGIN;
	printf("P5 %d %u 255\n", WIDTH, height);
	return fwrite(picture, WIDTH, height, stdout) != height || fflush(stdout);
}
