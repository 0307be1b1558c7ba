// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dots.h"

#define GLYPH_DIGITS 16

static const char *const marks[] = {
	"⓪", "①", "②", "③", "④", "⑤", "⑥", "⑦", NULL
};

static const struct shape {
	const char *character, *dots;
} shapes[] = {
	{ "▁", "000000000000001f" }, { "▂", "0000000000001f1f" }, { "▃", "00000000001f1f1f" },
	{ "▄", "000000001f1f1f1f" }, { "▅", "0000001f1f1f1f1f" }, { "▆", "00001f1f1f1f1f1f" },
	{ "▇", "001f1f1f1f1f1f1f" }, { "█", "1f1f1f1f1f1f1f1f" }, { "▏", "1010101010101010" },
	{ "▍", "1818181818181818" }, { "▋", "1c1c1c1c1c1c1c1c" }, { "▉", "1e1e1e1e1e1e1e1e" },
	{ "\\", "0010080402010000" }, { "~", "0000081502000000" }, { "ß", "0c12121611111600" },
	{ "€", "07081e081e080700" }, { "Ł", "08080a0c18080f00" }, { "é", "02040e111f100e00" },
	{ }
};

static void put_glyph(FILE *out, const char *dots, const struct shape *known)
{
	while (known && known->dots && strncasecmp(known->dots, dots, GLYPH_DIGITS))
		known++;
	if (known && known->dots)
		fputs(known->character, out);
	else
		fprintf(out, "[%.*s]", GLYPH_DIGITS, dots);
}

static char *spell_out(struct display *d, const struct shape *known)
{
	const char *glyphs = emu(d, "get glyph0 glyph1 glyph2 glyph3 glyph4 glyph5 glyph6 glyph7");
	const char *text = glass(d);
	char *spelt, *result;
	size_t size;
	FILE *out = open_memstream(&spelt, &size);

	while (*text) {
		int slot = 0;

		while (marks[slot] && strncmp(text, marks[slot], strlen(marks[slot])))
			slot++;
		if (marks[slot]) {
			put_glyph(out, glyphs + slot * (GLYPH_DIGITS + 1), known);
			text += strlen(marks[slot]);
		} else {
			fputc(*text++, out);
		}
	}
	fclose(out);
	result = strf("%s", spelt);
	free(spelt);
	return result;
}

char *glass_dots(struct display *d)
{
	return spell_out(d, NULL);
}

char *glass_as_read(struct display *d)
{
	return spell_out(d, shapes);
}
