/* SPDX-License-Identifier: GPL-2.0 */
/* A decoder turns one writer's bytes into characters, wherever the writes are split. */
#ifndef _MTXORB_DECODER_H
#define _MTXORB_DECODER_H

#include "cell.h"

enum mtxorb_encoding {
	MTXORB_ENCODING_UTF8,
	MTXORB_ENCODING_RAW,
	MTXORB_ENCODING_CP1252,
	MTXORB_ENCODING_LATIN1,
	MTXORB_ENCODING_COUNT
};

/* The byte-order mark that a text began with. */
enum mtxorb_mark {
	MTXORB_MARK_NONE,
	MTXORB_MARK_UTF8,
	MTXORB_MARK_UTF16_LE,
	MTXORB_MARK_UTF16_BE,
};

#define MTXORB_SEQUENCE_MAX	4

/**
 * struct mtxorb_decoder - the state between two bytes; starts zeroed
 * @mark: the mark that has been seen, which overrides the display's encoding
 * @in_text: set by the caller once text has been shown, after which no mark counts
 * @pending: the bytes of a character or mark that is under way
 * @pending_len: how many
 */
struct mtxorb_decoder {
	enum mtxorb_mark mark;
	bool in_text;
	u8 pending[MTXORB_SEQUENCE_MAX];
	u8 pending_len;
};

/*
 * A symbol is a Unicode character or a control. With MTXORB_CELL_ROM it is a
 * byte above 0x7f that is not part of any longer sequence.
 */
struct mtxorb_symbols {
	u32 symbol[MTXORB_SEQUENCE_MAX];
	unsigned int count;
};

static inline bool mtxorb_symbol_is_byte(u32 symbol)
{
	return symbol < 0x80 || (symbol & MTXORB_CELL_ROM);
}

static inline bool mtxorb_mark_is_utf16(enum mtxorb_mark mark)
{
	return mark == MTXORB_MARK_UTF16_LE || mark == MTXORB_MARK_UTF16_BE;
}

extern const char *const mtxorb_encoding_names[MTXORB_ENCODING_COUNT];

struct mtxorb_symbols mtxorb_decode(struct mtxorb_decoder *decoder, enum mtxorb_encoding encoding,
				    u8 byte);
struct mtxorb_symbols mtxorb_decode_end(struct mtxorb_decoder *decoder);
u32 mtxorb_byte_to_cell(enum mtxorb_encoding encoding, u8 byte);

enum mtxorb_mark mtxorb_utf16_mark(const u8 *bytes, size_t len);
bool mtxorb_is_unmarked_utf16(const u8 *bytes, size_t len);
bool mtxorb_is_unreadable_utf16(enum mtxorb_encoding encoding, const u8 *bytes, size_t len);
size_t mtxorb_trimmed_length(const u8 *bytes, size_t len, const char *blanks);

#endif
