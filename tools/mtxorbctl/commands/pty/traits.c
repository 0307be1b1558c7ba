// SPDX-License-Identifier: GPL-2.0

#include "traits.h"

#define COMMON_PARTS	(MTXORB_HAS_ONEWIRE | MTXORB_HAS_KEYPAD_LIGHT | MTXORB_HAS_LIGHT_COLOR | \
			 MTXORB_HAS_REPEAT_TIMING | MTXORB_HAS_KEYPAD | MTXORB_HAS_OUTPUTS | \
			 MTXORB_HAS_FANS)
#define LCD_PARTS	(COMMON_PARTS | MTXORB_HAS_CONTRAST)
#define VFD_PARTS	(COMMON_PARTS | MTXORB_IS_VFD)

/* An opcode keeps the first reading that it is given. */
static void learn(struct traits *traits, const struct mtxorb_commands *commands)
{
	for (int meaning = 0; meaning < MTXORB_CMD_COUNT; meaning++) {
		struct mtxorb_command command = commands->of[meaning];
		struct reading *reading = &traits->of[command.opcode];

		if (command.effect != MTXORB_ABSENT && !reading->meaning)
			*reading = (struct reading) { meaning, command.arguments };
	}
}

static void learn_family(struct traits *traits, const struct mtxorb_command_set *set)
{
	bool vfd = board_is(traits, MTXORB_IS_VFD);
	struct mtxorb_commands commands;

	/* A VFD saves its brightness by an LCD's opcode for contrast, so its own kind is first. */
	mtxorb_commands_init(&commands, set, vfd ? VFD_PARTS : LCD_PARTS);
	learn(traits, &commands);
	mtxorb_commands_init(&commands, set, vfd ? LCD_PARTS : VFD_PARTS);
	learn(traits, &commands);
}

struct traits traits_of_board(const struct mtxorb_model *model, int version)
{
	static const struct mtxorb_model largest = {
		.commands = &mtxorb_full_set,
		.size = { MAX_COLUMNS, MTXORB_MAX_CELLS / MAX_COLUMNS },
		.gpos = MAX_OUTPUTS,
		.features = LCD_PARTS,
	};
	struct traits traits = { .keys = model ? mtxorb_model_keys(model) : MAX_KEYS };

	model = model ?: &largest;
	traits.columns = model->size.columns;
	traits.rows = model->size.rows;
	traits.outputs = model->gpos;
	traits.fans = model->fans;
	mtxorb_model_commands(model, version, &traits.commands);

	/* The cautious set leaves these open, so the firmware's age decides. */
	if (board_is(&traits, MTXORB_MAY_LACK_COMMANDS)) {
		traits.early = version != MTXORB_VERSION_UNKNOWN && version < MTXORB_VERSION_MODERN;
		traits.starts_scrolling = !traits.early;
	} else {
		traits.early = mtxorb_is_volatile(&traits.commands, MTXORB_CMD_READ_SERIAL_NUMBER);
		traits.starts_scrolling = board_is(&traits, MTXORB_STARTS_SCROLLING);
	}

	learn(&traits, &traits.commands);
	if (traits.early)
		learn_family(&traits, &mtxorb_24_usb_set);
	learn_family(&traits, &mtxorb_full_set);
	return traits;
}
