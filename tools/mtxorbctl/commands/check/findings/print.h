/* SPDX-License-Identifier: GPL-2.0 */
/* The report on standard output. The emulator reads both of its forms. */
#ifndef MTXORBCTL_PRINT_H
#define MTXORBCTL_PRINT_H

#include <stdbool.h>

void print_report(bool json);

#endif
