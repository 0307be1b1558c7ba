// SPDX-License-Identifier: GPL-2.0
/* The check without the driver: which steps suit the module, and in what order. */

#include "../findings/findings.h"
#include "../findings/transcript.h"
#include "common/signals.h"
#include "direct.h"
#include "steps.h"

/* The module's model must be known. @size is the user's, or 0x0. */
static struct traits traits_of(const struct module *module, struct mtxorb_size size)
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

static void describe_module(const struct module *module, const struct mtxorb_model *model)
{
	finding_add(SECTION_MODULE, "model", "%s", model ? model_label(model) : "unknown");
	finding_add(SECTION_MODULE, "type", "%02x", module->type);
	finding_add(SECTION_MODULE, "firmware", "%x.%x", module->version >> 4,
		    module->version & 0xf);
}

static void run_steps(struct line *line)
{
	bool visible;

	step_reply_time(line);
	step_text_rate(line);
	visible = step_text(line);
	if (visible)
		step_rom(line);

	if (!line->traits.has_known_commands) {
		step_tidy_screen(line);
		if (!line->lost)
			switches_unknown("", "this model's or firmware's commands are not known");
		return;
	}

	/* A module that shows no text may be locked, and then takes no time for a clear. */
	if (visible) {
		step_cursor(line);
		step_output_number(line);
		step_slowness(line);
	}
	step_keys(line);
	step_framing_errors(line);
	step_i2c(line);
	step_onewire(line);
	step_fans(line);
	step_tidy_screen(line);
	step_startup_time(line);
}

static const char *why_steps_are_missing(const struct line *line)
{
	if (signals_pending())
		return "the check was interrupted";
	return line->lost ? "the module stopped answering" : "the screen did not show the text";
}

bool check_directly(const struct check_options *options)
{
	struct line line = { .options = options };
	const struct mtxorb_model *model;

	transcript_step("identify");
	if (is_i2c_bus(options->target))
		line_open_i2c(&line);
	else
		line_open_serial(&line);
	model = module_model(&line.module);
	describe_module(&line.module, model);
	switches_rule_out_stores();

	if (model) {
		line.traits = traits_of(&line.module, options->size);
		run_steps(&line);
		result_add("link", line.lost ? FAILED : PASSED, "the module %s",
			   line.lost ? "stopped answering" : "answered throughout");
		switches_unknown("", why_steps_are_missing(&line));
		advise_on_rom(model_label(model), line.traits.rom, "mtxorb0");
		if (!line.is_i2c)
			advise_on_rate(line.module.baud);
	} else {
		result_add("model", FAILED, "this is %s", module_why_no_model(&line.module));
		switches_unknown("", "the model is not known");
	}
	transcript_step("leave");
	if (line.ops->leave)
		line.ops->leave(&line);
	return model;
}
