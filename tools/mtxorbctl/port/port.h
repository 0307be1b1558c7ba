/* SPDX-License-Identifier: GPL-2.0 */
/* A serial port that this program has to itself. */
#ifndef MTXORBCTL_PORT_H
#define MTXORBCTL_PORT_H

#include <stdbool.h>

#include "models/rates.h"

#define FACTORY_BAUD	MTXORB_FACTORY_BAUD
/* What the module's divisor can give */
#define MIN_BAUD	977
#define MAX_BAUD	153800

/* Exits if the port is not free. When the program exits, the port is put back as it was. */
int port_take(const char *path);
/* Raw 8N1 without flow control. False if the port refuses. */
bool port_set_baud(int fd, unsigned int baud);

#endif
