/* SPDX-License-Identifier: GPL-2.0 */
/* Turning the bytes of a whole text into a marquee. */
#ifndef _MTXORB_LAYOUT_H
#define _MTXORB_LAYOUT_H

#include "../screen/marquee.h"

int mtxorb_marquee_lay_out(struct mtxorb_marquee *marquee, struct mtxorb_screen *screen,
			   struct mtxorb_screen *scratch, const u8 *text, size_t len);

#endif
