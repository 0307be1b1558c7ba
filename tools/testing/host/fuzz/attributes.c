// SPDX-License-Identifier: GPL-2.0
/* Whatever is stored to an attribute, what gets through is in range. */

#include "fuzz.h"
#include "models/opcodes.h"
#include "link/parser.h"
#include "settings/values.h"

static void require_lock(const char *text)
{
	int levels = mtxorb_parse_lock(text);
	char shown[64];

	if (levels < 0)
		return;
	mtxorb_format_lock(levels, shown, sizeof(shown));
	require(mtxorb_parse_lock(shown) == levels, "the lock does not read back as it was set");
}

static void require_key_codes(const char *text, unsigned int keys)
{
	struct mtxorb_key_codes codes;
	u8 changes[2 * MTXORB_MAX_KEYS];
	bool seen[256] = {};

	mtxorb_key_codes_init(&codes, keys);
	if (!mtxorb_parse_bytes(text, changes, 2 * keys))
		mtxorb_key_codes_update(&codes, changes);

	for (unsigned int i = 0; i < 2 * keys; i++) {
		u8 code = codes.code[i];

		require(code >= 1 && code <= 127 && !seen[code], "a key cannot be told apart");
		seen[code] = true;
	}
}

int fuzz_one(const uint8_t *data, size_t size)
{
	char *text = strndup((const char *)data, size);
	struct mtxorb_glyph glyph;
	u8 bank, slot;

	require_lock(text);
	require_key_codes(text, 2);
	require_key_codes(text, 9);
	require(mtxorb_parse_save(text), "saving nothing is accepted");
	if (!mtxorb_parse_glyph(text, &bank, &slot, &glyph))
		require(bank <= 4 && slot <= 7 && !memchr(glyph.row, MTXORB_COMMAND, sizeof(glyph)),
			"a glyph is out of range");

	free(text);
	return 0;
}
