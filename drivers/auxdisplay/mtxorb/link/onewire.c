// SPDX-License-Identifier: GPL-2.0
/*
 * The firmware's 1-Wire bridge.
 *
 *	transaction:	FE C8 01 flags bits-out bits-in data...
 *	  its packet:	[error] data... [status]
 *	search:		FE C8 02
 *	  each packet:	error rom[8] status
 *
 * The counts are bits, although the newer manuals say bytes. None of them shows
 * a transaction's packet, so its layout is learnt from one whose data is known.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "link.h"

#define BRIDGE_TRANSACTION	0x01
#define BRIDGE_SEARCH		0x02
#define FLAG_RESET		0x01
#define COMMAND_HEADER_BYTES	6
#define LAST_ERROR_CODE		3

/* After a reset these are ones: no device drives the line, and FF is no ROM command. */
#define IDLE_BITS		10
#define IDLE_FIRST_BYTE		0xff
#define IDLE_REST_LOW		0x03
#define IDLE_REST_HIGH		0xc0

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

unsigned int mtxorb_onewire_read_max(const struct mtxorb_link *link)
{
	return mtxorb_link_is_polled(link) ? POLLED_READ_MAX : MTXORB_ONEWIRE_BYTES_MAX;
}

/* A module that was silent at binding may have turned out to have no bridge. */
static bool bridge_answers(struct mtxorb_link *link)
{
	return mtxorb_link_answers(link) && mtxorb_link_can(link, MTXORB_CMD_ONEWIRE);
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

/* For a packet that cannot start with data. */
static bool reports_error(const struct mtxorb_packet *packet)
{
	return packet->len && packet->payload[0];
}

/* A write that gets no packet leaves @packet empty. */
static int ask(struct mtxorb_link *link, const struct mtxorb_onewire_transfer *transfer,
	       bool marker, struct mtxorb_packet *packet)
{
	u8 command[COMMAND_HEADER_BYTES + MTXORB_ONEWIRE_BYTES_MAX + 1] = {
		MTXORB_COMMAND, MTXORB_OP_ONEWIRE, BRIDGE_TRANSACTION,
		transfer->reset ? FLAG_RESET : 0, transfer->out_bits, transfer->in_bits,
	};
	size_t out_len = BITS_TO_BYTES(transfer->out_bits);
	unsigned int busy_us = transfer->reset * RESET_US +
			       (transfer->out_bits + transfer->in_bits) * SLOT_US;
	unsigned int awaited = marker ? MTXORB_GOT_TYPE : MTXORB_GOT_PACKET;
	int err;

	if (out_len)
		memcpy(command + COMMAND_HEADER_BYTES, transfer->out, out_len);

	mtxorb_inbox_prepare(link, awaited, 0);
	err = mtxorb_link_send(link, command, COMMAND_HEADER_BYTES + out_len, busy_us);
	if (!err && marker)
		err = mtxorb_link_command(link, MTXORB_CMD_READ_TYPE);
	if (!err)
		err = mtxorb_inbox_await(link, awaited, PACKET_MS);
	if (err)
		return err;

	if (!mtxorb_inbox_take_packet(link, packet))
		return transfer->in_bits ? -ETIMEDOUT : 0;
	if (!transfer->in_bits && !reports_error(packet))
		link->bridge.answers_writes = true;
	return 0;
}

/* Returns -ENXIO if the module reports an error, and -ETIMEDOUT if the packet is short. */
static int take_data(struct mtxorb_bridge *bridge, const struct mtxorb_onewire_transfer *transfer,
		     const struct mtxorb_packet *packet)
{
	size_t len = BITS_TO_BYTES(transfer->in_bits);
	unsigned int spare_bits = len * BITS_PER_BYTE - transfer->in_bits;

	if ((bridge->data_offset || !len) && reports_error(packet))
		return -ENXIO;
	if (!len)
		return 0;
	if (packet->len < bridge->data_offset + len)
		return -ETIMEDOUT;
	if (!bridge->layout_known || (spare_bits && bridge->alignment == MTXORB_ALIGNED_UNKNOWN))
		return -EPROTO;

	memcpy(transfer->in, packet->payload + bridge->data_offset, len);
	if (bridge->alignment == MTXORB_ALIGNED_HIGH)
		transfer->in[len - 1] >>= spare_bits;
	return 0;
}

static enum mtxorb_alignment alignment_of(u8 idle_rest)
{
	if (idle_rest == IDLE_REST_LOW)
		return MTXORB_ALIGNED_LOW;
	return idle_rest == IDLE_REST_HIGH ? MTXORB_ALIGNED_HIGH : MTXORB_ALIGNED_UNKNOWN;
}

/* Takes the packet for IDLE_BITS. Returns -EPROTO unless it shows all of the layout. */
static int take_layout(struct mtxorb_bridge *bridge, const struct mtxorb_onewire_transfer *transfer,
		       const struct mtxorb_packet *packet)
{
	u8 offset = !reports_error(packet);
	const u8 *data = packet->payload + offset;
	enum mtxorb_alignment alignment;

	if (!offset && data[0] <= LAST_ERROR_CODE)
		return -ENXIO;
	if (packet->len < offset + BITS_TO_BYTES(IDLE_BITS) || data[0] != IDLE_FIRST_BYTE)
		return -EPROTO;

	/* 00 FF is enough to read whole bytes by, but FF alone could be a spoilt error code. */
	alignment = alignment_of(data[1]);
	if (offset || alignment != MTXORB_ALIGNED_UNKNOWN) {
		bridge->layout_known = true;
		bridge->data_offset = offset;
		bridge->alignment = alignment;
	}
	return alignment == MTXORB_ALIGNED_UNKNOWN ? -EPROTO : 0;
}

/* Gives the packet to @take. Returns -EAGAIN if it was lost but the module still answers. */
static int transact(struct mtxorb_link *link, const struct mtxorb_onewire_transfer *transfer,
		    int (*take)(struct mtxorb_bridge *bridge,
				const struct mtxorb_onewire_transfer *transfer,
				const struct mtxorb_packet *packet))
{
	bool marker = needs_marker(link, transfer);
	bool pause = packets_look_like_keys(link) || (marker && mtxorb_link_type_is_key(link));
	struct mtxorb_packet packet = {};
	int err;

	if (!bridge_answers(link))
		return -EIO;

	err = pause ? mtxorb_link_pause_keys(link) : 0;
	if (!err)
		err = ask(link, transfer, marker, &packet);
	if (!err)
		err = take(&link->bridge, transfer, &packet);
	if (err == -ETIMEDOUT)
		err = recover(link) ?: -EAGAIN;
	return pause ? mtxorb_link_resume_keys(link, err) : err;
}

/*
 * Resets the bus, and leaves its devices waiting for the next reset, with their
 * memory of who was selected last. Returns -ENXIO if the module finds none there.
 */
int mtxorb_onewire_reset(struct mtxorb_link *link)
{
	static const struct mtxorb_onewire_transfer idle = { .reset = true, .in_bits = IDLE_BITS };
	struct mtxorb_bridge *bridge = &link->bridge;
	int attempts = RESET_ATTEMPTS, err;

	do {
		err = transact(link, &idle, take_layout);
	} while ((err == -EAGAIN || err == -EPROTO) && --attempts);

	if (err != -EPROTO)
		return err == -EAGAIN ? -EIO : err;

	if (!bridge->complained)
		dev_warn(link->dev, "an idle 1-Wire bus does not read as ones, so reads may fail; check it for a short circuit\n");
	bridge->complained = true;
	return bridge->layout_known && bridge->alignment == MTXORB_ALIGNED_UNKNOWN ? 0 : err;
}

static int try_transfer(struct mtxorb_link *link, const struct mtxorb_onewire_transfer *transfer)
{
	struct mtxorb_onewire_transfer write = *transfer;
	struct mtxorb_onewire_transfer read = { .in = transfer->in, .in_bits = transfer->in_bits };

	if (link->bridge.data_offset || !transfer->reset || !transfer->in_bits)
		return transact(link, transfer, take_data);

	/* A reset can fail, and where data comes first, its error code would pass for data. */
	write.in_bits = 0;
	return transact(link, &write, take_data) ?: transact(link, &read, take_data);
}

/* Returns -ENXIO if the module reports an error. */
int mtxorb_onewire_transfer(struct mtxorb_link *link,
			    const struct mtxorb_onewire_transfer *transfer)
{
	/* Only what starts from a reset can be repeated. */
	int attempts = transfer->reset && !transfer->once ? RESET_ATTEMPTS : 1;
	int err;

	if (transfer->reset && link->bridge.alignment == MTXORB_ALIGNED_UNKNOWN) {
		err = mtxorb_onewire_reset(link);
		if (err)
			return err;
	}

	do {
		err = try_transfer(link, transfer);
	} while (err == -EAGAIN && --attempts);
	return err == -EAGAIN ? -EIO : err;
}

static int gather_roms(struct mtxorb_link *link, u64 *roms)
{
	struct mtxorb_packet packet = { .more = true };
	unsigned int wait_ms = SEARCH_MS, count = 0;
	int err;

	mtxorb_inbox_prepare(link, MTXORB_GOT_PACKET, 0);
	err = mtxorb_link_command(link, MTXORB_CMD_ONEWIRE, BRIDGE_SEARCH);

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
	return err ?: count;
}

/*
 * Returns how many ROM codes it found, whose CRCs are not checked, or -ETIMEDOUT if
 * the module never ended its list. Not for a polled bus.
 */
int mtxorb_onewire_search(struct mtxorb_link *link, u64 roms[MTXORB_MAX_ONEWIRE_DEVICES])
{
	int ret;

	if (!bridge_answers(link))
		return -EIO;
	if (!packets_look_like_keys(link))
		return gather_roms(link, roms);

	ret = mtxorb_link_pause_keys(link) ?: gather_roms(link, roms);
	mtxorb_link_resume_keys(link, 0);
	return ret;
}
