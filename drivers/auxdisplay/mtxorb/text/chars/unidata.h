/* SPDX-License-Identifier: GPL-2.0 */
/* How Unicode's characters are related, whichever ROM a module has. */
#ifndef _MTXORB_UNIDATA_H
#define _MTXORB_UNIDATA_H

#include <linux/types.h>

/* A letter taken apart. @accent is a combining character, and @base may have one already. */
struct mtxorb_letter {
	u16 base;
	u16 accent;
};

/* The characters that are written in place of one. @second may be 0. */
struct mtxorb_spelling {
	u16 first;
	u16 second;
};

int mtxorb_compare_character(const void *key, const void *entry);

bool mtxorb_is_zero_width(u32 character);
bool mtxorb_is_pictograph(u32 character);

struct mtxorb_letter mtxorb_decompose(u32 character);
u32 mtxorb_compose(u32 base, u32 accent);
struct mtxorb_spelling mtxorb_spelling(u32 character);

u32 mtxorb_twin(u32 character);
u32 mtxorb_stand_in(u32 character);
bool mtxorb_has_close_stand_in(u32 character);

#endif
