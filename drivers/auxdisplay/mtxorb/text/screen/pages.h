/* SPDX-License-Identifier: GPL-2.0 */
/* Showing a paged marquee one screenful at a time. */
#ifndef _MTXORB_PAGES_H
#define _MTXORB_PAGES_H

#include "marquee.h"

bool mtxorb_pages_are_blank(const struct mtxorb_marquee *marquee);
unsigned int mtxorb_pages_turn(struct mtxorb_marquee *marquee, struct mtxorb_size size,
			       unsigned int start);
unsigned int mtxorb_pages_reading_ms(const struct mtxorb_marquee *marquee);

#endif
