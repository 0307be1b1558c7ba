// SPDX-License-Identifier: GPL-2.0
/*
 * The 1-Wire bridge, FE C8. Its packets are
 *
 *	23 2A <payload length, bit 7: another follows> 31 <error> <data>
 */
#include <stdlib.h>
#include <string.h>

#include "internal.h"

enum { TRANSACTION = 1, SEARCH = 2 };
enum { SUCCESS, UNKNOWN_COMMAND, NO_DEVICES, SEARCH_FAILED };

#define FLAG_RESET		BIT(0)
#define FLAG_CHECK_CRC		BIT(1)
#define FLAG_ADD_CRC		BIT(3)
#define ANOTHER_FOLLOWS		0x80
#define HEADER_BYTES		4
#define TRANSACTION_ARGUMENTS	4
#define SEARCH_ROM		0xf0
#define ROM_BYTES		8
#define MAX_FOUND		32

static unsigned int bytes_for(unsigned int bits)
{
	return (bits + 7) / 8;
}

static bool bus_reset(struct fw *fw)
{
	fw->now += FW_COST_W1_RESET;
	for (unsigned int i = 0; i < fw->sensor_count; i++)
		sensor_reset(&fw->sensors[i], fw->now);
	return fw->sensor_count;
}

/* Reading is writing a one, which any device may pull down. */
static bool time_slot(struct fw *fw, bool line)
{
	if (fw->slots_until_crash && !--fw->slots_until_crash)
		fw->crashed = true;
	if (fw->crashed)
		return true;

	fw->now += FW_COST_W1_SLOT;
	for (unsigned int i = 0; i < fw->sensor_count; i++)
		line &= sensor_drive(&fw->sensors[i], fw->now);
	for (unsigned int i = 0; i < fw->sensor_count; i++) {
		struct sensor *sensor = &fw->sensors[i];
		unsigned int before = sensor->conversions;

		sensor_sample(sensor, line, fw->now);
		fw->counters.w1_conversions += sensor->conversions - before;
	}
	return line;
}

static void write_bits(struct fw *fw, const uint8_t *bytes, unsigned int bits)
{
	for (unsigned int bit = 0; bit < bits; bit++)
		time_slot(fw, bytes[bit / 8] >> bit % 8 & 1);
}

static void send_packet(struct fw *fw, const uint8_t *payload, unsigned int length, bool more)
{
	uint8_t packet[FW_MAX_REPLY] = { 0x23, 0x2a, length | (more ? ANOTHER_FOLLOWS : 0), 0x31 };

	memcpy(packet + HEADER_BYTES, payload, length);
	fw_reply(fw, packet, HEADER_BYTES + length);
}

static void send_error(struct fw *fw, uint8_t error)
{
	uint8_t payload[10] = { error };

	send_packet(fw, payload, atoi(fw_switch_value(fw, FW_W1_ERROR_LENGTH)), false);
}

static void transaction(struct fw *fw, const uint8_t *args)
{
	unsigned int flags = args[1], send_bits = args[2], receive_bits = args[3];
	unsigned int length = 1 + bytes_for(receive_bits);
	const uint8_t *data = args + TRANSACTION_ARGUMENTS;
	uint8_t payload[FW_MAX_REPLY - HEADER_BYTES] = { SUCCESS };
	bool answered = receive_bits || fw_switch_is(fw, FW_W1_WRITE_REPLY, "yes");

	fw->counters.w1_transactions++;
	fw_valid(fw, !(flags & ~(FLAG_RESET | FLAG_CHECK_CRC | FLAG_ADD_CRC)));

	if (flags & FLAG_RESET && !bus_reset(fw) && fw_switch_is(fw, FW_W1_EMPTY_RESET, "error")) {
		if (answered)
			send_error(fw, NO_DEVICES);
		return;
	}

	write_bits(fw, data, send_bits);
	if (flags & FLAG_ADD_CRC) {
		uint8_t crc = sensor_crc8(data, bytes_for(send_bits));

		write_bits(fw, &crc, 8);
	}
	for (unsigned int bit = 0; bit < receive_bits; bit++)
		payload[1 + bit / 8] |= time_slot(fw, true) << bit % 8;

	if (receive_bits % 8 && fw_switch_is(fw, FW_W1_PARTIAL_BYTE, "high"))
		payload[length - 1] <<= 8 - receive_bits % 8;

	if (fw_switch_is(fw, FW_W1_STATUS_BYTE, "yes")) {
		payload[length] = flags & FLAG_CHECK_CRC ? sensor_crc8(payload + 1, length - 1) : 0;
		length++;
	}
	if (!answered)
		return;
	if (fw_switch_is(fw, FW_W1_ERROR_BYTE, "yes"))
		send_packet(fw, payload, length, false);
	else
		send_packet(fw, payload + 1, length - 1, false);
}

/*
 * Walks to the next ROM code. @fork is the last bit at which the walk to @rom
 * took 0 where 1 was also possible: -1 if there is none, as on the first walk.
 */
static bool find_next(struct fw *fw, uint8_t *rom, int *fork)
{
	static const uint8_t command = SEARCH_ROM;
	int turn_at = *fork;

	*fork = -1;
	write_bits(fw, &command, 8);
	for (int bit = 0; bit < 8 * ROM_BYTES; bit++) {
		bool has_zero = !time_slot(fw, true);
		bool has_one = !time_slot(fw, true);
		bool choice = has_one;

		if (!has_zero && !has_one)
			return false;
		if (has_zero && has_one) {
			choice = bit < turn_at ? rom[bit / 8] >> bit % 8 & 1 : bit == turn_at;
			if (!choice)
				*fork = bit;
		}
		rom[bit / 8] = (rom[bit / 8] & ~BIT(bit % 8)) | choice << bit % 8;
		time_slot(fw, choice);
	}
	return true;
}

static void search(struct fw *fw)
{
	uint8_t payload[1 + ROM_BYTES + 1] = { SUCCESS };
	uint8_t *rom = payload + 1;
	int fork = -1, found = 0;
	bool more;

	fw->counters.w1_searches++;
	do {
		if (!bus_reset(fw)) {
			if (fw_switch_is(fw, FW_W1_EMPTY_SEARCH, "error"))
				send_error(fw, NO_DEVICES);
			return;
		}
		if (fw_switch_is(fw, FW_W1_SEARCH, "restarts")) {
			fw->crashed = true;
			return;
		}
		if (!find_next(fw, rom, &fork)) {
			send_error(fw, SEARCH_FAILED);
			return;
		}
		more = fork >= 0 && ++found < MAX_FOUND;
		rom[ROM_BYTES] = sensor_crc8(rom, ROM_BYTES);
		send_packet(fw, payload, sizeof(payload), more);
	} while (more);
}

unsigned int fw_one_wire_arguments(const struct fw *fw)
{
	const uint8_t *args = fw_arguments(fw);
	unsigned int known = fw->pending - 2;

	if (!known || args[0] != TRANSACTION)
		return 1;
	return TRANSACTION_ARGUMENTS + (known < TRANSACTION_ARGUMENTS ? 0 : bytes_for(args[2]));
}

void fw_cmd_one_wire(struct fw *fw, const uint8_t *args)
{
	if (!fw_valid(fw, args[0] == TRANSACTION || args[0] == SEARCH))
		send_error(fw, UNKNOWN_COMMAND);
	else if (args[0] == SEARCH)
		search(fw);
	else
		transaction(fw, args);
}
