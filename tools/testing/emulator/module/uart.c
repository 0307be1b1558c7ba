// SPDX-License-Identifier: GPL-2.0
/* 8N1 framing: how long a byte takes, and what a receiver at another rate makes of it. */
#include <stdlib.h>

#include "module.h"

#define FRAME_BITS		10
#define TOLERANCE_PERCENT	3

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

bool uart_rates_agree(enum rate_check check, unsigned int host_baud, unsigned int module_baud)
{
	unsigned int margin = module_baud * TOLERANCE_PERCENT / 100;

	if (check == RATE_OFF || !host_baud)
		return true;
	if (check == RATE_QEMU)
		return host_baud == qemu_rate(module_baud - margin) ||
		       host_baud == qemu_rate(module_baud + margin);
	return llabs((int64_t)host_baud - module_baud) * 100 <=
	       greater(host_baud, module_baud) * TOLERANCE_PERCENT;
}

/* The line at @time, in the sender's bit times, for one frame on an idle line. */
static bool level(uint8_t byte, double time)
{
	return time >= 9 || (time >= 1 && byte >> ((int)time - 1) & 1);
}

unsigned int uart_garble(uint8_t byte, unsigned int sent_baud, unsigned int receiver_baud,
			 uint8_t received[UART_MAX_GARBLED])
{
	double bit_time = (double)sent_baud / receiver_baud, ready = 0;
	unsigned int count = 0;

	/* Any falling edge looks like a start bit, if the line is still low half a bit later. */
	for (int edge = 0; edge < 9; edge++) {
		uint8_t value = 0;

		if (edge < ready || (edge && !level(byte, edge - 1)) || level(byte, edge) ||
		    level(byte, edge + bit_time / 2))
			continue;
		for (int bit = 0; bit < 8; bit++)
			value |= level(byte, edge + (bit + 1.5) * bit_time) << bit;
		received[count++] = value;
		ready = edge + 9.5 * bit_time;
	}

	/* An ideal receiver survives 5%; a real one misreads the last bit first. */
	if (count == 1 && received[0] == byte)
		received[0] ^= 0x80;
	return count;
}
