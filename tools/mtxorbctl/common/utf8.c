// SPDX-License-Identifier: GPL-2.0

#include "text/chars/cp1252.h"
#include "utf8.h"

#define FIRST_SURROGATE		0xd800
#define LAST_SURROGATE		0xdfff
#define REPLACEMENT_CHARACTER	0xfffd
#define LAST_CHARACTER		0x10ffff

static bool is_surrogate(unsigned int character)
{
	return character >= FIRST_SURROGATE && character <= LAST_SURROGATE;
}

static size_t decode(const char *text, unsigned int *result)
{
	static const unsigned int least[] = { [2] = 0x80, 0x800, 0x10000 };
	const unsigned char *byte = (const unsigned char *)text;
	size_t length = *byte < 0xe0 ? 2 : *byte < 0xf0 ? 3 : 4;
	unsigned int character = *byte & 0x7f >> length;

	*result = *byte;
	if (*byte < FIRST_HIGH_BYTE)
		return 1;
	if (*byte < 0xc0 || *byte >= 0xf8)
		return 0;
	for (size_t i = 1; i < length; i++) {
		if ((byte[i] & 0xc0) != 0x80)
			return 0;
		character = character << 6 | (byte[i] & 0x3f);
	}
	if (is_surrogate(character) || character < least[length] || character > LAST_CHARACTER)
		return 0;
	*result = character;
	return length;
}

size_t utf8_length(const char *text)
{
	unsigned int character;

	return decode(text, &character);
}

unsigned int utf8_character(const char *text)
{
	unsigned int character;

	decode(text, &character);
	return character;
}

bool utf8_is_valid(const char *text)
{
	while (*text && utf8_length(text))
		text += utf8_length(text);
	return !*text;
}

char *utf8_put(char *out, unsigned int character)
{
	static const unsigned char leads[] = { 0, 0xc0, 0xe0, 0xf0 };
	int more = (character >= FIRST_HIGH_BYTE) + (character >= 0x800) + (character >= 0x10000);

	*out++ = leads[more] | character >> 6 * more;
	while (more--)
		*out++ = 0x80 | (character >> 6 * more & 0x3f);
	return out;
}

void utf8_from_latin1(char *out, const char *text, bool as_cp1252)
{
	for (; *text; text++) {
		unsigned int character = (unsigned char)*text;

		if (character >= FIRST_HIGH_BYTE && character < FIRST_LATIN1_SYMBOL)
			character = as_cp1252 ? cp1252_additions[character - FIRST_HIGH_BYTE] : 0;
		out = utf8_put(out, character ?: REPLACEMENT_CHARACTER);
	}
	*out = '\0';
}

static unsigned int unit_at(const char *bytes, bool big_endian)
{
	return (unsigned char)bytes[!big_endian] << 8 | (unsigned char)bytes[big_endian];
}

bool utf8_from_utf16(char *out, const char *bytes, size_t count)
{
	bool big_endian = count >= 2 && unit_at(bytes, true) == BYTE_ORDER_CHARACTER;

	if (count < 2 || unit_at(bytes, big_endian) != BYTE_ORDER_CHARACTER)
		return false;
	for (size_t at = 2; at + 2 <= count; at += 2) {
		unsigned int character = unit_at(bytes + at, big_endian);
		unsigned int next = at + 4 <= count ? unit_at(bytes + at + 2, big_endian) : 0;

		if ((character & 0xfc00) == 0xd800 && (next & 0xfc00) == 0xdc00) {
			character = 0x10000 + ((character & 0x3ff) << 10 | (next & 0x3ff));
			at += 2;
		} else if (is_surrogate(character)) {
			character = REPLACEMENT_CHARACTER;
		}
		out = utf8_put(out, character ?: SUBSTITUTE);
	}
	*out = '\0';
	return true;
}
