// SPDX-License-Identifier: GPL-2.0
/*
 * The adapter through which the kernel's charlcd core edits a screen.
 *
 * That core serves one display, and crashes on a write to a file that is still
 * open after charlcd_unregister(). Nothing tells when the file is closed. So
 * the adapter registers once, stays for good, and is pointed at one display
 * after another; with none, text is dropped.
 */

#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/string.h>

#include "../../charlcd.h"
#include "../compat.h"
#include "text.h"

static bool use_charlcd = true;
module_param_named(charlcd, use_charlcd, bool, 0644);
MODULE_PARM_DESC(charlcd, "Let the charlcd core provide /dev/lcd (default: true)");

/* Protects the_lcd. The core calls back while it registers, so this cannot be display_lock. */
static DEFINE_MUTEX(attach_lock);
static struct charlcd *the_lcd;

/* Protects the two below, and keeps the display from going during an edit. */
static DEFINE_MUTEX(display_lock);
static struct mtxorb_text *display;
/* The next cell to print in. The core prints ahead of its own cursor when it erases. */
static unsigned long print_x;

static struct mtxorb_screen *begin_edit(void)
{
	struct mtxorb_screen *screen;

	mutex_lock(&display_lock);
	screen = display ? mtxorb_text_begin_edit(display) : NULL;
	if (!IS_ERR_OR_NULL(screen))
		return screen;

	mutex_unlock(&display_lock);
	return NULL;
}

static int end_edit(void)
{
	mtxorb_text_end_edit(display);
	mutex_unlock(&display_lock);
	return 0;
}

static void move_cursor(struct mtxorb_screen *screen, unsigned long x, unsigned long y)
{
	mtxorb_message_give_way(display);
	print_x = x;
	mtxorb_screen_move(screen, min_t(unsigned long, x, U16_MAX),
			   min_t(unsigned long, y, U16_MAX));
}

static int adapter_print(struct charlcd *lcd, int c)
{
	struct mtxorb_screen *screen = begin_edit();

	if (!screen)
		return 0;

	move_cursor(screen, print_x, lcd->addr.y);
	if (print_x++ < screen->size.columns)
		mtxorb_screen_put(screen, mtxorb_screen_byte_to_cell(screen, c));
	return end_edit();
}

/* At the end of a row the arguments are one short of the core's cursor, which is what counts. */
static int adapter_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	struct mtxorb_screen *screen = begin_edit();

	if (!screen)
		return 0;

	move_cursor(screen, lcd->addr.x, lcd->addr.y);
	return end_edit();
}

static int start_over(void (*edit)(struct mtxorb_screen *screen))
{
	struct mtxorb_screen *screen = begin_edit();

	if (!screen)
		return 0;

	mtxorb_message_give_way(display);
	edit(screen);
	print_x = 0;
	return end_edit();
}

static int adapter_home(struct charlcd *lcd)
{
	return start_over(mtxorb_screen_home);
}

static int adapter_clear_display(struct charlcd *lcd)
{
	return start_over(mtxorb_screen_clear);
}

static int adapter_init_display(struct charlcd *lcd)
{
	/* The core leaves its cursor where it was, although the display's goes home. */
	lcd->addr.x = 0;
	lcd->addr.y = 0;
	return start_over(mtxorb_screen_reset);
}

static int adapter_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct mtxorb_screen *screen = begin_edit();

	if (!screen)
		return 0;

	move_cursor(screen, dir == CHARLCD_SHIFT_LEFT ? lcd->addr.x - 1 : lcd->addr.x + 1,
		    lcd->addr.y);
	return end_edit();
}

static int adapter_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct mtxorb_screen *screen = begin_edit();

	if (!screen)
		return 0;

	mtxorb_screen_shift_view(screen, dir == CHARLCD_SHIFT_LEFT ? 1 : -1);
	return end_edit();
}

static int set_switch(enum mtxorb_switch which, enum charlcd_onoff on)
{
	struct mtxorb_screen *screen = begin_edit();

	if (!screen)
		return 0;

	mtxorb_screen_switch(screen, which, on == CHARLCD_ON);
	return end_edit();
}

static int adapter_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return set_switch(MTXORB_SWITCH_DISPLAY, on);
}

static int adapter_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return set_switch(MTXORB_SWITCH_UNDERLINE, on);
}

static int adapter_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return set_switch(MTXORB_SWITCH_BLINK, on);
}

static void adapter_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	set_switch(MTXORB_SWITCH_LIGHT, on);
}

/* The modules have one font and a fixed number of rows, but the core calls these regardless. */
static int adapter_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return 0;
}

static int adapter_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return 0;
}

/* Returns whether the escape is complete. */
static int adapter_redefine_char(struct charlcd *lcd, char *esc)
{
	const char *end = strchr(esc, ';');
	struct mtxorb_screen *screen = end ? begin_edit() : NULL;

	if (screen) {
		mtxorb_screen_define_glyph(screen, esc + 1, end - esc - 1);
		end_edit();
	}
	return !!end;
}

static const struct charlcd_ops adapter_ops = {
	.backlight = adapter_backlight,
	.print = adapter_print,
	.gotoxy = adapter_gotoxy,
	.home = adapter_home,
	.clear_display = adapter_clear_display,
	.init_display = adapter_init_display,
	.shift_cursor = adapter_shift_cursor,
	.shift_display = adapter_shift_display,
	.display = adapter_display,
	.cursor = adapter_cursor,
	.blink = adapter_blink,
	.fontsize = adapter_fontsize,
	.lines = adapter_lines,
	.redefine_char = adapter_redefine_char,
};

/*
 * All charlcd drivers share one misc device. Registering it while another has it
 * fails, but only after breaking the list of misc devices. The core cannot be asked
 * whether it is in use, so this tries the minor with a device that nobody can open.
 */
static int check_minor_is_free(void)
{
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "mtxorb-trial" };
	int err = misc_register(&trial);

	if (!err)
		misc_deregister(&trial);
	return err;
}

/* No display is attached yet, so the core's boot message leaves the start-up screen alone. */
static int register_adapter(struct mtxorb_size size)
{
	struct charlcd *lcd = mtxorb_charlcd_alloc();
	int err;

	if (!lcd)
		return -ENOMEM;

	lcd->ops = &adapter_ops;
	lcd->width = size.columns;
	lcd->height = size.rows;
	err = check_minor_is_free() ?: charlcd_register(lcd);
	if (err) {
		charlcd_free(lcd);
		return err;
	}

	__module_get(THIS_MODULE);
	the_lcd = lcd;
	return 0;
}

/* Returns -EOPNOTSUPP if the adapter is not to be used, and -EBUSY if /dev/lcd is taken. */
int mtxorb_charlcd_attach(struct mtxorb_text *text)
{
	struct mtxorb_size size = text->link->size;
	int err = 0;

	mutex_lock(&attach_lock);
	if (!the_lcd)
		err = READ_ONCE(use_charlcd) ? register_adapter(size) : -EOPNOTSUPP;

	mutex_lock(&display_lock);
	if (!err && !display) {
		the_lcd->width = size.columns;
		the_lcd->height = size.rows;
		the_lcd->addr.x = 0;
		the_lcd->addr.y = 0;
		print_x = 0;
		display = text;
	}
	mutex_unlock(&display_lock);
	mutex_unlock(&attach_lock);
	return err;
}

void mtxorb_charlcd_detach(struct mtxorb_text *text)
{
	mutex_lock(&display_lock);
	if (display == text)
		display = NULL;
	mutex_unlock(&display_lock);
}
