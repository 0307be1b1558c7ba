/* SPDX-License-Identifier: GPL-2.0 */
/* The firmware's 1-Wire bridge. Every function here that sends needs the link's lock. */
#ifndef _MTXORB_ONEWIRE_H
#define _MTXORB_ONEWIRE_H

#include <linux/types.h>

#define MTXORB_MAX_ONEWIRE_DEVICES	32

struct mtxorb_link;

/* Which end of a reply's last byte holds the data, when the bits do not fill that byte. */
enum mtxorb_alignment {
	MTXORB_ALIGNED_UNKNOWN,
	MTXORB_ALIGNED_LOW,
	MTXORB_ALIGNED_HIGH,
};

/**
 * struct mtxorb_bridge - what is known of the firmware's replies; under the link's lock
 * @answers_writes: it has answered a transaction that read nothing
 * @layout_known: @data_offset is valid
 * @data_offset: 1 if an error code comes before the data, and otherwise 0
 * @alignment: of a partial byte
 * @complained: the log has been told that its replies make no sense
 */
struct mtxorb_bridge {
	bool answers_writes;
	bool layout_known;
	u8 data_offset;
	enum mtxorb_alignment alignment;
	bool complained;
};

/**
 * struct mtxorb_onewire_transfer - a transaction on the bus
 * @reset: it starts with a reset
 * @once: it must not be repeated when its reply is lost
 * @out: what to write
 * @out_bits: how much
 * @in: for what is read after that, from the lowest bit on
 * @in_bits: how much
 */
struct mtxorb_onewire_transfer {
	bool reset;
	bool once;
	const u8 *out;
	u8 out_bits;
	u8 *in;
	u8 in_bits;
};

#define MTXORB_ONEWIRE_BYTES_MAX	31

unsigned int mtxorb_onewire_read_max(const struct mtxorb_link *link);
int mtxorb_onewire_reset(struct mtxorb_link *link);
int mtxorb_onewire_transfer(struct mtxorb_link *link,
			    const struct mtxorb_onewire_transfer *transfer);
int mtxorb_onewire_search(struct mtxorb_link *link, u64 roms[MTXORB_MAX_ONEWIRE_DEVICES]);

#endif
