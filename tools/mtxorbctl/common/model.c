// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdio.h>

#include "command.h"
#include "model.h"

const char *model_label(const struct mtxorb_model *model)
{
	static char label[MTXORB_NAME_MAX];

	snprintf(label, sizeof(label), "%s", model->name);
	for (char *letter = label; *letter; letter++)
		*letter = toupper(*letter);
	return label;
}

bool model_answers(const struct mtxorb_model *model)
{
	struct mtxorb_commands commands;

	mtxorb_model_commands(model, MTXORB_VERSION_UNKNOWN, &commands);
	return commands.of[MTXORB_CMD_READ_TYPE].effect != MTXORB_ABSENT;
}

const struct mtxorb_model *option_model(void)
{
	const struct mtxorb_model *model = mtxorb_model_by_name(optarg);

	if (!model)
		errx(EXIT_BAD_INPUT, "unknown model '%s'", optarg);
	return model;
}

struct mtxorb_size option_size(void)
{
	unsigned int columns, rows;
	char more;

	if (sscanf(optarg, "%3ux%3u%c", &columns, &rows, &more) != 2 || !columns || !rows ||
	    columns > MTXORB_MAX_COLUMNS || rows > MTXORB_MAX_ROWS ||
	    columns * rows > MTXORB_MAX_CELLS)
		errx(EXIT_BAD_INPUT, "--size takes columns and rows, such as 16x2, not '%s'",
		     optarg);
	return (struct mtxorb_size) { columns, rows };
}

void require_size_to_suit(const struct mtxorb_model *model, struct mtxorb_size size)
{
	bool varies = model->features & MTXORB_SIZE_VARIES;

	if (varies && size.columns > model->max_columns)
		errx(EXIT_BAD_INPUT, "the %s has at most %u columns", model_label(model),
		     model->max_columns);
	if (varies || !size.columns)
		return;
	if (size.columns != model->size.columns || size.rows != model->size.rows)
		errx(EXIT_BAD_INPUT, "the %s has only the size %ux%u", model_label(model),
		     model->size.columns, model->size.rows);
}
