// SPDX-License-Identifier: GPL-2.0
/* To the host: replies and key codes, down the serial line or into the I2C buffer. */
#include <string.h>

#include "module.h"

static struct packet make_packet(struct module *module, const uint8_t *bytes, size_t count,
				 int64_t ready_at)
{
	struct packet packet = {
		.ready_at = ready_at,
		.order = module->packets++,
		.length = count,
	};

	memcpy(packet.bytes, bytes, count);
	return packet;
}

/* FE A0 chooses where the output goes, and only one of the two is wired. */
static bool reaches_host(const struct module *module)
{
	return module->fw.on_i2c != module->fw.settings[FW_SERIAL_REPLIES];
}

void output_reply(struct module *module, const uint8_t *bytes, size_t count, int64_t ready_at)
{
	struct packet packet = make_packet(module, bytes, count, ready_at);

	if (!reaches_host(module) || !fault_pass_reply(module, &packet))
		return;
	buffer_add(&module->replies, &packet, sizeof(packet));
	module->keys_not_before = packet.ready_at;
}

void output_key(struct module *module, uint8_t code, int64_t ready_at)
{
	struct packet packet = make_packet(module, &code, 1, ready_at);

	if (reaches_host(module))
		buffer_add(&module->keys, &packet, sizeof(packet));
}

void output_noise(struct module *module, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		struct packet packet = make_packet(module, &bytes[i], 1, module->now);

		buffer_add(&module->keys, &packet, sizeof(packet));
	}
}

void output_clear(struct module *module)
{
	buffer_clear(&module->replies);
	buffer_clear(&module->keys);
	buffer_clear(&module->i2c_replies);
	module->byte_sent_at = NEVER;
}

static struct buffer *next_queue(struct module *module)
{
	const struct packet *reply, *key;

	if (!module->replies.length || !module->keys.length)
		return module->keys.length ? &module->keys : &module->replies;
	reply = buffer_data(&module->replies);
	key = buffer_data(&module->keys);
	if (reply->ready_at == key->ready_at)
		return reply->order < key->order ? &module->replies : &module->keys;
	return reply->ready_at < key->ready_at ? &module->replies : &module->keys;
}

int64_t output_next_step(struct module *module)
{
	struct buffer *queue = next_queue(module);

	if (module->byte_sent_at != NEVER || !queue->length)
		return module->byte_sent_at;
	return ((struct packet *)buffer_data(queue))->ready_at;
}

static void hand_to_host(struct module *module, const struct uart_char *got, unsigned int count)
{
	for (; count; count--, got++) {
		buffer_add(&module->to_host, &got->value, 1);
		module->to_host_damaged |= got->bad_stop;
	}
}

int64_t output_next_leftover(struct module *module)
{
	return module->byte_sent_at == NEVER ? uart_finish_due(&module->host_receiver) : NEVER;
}

void output_take_leftover(struct module *module)
{
	struct uart_char got;

	hand_to_host(module, &got, uart_finish(&module->host_receiver, &got));
}

static void deliver(struct module *module, uint8_t byte)
{
	unsigned int baud = module->fw.settings[FW_BAUD];
	struct uart_char got[UART_MAX_GARBLED];

	module->counters.bytes_out++;
	if (!fault_pass_byte(module, false, &byte))
		return;

	if (module->fw.on_i2c) {
		if (module->i2c_replies.length < MODULE_I2C_BUFFER)
			buffer_add(&module->i2c_replies, &byte, 1);
		else
			module->counters.reply_overflows++;
	} else if (uart_rates_agree(module->rate_match, module->host_baud, baud)) {
		output_take_leftover(module);
		got[0] = (struct uart_char){ byte, fault_strikes(module, FAULT_BAD_STOP) };
		hand_to_host(module, got, 1);
	} else {
		struct uart_frame frame = { module->now - uart_byte_time(baud), baud, byte };

		module->counters.garbled++;
		hand_to_host(module, got,
			     uart_receive(&module->host_receiver, module->host_baud, &frame, got));
	}
}

void output_step(struct module *module)
{
	struct packet *packet = &module->sending;

	if (module->byte_sent_at == NEVER) {
		struct buffer *queue = next_queue(module);

		*packet = *(struct packet *)buffer_data(queue);
		buffer_drop(queue, sizeof(*packet));
		module->sent = 0;
	} else {
		deliver(module, packet->bytes[module->sent++]);
	}

	if (module->sent == packet->length) {
		module->byte_sent_at = NEVER;
		module_log(module, FW_EVENT_SENT, module->now, packet->bytes, packet->length);
	} else if (module->fw.on_i2c) {
		module->byte_sent_at = module->now;
	} else {
		module->byte_sent_at = module->now + uart_byte_time(module->fw.settings[FW_BAUD]);
	}
}
