/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _MTXORB_FONT_H
#define _MTXORB_FONT_H

#include "cell.h"

bool mtxorb_font_glyph(u32 character, struct mtxorb_glyph *glyph);

#endif
