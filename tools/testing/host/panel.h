/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's text path, wired straight to the emulator's firmware. */
#ifndef HOST_PANEL_H
#define HOST_PANEL_H

#include "firmware/firmware.h"
#include "shim.h"
#include "text/paint/painter.h"
#include "text/terminal/terminal.h"

#define PANEL_WRITERS	2

struct panel {
	struct mtxorb_screen screen;
	struct mtxorb_terminal writer[PANEL_WRITERS];
	struct mtxorb_painter painter;
	struct fw module;
	unsigned long bytes;
};

void panel_init(struct panel *panel, const struct fw_model *model, u32 switch_seed);
void panel_write(struct panel *panel, unsigned int writer, const void *bytes, size_t len);
void panel_send(struct panel *panel, const struct mtxorb_burst *burst);
void panel_paint_burst(struct panel *panel, unsigned int budget);
void panel_finish(struct panel *panel);
void panel_set_command_lock(struct panel *panel, bool locked);
void panel_set_output(struct panel *panel);
void panel_resync(struct panel *panel, bool with_output);
const char *panel_fault(const struct panel *panel);

#endif
