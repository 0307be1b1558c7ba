/* SPDX-License-Identifier: GPL-2.0 */
/* The module's rate and address. Every function here needs the link's lock. */
#ifndef _MTXORB_PORT_H
#define _MTXORB_PORT_H

#include <linux/types.h>

#include "rates.h"

struct mtxorb_link;

/**
 * struct mtxorb_port - what is known of the serial line; under the link's lock
 * @crystal_hz: the clock from which the module divides a non-standard rate
 */
struct mtxorb_port {
	unsigned int crystal_hz;
};

unsigned int mtxorb_link_use_baud(struct mtxorb_link *link, unsigned int baud);
int mtxorb_link_search_baud(struct mtxorb_link *link);
int mtxorb_link_change_baud(struct mtxorb_link *link, unsigned int baud);
int mtxorb_link_change_address(struct mtxorb_link *link, unsigned int address);

#endif
