/* SPDX-License-Identifier: GPL-2.0 */
/* The fan commands of the -24-USB family, by way of the display's hwmon device. */
#ifndef MTXORBCTL_PTY_FANS_H
#define MTXORBCTL_PTY_FANS_H

#include "display.h"

/* Fans count from 1. Returns 0 or an errno, which is ENOENT without the attribute. */
int fans_set_power(const struct display *display, int fan, uint8_t power);
/* Fills in the module's packet for a fan's speed, and returns its length or 0. */
unsigned int fans_answer(const struct display *display, int fan, uint8_t *answer);

#endif
