// SPDX-License-Identifier: GPL-2.0
/* From the host: the serial wire, and the input buffer at its end. */
#include "module.h"

#define NATIVE_USB_BYTE_TIME	(10 * MICROSECOND)

struct wire_byte {
	int64_t sent_at;
	unsigned int baud, earlier_baud;
	uint8_t value;
	bool bad_stop;
};

void module_receive(struct module *module, const uint8_t *bytes, size_t count,
		    unsigned int earlier_baud, int64_t now)
{
	for (size_t i = 0; i < count; i++) {
		struct wire_byte byte = {
			.sent_at = now,
			.baud = module->host_baud,
			.earlier_baud = earlier_baud,
			.value = bytes[i],
			.bad_stop = module->host_space_parity,
		};

		buffer_add(&module->wire, &byte, sizeof(byte));
	}
	module->last_input_at = now;
}

static bool understood(const struct module *module, const struct wire_byte *byte)
{
	unsigned int baud = module->fw.settings[FW_BAUD];

	return uart_rates_agree(module->rate_match, byte->baud, baud) ||
	       uart_rates_agree(module->rate_match, byte->earlier_baud, baud);
}

static int64_t duration(const struct module *module, const struct wire_byte *byte)
{
	if (module->native_usb)
		return NATIVE_USB_BYTE_TIME;
	return uart_byte_time(understood(module, byte) ? module->fw.settings[FW_BAUD] : byte->baud);
}

int64_t input_next_arrival(struct module *module)
{
	const struct wire_byte *byte;

	if (!module->wire.length ||
	    (module->native_usb && module->input.length == MODULE_INPUT_BUFFER))
		return NEVER;
	byte = buffer_data(&module->wire);
	return greater(byte->sent_at, module->wire_free_at) + duration(module, byte);
}

void input_accept(struct module *module, uint8_t byte)
{
	struct line_counters *counters = &module->counters;

	if (!module_listens(module) || !fault_pass_byte(module, true, &byte))
		return;
	if (module->input.length == MODULE_INPUT_BUFFER) {
		counters->overflows++;
		module->lifetime.overflows++;
		return;
	}
	buffer_add(&module->input, &byte, 1);
	module->last_accepted++;
	counters->peak_buffer = greater(counters->peak_buffer, module->input.length);
	fw_input_level(&module->fw, module->input.length, module->now);
}

/* Bytes that the host had sent by the simulated present; later ones were only read early. */
static size_t backlog(struct module *module)
{
	const struct wire_byte *bytes = buffer_data(&module->wire);
	size_t low = 0, high = module->wire.length / sizeof(*bytes);

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (bytes[middle].sent_at <= module->now)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static bool drops(const struct module *module, bool bad_stop)
{
	return bad_stop && fw_switch_is(&module->fw, FW_FRAMING_ERRORS, "dropped");
}

static void accept_garbled(struct module *module, const struct uart_char *got, unsigned int count)
{
	for (; count && module_listens(module); count--, got++) {
		if (drops(module, got->bad_stop))
			continue;
		input_accept(module, got->value);
		module->last_garbled = module->last_accepted;
	}
}

/* A slow receiver is still in a character when the last byte has passed. */
int64_t input_next_leftover(struct module *module)
{
	if (module->wire.length || !module->receiver.busy)
		return NEVER;
	return greater(uart_finish_due(&module->receiver), module->wire_free_at);
}

void input_take_leftover(struct module *module)
{
	struct uart_char got;

	accept_garbled(module, &got, uart_finish(&module->receiver, &got));
}

void input_arrive(struct module *module)
{
	struct wire_byte byte = *(struct wire_byte *)buffer_data(&module->wire);
	struct uart_frame frame = { module->now - duration(module, &byte), byte.baud, byte.value };
	struct line_counters *counters = &module->counters;
	unsigned int baud = module->fw.settings[FW_BAUD];
	struct uart_char got[UART_MAX_GARBLED];

	counters->peak_backlog = greater(counters->peak_backlog, backlog(module));
	counters->bytes_in++;
	counters->wire_busy_ns += duration(module, &byte);
	buffer_drop(&module->wire, sizeof(byte));
	module->wire_free_at = module->now;

	if (understood(module, &byte)) {
		input_take_leftover(module);
		if (!drops(module, byte.bad_stop))
			input_accept(module, byte.value);
		return;
	}
	counters->garbled++;
	accept_garbled(module, got, uart_receive(&module->receiver, baud, &frame, got));
}
