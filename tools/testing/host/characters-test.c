// SPDX-License-Identifier: GPL-2.0
/*
 * What the driver makes of every character, judged by Unicode's own data and
 * by what the emulated module shows.
 *
 * Usage: characters-test UNICODE-DATA-FOLDER
 */

#include <locale.h>
#include <stdio.h>
#include <wchar.h>
#include <wctype.h>

#include "../../unicode/database.h"
#include "panel.h"
#include "lib/tap.h"
#include "text/chars/font.h"
#include "text/chars/unidata.h"
#include "text/screen/put-char.h"

#define LAST_16_BIT	0xffff
#define EMOJI_SELECTOR	0xfe0f
#define CHAIN_MAX	6

struct shape {
	u16 character;
	struct mtxorb_glyph glyph;
};

#include "text/chars/font-shapes.h"

static struct panel panel;
static const char *folder;
static enum mtxorb_rom rom;

static const char *blame(const char *what, u32 character)
{
	static char fault[100];

	snprintf(fault, sizeof(fault), "U+%04X %s", character, what);
	return fault;
}

static void use_new_panel(void)
{
	panel_init(&panel, fw_find_model(rom == MTXORB_ROM_EUROPEAN ? "lk204-25" : "vk204-25"), 0);
}

static void show(const char *text)
{
	panel_write(&panel, 0, "\f", 1);
	panel_write(&panel, 0, text, strlen(text));
	panel_finish(&panel);
}

/* Writes @characters at the start of the screen, and returns how many cells they take. */
static unsigned int lay_out(const u32 *characters)
{
	mtxorb_screen_move(&panel.screen, 0, 0);
	while (*characters)
		mtxorb_screen_put_char(&panel.screen, *characters++);
	return panel.screen.page.x;
}

static bool is_glyph_of(u32 character, const u8 *dots)
{
	struct mtxorb_glyph glyph;

	return dots && mtxorb_font_glyph(character, &glyph) &&
	       !memcmp(glyph.row, dots, sizeof(glyph.row));
}

/* In @expected, a character stands for the ROM's own, and one after '[' for its glyph. */
static const char *expect_shown(const wchar_t *expected)
{
	const struct fw *module = &panel.module;

	for (unsigned int i = 0; i < fw_cells(module); i++) {
		bool drawn = *expected == '[';
		wchar_t wanted = *expected ? expected[drawn] : ' ';

		expected += *expected ? 1 + drawn : 0;
		if (drawn ? !is_glyph_of(wanted, fw_glyph(module, module->glass[i])) :
			    fw_unicode(module, module->glass[i]) != wanted)
			return blame(drawn ? "is not drawn" : "does not come from the ROM", wanted);
	}
	return panel_fault(&panel);
}

static const struct example {
	const char *name, *text;
	const wchar_t *shown[MTXORB_ROM_COUNT];
} examples[] = {
	{ "russian", "Кино", { L"K[и[нo", L"K[и[нo" } },
	{ "greek", "Το Γράμμα", { L"To Γρ[άµµα", L"To [Γρ[άµµα" } },
	{ "vietnamese", "Tiếng Việt ớạ",
	  { L"Tiêng Viêt [ơ[ạ", L"Ti[êng Vi[êt [ơ[ạ" } },
	/* The ROM has one shape for the second voicing mark and the degree sign. */
	{ "katakana", "ラジオ・パー", { L"???·?-", L"ﾗｼﾞｵ·ﾊ°ｰ" } },
	{ "hiragana", "がっこう。ゐ", { L"????.?", L"ｶﾞｯｺｳ｡ｲ" } },
	{ "decomposed_kana", "シ\u3099か\u3099", { L"??", L"ｼﾞｶﾞ" } },
	{ "wide", "ＹＯＵ\u3000１！㎏", { L"YOU 1!kg", L"YOU 1!kg" } },
	{ "units", "21℃ ♪ ✓ №5", { L"21°C [♪ [✓ No5", L"21°C [♪ [✓ No5" } },
	{ "player", "▶\uFE0F⏸⏹★❤\uFE0F↗░",
	  { L"▶[⏸[■[★[♥[↗[░", L"[▶[⏸[■[★[♥[↗[░" } },
	{ "weather", "🌤\uFE0F🌤🌧\uFE0F🌨⛈🌫🌓🌡\uFE0F",
	  { L"[☀[☀[☂[❄[⚡≡[◐T", L"[☀[☀[☂[❄[⚡[≡[◐T" } },
	{ "box", "╭─┳═┘", { L"┌[─[┬[═┘", L"[┌[─[┬[═[┘" } },
	{ "flags", "🇩🇪🇫🇷🇺x", { L"[⚑[⚑[⚑x", L"[⚑[⚑[⚑x" } },
	{ "joined", "👩🏽\u200D🚀😀😀1\uFE0F\u20E3", { L"???1", L"???1" } },
	{ "joiner_in_a_word", "a\u200Db\u200D♥\u200Dc", { L"ab[♥c", L"ab[♥c" } },
	{ "styled", "𝐇𝐢 ①ᴀʟ", { L"Hi 1AL", L"Hi 1AL" } },
	{ "negation", "=\u0338∉", { L"≠?", L"[≠?" } },
	/* The eight that have no close stand-in get the slots, though they come last. */
	{ "nine_or_more", "втнбджлфцыэюяй",
	  { L"BTH6[д[ж[л[ф[ц[ы[э[юRu", L"BTH6[д[ж[л[ф[ц[ы[э[юRu" } },
	{ "lent_stand_in", "джлфцыэюҗ",
	  { L"[д[ж[л[ф[ц[ы[э[ю[ж", L"[д[ж[л[ф[ц[ы[э[ю[ж" } },
};

static const char *example_fault(const struct example *example)
{
	char read_back[MTXORB_MAX_CELLS * 4] = {};
	const char *fault;

	use_new_panel();
	show(example->text);
	fault = expect_shown(example->shown[rom]);
	mtxorb_screen_to_utf8(&panel.screen, read_back, sizeof(read_back) - 1);
	return fault ?: strchr(read_back, '?') ? "the screen has lost a character" : NULL;
}

/* The capitals stand for their small letters too. NULL begins another script. */
static const wchar_t *const alphabets[] = {
	L"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
	L"ЄІЇҐЎЂЈЉЊЋЏЃЌЅЍӘҒҚҢӨҰҮҖҘҠҪҲҶӢӮҔҤӐӖӲҜҸ",
	L"ҞҦԤҨҬҴҼҾӠӶӋӃӇԒӅӍҌӒӦӰӸӜӞӤӴӔԚԜԐ",
	NULL,
	L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫ",
	NULL,
	L"ĂÂĐÊÔƠƯÀÁẢÃẠÈÉẺẼẸÌÍỈĨỊÒÓỎÕỌÙÚỦŨỤỲÝỶỸỴ",
	L"ĄĆĘŁŃŚŹŻČĎĚŇŘŠŤŮŽŐŰĞŞȚĀĒĢĪĶĻŅŪĖĮŲ",
	L"ĦĊĠŊŦŴŶẀẂẄƏƆƐƁƊƘƝṢĲŒ",
};

/* Returns the same number for cells that look the same, or 0 for a stand-in. */
static uint64_t own_look(wchar_t letter)
{
	char text[MB_LEN_MAX + 1];
	const u8 *dots;
	uint64_t look;

	snprintf(text, sizeof(text), "%lc", letter);
	show(text);
	dots = fw_glyph(&panel.module, panel.module.glass[0]);
	if (!dots)
		return mtxorb_look_alike_code(rom, letter) < 0 ? 0 : -panel.module.glass[0];
	memcpy(&look, dots, sizeof(look));
	return is_glyph_of(letter, dots) ? look : 0;
}

static const char *alphabets_have_their_own_shapes(void)
{
	unsigned int count = 0;
	uint64_t looks[512];

	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		if (!alphabets[i])
			count = 0;
		for (size_t n = 0; alphabets[i] && n < 2 * wcslen(alphabets[i]); n++, count++) {
			wchar_t capital = alphabets[i][n / 2];
			wchar_t letter = n % 2 ? towlower(capital) : capital;

			looks[count] = own_look(letter);
			if (!looks[count])
				return blame("shows as a stand-in", letter);
			for (unsigned int other = 0; other < count; other++)
				if (looks[other] == looks[count])
					return blame("looks like another letter", letter);
		}
	}
	return NULL;
}

static bool is_letter_to_show(u32 c)
{
	if (database[c].category[0] != 'L' || c > LAST_16_BIT)
		return false;
	if (database_is_named(c, "HIRAGANA LETTER") || database_is_named(c, "KATAKANA LETTER"))
		return rom == MTXORB_ROM_JAPANESE && c <= 0x30ff;
	/* The later blocks of Greek and Cyrillic are for phonetics and old manuscripts. */
	if (database_is_named(c, "CYRILLIC") || database_is_named(c, "GREEK"))
		return c <= 0x52f || (c >= 0x1f00 && c <= 0x1fff);
	return database_is_named(c, "LATIN") || database_is_named(c, "FULLWIDTH");
}

static const char *letters_need_no_slot(void)
{
	for (u32 c = 0; c <= LAST_16_BIT; c++) {
		const u32 text[] = { c, 0 };

		if (is_letter_to_show(c) &&
		    (!lay_out(text) || mtxorb_nearest_code(rom, panel.screen.page.cell[0]) == '?'))
			return blame("shows as a question mark", c);
	}
	return NULL;
}

static const char *symbols_need_no_slot(void)
{
	struct mtxorb_glyph glyph;

	for (u32 c = 0; c <= LAST_16_BIT; c++) {
		bool is_box_or_block = c >= 0x2500 && c <= 0x259f;
		bool known = mtxorb_font_glyph(c, &glyph) ||
			     mtxorb_rom_code(MTXORB_ROM_EUROPEAN, c) >= 0;

		if ((known || is_box_or_block) && c != '?' && c != L'¿' &&
		    mtxorb_nearest_code(rom, c) == '?')
			return blame("shows as a question mark", c);
	}
	return NULL;
}

static const char *columns_line_up(void)
{
	for (u32 c = 0xa0; c < CHARACTERS; c++) {
		const char *category = database[c].category;
		bool mark = !strcmp(category, "Mn") || !strcmp(category, "Me") ||
			    (!strcmp(category, "Cf") && c != 0xad) || database[c].ends_syllable;
		unsigned int cells = lay_out((u32[]) { 'q', c, 0 }) - 1;

		if (mark ? cells > database[c].wide :
			   !cells || cells > 1U + (database[c].wide || wcschr(L"℃℉№", c)))
			return blame("takes the wrong number of cells", c);
	}
	return NULL;
}

static const char *stand_ins_come_to_an_end(void)
{
	for (u32 c = 0; c < CHARACTERS; c++) {
		u32 next = c;

		for (int steps = 0; next; steps++, next = mtxorb_stand_in(next))
			if (steps > CHAIN_MAX)
				return blame("has too many stand-ins", c);
		if (mtxorb_nearest_code(rom, c) < 0x10 ||
		    !mtxorb_code_is_text(mtxorb_nearest_code(rom, c)))
			return blame("is a command or a slot", c);
	}
	return NULL;
}

static u32 *decompose(u32 c, u32 *out)
{
	if (!database[c].part || *database[c].tag) {
		*out = c;
		return out + 1;
	}
	for (const u32 *part = database[c].part; *part; part++)
		out = decompose(*part, out);
	return out;
}

static const char *decomposed_letters_are_the_same(void)
{
	const u32 *cell = panel.screen.page.cell;

	for (u32 c = 0; c <= LAST_16_BIT; c++) {
		u32 parts[PARTS_MAX + 1] = {}, whole[2];
		unsigned int cells;

		if (!is_letter_to_show(c))
			continue;
		cells = lay_out((u32[]) { c, 0 });
		memcpy(whole, cell, sizeof(whole));
		decompose(c, parts);
		if (lay_out(parts) != cells || memcmp(whole, cell, sizeof(whole)))
			return blame("differs from its decomposed form", c);
	}
	return NULL;
}

static const char *emoji_take_one_cell(void)
{
	FILE *file = database_open(folder, "emoji/emoji-test.txt");
	const char *fault = NULL;
	unsigned int count = 0;
	char line[512];

	while (!fault && fgets(line, sizeof(line), file)) {
		u32 emoji[PARTS_MAX + 1] = {};
		char *next = line;

		for (int i = 0; i < PARTS_MAX; i++)
			emoji[i] = strtoul(next, &next, 16);
		count += !!emoji[0];
		if (emoji[0] && lay_out(emoji) != 1)
			fault = blame("begins an emoji of several cells", emoji[0]);
	}
	fclose(file);
	return fault ?: count ? NULL : "there are no emoji in the file";
}

/* Without a slot, and with or without the selector that asks for a coloured form. */
static bool has_stand_in(u32 emoji)
{
	for (int selected = 0; selected < 2; selected++) {
		const u32 text[] = { emoji, selected ? EMOJI_SELECTOR : 0, 0 };

		if (lay_out(text) != 1 ||
		    mtxorb_nearest_code(rom, panel.screen.page.cell[0]) == '?')
			return false;
	}
	return true;
}

static const char *emoji_of_feeds_are_shown(void)
{
	static const char subgroups[] =
		": sky & weather\n: time\n: av-symbol\n: sound\n: music\n: geometric\n";
	static const wchar_t others[] = L"🌅💨💿📺👍🆗⛔🚨🔋🔌🔒📈📬";
	FILE *file = database_open(folder, "emoji/emoji-test.txt");
	unsigned int count = 0;
	bool wanted = false;
	u32 missing = 0;
	char line[512];

	while (fgets(line, sizeof(line), file)) {
		u32 emoji = strtoul(line, NULL, 16);

		if (strstr(line, "# subgroup:"))
			wanted = strstr(subgroups, strchr(line, ':'));
		count += wanted && emoji;
		if (wanted && emoji && !has_stand_in(emoji))
			missing = emoji;
	}
	fclose(file);

	for (const wchar_t *emoji = others; *emoji; emoji++)
		if (!has_stand_in(*emoji))
			missing = *emoji;
	if (missing)
		return blame("shows as a question mark", missing);
	return count ? NULL : "the file has none of the subgroups";
}

static const char *font_is_sorted(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++) {
		if (!is_glyph_of(shapes[i].character, shapes[i].glyph.row))
			return blame("cannot be found in the font", shapes[i].character);
		for (int y = 0; y < MTXORB_GLYPH_HEIGHT; y++)
			if (shapes[i].glyph.row[y] >> MTXORB_GLYPH_WIDTH)
				return blame("is too wide", shapes[i].character);
	}
	return NULL;
}

static const char *slots_are_reused(void)
{
	show("Группа крови");
	panel.bytes = 0;
	show("Гипервик");
	/* A clear and eight letters. */
	return panel.bytes > 9 ? "a glyph that is in its slot is sent again" : NULL;
}

static const char *spare_slots_are_given_back(void)
{
	show("бвгзимтн");
	show("бвгзимтнж");
	return expect_shown(L"6[в[г[з[и[м[т[н[ж");
}

static void test(const char *(*property)(void), const char *name)
{
	use_new_panel();
	tap_report(property(), name, mtxorb_rom_names[rom]);
}

int main(int argc, char **argv)
{
	if (argc != 2 || !setlocale(LC_CTYPE, "C.UTF-8")) {
		fprintf(stderr, "usage: %s UNICODE-DATA-FOLDER\n", argv[0]);
		return 2;
	}
	folder = argv[1];
	database_load(folder);

	tap_begin("characters");
	for (rom = 0; rom < MTXORB_ROM_COUNT; rom++) {
		for (size_t i = 0; i < ARRAY_SIZE(examples); i++)
			tap_report(example_fault(&examples[i]), examples[i].name,
				   mtxorb_rom_names[rom]);
		test(alphabets_have_their_own_shapes, "alphabets");
		test(letters_need_no_slot, "letters");
		test(symbols_need_no_slot, "symbols");
		test(columns_line_up, "columns");
		test(stand_ins_come_to_an_end, "stand_ins");
		test(decomposed_letters_are_the_same, "decomposed");
		test(emoji_take_one_cell, "emoji");
		test(emoji_of_feeds_are_shown, "feeds");
		test(slots_are_reused, "reuse");
		test(spare_slots_are_given_back, "spare_slots");
	}
	tap_report(font_is_sorted(), "font", "sorted");
	return tap_end();
}
