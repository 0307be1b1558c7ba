/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _MTXORB_PUT_CHAR_H
#define _MTXORB_PUT_CHAR_H

#include "screen.h"

void mtxorb_screen_put_char(struct mtxorb_screen *screen, u32 character);

#endif
