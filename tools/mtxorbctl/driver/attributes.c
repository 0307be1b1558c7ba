// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>

#include "attributes.h"
#include "common/model.h"
#include "common/sysfs.h"

#define NUMBER	ATTRIBUTE_NUMBER
#define SWITCH	(ATTRIBUTE_NUMBER | ATTRIBUTE_SWITCH)
#define TEXT	ATTRIBUTE_TEXT
#define STORES	ATTRIBUTE_STORES
#define ADDS	ATTRIBUTE_ADDS

const struct attribute attributes[] = {
	{ "model" },
	{ "type_code" },
	{ "firmware_version" },
	{ "link" },
	{ "screen" },
	{ "alert" },
	{ "columns", NUMBER },
	{ "rows", NUMBER },
	{ "num_chars", NUMBER },
	{ "max_brightness", NUMBER },
	{ "idle", NUMBER },

	{ "brightness", NUMBER, "0 to 255, or 0 to 3 on a VFD", MTXORB_CMD_BRIGHTNESS },
	{ "contrast", NUMBER, "0 to 255", MTXORB_CMD_CONTRAST },
	{ "keypad_brightness", NUMBER, "0 to 255", MTXORB_CMD_KEYPAD_BRIGHTNESS },
	{ "backlight_timeout", NUMBER, "minutes, up to 255, or fewer on some models" },
	{ "idle_brightness", NUMBER, "0 for off, or a brightness if the model can dim" },
	{ "idle_timeout_ms", NUMBER, "0, or 100 to 86400000" },
	{ "gpo[1-9]", SWITCH, "0 or 1", MTXORB_CMD_GPO_ON },
	{ "debounce_ms", NUMBER, "0 to 1671", MTXORB_CMD_DEBOUNCE },
	{ "key_repeat", 0, "host, module or off", MTXORB_CMD_REPEAT_MODE },
	{ "resync_interval_ms", NUMBER, "0, or 100 to 86400000" },
	{ "rom", 0, "european or japanese" },
	{ "line_wrap", SWITCH, "0 or 1" },
	{ "auto_scroll", SWITCH, "0 or 1" },
	{ "alert_ms", NUMBER, "0 to 86400000" },
	{ "scroll_step_ms", NUMBER, "milliseconds" },
	{ "message_row", NUMBER, "0, or the number of a row" },
	{ "message", TEXT, "no more lines than it has rows" },
	{ "glyph_bank", STORES | ADDS, "a bank, a slot and 16 hexadecimal digits" },
	{ "startup_screen", TEXT | STORES, "a text that fits the display" },
	/* It comes after the texts, since a raw display could not read them. */
	{ "encoding", 0, "utf-8, cp1252, latin-1 or raw" },

	{ "gpo[1-9]_startup", SWITCH | STORES, "0 or 1" },
	{ "backlight_color", STORES, "three numbers from 0 to 255" },
	{ "keypad_codes", STORES, "a press code and a release code for each key, all different" },
	{ "baud", NUMBER | STORES, "a rate that both the module and the port can make" },
	{ "i2c_address", STORES, "0x08 to 0x77" },
	{ "save", STORES | ADDS, "brightness, contrast, keypad_brightness, lock or settings" },
	{ "lock", 0, "none, or any of address, setting, command and display" },
	{ }
};

const struct attribute *attribute_find(const char *name)
{
	for (const struct attribute *attribute = attributes; attribute->pattern; attribute++)
		if (!fnmatch(attribute->pattern, name, 0))
			return attribute;
	return NULL;
}

bool attribute_stores(const char *folder, const struct attribute *attribute)
{
	const struct mtxorb_model *model;
	struct mtxorb_commands commands;

	if (!attribute->command)
		return attribute->flags & ATTRIBUTE_STORES;

	/* A driver that is newer than this program may know a model that stores. */
	model = mtxorb_model_by_name(sysfs_read(folder, "model") ?: "");
	if (!model)
		return true;
	mtxorb_model_commands(model, MTXORB_VERSION_UNKNOWN, &commands);
	return commands.of[attribute->command].effect == MTXORB_STORES;
}
