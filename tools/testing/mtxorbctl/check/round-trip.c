// SPDX-License-Identifier: GPL-2.0
/* The check names the value that each switch was set to, and an emulator starts from that. */
#include <stdio.h>
#include <stdlib.h>

#include "trial.h"

#define MAX_TRIALS	128
#define MIXES		8

/* Each switch of the emulator must be in exactly one of these lists. */
static const char *const settled[] = {
	"rom", "cr", "lf", "scroll_cursor", "glyph_cursor", "draw_cursor", "bar_clears",
	"gpo_number", "automatic_poll", "framing_errors", "slowness", "startup_ms",
	"w1_error_byte", "w1_status_byte", "w1_partial_byte", "w1_write_reply", "w1_empty_reset",
	"w1_empty_search", "w1_error_length", "w1_search", NULL
};

/* The selftest "check" tries each choice of these, because the host has no I2C bus. */
static const char *const settled_on_i2c[] = { "i2c_busy", "i2c_empty", NULL };

static const char *const never_settled[] = {
	"crystal_mhz", "eeprom_ms", "locked_arguments", "remember", "startup_bytes",
	"key_mode_change", "adapter_nak", "adapter_signal", "adapter_idle",
	"stopped_fan", "first_answer", NULL
};

static const char *const onewire_models[] = {
	"lk204-7t-1u", "ok204-25", "lk404-25", "vk202-25", "lk402-25",
};

/* Every choice of every switch, as the emulator lists them */
static struct choice {
	const char *name, *value;
} choices[MAX_TRIALS], wanted[MAX_TRIALS];
static unsigned int choice_count, wanted_count;

struct setup {
	const char *model;
	bool sensor;
};

static bool is_in(const char *const *list, const char *name)
{
	while (*list && strcmp(*list, name))
		list++;
	return *list;
}

static bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

static void list_choices(void)
{
	char *rest, *line;

	module_start("");
	rest = lcd("switch");
	emulator_stop();
	while ((line = strsep(&rest, "\n")) && *line) {
		const char *name = strsep(&line, "=");

		strsep(&line, " ");
		while (line) {
			ASSERT(choice_count < MAX_TRIALS);
			choices[choice_count++] = (struct choice){ name, strsep(&line, "|") };
		}
	}
}

static void each_switch_is_listed(void)
{
	list_choices();
	for (struct choice *choice = choices; choice->name; choice++) {
		int lists = is_in(settled, choice->name) + is_in(settled_on_i2c, choice->name) +
			    is_in(never_settled, choice->name);

		ASSERT_TEXT(text_of("%s is in %d", choice->name, lists),
			    text_of("%s is in 1", choice->name));
	}
}

TEST("switches: each is known to be settled, or known not to be", each_switch_is_listed);

/* Unlike the emulator's own seeds, this varies every switch. */
static void mix_switches(uint32_t seed)
{
	unsigned int seen = 0;

	for (struct choice *choice = choices; choice->name; choice++) {
		seen = choice > choices && choice[-1].name == choice->name ? seen + 1 : 1;
		if (!(seeded_random(&seed) % seen))
			lcd("switch %s=%s", choice->name, choice->value);
	}
}

/* Whether this module, as it is set up, can show the switch at all. */
static bool can_show(const struct setup *setup, const char *switches, const char *name)
{
	bool small = !strcmp(setup->model, "oled0821");

	if (!is_in(settled, name))
		return false;
	if (!strcmp(name, "gpo_number"))
		return small;
	if (small && (starts_with(name, "w1_") || !strcmp(name, "automatic_poll")))
		return false;
	if (!strcmp(name, "w1_search"))
		return setup->sensor;
	if (starts_with(name, "w1_empty_"))
		return !setup->sensor;
	if (!strcmp(name, "w1_error_length"))
		return !setup->sensor && (!strcmp(switch_in(switches, "w1_empty_reset"), "error") ||
					  !strcmp(switch_in(switches, "w1_empty_search"), "error"));
	return true;
}

static void expect(const char *label, const char *name, const char *got, const char *value)
{
	ASSERT_TEXT(text_of("%s: %s=%s", label, name, got),
		    text_of("%s: %s=%s", label, name, value));
}

static void go_round(const char *label, const struct setup *setup)
{
	const char *switches = lcd("switch"), *rom = lcd("get rom");
	const char *identity = lcd("get model type version baud"), *defaults, *copied;

	if (setup->sensor)
		lcd("w1 add ds18b20");
	lcd(REMEMBER_ON);
	expect(label, "status", text_of("%d", check_with("--move-outputs", NULL)), "0");

	lcd("reset");
	defaults = lcd("switch");
	emulator_stop();
	module_start(",report=report");
	expect(label, "identity", lcd("get model type version baud"), identity);
	copied = lcd("switch");

	for (struct choice *choice = choices; choice->name; choice++) {
		const char *name = choice->name;
		/* The choice "factory" stands for one of the other two. */
		const char *value = strcmp(name, "rom") ? switch_in(switches, name) : rom;
		bool shown = can_show(setup, switches, name);

		expect(label, name, reported("switches", name), shown ? value : "");
		expect(label, name, *reported("unknown", name) ? "excused" : "",
		       shown ? "" : "excused");
		expect(label, name, switch_in(copied, name),
		       shown ? value : switch_in(defaults, name));
	}
}

static uint32_t seed_for(unsigned int number)
{
	return atoi(getenv("SEED") ?: "1") * 2 * MAX_TRIALS + number;
}

static void try_choice(unsigned int number)
{
	const struct choice *choice = &wanted[number];
	struct setup setup = {
		.model = onewire_models[number % ARRAY_SIZE(onewire_models)],
		.sensor = !strcmp(choice->name, "w1_search"),
	};

	if (!strcmp(choice->name, "gpo_number"))
		setup.model = "oled0821";
	module_start(text_of(",model=%s", setup.model));
	mix_switches(seed_for(number));
	/* The slow choices only make a trial longer, and the mixes have them. */
	lcd("switch startup_ms=0 slowness=1");
	if (!strcmp(choice->name, "w1_error_length"))
		lcd("switch w1_empty_search=error");
	lcd("switch %s=%s", choice->name, choice->value);
	ASSERT(can_show(&setup, lcd("switch"), choice->name));
	go_round(text_of("%s with %s=%s", setup.model, choice->name, choice->value), &setup);
}

static void every_choice(void)
{
	list_choices();
	for (struct choice *choice = choices; choice->name; choice++)
		if (is_in(settled, choice->name))
			wanted[wanted_count++] = *choice;
	side_by_side(wanted_count, try_choice);
}

TEST("round trip: every choice of every switch", every_choice);

static void try_mix(unsigned int number)
{
	uint32_t seed = seed_for(MAX_TRIALS + number);
	struct setup setup = {
		.model = number ? onewire_models[number % ARRAY_SIZE(onewire_models)] : "oled0821",
		.sensor = number % 2,
	};

	module_start(text_of(",model=%s", setup.model));
	mix_switches(seed);
	go_round(text_of("%s with mix %u", setup.model, seed), &setup);
}

static void seeded_mixes(void)
{
	list_choices();
	side_by_side(MIXES, try_mix);
}

TEST("round trip: seeded mixes", seeded_mixes);

static void from_json(void)
{
	const char *switches;

	module_start(",model=lk204-25,type=57,version=61,baud=38400,rom=japanese");
	lcd("switch cr=ignored w1_partial_byte=high");
	switches = lcd("switch");
	ASSERT_EQ(check_with("--json --baud 38400", NULL), 0);
	ASSERT(starts_with(report, "{\n") && strstr(report, "\"cr\": \"ignored\","));
	emulator_stop();

	module_start(",report=report");
	ASSERT_TEXT(lcd("get model type version baud"), "lk204-25 57 61 38400");
	ASSERT_TEXT(lcd("switch"), switches);
}

TEST("round trip: as JSON, at another rate", from_json);

static void pasted_reports(void)
{
	module_start("");
	lcd("report Hello,\\n> [module]\r\\n> model=VK202-25\r\\n> [switches]\\n> lf=down\r");
	ASSERT_TEXT(lcd("get model"), "vk202-25");
	ASSERT_TEXT(switch_in(lcd("switch"), "lf"), "down");

	ASSERT(strstr(ask("lcd report [switches]\\ncr=ignored"), "names no model"));
	ASSERT(strstr(ask("lcd report [module]\\nmodel=ok204-25\\n[switches]\\ncr=up"), "'up'"));
	ASSERT(strstr(ask("lcd report [module]\\nmodel=unknown"), "is not one of"));
	ASSERT_TEXT(lcd("get model"), "vk202-25");
	ASSERT_TEXT(switch_in(lcd("switch"), "lf"), "down");
}

TEST("report: may be quoted, and a bad one changes nothing", pasted_reports);
