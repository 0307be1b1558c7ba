// SPDX-License-Identifier: GPL-2.0

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <linux/if_addr.h>
#include <net/route.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "addresses.h"

enum flaw {
	TEMPORARY	= 1 << 0,
	LONG		= 1 << 1,
	/* Such as the bridge of some containers */
	OFF_THE_ROUTE	= 1 << 2,
	LINK_LOCAL	= 1 << 3,
	USELESS		= 1 << 4,
};

static void find_default_route(bool ipv6, char *interface)
{
	FILE *file = fopen(ipv6 ? "/proc/net/ipv6_route" : "/proc/net/route", "re");
	unsigned int length, flags, metric, best = ~0U;
	char line[256], name[IF_NAMESIZE];

	*interface = '\0';
	if (!file)
		return;
	while (fgets(line, sizeof(line), file)) {
		if (ipv6 ? sscanf(line, "%*s %x %*s %*s %*s %x %*s %*s %x %15s", &length, &metric,
				  &flags, name) != 4 :
			   sscanf(line, "%15s %*s %*s %x %*s %*s %u %x", name, &flags, &metric,
				  &length) != 4)
			continue;
		if (!length && !(flags & RTF_REJECT) && metric < best) {
			best = metric;
			stpcpy(interface, name);
		}
	}
	fclose(file);
}

/* getifaddrs() leaves these out. */
static unsigned int ipv6_flags(const struct in6_addr *address)
{
	FILE *file = fopen("/proc/net/if_inet6", "re");
	char wanted[2 * sizeof(*address) + 1], line[128];
	unsigned int flags = 0;

	if (!file)
		return 0;
	for (size_t i = 0; i < sizeof(*address); i++)
		sprintf(wanted + 2 * i, "%02x", address->s6_addr[i]);
	while (fgets(line, sizeof(line), file))
		if (!strncmp(line, wanted, strlen(wanted)) &&
		    sscanf(line, "%*s %*s %*s %*s %x", &flags) == 1)
			break;
	fclose(file);
	return flags;
}

static unsigned int judge_ipv4(const struct sockaddr_in *socket, char *text)
{
	uint32_t address = ntohl(socket->sin_addr.s_addr);

	inet_ntop(AF_INET, &socket->sin_addr, text, INET6_ADDRSTRLEN);
	if (address >> 24 == IN_LOOPBACKNET)
		return USELESS;
	return address >> 16 == (169 << 8 | 254) ? LINK_LOCAL : 0;
}

static unsigned int judge_ipv6(const struct sockaddr_in6 *socket, char *text)
{
	const struct in6_addr *address = &socket->sin6_addr;
	unsigned int flags = ipv6_flags(address);

	inet_ntop(AF_INET6, address, text, INET6_ADDRSTRLEN);
	if (IN6_IS_ADDR_LOOPBACK(address) || flags & (IFA_F_TENTATIVE | IFA_F_DADFAILED))
		return USELESS;
	return LONG | (IN6_IS_ADDR_LINKLOCAL(address) ? LINK_LOCAL : 0) |
	       (flags & (IFA_F_TEMPORARY | IFA_F_DEPRECATED) ? TEMPORARY : 0);
}

/* Returns the new count. */
static int insert(struct address *list, int count, int most, const struct address *address)
{
	int place;

	for (place = 0; place < count; place++)
		if (list[place].family == address->family &&
		    !strcmp(list[place].interface, address->interface))
			break;
	if (place == most)
		place--;
	if (place == count)
		count++;
	else if (list[place].flaws <= address->flaws)
		return count;

	for (; place && list[place - 1].flaws > address->flaws; place--)
		list[place] = list[place - 1];
	list[place] = *address;
	return count;
}

int addresses_list(struct address *list, int most)
{
	char route4[IF_NAMESIZE], route6[IF_NAMESIZE];
	struct ifaddrs *all;
	int count = 0;

	if (getifaddrs(&all))
		return 0;
	find_default_route(false, route4);
	find_default_route(true, route6);

	for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
		struct address address = { .flaws = USELESS };

		if (!each->ifa_addr || !(each->ifa_flags & IFF_RUNNING))
			continue;
		address.family = each->ifa_addr->sa_family;
		if (address.family == AF_INET)
			address.flaws = judge_ipv4((const void *)each->ifa_addr, address.text);
		if (address.family == AF_INET6)
			address.flaws = judge_ipv6((const void *)each->ifa_addr, address.text);

		snprintf(address.interface, sizeof(address.interface), "%s", each->ifa_name);
		if (strcmp(address.interface, route4) && strcmp(address.interface, route6))
			address.flaws |= OFF_THE_ROUTE;
		if (address.flaws < USELESS)
			count = insert(list, count, most, &address);
	}
	freeifaddrs(all);

	/* Every interface has a link-local address, which helps only if there is no other. */
	while (count > 1 && list[count - 1].flaws & LINK_LOCAL)
		count--;
	return count;
}
