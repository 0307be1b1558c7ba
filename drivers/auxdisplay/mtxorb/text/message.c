// SPDX-License-Identifier: GPL-2.0
/*
 * The message of Documentation/ABI/testing/sysfs-auxdisplay-linedisp. The
 * kernel's line-display core is no use here: it knows one row of bytes, and
 * distributions do not ship its header.
 */

#include "text.h"

#define DEFAULT_STEP_MS		500

/* Starts the timer if a row is to move, unless it is running. */
static void start_timer(struct mtxorb_text *text)
{
	struct mtxorb_message *message = &text->message;
	const struct mtxorb_marquee *marquee = message->notice.marquee;

	lockdep_assert_held(&text->lock);

	if (marquee && message->step_ms && !text->stopped && !text->frozen &&
	    mtxorb_marquee_moves(marquee, text->screen.size))
		queue_delayed_work(mtxorb_workqueue, &message->step_work,
				   msecs_to_jiffies(message->step_ms));
}

static void show_message(struct mtxorb_text *text)
{
	struct mtxorb_message *message = &text->message;
	struct mtxorb_marquee *marquee = message->notice.marquee;

	if (mtxorb_message_is_layer(message)) {
		marquee->first_row = message->row - 1;
		/* An empty message leaves its row to the writers. */
		marquee->rows = !!marquee->used;
		mtxorb_text_set_layer(text, MTXORB_LAYER_MESSAGE, marquee);
	} else {
		mtxorb_marquee_show(marquee, &text->screen);
	}
	start_timer(text);
}

/* What the message has put on the writers' screen stays there. */
static void end_message(struct mtxorb_text *text)
{
	struct mtxorb_message *message = &text->message;

	lockdep_assert_held(&text->lock);

	if (!message->notice.marquee)
		return;

	if (mtxorb_message_is_layer(message))
		mtxorb_text_set_layer(text, MTXORB_LAYER_MESSAGE, NULL);
	cancel_delayed_work(&message->step_work);
	mtxorb_notice_free(&message->notice);
}

/* A writer needs the screen. A message with a row of its own is not on it, and goes on. */
void mtxorb_message_give_way(struct mtxorb_text *text)
{
	if (!mtxorb_message_is_layer(&text->message))
		end_message(text);
}

/* Under the display lock this gives up, and lifting the lock starts it again. */
static void step_work(struct work_struct *work)
{
	struct mtxorb_text *text = container_of(work, struct mtxorb_text, message.step_work.work);
	struct mtxorb_screen *screen = mtxorb_text_begin_edit(text);
	struct mtxorb_message *message = &text->message;

	if (IS_ERR(screen))
		return;

	/* The message or the speed may have changed while this waited for the lock. */
	if (message->notice.marquee && message->step_ms &&
	    !delayed_work_pending(&message->step_work)) {
		mtxorb_marquee_step(message->notice.marquee, screen->size);
		show_message(text);
	}
	mtxorb_text_end_edit(text);
}

static bool fits_one_row(const struct mtxorb_marquee *marquee)
{
	return marquee->line[0].len == marquee->used;
}

/* Takes over @notice and leaves it empty, or fails and changes nothing. */
static int start_message(struct mtxorb_text *text, struct mtxorb_notice *notice)
{
	struct mtxorb_screen *screen = mtxorb_text_begin_edit(text);
	struct mtxorb_message *message = &text->message;

	if (IS_ERR(screen))
		return PTR_ERR(screen);

	if (mtxorb_message_is_layer(message) && !fits_one_row(notice->marquee)) {
		/* Ending an edit would replace the start-up screen. */
		mutex_unlock(&text->lock);
		return -EINVAL;
	}

	end_message(text);
	swap(message->notice, *notice);
	show_message(text);
	mtxorb_text_end_edit(text);
	return 0;
}

int mtxorb_message_write(struct mtxorb_text *text, const u8 *bytes, size_t count)
{
	struct mtxorb_notice notice = {};
	int err = mtxorb_notice_make(text, &notice, bytes, count, false) ?:
		  start_message(text, &notice);

	mtxorb_notice_free(&notice);
	return err;
}

#if IS_ENABLED(CONFIG_MTXORB_LAYERS)
static int move_message(struct mtxorb_text *text, unsigned int row)
{
	struct mtxorb_message *message = &text->message;

	if (text->frozen)
		return -EACCES;
	if (!fits_one_row(message->notice.marquee))
		return -EINVAL;

	if (message->row) {
		mtxorb_text_set_layer(text, MTXORB_LAYER_MESSAGE, NULL);
	} else {
		/* The screen holds nothing but the message. */
		mtxorb_screen_clear(&text->screen);
		text->screen.drafting = false;
	}
	WRITE_ONCE(message->row, row);
	show_message(text);
	return 0;
}

/* A message that is there moves along, so the text and its row may be set in either order. */
int mtxorb_message_set_row(struct mtxorb_text *text, unsigned int row)
{
	struct mtxorb_message *message = &text->message;
	int err = 0;

	if (row > text->screen.size.rows)
		return -EINVAL;

	mutex_lock(&text->lock);
	if (!message->notice.len) {
		end_message(text);
		WRITE_ONCE(message->row, row);
	} else if (row != message->row) {
		err = move_message(text, row);
	}
	mutex_unlock(&text->lock);
	return err;
}

/* Gives the writers the message's row back, because nothing will scroll it any more. */
void mtxorb_message_uncover(struct mtxorb_text *text)
{
	mutex_lock(&text->lock);
	if (text->message.row)
		end_message(text);
	mutex_unlock(&text->lock);
}
#endif

void mtxorb_message_set_step(struct mtxorb_text *text, unsigned int ms)
{
	mutex_lock(&text->lock);
	WRITE_ONCE(text->message.step_ms, ms);
	cancel_delayed_work(&text->message.step_work);
	start_timer(text);
	mutex_unlock(&text->lock);
}

/* The display lock may have been lifted. */
void mtxorb_message_resume(struct mtxorb_text *text)
{
	mutex_lock(&text->lock);
	start_timer(text);
	mutex_unlock(&text->lock);
}

void mtxorb_message_init(struct mtxorb_text *text)
{
	text->message.step_ms = DEFAULT_STEP_MS;
	INIT_DELAYED_WORK(&text->message.step_work, step_work);
}

/* The text path has been stopped, so no new message can come. */
void mtxorb_message_cancel(struct mtxorb_text *text)
{
	cancel_delayed_work_sync(&text->message.step_work);
	mutex_lock(&text->lock);
	end_message(text);
	mutex_unlock(&text->lock);
}
