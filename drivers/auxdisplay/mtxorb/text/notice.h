/* SPDX-License-Identifier: GPL-2.0 */
/* A notice is a whole text that comes through an attribute: the message, or an alert. */
#ifndef _MTXORB_NOTICE_H
#define _MTXORB_NOTICE_H

#include "screen/marquee.h"

struct mtxorb_text;

/**
 * struct mtxorb_notice - a text and its cells; all zero if there is none
 * @bytes: the text as it was written, without its last newlines
 * @len: its length
 * @marquee: its cells
 */
struct mtxorb_notice {
	u8 *bytes;
	size_t len;
	struct mtxorb_marquee *marquee;
};

/* The first two take the text lock. */
int mtxorb_notice_make(struct mtxorb_text *text, struct mtxorb_notice *notice, const u8 *bytes,
		       size_t count, bool paged);
ssize_t mtxorb_notice_read(struct mtxorb_text *text, const struct mtxorb_notice *notice, char *buf);
void mtxorb_notice_free(struct mtxorb_notice *notice);

#endif
