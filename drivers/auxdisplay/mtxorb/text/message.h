/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _MTXORB_MESSAGE_H
#define _MTXORB_MESSAGE_H

#include <linux/types.h>
#include <linux/workqueue.h>

#include "notice.h"

/**
 * struct mtxorb_message - a text that the driver scrolls by itself; under the text lock
 * @notice: the text
 * @row: the row that it covers, counted from 1; with 0 it replaces the writers' screen
 * @step_ms: the time between two steps; 0 for none
 * @step_work: makes a step; it is queued only while a row moves
 */
struct mtxorb_message {
	struct mtxorb_notice notice;
	unsigned int row;
	unsigned int step_ms;
	struct delayed_work step_work;
};

static inline bool mtxorb_message_is_layer(const struct mtxorb_message *message)
{
	return IS_ENABLED(CONFIG_MTXORB_LAYERS) && message->row;
}

static inline bool mtxorb_message_has_screen(const struct mtxorb_message *message)
{
	return message->notice.marquee && !mtxorb_message_is_layer(message);
}

/* These need no lock. */
void mtxorb_message_init(struct mtxorb_text *text);
void mtxorb_message_cancel(struct mtxorb_text *text);
int mtxorb_message_write(struct mtxorb_text *text, const u8 *bytes, size_t count);
void mtxorb_message_set_step(struct mtxorb_text *text, unsigned int ms);
void mtxorb_message_resume(struct mtxorb_text *text);

#if IS_ENABLED(CONFIG_MTXORB_LAYERS)
int mtxorb_message_set_row(struct mtxorb_text *text, unsigned int row);
void mtxorb_message_uncover(struct mtxorb_text *text);
#else
static inline void mtxorb_message_uncover(struct mtxorb_text *text) { }
#endif

/* This needs the text lock. */
void mtxorb_message_give_way(struct mtxorb_text *text);

#endif
