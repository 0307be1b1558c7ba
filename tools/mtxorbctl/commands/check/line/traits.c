// SPDX-License-Identifier: GPL-2.0

#include "traits.h"

struct traits traits_of(const struct module *module, struct mtxorb_size size)
{
	const struct mtxorb_model *model = module_model(module);
	struct mtxorb_commands commands = module_commands(module);

	require_size_to_suit(model, size);
	if (!size.columns)
		size = model->size;
	return (struct traits) {
		.model = model,
		.commands = commands,
		.size = { size.columns, size.rows },
		.rom = model->rom == MTXORB_ROM_JAPANESE ? "japanese" : "european",
		/* A blank version does not tell which firmware's commands the board has. */
		.has_known_commands = !(commands.features & MTXORB_MAY_LACK_COMMANDS) &&
				      module->version != MTXORB_VERSION_BLANK,
	};
}
