// SPDX-License-Identifier: GPL-2.0
/*
 * The firmware's 1-Wire bridge.
 *
 *	transaction:	FE C8 01 flags bits-out bits-in data...
 *	  its packet:	error data... [status]
 *	search:		FE C8 02
 *	  each packet:	error rom[8] status
 *
 * The counts are bits, although the newer manuals say bytes.
 */

#include <linux/string.h>

#include "link.h"

#define BRIDGE_TRANSACTION	0x01
#define BRIDGE_SEARCH		0x02
#define FLAG_RESET		0x01
#define COMMAND_HEADER_BYTES	6

#define RESET_US		1000
#define SLOT_US			70
/* The firmware may search the whole bus before it answers. */
#define SEARCH_MS		(MTXORB_MAX_ONEWIRE_DEVICES * 20 + MTXORB_REPLY_MS)
#define SEARCH_PAYLOAD		10
/* Missing a packet costs a measurement, so it is worth a longer wait. */
#define PACKET_MS		(2 * MTXORB_REPLY_MS)
#define RESET_ATTEMPTS		3

/* The polled reply buffer must also hold a header, two status bytes and the type code. */
#define POLLED_READ_MAX		9

/* A module has just been found, and it may be another one than before. */
void mtxorb_onewire_forget(struct mtxorb_link *link)
{
	link->bridge = (struct mtxorb_bridge) {};
}

unsigned int mtxorb_onewire_read_max(const struct mtxorb_link *link)
{
	return mtxorb_link_is_polled(link) ? POLLED_READ_MAX : MTXORB_ONEWIRE_BYTES_MAX;
}

static bool packets_look_like_keys(const struct mtxorb_link *link)
{
	return mtxorb_key_codes_contain(&link->parser.codes, MTXORB_PACKET_START);
}

/*
 * Whether to ask for the type code as well, to mark the end of the reply.
 * A transaction that reads nothing may get no packet. And on a polled bus, a
 * packet that is cut short goes on with zeros, which would pass for 0 degrees.
 */
static bool needs_marker(const struct mtxorb_link *link,
			 const struct mtxorb_onewire_transfer *transfer)
{
	if (!transfer->in_bits)
		return !link->bridge.answers_writes;
	return mtxorb_link_is_polled(link) && transfer->in_bits >= BITS_PER_BYTE;
}

/* Makes sure that a reply which went missing cannot turn up in a later exchange. */
static int recover(struct mtxorb_link *link)
{
	int err;

	if (link->parser.expect == MTXORB_EXPECT_PACKETS || !mtxorb_link_type_is_key(link))
		return mtxorb_link_sync(link, true);

	err = mtxorb_link_pause_keys(link) ?: mtxorb_link_sync(link, true);
	return mtxorb_link_resume_keys(link, err);
}

/* Returns -ENXIO if the module reports an error, and -ETIMEDOUT without a sound reply. */
static int try_transfer(struct mtxorb_link *link, const struct mtxorb_onewire_transfer *transfer,
			bool marker)
{
	u8 command[COMMAND_HEADER_BYTES + MTXORB_ONEWIRE_BYTES_MAX + 1] = {
		MTXORB_COMMAND, MTXORB_OP_ONEWIRE, BRIDGE_TRANSACTION,
		transfer->reset ? FLAG_RESET : 0, transfer->out_bits, transfer->in_bits,
	};
	size_t out_len = BITS_TO_BYTES(transfer->out_bits);
	size_t in_len = BITS_TO_BYTES(transfer->in_bits);
	unsigned int busy_us = transfer->reset * RESET_US +
			       (transfer->out_bits + transfer->in_bits) * SLOT_US;
	unsigned int awaited = marker ? MTXORB_GOT_TYPE : MTXORB_GOT_PACKET;
	struct mtxorb_packet packet;
	int err;

	if (out_len)
		memcpy(command + COMMAND_HEADER_BYTES, transfer->out, out_len);

	mtxorb_inbox_prepare(link, awaited, 0);
	err = mtxorb_link_send(link, command, COMMAND_HEADER_BYTES + out_len, busy_us);
	if (!err && marker)
		err = mtxorb_link_command(link, MTXORB_OP_READ_TYPE);
	if (!err)
		err = mtxorb_inbox_await(link, awaited, PACKET_MS);
	if (err)
		return err;

	if (!mtxorb_inbox_take_packet(link, &packet))
		return in_len ? -ETIMEDOUT : 0;
	if (packet.payload[0])
		return -ENXIO;
	if (packet.len < 1 + in_len)
		return -ETIMEDOUT;

	if (in_len)
		memcpy(transfer->in, packet.payload + 1, in_len);
	else
		link->bridge.answers_writes = true;
	return 0;
}

int mtxorb_onewire_transfer(struct mtxorb_link *link,
			    const struct mtxorb_onewire_transfer *transfer)
{
	bool marker = needs_marker(link, transfer);
	bool pause = packets_look_like_keys(link) || (marker && mtxorb_link_type_is_key(link));
	/* Only what starts from a reset can be repeated. */
	int attempts = transfer->reset ? RESET_ATTEMPTS : 1;
	int err;

	if (!mtxorb_link_answers(link))
		return -EIO;

	err = pause ? mtxorb_link_pause_keys(link) : 0;
	while (!err) {
		err = try_transfer(link, transfer, marker);
		if (err != -ETIMEDOUT)
			break;
		err = recover(link) ?: --attempts ? 0 : -EIO;
	}
	return pause ? mtxorb_link_resume_keys(link, err) : err;
}

static unsigned int gather_roms(struct mtxorb_link *link, u64 *roms)
{
	struct mtxorb_packet packet = { .more = true };
	unsigned int wait_ms = SEARCH_MS, count = 0;
	int err;

	mtxorb_inbox_prepare(link, MTXORB_GOT_PACKET, 0);
	err = mtxorb_link_command(link, MTXORB_OP_ONEWIRE, BRIDGE_SEARCH);

	for (int seen = 0; !err && packet.more; seen++) {
		__le64 rom;

		/* A list without an end must not keep the link. */
		err = seen < 2 * MTXORB_MAX_ONEWIRE_DEVICES ?
		      mtxorb_inbox_await(link, MTXORB_GOT_PACKET, wait_ms) : -ETIMEDOUT;
		wait_ms = PACKET_MS;
		if (err || !mtxorb_inbox_take_packet(link, &packet) || packet.payload[0] ||
		    packet.len < SEARCH_PAYLOAD || count == MTXORB_MAX_ONEWIRE_DEVICES)
			continue;

		memcpy(&rom, packet.payload + 1, sizeof(rom));
		roms[count++] = le64_to_cpu(rom);
	}

	if (err == -ETIMEDOUT)
		recover(link);
	return count;
}

/* Returns how many ROM codes it found; their CRCs are not checked. Not for a polled bus. */
unsigned int mtxorb_onewire_search(struct mtxorb_link *link, u64 roms[MTXORB_MAX_ONEWIRE_DEVICES])
{
	unsigned int count;

	if (!mtxorb_link_answers(link))
		return 0;
	if (!packets_look_like_keys(link))
		return gather_roms(link, roms);

	count = mtxorb_link_pause_keys(link) ? 0 : gather_roms(link, roms);
	mtxorb_link_resume_keys(link, 0);
	return count;
}
