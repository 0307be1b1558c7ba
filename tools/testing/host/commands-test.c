// SPDX-License-Identifier: GPL-2.0
/* What the command sets let through, which one a firmware gets, and the model table's limits. */

#include <linux/kernel.h>

#include "models/models.h"
#include "lib/tap.h"

#define SILENT		MTXORB_VERSION_UNKNOWN
#define EXAMPLE(name, model, version, bytes, effect) \
	{ name, model, version, bytes, sizeof(bytes) - 1, MTXORB_##effect }

/* @effect is the least that must be allowed for @bytes to pass, or absent if they never do. */
static const struct example {
	const char *name, *model;
	int version;
	const char *bytes;
	size_t len;
	enum mtxorb_effect effect;
} examples[] = {
	EXAMPLE("text", "lk162-12", 0x20, "a\xfe\x47\x01\x01z", VOLATILE),
	EXAMPLE("prefix_as_argument", "lk204-25", 0x57, "\xfe\x99\xfe\x34", VOLATILE),
	EXAMPLE("lone_prefix", "lk204-25", 0x57, "a\xfe", ABSENT),
	EXAMPLE("cut_short", "lk204-25", 0x57, "\xfe\x47\x01", ABSENT),
	EXAMPLE("absent_meaning", "lk162-12", 0x20, "\xfe\x00", ABSENT),
	EXAMPLE("unconfirmed", "lk162-12", 0x20, "\xfe\x93\x00", ABSENT),
	EXAMPLE("store_behind_text", "lk204-25", 0x57, "a\xfe\x48\xfe\x98\x01", STORES),
	EXAMPLE("contrast_of_an_oled", "ok204-25", 0x73, "\xfe\x50\x01", ABSENT),
	EXAMPLE("dimmer_of_a_vfd", "vk202-25", 0x57, "\xfe\x99\x01", ABSENT),
	EXAMPLE("bank", "lk204-25", 0x50, "\xfe\xc0\x01", VOLATILE),
	EXAMPLE("bank_if_old", "lk204-25", 0x49, "\xfe\xc0\x01", ABSENT),
	EXAMPLE("bank_if_blank", "ok204-25", 0xff, "\xfe\xc0\x01", ABSENT),
	EXAMPLE("bank_if_maybe_old", "lk204-25", SILENT, "\xfe\xc0\x01", ABSENT),
	EXAMPLE("bank_if_never_old", "ok204-25", SILENT, "\xfe\xc0\x01", VOLATILE),
	EXAMPLE("bank_on_fans", "lk202-24-usb", 0x21, "\xfe\xc0\x01", ABSENT),
	EXAMPLE("fan", "lk202-24-usb", 0x21, "\xfe\xc0\x01\x80", VOLATILE),
	EXAMPLE("frequency", "lk202-24-usb", 0x21, "\xfe\xc4\x06", VOLATILE),
	EXAMPLE("frequency_too_early", "lk202-24-usb", 0x20, "\xfe\xc4\x06", ABSENT),
	EXAMPLE("frequency_by_the_row", "lk204-24-usb", 0x11, "\xfe\xc4\x06", VOLATILE),
	EXAMPLE("serial_number", "lk202-24-usb", 0x21, "\xfe\x34\x01\x02", BURNS),
	EXAMPLE("old_serial_number", "lk204-25", 0x19, "\xfe\x34\x01\x02", BURNS),
	EXAMPLE("backpack_scrolling", "adafruit-backpack", SILENT, "\xfe\x52", STORES),
	EXAMPLE("backpack_colour", "adafruit-backpack", SILENT, "\xfe\xd0\x01\x02\x03", STORES),
	EXAMPLE("backpack_question", "adafruit-backpack", SILENT, "\xfe\x37", ABSENT),
};

static enum mtxorb_effect least_effect(const struct example *example)
{
	struct mtxorb_commands commands;

	mtxorb_model_commands(mtxorb_model_by_name(example->model), example->version, &commands);
	for (int effect = MTXORB_VOLATILE; effect <= MTXORB_BURNS; effect++)
		if (mtxorb_commands_allow(&commands, (const u8 *)example->bytes, example->len,
					  effect))
			return effect;
	return MTXORB_ABSENT;
}

static const char *ambiguity(const struct mtxorb_model *model)
{
	struct mtxorb_commands commands;

	for (int version = SILENT; version <= 0xff; version++) {
		mtxorb_model_commands(model, version, &commands);
		for (int meaning = 0; meaning < MTXORB_CMD_COUNT; meaning++)
			if (commands.of[meaning].effect &&
			    mtxorb_meaning_of(&commands, commands.of[meaning].opcode) != meaning)
				return "an opcode has two meanings";
	}
	return NULL;
}

static const char *misfit(const struct mtxorb_model *model)
{
	struct mtxorb_commands newest;

	mtxorb_model_commands(model, 0xfe, &newest);
	if (model->size.columns > MTXORB_MAX_COLUMNS || model->size.rows > MTXORB_MAX_ROWS ||
	    mtxorb_cells(model->size) > MTXORB_MAX_CELLS)
		return "it is too large";
	if (newest.features & MTXORB_HAS_BARS && model->size.rows > 4)
		return "a drawing has only two bits for its row";
	if (strlen(model->name) >= MTXORB_NAME_MAX)
		return "its name is too long";
	for (size_t i = 0; i < ARRAY_SIZE(model->types) && model->types[i]; i++)
		if (mtxorb_model_by_type(model->types[i]) != model)
			return "an earlier row has one of its type codes";
	return NULL;
}

int main(void)
{
	tap_begin("commands");
	for (const struct example *e = examples; e < examples + ARRAY_SIZE(examples); e++)
		tap_report(least_effect(e) == e->effect ? NULL : "another effect", "effect",
			   e->name);
	for (const struct mtxorb_model *model = mtxorb_models; model->name; model++) {
		tap_report(ambiguity(model), "opcodes", model->name);
		tap_report(misfit(model), "limits", model->name);
	}
	return tap_end();
}
