/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The steps of a check without the driver. Each does nothing once the line is lost or
 * Ctrl-C has come, and leaves to the caller the switches that it did not reach.
 */
#ifndef MTXORBCTL_STEPS_H
#define MTXORBCTL_STEPS_H

#include "../line/exchange.h"

/* screen.c. The first says whether text may be visible, which the others need. */
bool step_text(struct line *line);
void step_rom(struct line *line);
void step_cursor(struct line *line);
void step_output_number(struct line *line);
void step_tidy_screen(struct line *line);

/* timing.c */
void step_reply_time(struct line *line);
void step_text_rate(struct line *line);
void step_slowness(struct line *line);
void step_startup_time(struct line *line);

/* bus.c */
void step_framing_errors(struct line *line);
void step_i2c(struct line *line);

/* parts.c */
void step_keys(struct line *line);
void step_fans(struct line *line);

/* onewire.c */
void step_onewire(struct line *line);
/* Keeps the module busy for 20 ms, and does nothing to the devices on its bus. */
bool onewire_long_job(struct line *line);

#define SPARES_FANS(why)	why ", and a fan may depend on them"
#define NEEDS_MOVE_OUTPUTS(why)	why ", so it needs --move-outputs"

#endif
