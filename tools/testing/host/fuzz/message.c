// SPDX-License-Identifier: GPL-2.0
/* Any message fits the cells set aside for it, scrolls rightly and never becomes a command. */

#include "fuzz.h"
#include "text/screen/marquee.h"
#include "text/terminal/layout.h"

#define HEADER_BYTES	2
#define STEPS		3

int fuzz_one(const uint8_t *data, size_t size)
{
	static struct mtxorb_screen scratch;
	static struct panel panel;
	struct mtxorb_marquee *marquee;
	unsigned int room, line_ends = 0;
	const u8 *text = data + HEADER_BYTES;
	size_t len;

	if (size < HEADER_BYTES)
		return 0;

	panel_init(&panel, model_for(data[0]), data[0]);
	panel.screen.encoding = data[1] % MTXORB_ENCODING_COUNT;
	if (mtxorb_is_unreadable_utf16(panel.screen.encoding, text, size - HEADER_BYTES))
		return 0;

	len = mtxorb_trimmed_length(text, size - HEADER_BYTES, "\r\n");
	for (size_t i = 0; i < len; i++)
		line_ends += text[i] == '\n' || text[i] == '\r';
	room = MTXORB_MARQUEE_CELLS(len);
	marquee = calloc(1, sizeof(*marquee) + room * sizeof(*marquee->cell));
	marquee->room = room;

	if (mtxorb_marquee_lay_out(marquee, &panel.screen, &scratch, text, len)) {
		require(line_ends >= panel.screen.size.rows, "a message that fits is refused");
	} else {
		for (int step = 0; step < STEPS; step++) {
			mtxorb_marquee_show(marquee, &panel.screen);
			panel_finish(&panel);
			require(!panel_fault(&panel), panel_fault(&panel));
			mtxorb_marquee_step(marquee, panel.screen.size);
		}
	}
	free(marquee);
	return 0;
}
