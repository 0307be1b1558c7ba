// SPDX-License-Identifier: GPL-2.0
/* The I2C and usbredir sockets. */
#include <unistd.h>

#include "test.h"

#define TO_MODULE	"<28 00>"

static void i2c_bus(void)
{
	char byte;
	int bus;

	emulator_start("--module a,i2c=bus,model=vk202-25 --module b,i2c=bus,address=29");
	ask("a switch i2c_busy=full");
	bus = socket_connect("bus");
	put(bus, "<50 00 0100>x<29 00 0100>y" TO_MODULE "<0200 fe37>");
	ASSERT_TEXT(get_hex(bus, 12), "010000000000010000000200");
	AWAIT("a get idle op.37 bytes_out", "1 1 0");
	ASSERT_TEXT(ask("b cell 0 0"), "79");

	ask("a fault nak nth 2");
	put(bus, TO_MODULE "<0300 fea000>" TO_MODULE "<0600 a000 fe37 fe35>");
	ASSERT_TEXT(get_hex(bus, 8), "0200010000000600");
	AWAIT("a get idle reply_overflows", "1 1");
	put(bus, "<28 01 1100>");
	ASSERT_TEXT(get_hex(bus, 21), "000011000effffffffffffffffffffffffffffff00");

	put(bus, TO_MODULE "<0300 fe3360>");
	get_hex(bus, 4);
	AWAIT("a get address violations", "30 0");
	put(bus, "<30 00 0000>" TO_MODULE "<0000 28 02 0000>");
	ASSERT_TEXT(get_hex(bus, 8), "0000000001000000");
	ASSERT_EQ(read(bus, &byte, 1), 0);
}

TEST("sockets: two modules on an I2C bus", i2c_bus);

/* Skips to the next packet of this type, and returns its body. */
static const char *usb_receive(int peer, uint8_t type)
{
	for (;;) {
		uint8_t header[16];
		const char *body;

		get_bytes(peer, header, sizeof(header));
		body = get_hex(peer, header[4]);
		if (header[0] == type)
			return body;
	}
}

#define CONTROL		"<64000000 0a000000 0100000000000000>"
#define BULK_IN		"<65000000 0a000000 0200000000000000 81 00 0002 00000000 0000>"
#define BULK_OUT_2	"<65000000 0c000000 0300000000000000 02 00 0200 00000000 0000>"

static void usb_bridge(void)
{
	int peer;

	emulator_start("--module m,usb=usb,id=1b3d:012c,serial=S1,baud=13513");
	peer = socket_connect("usb");
	get_hex(peer, 80);
	put(peer, "<00000000 44000000 00000000>");
	for (int i = 0; i < 64; i++)
		put(peer, "<00>");
	put(peer, "<ff000000>");
	ASSERT_TEXT(usb_receive(peer, 1), "010000003d1b2c010006");

	put(peer, CONTROL "<80 06 80 00 0303 0904 ff00>");
	ASSERT_TEXT(usb_receive(peer, 100) + 20, "060353003100");
	/* 3 MHz divided by 222 and 1/4. */
	put(peer, CONTROL "<00 03 40 00 de80 0000 0000>" BULK_IN BULK_OUT_2 "<fe37>");
	ASSERT_TEXT(usb_receive(peer, 101), "02000200000000000000");
	ASSERT_TEXT(usb_receive(peer, 101), "8100030000000000000001602c");
	ASSERT_TEXT(ask("m get host_baud"), "13498");

	ask("m unplug");
	usb_receive(peer, 2);
	ASSERT_TEXT(ask("m get power"), "0");
	ask("m plug id=0403:fa01");
	ASSERT_TEXT(usb_receive(peer, 1), "01000000030401fa0006");
}

TEST("sockets: the USB bridge enumerates, takes a rate and is unplugged", usb_bridge);
