// SPDX-License-Identifier: GPL-2.0
/*
 * Writers edit the screen and return at once. The painter follows in bursts of
 * a few milliseconds, and lets go of the link between them, so that settings
 * and 1-Wire never wait for a whole screen.
 */

#include <linux/jiffies.h>
#include <linux/sched/signal.h>

#include "text.h"

#define BURST_NS		(5 * NSEC_PER_MSEC)
#define POLLED_BURST_BYTES	6
/* With faster bytes, the module needs longer to clear or scroll than to be patched. */
#define PATCH_ONLY_BYTE_NS	(200 * NSEC_PER_USEC)

/* A draft is shown once its writer pauses, or when it has been held this long. */
#define DRAFT_PAUSE_MS		35
#define DRAFT_MAX_MS		75

/* Needs the text lock, which orders this against mtxorb_text_stop(). */
static void wake_painter(struct mtxorb_text *text)
{
	lockdep_assert_held(&text->lock);

	text->changed = text->written;
	if (!text->stopped)
		queue_work(mtxorb_workqueue, &text->paint_work);
}

/* Returns the screen with the text lock held, or an error pointer without. */
struct mtxorb_screen *mtxorb_text_begin_edit(struct mtxorb_text *text)
{
	int err = 0;

	mutex_lock(&text->lock);
	if (text->stopped || mtxorb_link_is_gone(text->link))
		err = -ENODEV;
	else if (text->frozen)
		err = -EACCES;
	if (!err)
		return &text->screen;

	mutex_unlock(&text->lock);
	return ERR_PTR(err);
}

static void time_draft(struct mtxorb_text *text)
{
	unsigned long now = jiffies, pause_ends_at = now + msecs_to_jiffies(DRAFT_PAUSE_MS);

	if (text->draft != text->screen.drafts) {
		text->draft = text->screen.drafts;
		text->draft_began_at = now;
	}

	text->draft_ends_at = text->draft_began_at + msecs_to_jiffies(DRAFT_MAX_MS);
	if (text->screen.draft_has_text && time_before(pause_ends_at, text->draft_ends_at))
		text->draft_ends_at = pause_ends_at;

	mod_delayed_work(mtxorb_workqueue, &text->draft_work,
			 time_after(text->draft_ends_at, now) ? text->draft_ends_at - now : 0);
}

static void show_change(struct mtxorb_text *text)
{
	if (text->screen.met_invalid_utf8 && !text->named_encoding) {
		dev_info(text->link->dev,
			 "bytes that are not UTF-8 show as ROM codes; for other text, set the encoding attribute to cp1252 or latin-1\n");
		text->named_encoding = true;
	}
	text->written = true;
	wake_painter(text);
}

void mtxorb_text_end_edit(struct mtxorb_text *text)
{
	if (text->screen.drafting)
		time_draft(text);
	show_change(text);
	mutex_unlock(&text->lock);
}

#if IS_ENABLED(CONFIG_MTXORB_LAYERS)
/* @marquee may be NULL. Otherwise it must last until the layer is set again. */
void mtxorb_text_set_layer(struct mtxorb_text *text, enum mtxorb_layer layer,
			   const struct mtxorb_marquee *marquee)
{
	text->screen.layer[layer] = marquee;
	show_change(text);
}
#endif

static void end_draft(struct mtxorb_text *text)
{
	if (text->screen.drafting) {
		text->screen.drafting = false;
		wake_painter(text);
	}
}

static void draft_work(struct work_struct *work)
{
	struct mtxorb_text *text = container_of(work, struct mtxorb_text, draft_work.work);

	mutex_lock(&text->lock);
	/* A write that moved the end has queued this again. */
	if (time_after_eq(jiffies, text->draft_ends_at))
		end_draft(text);
	mutex_unlock(&text->lock);
}

/* Gives the painter the newest screen, and passes on what escapes asked of the light. */
static void take_changes(struct mtxorb_text *text)
{
	enum mtxorb_light_request light;
	bool flash;

	mutex_lock(&text->lock);
	if (text->changed) {
		mtxorb_painter_show(&text->painter, &text->screen);
		text->link->counters.frames++;
	}
	text->changed = false;
	light = text->screen.light;
	flash = text->screen.flash;
	text->screen.light = MTXORB_LIGHT_KEEP;
	text->screen.flash = false;
	mutex_unlock(&text->lock);

	if (flash)
		text->events->flash_light(text);
	if (light != MTXORB_LIGHT_KEEP)
		text->events->switch_light(text, light == MTXORB_LIGHT_ON);
}

/* The lock and the rate can change between bursts. */
static struct mtxorb_painter *current_painter(struct mtxorb_text *text)
{
	struct mtxorb_painter *painter = &text->painter;
	bool text_only = text->link->lock_levels & MTXORB_LOCK_COMMAND;

	lockdep_assert_held(&text->link->lock);

	if (painter->glass.text_only != text_only && painter->pass.stage != MTXORB_STAGE_DONE)
		mtxorb_painter_replan(painter);
	painter->glass.text_only = text_only;
	painter->glass.will_lock = text->will_lock;
	painter->patch_only = text->link->baud && text->link->byte_ns < PATCH_ONLY_BYTE_NS;
	return painter;
}

static int send_burst(struct mtxorb_text *text, const struct mtxorb_burst *burst)
{
	return mtxorb_link_send(text->link, burst->byte, burst->len, burst->busy_us);
}

/* Returns 1 if there is more to paint, 0 if not, or an error. */
static int paint_burst(struct mtxorb_text *text)
{
	struct mtxorb_painter *painter = current_painter(text);
	struct mtxorb_link *link = text->link;
	unsigned int budget = link->baud ? BURST_NS / link->byte_ns : POLLED_BURST_BYTES;
	struct mtxorb_burst burst = {};
	int err = mtxorb_link_check(link, MTXORB_LOCK_DISPLAY);

	if (err)
		return err;

	take_changes(text);
	mtxorb_painter_fill(painter, &burst, clamp(budget, 1U, MTXORB_PAINT_BUDGET_MAX));
	return send_burst(text, &burst) ?: mtxorb_painter_busy(painter);
}

static void yield_link(struct mtxorb_link *link)
{
	ktime_t ready_at = mtxorb_pace_ready_at(link);

	mutex_unlock(&link->lock);
	mtxorb_sleep_until(ready_at);
	cond_resched();
	mutex_lock(&link->lock);
}

/* After an error, the resync that brings the link back wakes this again. */
static void paint_work(struct work_struct *work)
{
	struct mtxorb_text *text = container_of(work, struct mtxorb_text, paint_work);

	mutex_lock(&text->link->lock);
	do
		yield_link(text->link);
	while (paint_burst(text) > 0);
	mutex_unlock(&text->link->lock);
}

/* Paints all that has been written so far, however much is written meanwhile. */
static int paint_what_is_written(struct mtxorb_text *text, bool yield)
{
	struct mtxorb_painter *painter = &text->painter;
	unsigned int first_pass = painter->passes, passes;
	int ret = mtxorb_link_check(text->link, MTXORB_LOCK_DISPLAY);

	/* The display lock is set only once everything is painted. */
	if (ret)
		return ret == -EACCES ? 0 : ret;

	mutex_lock(&text->lock);
	end_draft(text);
	mutex_unlock(&text->lock);

	passes = painter->pass.stage == MTXORB_STAGE_DONE ? 1 : 2;
	for (;;) {
		ret = paint_burst(text);
		if (ret <= 0 || painter->passes - first_pass >= passes)
			return ret == -EACCES ? 0 : min(ret, 0);
		if (yield && fatal_signal_pending(current))
			return -EINTR;
		if (yield)
			yield_link(text->link);
	}
}

/* Paints all that was written, without dropping the link's lock. */
int mtxorb_text_flush(struct mtxorb_text *text)
{
	return paint_what_is_written(text, false);
}

/* Returns once the module has confirmed all that was written before the call. */
int mtxorb_text_sync(struct mtxorb_text *text)
{
	struct mtxorb_link *link = text->link;
	int err = mutex_lock_killable(&link->lock);

	if (err)
		return err;

	err = paint_what_is_written(text, true) ?: mtxorb_link_ping(link);
	mutex_unlock(&link->lock);
	return err;
}

static void lock_and_wake_painter(struct mtxorb_text *text)
{
	mutex_lock(&text->lock);
	if (!text->stopped)
		queue_work(mtxorb_workqueue, &text->paint_work);
	mutex_unlock(&text->lock);
}

/* The glass may show anything. A start-up screen that nobody has written over is left. */
void mtxorb_text_forget(struct mtxorb_text *text)
{
	mtxorb_painter_forget(current_painter(text));
	lock_and_wake_painter(text);
}

/* The glass has been written on, so not even a start-up screen is worth keeping. */
void mtxorb_text_repaint(struct mtxorb_text *text)
{
	mtxorb_painter_forget(current_painter(text));
	mutex_lock(&text->lock);
	text->written = true;
	wake_painter(text);
	mutex_unlock(&text->lock);
}

/* Sets the scroll mode that the module is to keep while it gets no commands. */
int mtxorb_text_set_scroll(struct mtxorb_text *text, bool on)
{
	struct mtxorb_burst burst = {};

	mtxorb_glass_set_mode(&current_painter(text)->glass, &burst, MTXORB_MODE_SCROLL, on);
	return send_burst(text, &burst);
}

/* Sends a command that may print its argument. */
int mtxorb_text_send_shielded(struct mtxorb_text *text, const u8 *command, size_t len)
{
	struct mtxorb_painter *painter = current_painter(text);
	struct mtxorb_burst burst = {};

	mtxorb_painter_shield(painter, &burst, command, len);
	lock_and_wake_painter(text);
	return send_burst(text, &burst);
}

void mtxorb_text_obey_lock(struct mtxorb_text *text, u8 levels)
{
	text->will_lock = levels & MTXORB_LOCK_COMMAND;
	mutex_lock(&text->lock);
	text->frozen = levels & MTXORB_LOCK_DISPLAY;
	text->screen.text_only = levels & MTXORB_LOCK_COMMAND;
	/*
	 * Characters that had to do without a glyph can have one now. Or this is an alert's
	 * last chance to give back the slots that it has borrowed.
	 */
	if (!text->screen.text_only ||
	    (IS_ENABLED(CONFIG_MTXORB_LAYERS) && text->screen.layer[MTXORB_LAYER_ALERT]))
		wake_painter(text);
	mutex_unlock(&text->lock);
}

void mtxorb_text_set_rom(struct mtxorb_text *text, enum mtxorb_rom rom)
{
	mutex_lock(&text->lock);
	WRITE_ONCE(text->screen.rom, rom);
	wake_painter(text);
	mutex_unlock(&text->lock);
}

/* Lets writers use only what the module's commands can show. Its firmware may be news. */
void mtxorb_text_fit_commands(struct mtxorb_text *text)
{
	struct mtxorb_screen *screen = &text->screen;
	const struct mtxorb_link *link = text->link;
	bool has_banks = mtxorb_link_can(link, MTXORB_CMD_LOAD_BANK);
	u8 lacks_drawings = 0;

	for (int kind = MTXORB_BAR_RIGHT; kind <= MTXORB_DIGIT_LARGE; kind++)
		if (!mtxorb_link_can(link, mtxorb_drawing_loader(kind)))
			lacks_drawings |= BIT(kind);

	mutex_lock(&text->lock);
	if (lacks_drawings != screen->lacks_drawings || has_banks != screen->has_banks)
		text->changed = text->written;
	screen->lacks_drawings = lacks_drawings;
	screen->lacks_cursors = !mtxorb_link_can(link, MTXORB_CMD_UNDERLINE_ON);
	screen->has_banks = has_banks;
	if (!has_banks)
		screen->saved_bank = MTXORB_NO_BANK;
	mutex_unlock(&text->lock);
}

void mtxorb_text_init(struct mtxorb_text *text)
{
	mutex_init(&text->lock);
	INIT_WORK(&text->paint_work, paint_work);
	INIT_DELAYED_WORK(&text->draft_work, draft_work);
}

/* Sets up the screen and the painter. The model must be known by now. */
void mtxorb_text_start(struct mtxorb_text *text)
{
	const struct mtxorb_link *link = text->link;

	mtxorb_screen_init(&text->screen, link->size, link->model->rom);
	mtxorb_painter_init(&text->painter, link->size, &link->commands);
}

/* From here on writers get ENODEV, and no work is queued. */
void mtxorb_text_stop(struct mtxorb_text *text)
{
	mutex_lock(&text->lock);
	text->stopped = true;
	mutex_unlock(&text->lock);
}

void mtxorb_text_cancel(struct mtxorb_text *text)
{
	cancel_delayed_work_sync(&text->draft_work);
	cancel_work_sync(&text->paint_work);
}
