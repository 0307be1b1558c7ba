/* SPDX-License-Identifier: GPL-2.0 */
/* The text path of one display: where the pure parts meet locks, files and the link. */
#ifndef _MTXORB_TEXT_H
#define _MTXORB_TEXT_H

#include <linux/cdev.h>
#include <linux/fs.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../link/link.h"
#include "message.h"
#include "paint/painter.h"
#include "screen/pages.h"
#include "terminal/terminal.h"

#define MTXORB_UTF16_MESSAGE \
	"the text looks like UTF-16 but cannot be decoded; convert it to UTF-8\n"

struct mtxorb_text;

/**
 * struct mtxorb_text_events - what escapes ask of the light; called under the link's lock
 * @flash_light: light it for a moment
 * @switch_light: switch it on or off
 */
struct mtxorb_text_events {
	void (*flash_light)(struct mtxorb_text *text);
	void (*switch_light)(struct mtxorb_text *text, bool on);
};

/**
 * struct mtxorb_text - the screen, and its way to the glass
 * @link: the connection to the module
 * @events: where requests for the light go
 * @lock: protects the members down to @draft_ends_at; nests inside the link's
 *	lock, and is never held while waiting for the wire
 * @screen: what is wanted
 * @written: someone has written to it
 * @changed: it has changed since the painter last looked
 * @stopped: the display is being removed
 * @frozen: the display lock forbids new text
 * @named_encoding: the log has told of the encoding attribute
 * @message: the text from the message attribute
 * @draft: which of the screen's drafts is being timed
 * @draft_began_at: when it began, in jiffies
 * @draft_ends_at: when it will be shown, finished or not
 * @painter: protected by the link's lock
 * @will_lock: the command lock is wanted; likewise
 * @paint_work: paints until the glass has caught up
 * @draft_work: ends a draft
 * @cdev: /dev/mtxorbN
 * @lcd_entry: in the line of displays for /dev/lcd
 */
struct mtxorb_text {
	struct mtxorb_link *link;
	const struct mtxorb_text_events *events;

	struct mutex lock;	/* see above */
	struct mtxorb_screen screen;
	bool written;
	bool changed;
	bool stopped;
	bool frozen;
	bool named_encoding;
	struct mtxorb_message message;
	unsigned int draft;
	unsigned long draft_began_at;
	unsigned long draft_ends_at;

	struct mtxorb_painter painter;
	bool will_lock;
	struct work_struct paint_work;
	struct delayed_work draft_work;

	struct cdev cdev;
	struct list_head lcd_entry;
};

/* text.c: these need no lock */
void mtxorb_text_init(struct mtxorb_text *text);
void mtxorb_text_stop(struct mtxorb_text *text);
void mtxorb_text_cancel(struct mtxorb_text *text);
struct mtxorb_screen *mtxorb_text_begin_edit(struct mtxorb_text *text);
void mtxorb_text_end_edit(struct mtxorb_text *text);
void mtxorb_text_set_rom(struct mtxorb_text *text, enum mtxorb_rom rom);
int mtxorb_text_sync(struct mtxorb_text *text);

/* text.c: this needs the text lock */
void mtxorb_text_set_layer(struct mtxorb_text *text, enum mtxorb_layer layer,
			   const struct mtxorb_marquee *marquee);

/* text.c: these need the link's lock */
void mtxorb_text_start(struct mtxorb_text *text);
void mtxorb_text_fit_commands(struct mtxorb_text *text);
void mtxorb_text_obey_lock(struct mtxorb_text *text, u8 levels);
void mtxorb_text_forget(struct mtxorb_text *text);
void mtxorb_text_repaint(struct mtxorb_text *text);
int mtxorb_text_flush(struct mtxorb_text *text);
int mtxorb_text_set_scroll(struct mtxorb_text *text, bool on);
int mtxorb_text_send_shielded(struct mtxorb_text *text, const u8 *command, size_t len);

/* chardev.c */
extern const struct file_operations mtxorb_fops;
int mtxorb_text_open(struct mtxorb_text *text, struct inode *inode, struct file *file);

/* lcd-owner.c */
int mtxorb_lcd_add(struct mtxorb_text *text);
void mtxorb_lcd_remove(struct mtxorb_text *text);

/* charlcd.c */
#if IS_ENABLED(CONFIG_MTXORB_CHARLCD)
int mtxorb_charlcd_attach(struct mtxorb_text *text);
void mtxorb_charlcd_detach(struct mtxorb_text *text);
#else
static inline int mtxorb_charlcd_attach(struct mtxorb_text *text) { return -EOPNOTSUPP; }
static inline void mtxorb_charlcd_detach(struct mtxorb_text *text) { }
#endif

#endif
