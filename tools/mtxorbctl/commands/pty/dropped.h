/* SPDX-License-Identifier: GPL-2.0 */
/* The log of commands that are not carried out as a module would. */
#ifndef MTXORBCTL_PTY_DROPPED_H
#define MTXORBCTL_PTY_DROPPED_H

#include "traits.h"

/* The command ended after its FE. */
#define NO_OPCODE 256

/* Says nothing if it has said the same before. It keeps @outcome. */
void dropped_log(const struct traits *traits, unsigned int opcode, const char *outcome);

#endif
