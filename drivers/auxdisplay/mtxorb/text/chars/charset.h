/* SPDX-License-Identifier: GPL-2.0 */
/* Unicode to and from the modules' character ROMs, and down to ASCII. */
#ifndef _MTXORB_CHARSET_H
#define _MTXORB_CHARSET_H

#include <linux/types.h>

#include "../../models/geometry.h"

#define MTXORB_REPLACEMENT_CHARACTER	0xfffd

extern const char *const mtxorb_rom_names[MTXORB_ROM_COUNT];

bool mtxorb_code_is_text(u8 code);
int mtxorb_rom_code(enum mtxorb_rom rom, u32 character);
int mtxorb_look_alike_code(enum mtxorb_rom rom, u32 character);
u32 mtxorb_rom_character(enum mtxorb_rom rom, u8 code);
u8 mtxorb_nearest_code(enum mtxorb_rom rom, u32 character);

#endif
