// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "common/sysfs.h"
#include "hardware.h"

bool hardware_folder(int port, char *path)
{
	struct stat status;
	char link[64];

	if (fstat(port, &status))
		return false;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u", major(status.st_rdev),
		 minor(status.st_rdev));
	return realpath(link, path);
}

/* Leaves @value alone if there is no such attribute. */
static bool read_attribute(const char *folder, const char *name, char value[HARDWARE_VALUE_SIZE])
{
	const char *text = sysfs_read(folder, name);

	if (text)
		snprintf(value, HARDWARE_VALUE_SIZE, "%.*s", (int)strcspn(text, "\n"), text);
	return text;
}

bool hardware_find_usb_port(char *folder, struct usb_port *usb)
{
	*usb = (struct usb_port) {};

	for (char *slash; (slash = strrchr(folder, '/')); *slash = '\0') {
		read_attribute(folder, "port_number", usb->number);
		read_attribute(folder, "bInterfaceNumber", usb->interface);
		if (!read_attribute(folder, "idVendor", usb->vendor))
			continue;

		read_attribute(folder, "idProduct", usb->product);
		read_attribute(folder, "product", usb->name);
		read_attribute(folder, "serial", usb->serial);
		snprintf(usb->path, sizeof(usb->path), "%s", slash + 1);
		return true;
	}
	return false;
}

/* The serial number is the display's only if the USB device is a serial port. */
void hardware_display_serial(const char *folder, char serial[HARDWARE_VALUE_SIZE])
{
	char path[PATH_MAX], real[PATH_MAX];
	struct usb_port usb;

	snprintf(path, sizeof(path), "%s/device/subsystem", folder);
	if (realpath(path, real) && !strcmp(basename(real), "tty") && realpath(folder, real) &&
	    hardware_find_usb_port(real, &usb))
		memcpy(serial, usb.serial, sizeof(usb.serial));
}

void hardware_identity(int port, char *identity, size_t size)
{
	char folder[PATH_MAX];
	struct usb_port usb;

	identity[0] = '\0';
	if (!hardware_folder(port, folder))
		return;

	/* A port that is not on USB keeps its name. */
	snprintf(identity, size, "%s", basename(folder));
	if (hardware_find_usb_port(folder, &usb))
		snprintf(identity, size, "usb %.4s:%.4s %.2s.%.3s %s %s", usb.vendor, usb.product,
			 usb.interface, usb.number, *usb.serial ? "serial" : "path",
			 *usb.serial ? usb.serial : usb.path);
}

void hardware_location(int port, char *location, size_t size)
{
	char folder[PATH_MAX];
	struct usb_port usb;

	location[0] = '\0';
	/* A cdc_acm port has no number, and may take the place of a port that is number 0. */
	if (hardware_folder(port, folder) && hardware_find_usb_port(folder, &usb))
		snprintf(location, size, "usb %.40s %.2s.%d", usb.path, usb.interface,
			 atoi(usb.number));
}

bool hardware_is_built_in(int port)
{
	char identity[HARDWARE_VALUE_SIZE];

	hardware_identity(port, identity, sizeof(identity));
	return *identity && strncmp(identity, "usb ", 4);
}
