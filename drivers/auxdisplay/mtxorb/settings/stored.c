// SPDX-License-Identifier: GPL-2.0
/* The things that a module keeps in its EEPROM, as commands for the guard to send. */

#include <linux/slab.h>
#include <linux/string.h>

#include "settings.h"

#define STARTUP_BYTES_DOUBTED	80
/* Every setting, the light, two cursors and the lock. */
#define SAVE_MAX		(MTXORB_SETTING_COUNT + 4)

struct save_list {
	struct mtxorb_store store[SAVE_MAX];
	u8 command[SAVE_MAX][MTXORB_SETTING_BYTES];
	size_t count;
};

static int lock_and_store_one(struct mtxorb_settings *settings, const u8 *command, size_t len,
			      u8 slot)
{
	int sent;

	sent = mtxorb_link_lock_for_user(settings->link);
	if (sent)
		return sent;

	sent = mtxorb_store_command(settings, command, len, slot);
	mutex_unlock(&settings->link->lock);
	return min(sent, 0);
}

static void add(struct save_list *list, const u8 *command, size_t len, u16 item, bool remember)
{
	u8 *copy = memcpy(list->command[list->count], command, len);

	list->store[list->count++] = (struct mtxorb_store) { copy, len, item, remember };
}

/* A board with fans takes the state of an output for its power, so 1 would be nearly off. */
static u8 startup_level(const struct mtxorb_link *link, bool on)
{
	return on && mtxorb_link_has(link, MTXORB_HAS_FANS) ? U8_MAX : on;
}

static enum mtxorb_meaning brightness_saver(const struct mtxorb_link *link)
{
	return mtxorb_link_has(link, MTXORB_IS_VFD) ? MTXORB_CMD_SAVE_VFD_BRIGHTNESS :
						      MTXORB_CMD_SAVE_BRIGHTNESS;
}

static void add_setting(struct mtxorb_settings *settings, struct save_list *list,
			enum mtxorb_setting setting)
{
	const struct mtxorb_link *link = settings->link;
	u8 command[MTXORB_SETTING_BYTES], value = mtxorb_get(settings, setting), slot = 0;
	size_t len = mtxorb_setting_command(settings, setting, value, command);
	enum mtxorb_meaning saver = MTXORB_CMD_NONE;

	if (setting == MTXORB_BRIGHTNESS) {
		saver = brightness_saver(link);
	} else if (setting == MTXORB_CONTRAST) {
		saver = MTXORB_CMD_SAVE_CONTRAST;
	} else if (setting == MTXORB_KEYPAD_BRIGHTNESS) {
		saver = MTXORB_CMD_SAVE_KEYPAD_BRIGHTNESS;
		len = 3;
	} else if (mtxorb_setting_is_pwm(setting)) {
		saver = MTXORB_CMD_GPO_STARTUP;
		slot = command[2];
	} else if (setting >= MTXORB_GPO1) {
		saver = MTXORB_CMD_GPO_STARTUP;
		slot = command[2];
		command[len++] = startup_level(link, value);
	}
	if (saver)
		command[1] = mtxorb_link_opcode(link, saver);
	add(list, command, len, MTXORB_ITEM(command[1], slot), !saver);
}

static void add_switch(const struct mtxorb_link *link, struct save_list *list, bool on,
		       enum mtxorb_meaning turn_on, enum mtxorb_meaning turn_off)
{
	const u8 command[] = MTXORB_BYTES(link, on ? turn_on : turn_off);
	u16 item = MTXORB_ITEM(mtxorb_link_opcode(link, turn_on), 0);

	add(list, command, sizeof(command), item, true);
}

/* Only the light and the cursors are saved, not the modes that the driver sets for itself. */
static void add_light_and_cursor(struct mtxorb_settings *settings, struct save_list *list)
{
	const struct mtxorb_frame *frame = &settings->text->painter.newest;
	const struct mtxorb_link *link = settings->link;
	u8 minutes = min(settings->light.minutes, link->commands.set->light_minutes);
	const u8 light_on[] = MTXORB_BYTES(link, MTXORB_CMD_LIGHT_ON, minutes);

	if (settings->light.chosen && settings->light.on)
		add(list, light_on, sizeof(light_on), MTXORB_ITEM(light_on[1], 0), true);
	else if (settings->light.chosen)
		add_switch(link, list, false, MTXORB_CMD_LIGHT_ON, MTXORB_CMD_LIGHT_OFF);

	add_switch(link, list, frame->underline || frame->covered_underline,
		   MTXORB_CMD_UNDERLINE_ON, MTXORB_CMD_UNDERLINE_OFF);
	add_switch(link, list, frame->blink || frame->covered_blink,
		   MTXORB_CMD_BLINK_ON, MTXORB_CMD_BLINK_OFF);
}

static bool cursor_is_covered(const struct mtxorb_settings *settings)
{
	const struct mtxorb_frame *frame = &settings->text->painter.newest;

	return IS_ENABLED(CONFIG_MTXORB_LAYERS) &&
	       (frame->covered_underline || frame->covered_blink);
}

static bool saves_lock(const struct mtxorb_settings *settings, unsigned int what)
{
	return (what & MTXORB_SAVE_LOCK) ||
	       ((what & MTXORB_SAVE_SETTINGS) && settings->lock_chosen);
}

static int list_saves(struct mtxorb_settings *settings, struct save_list *list, unsigned int what)
{
	const u8 lock[] =
		MTXORB_BYTES(settings->link, MTXORB_CMD_SAVE_LOCK, MTXORB_LOCK_KEY1,
			     MTXORB_LOCK_KEY2, settings->lock_levels);
	bool everything = what & MTXORB_SAVE_SETTINGS;
	unsigned long wanted = everything ? settings->chosen & ~BIT(MTXORB_KEY_REPEAT) : 0;
	unsigned int setting;

	/* Not every board that can be dimmed can save that. */
	if (!mtxorb_link_can(settings->link, brightness_saver(settings->link))) {
		if (what & MTXORB_SAVE_BRIGHTNESS)
			return -EINVAL;
		wanted &= ~BIT(MTXORB_BRIGHTNESS);
	}
	if ((what & MTXORB_SAVE_LOCK) && !mtxorb_link_can(settings->link, MTXORB_CMD_SAVE_LOCK))
		return -EINVAL;

	if (what & MTXORB_SAVE_BRIGHTNESS)
		wanted |= BIT(MTXORB_BRIGHTNESS);
	if (what & MTXORB_SAVE_CONTRAST)
		wanted |= BIT(MTXORB_CONTRAST);
	if (what & MTXORB_SAVE_KEYPAD_BRIGHTNESS)
		wanted |= BIT(MTXORB_KEYPAD_BRIGHTNESS);

	for_each_set_bit(setting, &wanted, MTXORB_SETTING_COUNT) {
		if (!mtxorb_setting_exists(settings, setting))
			return -EINVAL;
		add_setting(settings, list, setting);
	}
	if (everything)
		add_light_and_cursor(settings, list);
	if (saves_lock(settings, what))
		add(list, lock, sizeof(lock), MTXORB_ITEM(lock[1], 0), false);
	return 0;
}

/* Makes the present values of @what, a set of MTXORB_SAVE_* flags, the power-up values. */
int mtxorb_save(struct mtxorb_settings *settings, unsigned int what)
{
	struct save_list *list = kzalloc(sizeof(*list), GFP_KERNEL);
	/* The module accepts the lock commands at every lock level. */
	u8 forbidding = what == MTXORB_SAVE_LOCK ? 0 : MTXORB_LOCKS_STORING;
	int ret;

	if (!list)
		return -ENOMEM;

	ret = mtxorb_link_lock_for_user(settings->link);
	if (ret)
		goto out_free;

	if (what & MTXORB_SAVE_SETTINGS)
		mtxorb_text_flush(settings->text);
	ret = list_saves(settings, list, what) ?:
	      mtxorb_eeprom_store(settings->link, list->store, list->count, forbidding);
	if (ret >= 0 && saves_lock(settings, what))
		settings->saved_lock_levels = settings->lock_levels;
	/* Saving a cursor also shows it, even if a layer lies over it. */
	if (ret > 0 && (what & MTXORB_SAVE_SETTINGS) && cursor_is_covered(settings))
		mtxorb_text_forget(settings->text);
	/* Saving the brightness also sets it, even if the panel is dimmed. */
	if (ret > 0 && mtxorb_dimming(settings).limit)
		ret = mtxorb_dim_restore(settings) ?: ret;
	/* Saving the timeout also switches the light on, even if it had timed out. */
	if (ret > 0 && (what & MTXORB_SAVE_SETTINGS))
		ret = mtxorb_light_restore(settings);
	mutex_unlock(&settings->link->lock);

out_free:
	kfree(list);
	return min(ret, 0);
}

/*
 * @changes has a code or MTXORB_KEY_KEEP for each press, then for each release. A module
 * with a full keypad is sent MTXORB_KEY_KEEP itself, because it may hold codes that the
 * driver does not know. The smaller keypad's manual has no such value, so that module is
 * sent every code.
 */
int mtxorb_store_key_codes(struct mtxorb_settings *settings, const u8 *changes)
{
	u8 command[MTXORB_OPCODE_BYTES + 2 * MTXORB_MAX_KEYS] =
		MTXORB_BYTES(settings->link, MTXORB_CMD_KEY_CODES);
	struct mtxorb_link *link = settings->link;
	size_t len = 2 * mtxorb_model_keys(link->model);
	struct mtxorb_store store = {
		.command = command,
		.len = MTXORB_OPCODE_BYTES + len,
		.item = MTXORB_ITEM(command[1], 0),
	};
	bool module_keeps = mtxorb_model_keys(link->model) == MTXORB_MAX_KEYS;
	size_t count = memchr_inv(changes, MTXORB_KEY_KEEP, len) ? 1 : 0;
	struct mtxorb_key_codes codes;
	int ret;

	ret = mtxorb_link_lock_for_user(link);
	if (ret)
		return ret;

	codes = link->parser.codes;
	store.key_codes = &codes;
	ret = mtxorb_key_codes_update(&codes, changes);
	if (!ret) {
		memcpy(command + MTXORB_OPCODE_BYTES, module_keeps ? changes : codes.code, len);
		ret = mtxorb_eeprom_store(link, &store, count, MTXORB_LOCKS_STORING);
	}
	mutex_unlock(&link->lock);
	return min(ret, 0);
}

/* @gpo counts from 1. */
int mtxorb_store_gpo_startup(struct mtxorb_settings *settings, unsigned int gpo, bool on)
{
	const u8 command[] =
		MTXORB_BYTES(settings->link, MTXORB_CMD_GPO_STARTUP, gpo,
			     startup_level(settings->link, on));

	return lock_and_store_one(settings, command, sizeof(command), gpo);
}

int mtxorb_store_glyph(struct mtxorb_settings *settings, u8 bank, u8 slot,
		       const struct mtxorb_glyph *glyph)
{
	/* A board without banks still has the glyphs of its start-up screen, which are bank 0. */
	bool has_banks = mtxorb_link_can(settings->link, MTXORB_CMD_SAVE_GLYPH);
	u8 command[4 + MTXORB_GLYPH_HEIGHT] =
		MTXORB_BYTES(settings->link,
			     has_banks ? MTXORB_CMD_SAVE_GLYPH : MTXORB_CMD_SAVE_STARTUP_GLYPH);
	size_t len = MTXORB_OPCODE_BYTES;
	int sent;

	if (has_banks)
		command[len++] = bank;
	else if (bank)
		return -EINVAL;
	command[len++] = slot;
	memcpy(command + len, glyph->row, MTXORB_GLYPH_HEIGHT);
	len += MTXORB_GLYPH_HEIGHT;

	sent = mtxorb_link_lock_for_user(settings->link);
	if (sent)
		return sent;

	sent = mtxorb_store_command(settings, command, len, bank * MTXORB_GLYPH_SLOTS + slot);
	/* The bank may be the one that is loaded. */
	if (sent > 0)
		mtxorb_text_forget(settings->text);
	mutex_unlock(&settings->link->lock);
	return min(sent, 0);
}

int mtxorb_store_color(struct mtxorb_settings *settings, const u8 color[3])
{
	const u8 command[] =
		MTXORB_BYTES(settings->link, MTXORB_CMD_LIGHT_COLOR, color[0], color[1], color[2]);
	int sent = mtxorb_store_command(settings, command, sizeof(command), 0);

	if (sent < 0)
		return sent;

	memcpy(settings->color, color, sizeof(settings->color));
	/* A new colour may also switch the light on. */
	return sent ? mtxorb_light_restore(settings) : 0;
}

/* Lays @text out as /dev/lcd would. No glyph can be lent: the driver is not there at power-up. */
static int lay_out(struct mtxorb_settings *settings, const u8 *text, size_t len, u8 *codes)
{
	struct mtxorb_screen *screen = kmalloc(sizeof(*screen), GFP_KERNEL);
	struct mtxorb_terminal terminal = {};
	int err;

	if (!screen)
		return -ENOMEM;

	mutex_lock(&settings->text->lock);
	mtxorb_screen_init(screen, settings->text->screen.size, settings->text->screen.rom);
	screen->encoding = settings->text->screen.encoding;
	mutex_unlock(&settings->text->lock);

	/* With scrolling on, an extra line counts as lost text and cannot replace the first. */
	screen->auto_scroll = true;
	screen->text_only = true;
	screen->saved_bank = 0;	/* The module loads it at power-up. */
	len = mtxorb_trimmed_length(text, len, " \t\n\v\f\r");
	mtxorb_terminal_write(&terminal, screen, text, len);
	mtxorb_terminal_close(&terminal, screen);

	for (unsigned int i = 0; i < mtxorb_cells(screen->size); i++) {
		u32 cell = screen->page.cell[i];

		codes[i] = cell & MTXORB_CELL_ROM ? cell : mtxorb_nearest_code(screen->rom, cell);
	}

	err = screen->lost_text ? -EINVAL : 0;
	kfree(screen);
	return err;
}

/*
 * Padding would make up for lost bytes unnoticed. So it begins and ends with a question, which
 * the module either answers or stores beyond the glass. If it answers just one, bytes were lost.
 */
static void pad(struct mtxorb_store *store, u8 *command, size_t len)
{
	static const u8 question[] = { MTXORB_COMMAND, MTXORB_OP_READ_TYPE };

	memcpy(command + store->len, question, sizeof(question));
	memcpy(command + len - sizeof(question), question, sizeof(question));
	store->len = len;
	store->questions = 2;
}

int mtxorb_store_startup_screen(struct mtxorb_settings *settings, const u8 *text, size_t len)
{
	u8 command[MTXORB_OPCODE_BYTES + MTXORB_MAX_CELLS] =
		MTXORB_BYTES(settings->link, MTXORB_CMD_STARTUP_SCREEN);
	bool doubt = mtxorb_link_has(settings->link, MTXORB_STARTUP_MAY_BE_80);
	size_t count = mtxorb_cells(settings->link->size);
	struct mtxorb_store store = {
		.command = command,
		.len = MTXORB_OPCODE_BYTES + count,
		.item = MTXORB_ITEM(command[1], 0),
	};
	int ret;

	if (mtxorb_is_unreadable_utf16(READ_ONCE(settings->text->screen.encoding), text, len)) {
		mtxorb_link_warn(settings->link, MTXORB_UTF16_MESSAGE);
		return -EINVAL;
	}

	memset(command + MTXORB_OPCODE_BYTES, ' ', MTXORB_MAX_CELLS);
	ret = lay_out(settings, text, len, command + MTXORB_OPCODE_BYTES);
	if (ret)
		return ret;

	/* Too few bytes would swallow the next commands; too many only get printed. */
	if (doubt && count < STARTUP_BYTES_DOUBTED)
		pad(&store, command, MTXORB_OPCODE_BYTES + STARTUP_BYTES_DOUBTED);

	ret = mtxorb_link_lock_for_user(settings->link);
	if (ret)
		return ret;

	ret = mtxorb_eeprom_store(settings->link, &store, 1, MTXORB_LOCKS_STORING);
	if (ret > 0 && doubt)
		mtxorb_text_repaint(settings->text);
	mutex_unlock(&settings->link->lock);
	return min(ret, 0);
}
