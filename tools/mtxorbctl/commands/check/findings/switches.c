// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "findings.h"

static const struct {
	const char *name;
	/* Why it is never tried */
	const char *store;
} switches[] = {
	{ "rom" },
	{ "cr" },
	{ "lf" },
	{ "scroll_cursor" },
	{ "glyph_cursor" },
	{ "draw_cursor" },
	{ "bar_clears" },
	{ "gpo_number" },
	{ "automatic_poll" },
	{ "framing_errors" },
	{ "slowness" },
	{ "startup_ms" },
	{ "i2c_busy" },
	{ "i2c_empty" },
	{ "w1_error_byte" },
	{ "w1_status_byte" },
	{ "w1_partial_byte" },
	{ "w1_write_reply" },
	{ "w1_empty_reset" },
	{ "w1_empty_search" },
	{ "w1_error_length" },
	{ "w1_search" },
	{ "crystal_mhz", "only a change of rate shows it, and the module stores that" },
	{ "eeprom_ms", "only a store shows it" },
	{ "key_mode_change", "it needs a change of mode, which Remember would store" },
	{ "locked_arguments", "it needs a lock, which a module with Remember on would store" },
	{ "remember", "the command that shows it may itself be stored" },
	{ "startup_bytes", "only storing a start-up screen shows it" },
	{ "stopped_fan", "only stopping a fan shows it" },
	{ "first_answer", "it shows only before anything has cleared the screen" },
	{ "adapter_nak", "it is up to the adapter, not the module" },
	{ "adapter_signal", "it is up to the adapter, not the module" },
	{ "adapter_idle", "it is up to the adapter, not the module" },
};

static void add_once(enum section section, const char *name, const char *value)
{
	if (!finding_value(SECTION_SWITCHES, name) && !finding_value(SECTION_UNKNOWN, name))
		finding_add(section, name, "%s", value);
}

void switch_settle(const char *name, const char *value)
{
	add_once(SECTION_SWITCHES, name, value);
}

void switch_unknown(const char *name, const char *reason)
{
	add_once(SECTION_UNKNOWN, name, reason);
}

void switches_unknown(const char *prefix, const char *reason)
{
	for (size_t i = 0; i < ARRAY_SIZE(switches); i++)
		if (!strncmp(switches[i].name, prefix, strlen(prefix)))
			switch_unknown(switches[i].name, reason);
}

void switches_rule_out_stores(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(switches); i++)
		if (switches[i].store)
			switch_unknown(switches[i].name, switches[i].store);
}
