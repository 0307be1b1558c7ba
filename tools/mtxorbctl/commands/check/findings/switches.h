/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the manuals leave open. Each such point is a switch of the emulator, and the
 * report gives it under the emulator's name: with its value, or with why it is unknown.
 */
#ifndef MTXORBCTL_SWITCHES_H
#define MTXORBCTL_SWITCHES_H

/* Of several calls of either for one switch, the first counts. */
void switch_settle(const char *name, const char *value);
void switch_unknown(const char *name, const char *reason);

/* Each switch whose name starts with @prefix, and has no finding yet, is unknown. */
void switches_unknown(const char *prefix, const char *reason);
/* Names those that no check can settle, because trying them would store something. */
void switches_rule_out_stores(void);

#endif
