/* SPDX-License-Identifier: GPL-2.0 */
/* The firmware's 1-Wire bridge. Every function here that sends needs the link's lock. */
#ifndef _MTXORB_ONEWIRE_H
#define _MTXORB_ONEWIRE_H

#include <linux/types.h>

#define MTXORB_MAX_ONEWIRE_DEVICES	32

struct mtxorb_link;

/**
 * struct mtxorb_bridge - what the firmware has shown of its ways; under the link's lock
 * @answers_writes: it has answered a transaction that read nothing
 */
struct mtxorb_bridge {
	bool answers_writes;
};

struct mtxorb_onewire_transfer {
	bool reset;
	const u8 *out;
	u8 out_bits;
	u8 *in;
	u8 in_bits;
};

#define MTXORB_ONEWIRE_BYTES_MAX	31

void mtxorb_onewire_forget(struct mtxorb_link *link);
unsigned int mtxorb_onewire_read_max(const struct mtxorb_link *link);
int mtxorb_onewire_transfer(struct mtxorb_link *link,
			    const struct mtxorb_onewire_transfer *transfer);
unsigned int mtxorb_onewire_search(struct mtxorb_link *link, u64 roms[MTXORB_MAX_ONEWIRE_DEVICES]);

#endif
