/* SPDX-License-Identifier: GPL-2.0 */
/* Key maps for products that have labelled buttons on a module's key matrix. */
#ifndef MTXORBCTL_KEYMAP_H
#define MTXORBCTL_KEYMAP_H

struct keymap;

/* Reads the argument of the present option, and exits if it is bad. */
const struct keymap *option_keymap(void);
/* Gives it to the display on this port. A failure is only a warning. */
void keymap_apply(const struct keymap *keymap, int port);

#endif
