// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <stdlib.h>

#include "common/program.h"
#include "usb-ids.h"

#define FTDI		0x0403
#define MATRIX_ORBITAL	0x1b3d
#define ADAFRUIT	0x239a
/* Most of Matrix Orbital's product IDs are this plus a type code. */
#define TYPE_PRODUCTS	0x0100

/* FTDI's FA00 is a plain serial cable, and its FA05 a graphic module. */
static const struct usb_id {
	unsigned int vendor, product;
	const char *model;
} ids[] = {
	{ FTDI, 0xfa01 },		/* MX2, MX3, MX6 */
	{ FTDI, 0xfa02 },		/* MX4, MX5 */
	{ FTDI, 0xfa03 },		/* LK, VK and PK202-24-USB */
	{ FTDI, 0xfa04 },		/* LK and VK204-24-USB */
	{ FTDI, 0xfa06 },		/* the vendor's, but for no known module */
	{ MATRIX_ORBITAL, 0x0153 },	/* MOU-A */
	{ MATRIX_ORBITAL, 0x0154 },	/* X-Board */
	{ MATRIX_ORBITAL, 0x01f0 },	/* ELK204-7T-USB */
	{ ADAFRUIT, 0x0001, "adafruit-backpack" },
};

static const struct usb_id *find_id(const struct usb_port *usb)
{
	/* Adafruit's boot loader has the backpack's ID, and would take text for its commands. */
	if (strcasestr(usb->name, "bootloader"))
		return NULL;

	for (const struct usb_id *id = ids; id < ids + ARRAY_SIZE(ids); id++)
		if (id->vendor == strtoul(usb->vendor, NULL, 16) &&
		    id->product == strtoul(usb->product, NULL, 16))
			return id;
	return NULL;
}

bool usb_is_module(const struct usb_port *usb)
{
	unsigned long type = strtoul(usb->product, NULL, 16) - TYPE_PRODUCTS;

	if (find_id(usb))
		return true;
	return strtoul(usb->vendor, NULL, 16) == MATRIX_ORBITAL && type <= UCHAR_MAX &&
	       mtxorb_model_by_type(type);
}

const struct mtxorb_model *usb_model(const struct usb_port *usb)
{
	const struct usb_id *id = find_id(usb);

	return id && id->model ? mtxorb_model_by_name(id->model) : NULL;
}

const struct mtxorb_model *usb_model_of_port(int port)
{
	char folder[PATH_MAX];
	struct usb_port usb;

	if (!hardware_folder(port, folder) || !hardware_find_usb_port(folder, &usb))
		return NULL;
	return usb_model(&usb);
}

void usb_require_answers(int port, const char *path)
{
	const struct mtxorb_model *model = usb_model_of_port(port);

	if (model && !model_answers(model))
		errx(EXIT_NOT_FOUND,
		     "the %s never answers; run 'mtxorbctl attach %s', and then 'mtxorbctl check /dev/lcd'",
		     model_label(model), path);
}
