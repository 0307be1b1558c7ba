/* SPDX-License-Identifier: GPL-2.0 */
/* Turns what is due on the canvas into one write for the driver's node. */
#ifndef MTXORBCTL_PTY_RENDER_H
#define MTXORBCTL_PTY_RENDER_H

#include <stddef.h>

#include "canvas.h"

/*
 * The driver takes up to a page in one piece. A cell needs at most 17 bytes,
 * and everything else together under 256.
 */
#define RENDERING_MAX 4096

struct rendering {
	size_t length;
	char bytes[RENDERING_MAX];
};

bool render_is_due(const struct canvas *canvas);
/* Afterwards nothing is due. */
void render(struct canvas *canvas, struct rendering *out);

#endif
