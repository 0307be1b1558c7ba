// SPDX-License-Identifier: GPL-2.0
/* Whatever the module sends, a key is one that has that code, and a packet is well formed. */

#include "fuzz.h"
#include "models/opcodes.h"
#include "link/parser.h"

#define CHANGED_CODES	4
#define HEADER_BYTES	(1 + CHANGED_CODES)
/* In the input, this and the next byte change what the parser expects. */
#define SWITCH_MODE	0xfd

static void require_token(const struct mtxorb_parser *parser, enum mtxorb_token token, u8 byte)
{
	const struct mtxorb_key_codes *codes = &parser->codes;
	unsigned int entry = parser->key + (token == MTXORB_TOKEN_RELEASE ? codes->keys : 0);

	if (token == MTXORB_TOKEN_PACKET)
		require(parser->packet.len <= MTXORB_PAYLOAD_MAX,
			"a packet has an impossible length");
	if (token == MTXORB_TOKEN_FAN)
		require(parser->packet.len == MTXORB_FAN_PAYLOAD, "a fan's packet is not whole");
	if (token != MTXORB_TOKEN_PRESS && token != MTXORB_TOKEN_RELEASE)
		return;

	require(parser->expect == MTXORB_EXPECT_KEYS || parser->expect == MTXORB_EXPECT_POLLED_KEYS,
		"a key comes while keys are paused");
	if (parser->expect == MTXORB_EXPECT_POLLED_KEYS)
		byte &= MTXORB_KEY_CODE;
	require(parser->key < codes->keys && codes->code[entry] == byte, "a key is invented");
}

int fuzz_one(const uint8_t *data, size_t size)
{
	static const u8 key_counts[] = { 0, 9, 25 };
	struct mtxorb_parser parser = {};
	u8 changes[2 * MTXORB_MAX_KEYS];

	if (size < HEADER_BYTES)
		return 0;

	mtxorb_key_codes_init(&parser.codes, key_counts[data[0] % ARRAY_SIZE(key_counts)]);
	memset(changes, MTXORB_KEY_KEEP, sizeof(changes));
	memcpy(changes, data + 1, CHANGED_CODES);
	mtxorb_key_codes_update(&parser.codes, changes);

	for (size_t i = HEADER_BYTES; i < size; i++) {
		if (data[i] == SWITCH_MODE && i + 1 < size)
			mtxorb_parser_expect(&parser, data[++i] % (MTXORB_EXPECT_BYTES + 1));
		else
			require_token(&parser, mtxorb_parser_feed(&parser, data[i]), data[i]);
	}
	return 0;
}
