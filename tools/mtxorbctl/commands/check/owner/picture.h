/* SPDX-License-Identifier: GPL-2.0 */
/* Questions that show pictures of the screen, and ask which is the true one. */
#ifndef MTXORBCTL_PICTURE_H
#define MTXORBCTL_PICTURE_H

#include <stdbool.h>

struct extent {
	int columns, rows;
};

/* UTF-8 text at a place. Places count from 0, or from -1 at the right and the bottom. */
struct mark {
	int column, row;
	const char *text;
};

/* The same mark, counted from the left and the top. */
struct mark mark_placed(const struct mark *mark, struct extent size);

/* A list of these ends with an empty one. */
struct picture {
	const char *label;
	/* What it proves of a switch, or NULL if the label says why it proves nothing */
	const char *value;
	struct mark marks[4];
};

/* Asks which of @pictures the screen shows, and takes the switch @name from the answer. */
void picture_settle(const char *name, struct extent size, const struct picture *pictures);

/* What each way of checking shows first. The last cell stays empty, lest it scroll. */
extern const struct picture corner_letters;
/* Asks whether the screen shows that, and adds the result "text". False if it does not. */
bool picture_confirm_corners(struct extent size);

/* The two character ROMs differ in this code, which is no valid UTF-8 here. */
#define ROM_SAMPLE	"20\337C"
/* Asks how the screen shows that, and settles "rom". */
void picture_settle_rom(struct extent size);

#endif
