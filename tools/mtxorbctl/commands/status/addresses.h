/* SPDX-License-Identifier: GPL-2.0 */
/* The addresses by which the machine can be reached. */
#ifndef MTXORBCTL_STATUS_ADDRESSES_H
#define MTXORBCTL_STATUS_ADDRESSES_H

#include <net/if.h>
#include <netinet/in.h>

struct address {
	char text[INET6_ADDRSTRLEN];
	char interface[IF_NAMESIZE];
	int family;
	/* What speaks against it. The lowest is the best. */
	unsigned int flaws;
};

/* Gives up to @most, the best first, and only one of each family for an interface. */
int addresses_list(struct address *list, int most);

#endif
