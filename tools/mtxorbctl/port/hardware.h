/* SPDX-License-Identifier: GPL-2.0 */
/* What sysfs says about a port. */
#ifndef MTXORBCTL_HARDWARE_H
#define MTXORBCTL_HARDWARE_H

#include <stdbool.h>
#include <stddef.h>

/* A USB string has at most 126 characters. */
#define HARDWARE_VALUE_SIZE 128

struct usb_port {
	char vendor[HARDWARE_VALUE_SIZE], product[HARDWARE_VALUE_SIZE], serial[HARDWARE_VALUE_SIZE];
	/* What the device calls itself */
	char name[HARDWARE_VALUE_SIZE];
	/* These two tell the ports of one adapter apart. */
	char interface[HARDWARE_VALUE_SIZE], number[HARDWARE_VALUE_SIZE];
	/* Such as 1-2.4 */
	char path[HARDWARE_VALUE_SIZE];
};

/* Looks above a port's @folder, which it cuts short. */
bool hardware_find_usb_port(char *folder, struct usb_port *usb);
/* Of the display that has this @folder. Leaves @serial alone unless that is on a USB port. */
void hardware_display_serial(const char *folder, char serial[HARDWARE_VALUE_SIZE]);
/* Fills @path, of PATH_MAX bytes. A pseudo-terminal has no folder. */
bool hardware_folder(int port, char *path);
/* Gives a text that is the same whenever this module is plugged in, or an empty one. */
void hardware_identity(int port, char *identity, size_t size);
/* Gives a text that is the same for whatever is in this USB socket, or an empty one. */
void hardware_location(int port, char *location, size_t size);
bool hardware_is_built_in(int port);

#endif
