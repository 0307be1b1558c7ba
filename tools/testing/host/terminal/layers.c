// SPDX-License-Identifier: GPL-2.0
/* Pages lose no word, and a layer neither disturbs the writers nor is disturbed by them. */

#include "terminal-test.h"
#include "text/screen/pages.h"
#include "text/terminal/layout.h"

#define TEXT_MAX	600
#define ROUNDS		100

static struct mtxorb_marquee *lay_out(const char *text, bool paged)
{
	static struct mtxorb_screen scratch;
	unsigned int room = MTXORB_MARQUEE_CELLS(strlen(text));
	struct mtxorb_marquee *marquee = calloc(1, sizeof(*marquee) + room * sizeof(u32));

	marquee->room = room;
	marquee->paged = paged;
	if (mtxorb_marquee_lay_out(marquee, &panel.screen, &scratch, (const u8 *)text,
				   strlen(text)))
		abort();
	return marquee;
}

/* Each row of the glass without its last blanks, and a "|" after it. */
static char *add_glass(char *text)
{
	unsigned int columns = panel.screen.size.columns;

	panel_finish(&panel);
	for (unsigned int y = 0; y < panel.screen.size.rows; y++) {
		const u8 *row = &panel.module.glass[y * columns];
		unsigned int len = columns;

		while (len && row[len - 1] == ' ')
			len--;
		text = stpcpy(mempcpy(text, row, len), "|");
	}
	return text;
}

/* All the pages of @text, with a "/" after each. */
static const char *read_pages(const char *text)
{
	static char pages[8 * TEXT_MAX];
	struct mtxorb_marquee *marquee = lay_out(text, true);
	unsigned int start = 0;
	char *end = pages;

	panel.screen.layer[MTXORB_LAYER_ALERT] = marquee;
	do {
		start = mtxorb_pages_turn(marquee, panel.screen.size, start);
		end = stpcpy(add_glass(end), "/");
	} while (start);
	panel.screen.layer[MTXORB_LAYER_ALERT] = NULL;
	free(marquee);
	return pages;
}

static void test_examples(void)
{
	static const struct {
		const char *name, *text, *pages;
	} examples[] = {
		{ "full_rows", "12345678\r\nabcdefgh\r\n\t\n", "12345678|abcdefgh|/" },
		{ "words", "Disk 2 has failed   badly", "Disk 2|has|/failed|badly|/" },
		{ "word_up_to_the_edge", "Fan fail now", "Fan fail|now|/" },
		{ "long_word", "/dev/nvme0n1p2 is full", "/dev/nvm|e0n1p2|/is full||/" },
		{ "placed", "\n  Fire", "|  Fire|/" },
		{ "blank_lines", "\n\n\na\n\n\n\n b", "a||/ b||/" },
		{ "controls", "\a\001Fire\016\a", "Fire||/" },
		{ "escapes", "\033[1;31mred\033[m\f\033[Lh9;\t\376X", "red ?X||/" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		const char *pages;

		start_panel("oled0821");
		pages = read_pages(examples[i].text);
		tap_report(strcmp(pages, examples[i].pages) ? pages : panel_fault(&panel), "pages",
			   examples[i].name);
	}
}

/* Whether the next word of @pages is that of @text. One that is longer than a row may be broken. */
static bool take_word(const char **text, const char **pages)
{
	size_t len = strcspn(*text, "\n ");
	bool may_break = len > panel.screen.size.columns;

	*pages += strspn(*pages, " |/");
	while (len--) {
		if (may_break)
			*pages += strspn(*pages, "|/");
		if (*(*pages)++ != *(*text)++)
			return false;
	}
	return !isalpha(**pages);
}

static const char *pages_lose_no_word(void)
{
	unsigned int len = 1 + below(TEXT_MAX - 1), word_len = 2 + below(30);
	char text[TEXT_MAX] = "a";
	const char *pages;

	for (unsigned int i = 1; i < len; i++)
		text[i] = below(word_len) ? 'a' + below(26) : "\n   "[below(4)];

	pages = read_pages(text);
	for (const char *next = text; *next; next += strspn(next, "\n "))
		if (!take_word(&next, &pages))
			return "a word is lost or broken";
	return pages[strspn(pages, " |/")] ? "there is more than the text" : panel_fault(&panel);
}

static const char *invent_piece(void)
{
	static const char *const pieces[] = {
		"text", "a longer text", "\n", "\n", "\f", "\033[H", "\033[S", "\033[LL", "\033[Ld",
		"\033[LD", "\033[LD", "\033[LC", "\033[Lh12;", "\033[LV19;", "\033[Lm4;",
		"\033[LK2;\002", "\033[LG11f11;\001", "\033[LG50a0a;\005", "łż",
	};

	return pieces[below(ARRAY_SIZE(pieces))];
}

static const char *layer_fault(const struct mtxorb_marquee *layer)
{
	const struct mtxorb_frame *frame = &panel.painter.newest;
	unsigned int columns = panel.screen.size.columns;

	for (unsigned int i = 0; i < layer->rows * columns; i++) {
		u32 cell = mtxorb_marquee_cell(layer, i % columns, i / columns);
		unsigned int index = layer->first_row * columns + i;
		u8 code = panel.module.glass[index];

		if (cell < 0x80 ? code != cell : !mtxorb_cell_slot_bit(code))
			return "a layer does not show";
		if (frame->cursor == (int)index)
			return "the cursor shows through a layer";
	}
	return NULL;
}

/* A glyph that is the writers' own must have the shape that they gave it. */
static const char *writers_fault(const struct mtxorb_marquee *row)
{
	static struct mtxorb_screen bare;
	struct mtxorb_frame frame = {};

	bare = panel.screen;
	memset(bare.layer, 0, sizeof(bare.layer));
	mtxorb_frame_compose(&frame, &bare);

	for (unsigned int i = 0; i < mtxorb_cells(bare.size); i++) {
		u32 cell = frame.cell[i], shown = panel.painter.newest.cell[i];
		u8 slot = mtxorb_cell_slot_bit(cell);

		if (row && i / bare.size.columns == row->first_row)
			continue;
		/* Which letters get a glyph depends on what else is shown. */
		if (bare.page.view || (bare.page.cell[i] > '~' && bare.page.cell[i] < 0x10000))
			continue;
		if (shown != cell ||
		    ((slot & frame.glyphs.own_slots) &&
		     memcmp(panel.module.glyphs[cell], &bare.glyph[cell], FW_GLYPH_ROWS)))
			return "the writers' screen is not back";
	}
	return row || frame.cursor == panel.painter.newest.cursor ? NULL : "the cursor is not back";
}

static const char *layers_come_and_go(void)
{
	struct mtxorb_marquee *alert = lay_out("Fire ąęłż\nśćńź", true);
	struct mtxorb_marquee *row = lay_out("This line is longer than the longest row is ", false);
	const struct mtxorb_marquee **layer = panel.screen.layer;
	const char *fault = NULL;

	mtxorb_pages_turn(alert, panel.screen.size, 0);
	row->first_row = below(panel.screen.size.rows);
	row->rows = 1;
	panel.screen.auto_scroll = below(2);

	for (int round = 0; round < ROUNDS && !fault; round++) {
		const char *piece = invent_piece();
		const struct mtxorb_marquee *top;

		layer[MTXORB_LAYER_ALERT] = below(3) ? NULL : alert;
		layer[MTXORB_LAYER_MESSAGE] = below(2) ? NULL : row;
		mtxorb_marquee_step(row, panel.screen.size);
		write_in_pieces(piece, strlen(piece));
		panel_paint_burst(&panel, 1 + below(MTXORB_PAINT_BUDGET_MAX));
		if (!below(3))
			continue;

		panel_finish(&panel);
		top = layer[MTXORB_LAYER_ALERT] ?: layer[MTXORB_LAYER_MESSAGE];
		fault = panel_fault(&panel);
		if (!fault && top)
			fault = layer_fault(top);
		if (!fault && top != alert)
			fault = writers_fault(top);
	}
	free(alert);
	free(row);
	return fault;
}

void test_layers(void)
{
	test_examples();
	test_with_seeds(pages_lose_no_word, "pages");
	test_with_seeds(layers_come_and_go, "layers");
}
