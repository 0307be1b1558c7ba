/* SPDX-License-Identifier: GPL-2.0 */
/* An FT232R, as far as the kernel's ftdi_sio driver uses one. */
#ifndef EMU_FTDI_H
#define EMU_FTDI_H

#include "unit.h"

#define FTDI_ENDPOINT_IN	0x81
#define FTDI_ENDPOINT_OUT	0x02
#define FTDI_PACKET_BYTES	64
#define FTDI_RELEASE		0x0600

struct usb_setup {
	uint8_t request_type, request;
	uint16_t value;
	uint16_t index;
};

struct ftdi {
	struct module *module;
	struct usb_identity identity;
	unsigned int latency_ms;
	int64_t last_read_at;
	int64_t read_due_at;
};

void ftdi_power_up(struct ftdi *ftdi);
/* Returns false to stall. */
bool ftdi_control(struct ftdi *ftdi, const struct usb_setup *setup, struct buffer *answer);
/* When the chip will answer a bulk read. */
int64_t ftdi_read_due(struct ftdi *ftdi, int64_t now);
void ftdi_read(struct ftdi *ftdi, size_t size, struct buffer *answer, int64_t now);

#endif
