// SPDX-License-Identifier: GPL-2.0
/* A text gives the same screen in every encoding. The C library's iconv makes the forms. */

#include <iconv.h>

#include "terminal-test.h"

#define FORM_MAX	1024

struct form {
	const char *charset, *mark;
	enum mtxorb_encoding encoding;
};

/* Returns the length, or 0 if @from or @to cannot hold the text. */
static size_t convert(const char *to, char *out, const char *from, const char *in, size_t len)
{
	iconv_t converter = iconv_open(to, from);
	size_t room = FORM_MAX, result;

	if (converter == (iconv_t)-1)
		abort();
	result = iconv(converter, (char **)&in, &len, &out, &room);
	iconv_close(converter);
	return result ? 0 : FORM_MAX - room;
}

static struct mtxorb_page page_after(enum mtxorb_encoding encoding, const char *mark,
				     const char *bytes, size_t len)
{
	mtxorb_screen_init(&panel.screen, panel.screen.size, panel.screen.rom);
	panel.screen.encoding = encoding;
	panel.writer[0] = (struct mtxorb_terminal) {};

	write_in_pieces("\f\033[m", below(2) ? 4 : 0);
	write_in_pieces(mark, strlen(mark));
	write_in_pieces(bytes, len);
	mtxorb_terminal_close(&panel.writer[0], &panel.screen);
	return panel.screen.page;
}

static bool same_cells(struct mtxorb_page one, struct mtxorb_page other)
{
	return !memcmp(one.cell, other.cell, sizeof(one.cell));
}

static const char *forms_agree(void)
{
	/* Read as bytes, U+0A1B and U+1B0A would be a newline and an escape. */
	static const char *const pieces[] = {
		"text", " ", "\r\n", "\t", "\033[2D", "\033[Ly1;", "\033[1m\017", "é", "°",
		"€", "“", "e\u0301", "Кино", "\U0001f600", "\u0a1b", "\u1b0a", "\ufeff",
	};
	static const struct form forms[] = {
		{ "UTF-16LE", "\xff\xfe" },
		{ "UTF-16BE", "\xfe\xff" },
		{ "UTF-16LE", "\xff\xfe", MTXORB_ENCODING_CP1252 },
		{ "UTF-16BE", "\xff\xfe\xfe\xff" },
		{ "UTF-8", "\xef\xbb\xbf" },
		{ "UTF-8", "\xef\xbb\xbf", MTXORB_ENCODING_LATIN1 },
		{ "CP1252", "", MTXORB_ENCODING_CP1252 },
		{ "ISO-8859-1", "", MTXORB_ENCODING_LATIN1 },
	};
	unsigned int choices = 9 + below(ARRAY_SIZE(pieces) - 8);
	char text[FORM_MAX] = "", bytes[FORM_MAX];
	struct mtxorb_page clean;

	for (int count = 1 + below(20); count; count--)
		strcat(text, pieces[below(choices)]);
	clean = page_after(MTXORB_ENCODING_UTF8, "", text, strlen(text));

	for (const struct form *form = forms; form < forms + ARRAY_SIZE(forms); form++) {
		size_t len = convert(form->charset, bytes, "UTF-8", text, strlen(text));

		if (len && !same_cells(clean, page_after(form->encoding, form->mark, bytes, len)))
			return form->charset;
		if (panel.screen.met_invalid_utf8)
			return "valid text would get a line in the log";
	}
	return NULL;
}

static const char *bytes_follow_iconv(const char *charset, enum mtxorb_encoding encoding)
{
	start_panel("lk204-25");
	for (unsigned int code = 0x80; code <= 0xff; code++) {
		char byte = code, text[FORM_MAX];
		size_t len = convert("UTF-8", text, charset, &byte, 1);
		struct mtxorb_page page = page_after(encoding, "", &byte, 1);
		/* Latin-1 has only controls there. */
		bool has_character = len && (code >= 0xa0 || encoding == MTXORB_ENCODING_CP1252);
		struct mtxorb_page clean = page_after(MTXORB_ENCODING_UTF8, "", text,
						      has_character ? len : 0);

		if (!has_character)
			clean.cell[0] = MTXORB_CELL_ROM | code;
		if (!same_cells(page, clean)) {
			printf("# byte %#x\n", code);
			return "the cell differs";
		}
	}
	return NULL;
}

static const char *broken_utf16_costs_one_cell(void)
{
	static const char halves[] = "u\0\x3d\xd8v\0\x00\xdew\0x";

	start_panel("lk204-25");
	page_after(MTXORB_ENCODING_UTF8, "\xff\xfe", halves, sizeof(halves) - 1);
	mtxorb_painter_show(&panel.painter, &panel.screen);
	return screen_differs("u\ufffdv\ufffdw\ufffd");
}

/* On the japanese ROM these two bytes are a full cell and an empty one, as in a bar. */
static const char *marks_count_only_at_the_start(void)
{
	start_panel("vk202-25");
	if (page_after(MTXORB_ENCODING_UTF8, "", "[\f\xff\xfe]", 5).cell[2] != ']')
		return "a mark was obeyed after text";
	if (page_after(MTXORB_ENCODING_RAW, "", "\xff\xfe]", 3).cell[1] != '?')
		return "a mark was obeyed among ROM codes";
	return NULL;
}

void test_encodings(void)
{
	test_with_seeds(forms_agree, "encodings");
	tap_report(bytes_follow_iconv("CP1252", MTXORB_ENCODING_CP1252), "bytes", "cp1252");
	tap_report(bytes_follow_iconv("ISO-8859-1", MTXORB_ENCODING_LATIN1), "bytes", "latin_1");
	tap_report(broken_utf16_costs_one_cell(), "utf16", "broken");
	tap_report(marks_count_only_at_the_start(), "utf16", "late_mark");
}
