// SPDX-License-Identifier: GPL-2.0
/* UTF-8, UTF-16 after its mark, and the encodings that have one byte for each character. */

#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "charset.h"
#include "cp1252.h"
#include "decoder.h"

#define BYTE_ORDER_MARK		0xfeff
#define SWAPPED_ORDER_MARK	0xfffe
#define UNIT_BYTES		2

#define SURROGATE_VALUE		GENMASK(9, 0)
#define HIGH_SURROGATE		0xd800
#define LOW_SURROGATE		0xdc00
#define FIRST_PAIRED_CHARACTER	0x10000

const char *const mtxorb_encoding_names[MTXORB_ENCODING_COUNT] = {
	[MTXORB_ENCODING_UTF8] = "utf-8",
	[MTXORB_ENCODING_RAW] = "raw",
	[MTXORB_ENCODING_CP1252] = "cp1252",
	[MTXORB_ENCODING_LATIN1] = "latin-1",
};

/* The cell for a byte that stands alone. If @encoding gives it no character, it is a ROM code. */
u32 mtxorb_byte_to_cell(enum mtxorb_encoding encoding, u8 byte)
{
	bool windows = encoding == MTXORB_ENCODING_CP1252;

	if (encoding != MTXORB_ENCODING_RAW && byte >= ' ' && byte <= '~')
		return byte;
	if ((windows || encoding == MTXORB_ENCODING_LATIN1) && byte >= FIRST_LATIN1_SYMBOL)
		return byte;
	if (windows && byte >= FIRST_HIGH_BYTE && cp1252_additions[byte - FIRST_HIGH_BYTE])
		return cp1252_additions[byte - FIRST_HIGH_BYTE];
	return mtxorb_code_is_text(byte) ? MTXORB_CELL_ROM | byte : '?';
}

static void emit(struct mtxorb_symbols *symbols, u32 symbol)
{
	symbols->symbol[symbols->count++] = symbol;
}

static void emit_byte(struct mtxorb_symbols *symbols, u8 byte)
{
	emit(symbols, byte < FIRST_HIGH_BYTE ? byte : MTXORB_CELL_ROM | byte);
}

static void emit_pending_bytes(struct mtxorb_decoder *decoder, struct mtxorb_symbols *symbols)
{
	for (unsigned int i = 0; i < decoder->pending_len; i++)
		emit_byte(symbols, decoder->pending[i]);
	decoder->pending_len = 0;
}

static u16 unit_at(const u8 *bytes, enum mtxorb_mark mark)
{
	return mark == MTXORB_MARK_UTF16_BE ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

static bool is_surrogate(u16 unit, u16 kind)
{
	return (unit & ~SURROGATE_VALUE) == kind;
}

static void decode_utf16(struct mtxorb_decoder *decoder, u8 byte, struct mtxorb_symbols *symbols)
{
	u8 *pending = decoder->pending;
	u16 unit;

	pending[decoder->pending_len++] = byte;
	if (decoder->pending_len % UNIT_BYTES)
		return;

	unit = unit_at(pending, decoder->mark);
	if (decoder->pending_len > UNIT_BYTES) {
		u32 high = unit & SURROGATE_VALUE;

		unit = unit_at(pending + UNIT_BYTES, decoder->mark);
		if (is_surrogate(unit, LOW_SURROGATE)) {
			emit(symbols, FIRST_PAIRED_CHARACTER + (high << 10) + unit - LOW_SURROGATE);
			decoder->pending_len = 0;
			return;
		}
		emit(symbols, MTXORB_REPLACEMENT_CHARACTER);
		memcpy(pending, pending + UNIT_BYTES, UNIT_BYTES);
	}

	decoder->pending_len = 0;
	if (is_surrogate(unit, HIGH_SURROGATE))
		decoder->pending_len = UNIT_BYTES;
	else if (is_surrogate(unit, LOW_SURROGATE))
		emit(symbols, MTXORB_REPLACEMENT_CHARACTER);
	else if (unit == SWAPPED_ORDER_MARK)	/* A file of the other order follows. */
		decoder->mark = mtxorb_utf16_mark(pending, UNIT_BYTES);
	else
		emit(symbols, unit);
}

/* How long the character is that starts with @lead; 1 if none does. */
static unsigned int utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;
	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

static bool reads_utf8(const struct mtxorb_decoder *decoder, enum mtxorb_encoding encoding)
{
	return encoding == MTXORB_ENCODING_UTF8 ||
	       (encoding != MTXORB_ENCODING_RAW && decoder->mark == MTXORB_MARK_UTF8);
}

/* Returns the mark whose start is pending and goes on with @byte, if one may come here. */
static enum mtxorb_mark mark_under_way(const struct mtxorb_decoder *decoder,
				       enum mtxorb_encoding encoding, u8 byte, bool *whole)
{
	static const char *const marks[] = {
		[MTXORB_MARK_UTF8] = "\xef\xbb\xbf",
		[MTXORB_MARK_UTF16_LE] = "\xff\xfe",
		[MTXORB_MARK_UTF16_BE] = "\xfe\xff",
	};
	unsigned int len = decoder->pending_len;

	if (decoder->in_text || encoding == MTXORB_ENCODING_RAW)
		return MTXORB_MARK_NONE;

	for (int mark = MTXORB_MARK_UTF8; mark < ARRAY_SIZE(marks); mark++) {
		if (len < strlen(marks[mark]) && !memcmp(marks[mark], decoder->pending, len) &&
		    (u8)marks[mark][len] == byte) {
			*whole = !marks[mark][len + 1];
			return mark;
		}
	}
	return MTXORB_MARK_NONE;
}

static void continue_utf8(struct mtxorb_decoder *decoder, u8 byte, struct mtxorb_symbols *symbols)
{
	unicode_t character;

	decoder->pending[decoder->pending_len++] = byte;
	if (decoder->pending_len < utf8_length(decoder->pending[0]))
		return;

	if (utf8_to_utf32(decoder->pending, decoder->pending_len, &character) > 0) {
		emit(symbols, character);
		decoder->pending_len = 0;
	} else {
		emit_pending_bytes(decoder, symbols);
	}
}

/* Returns the symbols that @byte completes. */
struct mtxorb_symbols mtxorb_decode(struct mtxorb_decoder *decoder, enum mtxorb_encoding encoding,
				    u8 byte)
{
	bool utf8 = reads_utf8(decoder, encoding), whole;
	struct mtxorb_symbols symbols = {};
	enum mtxorb_mark mark;

	if (mtxorb_mark_is_utf16(decoder->mark)) {
		decode_utf16(decoder, byte, &symbols);
		return symbols;
	}

	mark = mark_under_way(decoder, encoding, byte, &whole);
	if (mark && whole) {
		decoder->mark = mark;
		decoder->pending_len = 0;
	} else if (mark) {
		decoder->pending[decoder->pending_len++] = byte;
	} else if (utf8 && decoder->pending_len && utf8_length(decoder->pending[0]) > 1 &&
		   (byte & 0xc0) == 0x80) {
		continue_utf8(decoder, byte, &symbols);
	} else {
		emit_pending_bytes(decoder, &symbols);
		if (utf8 && utf8_length(byte) > 1)
			decoder->pending[decoder->pending_len++] = byte;
		else
			emit_byte(&symbols, byte);
	}
	return symbols;
}

/* Returns the symbols for half a character, once no more bytes will come. */
struct mtxorb_symbols mtxorb_decode_end(struct mtxorb_decoder *decoder)
{
	struct mtxorb_symbols symbols = {};

	if (mtxorb_mark_is_utf16(decoder->mark) && decoder->pending_len) {
		emit(&symbols, MTXORB_REPLACEMENT_CHARACTER);
		decoder->pending_len = 0;
	}
	emit_pending_bytes(decoder, &symbols);
	return symbols;
}

enum mtxorb_mark mtxorb_utf16_mark(const u8 *bytes, size_t len)
{
	if (len >= UNIT_BYTES && unit_at(bytes, MTXORB_MARK_UTF16_LE) == BYTE_ORDER_MARK)
		return MTXORB_MARK_UTF16_LE;
	if (len >= UNIT_BYTES && unit_at(bytes, MTXORB_MARK_UTF16_BE) == BYTE_ORDER_MARK)
		return MTXORB_MARK_UTF16_BE;
	return MTXORB_MARK_NONE;
}

/* Whether a text starts with letters between zeros. They could also be letters between glyphs. */
bool mtxorb_is_unmarked_utf16(const u8 *bytes, size_t len)
{
	const size_t sample = 4 * UNIT_BYTES;
	bool big_endian;

	if (len < sample)
		return false;

	big_endian = !bytes[0];
	for (size_t i = 0; i < sample; i += UNIT_BYTES)
		if (bytes[i + big_endian] < '\t' || bytes[i + !big_endian])
			return false;
	return true;
}

/* Whether a whole text is UTF-16 that has no mark, is cut short, or would be taken as ROM codes. */
bool mtxorb_is_unreadable_utf16(enum mtxorb_encoding encoding, const u8 *bytes, size_t len)
{
	if (mtxorb_utf16_mark(bytes, len))
		return encoding == MTXORB_ENCODING_RAW || len % UNIT_BYTES;
	return mtxorb_is_unmarked_utf16(bytes, len);
}

/* The length of a whole text, less any trailing characters from the ASCII set @blanks. */
size_t mtxorb_trimmed_length(const u8 *bytes, size_t len, const char *blanks)
{
	enum mtxorb_mark mark = mtxorb_utf16_mark(bytes, len);
	size_t step = mark ? UNIT_BYTES : 1;

	for (; len >= step; len -= step) {
		u16 last = mark ? unit_at(bytes + len - step, mark) : bytes[len - 1];

		if (!last || last >= FIRST_HIGH_BYTE || !strchr(blanks, last))
			break;
	}
	return len;
}
