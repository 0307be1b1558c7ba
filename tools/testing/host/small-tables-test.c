// SPDX-License-Identifier: GPL-2.0
/* What CONFIG_MTXORB_SMALL keeps of the stand-ins, and what it gives up. */

#include <linux/kernel.h>

#include "lib/tap.h"
#include "text/chars/charset.h"

static const struct example {
	const char *name;
	u32 character;
	u8 shown;
} examples[] = {
	{ "latin", 0x0159, 'r' },
	{ "greek", 0x0386, 'A' },
	{ "cyrillic", 0x0421, 'C' },
	{ "quotation_mark", 0x201c, '"' },
	{ "narrow_space", 0x202f, ' ' },
	{ "vietnamese", 0x1ec7, '?' },
	{ "full_width", 0xff21, '?' },
	{ "second_plane", 0x1d400, '?' },
};

int main(void)
{
	tap_begin("small-tables");
	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		u8 shown = mtxorb_nearest_code(MTXORB_ROM_JAPANESE, examples[i].character);

		tap_report(shown == examples[i].shown ? NULL : "another character is shown",
			   "stand_in", examples[i].name);
	}
	return tap_end();
}
