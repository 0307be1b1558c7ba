// SPDX-License-Identifier: GPL-2.0
/* 8N1 framing: how long a byte takes, and what a receiver at another rate makes of it. */
#include <stdlib.h>

#include "module.h"

#define FRAME_BITS		10
#define STOP_BIT		9
#define LAST_BIT		0x80
#define TOLERANCE_PERCENT	3
#define IDEAL_PERCENT		5

int64_t uart_byte_time(unsigned int baud)
{
	return FRAME_BITS * SECOND / baud;
}

/* The rate that QEMU gives a host terminal when the guest asks for @baud. */
static unsigned int qemu_rate(unsigned int baud)
{
	static const unsigned int rates[] = {
		50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200,
		38400, 57600, 115200,
	};

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		if (baud * 10 / 11 <= rates[i])
			return rates[i];
	return 230400;
}

static bool within(unsigned int baud, unsigned int other, unsigned int percent)
{
	return llabs((int64_t)baud - other) * 100 <= greater(baud, other) * percent;
}

bool uart_rates_agree(enum rate_match match, unsigned int host_baud, unsigned int module_baud)
{
	unsigned int margin = module_baud * TOLERANCE_PERCENT / 100;

	if (match == RATE_OFF || !host_baud)
		return true;
	if (match == RATE_QEMU)
		return host_baud == qemu_rate(module_baud - margin) ||
		       host_baud == qemu_rate(module_baud + margin);
	return within(host_baud, module_baud, TOLERANCE_PERCENT);
}

static int64_t bit_start(const struct uart_frame *frame, int bit)
{
	return frame->start + bit * SECOND / frame->baud;
}

/* Bit 0 is the start bit. The line is high before it, and from the stop bit on. */
static bool bit_level(const struct uart_frame *frame, int bit)
{
	return bit < 0 || bit >= STOP_BIT || (bit && frame->value >> (bit - 1) & 1);
}

static bool level_at(const struct uart_frame *frame, int64_t time)
{
	return time < frame->start ||
	       bit_level(frame, lesser((time - frame->start) * frame->baud / SECOND, STOP_BIT));
}

/* A receiver looks 16 times a bit, so on average it sees the start a 32nd late. */
static int64_t bit_middle(const struct uart_frame *frame, int bit)
{
	return frame->start + (32 * bit + 17) * SECOND / 32 / frame->baud;
}

/* An ideal receiver survives a rate that is a little off; a real one misreads the last bit. */
static bool marginal(unsigned int baud, unsigned int other)
{
	return within(baud, other, IDEAL_PERCENT) && !within(baud, other, TOLERANCE_PERCENT);
}

/* Samples @line up to @until. Returns 1 if that has put a character in @got, or else 0. */
static unsigned int sample(struct uart_receiver *rx, const struct uart_frame *line, int64_t until,
			   struct uart_char *got)
{
	while (rx->busy && bit_middle(&rx->frame, rx->bit) < until) {
		int bit = rx->bit++;
		bool high = !line || level_at(line, bit_middle(&rx->frame, bit));

		if (bit == STOP_BIT) {
			rx->busy = false;
			*got = (struct uart_char){ rx->frame.value, .bad_stop = !high };
			return 1;
		}
		if (bit)
			rx->frame.value ^= high << (bit - 1);
		else
			rx->busy = !high;
	}
	return 0;
}

/*
 * Any falling edge looks like a start bit, if the line is still low half a bit
 * later. A character that outlasts @sent goes on with whatever comes next.
 */
unsigned int uart_receive(struct uart_receiver *rx, unsigned int baud,
			  const struct uart_frame *sent, struct uart_char got[UART_MAX_GARBLED])
{
	unsigned int count = 0;

	for (int bit = 0; bit < STOP_BIT; bit++) {
		int64_t edge = bit_start(sent, bit);

		if (!bit_level(sent, bit - 1) || bit_level(sent, bit))
			continue;
		count += sample(rx, sent, edge, got + count);
		if (!rx->busy)
			*rx = (struct uart_receiver){
				.busy = true,
				.frame = { edge, baud, marginal(baud, sent->baud) ? LAST_BIT : 0 },
			};
	}
	return count + sample(rx, sent, bit_start(sent, FRAME_BITS), got + count);
}

/* When the character under way will be whole, or NEVER. */
int64_t uart_finish_due(const struct uart_receiver *rx)
{
	return rx->busy ? bit_middle(&rx->frame, STOP_BIT) : NEVER;
}

/* The line stays idle for the rest of that character. */
unsigned int uart_finish(struct uart_receiver *rx, struct uart_char *got)
{
	return sample(rx, NULL, NEVER, got);
}
