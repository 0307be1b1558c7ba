/* SPDX-License-Identifier: GPL-2.0 */
/* The settings that the owner should apply, and how to make them last. */
#ifndef MTXORBCTL_ADVICE_H
#define MTXORBCTL_ADVICE_H

/* @assumed is the ROM that the driver uses, or would use, on the display named @display. */
void advise_on_rom(const char *model, const char *assumed, const char *display);
void advise_on_rate(unsigned int baud);

#endif
