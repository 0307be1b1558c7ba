/* SPDX-License-Identifier: GPL-2.0 */
/* The check on a serial port or an I2C bus, without the driver. */
#ifndef MTXORBCTL_DIRECT_H
#define MTXORBCTL_DIRECT_H

#include "../line/line.h"

/* False for an unknown model. */
bool check_directly(const struct check_options *options);

#endif
