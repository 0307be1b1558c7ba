// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/socket.h>

#include "announcements.h"
#include "common/program.h"

#define FROM_KERNEL	1
/* The links in /dev/mtxorb/by-id exist only once udev has passed the event on. */
#define FROM_UDEV	2

int announcements_open(void)
{
	struct sockaddr_nl address = {
		.nl_family = AF_NETLINK,
		.nl_groups = FROM_KERNEL | FROM_UDEV,
	};
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			NETLINK_KOBJECT_UEVENT);

	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)))
		err(EXIT_ERROR, "cannot listen for devices");
	return fd;
}

/* A message is only a reason to look at sysfs, so it does not matter who sent it. */
bool announcements_read(int fd)
{
	bool relevant = false;
	char message[8192];
	ssize_t length;

	while ((length = recv(fd, message, sizeof(message), 0)) >= 0 || errno == ENOBUFS)
		if (length < 0 || memmem(message, length, "/mtxorb", strlen("/mtxorb")))
			relevant = true;
	return relevant;
}
