// SPDX-License-Identifier: GPL-2.0
/* What the check must leave alone, and what it does when things go wrong. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "trial.h"

#define SETTINGS	"get wrap scroll underline blink brightness backlight lock auto_transmit " \
			"key_mode remember glyph0 glyph7 gpo1 gpo1_edges power_ups pending"
#define EXIT_NOT_FOUND	3
#define EXIT_DENIED	4
#define MAX_MODELS	64

static bool is_blank(void)
{
	const char *text = lcd("text");

	return !text[strspn(text, "\n ")];
}

static bool has(const char *text, const char *part)
{
	return strstr(text, part);
}

static void leaves_all_as_it_was(void)
{
	const char *before;

	module_start(",model=oled0821");
	lcd("feed fe5701 fe9920 fe4a");
	lcd(REMEMBER_ON);
	lcd("switch remember=stored");
	before = lcd(SETTINGS);
	ASSERT_EQ(check_with("", NULL), 0);
	ASSERT_TEXT(lcd(SETTINGS), before);
	ASSERT(is_blank());
	ASSERT(has(reported("unknown", "gpo_number"), "--move-outputs"));
	ASSERT(has(reported("unknown", "startup_ms"), "--move-outputs"));
	ASSERT(has(report, "\n[settings]\n(none)\n"));
}

TEST("manners: settings, glyphs and outputs stay as they were", leaves_all_as_it_was);

static void without_an_owner(void)
{
	module_start("");
	lcd("w1 add ds18b20");
	lcd("switch w1_search=restarts w1_status_byte=yes");
	ASSERT_EQ(check_with("--unattended", NULL), 0);
	ASSERT_EQ(owner.questions, 0);
	ASSERT_TEXT(lcd("get power_ups"), "0");
	ASSERT_TEXT(reported("switches", "w1_status_byte"), "yes");
	ASSERT(has(reported("unknown", "cr"), "someone to answer"));
	ASSERT(has(reported("unknown", "automatic_poll"), "someone to answer"));
	ASSERT(has(reported("unknown", "w1_search"), "--move-outputs"));
	/* The wire alone takes this long for a query and its answer, and for a character. */
	ASSERT(atoi(reported("measured", "reply_least_us")) >= 1000);
	ASSERT(atoi(reported("measured", "characters_per_second")) > 0);
	ASSERT(has(report, "> fe c8 01 00 00 0a fe 37 fe 37\n  < 23 2a 04 31 00 ff 03 00 2b 2b\n"));
}

TEST("manners: unattended, it asks nothing and risks no restart", without_an_owner);

static void keeps_secrets(void)
{
	module_start("");
	lcd("feed fe34 c1c2c3c4c5c6c7c8c9cacbcccdcecfc0");
	lcd("w1 add ds18b20 serial=d1d2d3d4d5d6");
	lcd("w1 add ds18b20 serial=e1e2e3e4e5e6");
	ASSERT_EQ(check_with("--unattended --move-outputs", NULL), 0);
	ASSERT_TEXT(reported("switches", "w1_search"), "works");
	ASSERT(has(report, "< 23 2a 8a 31 00 28 xx xx"));
	ASSERT(!has(report, " d3") && !has(report, " e3") && !has(report, " c3"));
	ASSERT_TEXT(lcd("get op.35"), "0");
}

TEST("manners: the report has no serial number or customer data", keeps_secrets);

static bool interrupt_at_a_bar(struct owner *attending, const char *question)
{
	return has(question, "A bar alone") && !kill(attending->pid, SIGINT);
}

static void ctrl_c(void)
{
	const char *before;

	module_start("");
	lcd(REMEMBER_ON);
	before = lcd(SETTINGS);
	ASSERT_EQ(check_with("--move-outputs", interrupt_at_a_bar), 128 + SIGINT);
	ASSERT_TEXT(lcd(SETTINGS), before);
	ASSERT(is_blank());
	ASSERT_TEXT(reported("switches", "glyph_cursor"), "kept");
	ASSERT(has(reported("unknown", "bar_clears"), "interrupted"));
	ASSERT(has(reported("unknown", "w1_search"), "interrupted"));
}

TEST("manners: Ctrl-C tidies up, and reports what is known", ctrl_c);

/* All that the transcript shows as sent, from the first entry of @step on, is queries. */
static void expect_only_queries(const char *step)
{
	const char *line = strstr(report, text_of("\n%s:\n", step));

	ASSERT(line);
	while ((line = strstr(line + 1, "\n  > ")))
		ASSERT_TEXT(strndup(line, strcspn(line + 1, "\n") + 1), "\n  > fe 37 fe 37");
}

static bool change_rate(struct owner *attending, const char *question)
{
	if (!has(question, "degree sign"))
		return false;
	lcd("reset baud=9600");
	lcd(REMEMBER_ON);
	return dprintf(attending->to_program, "\n") > 0;
}

static void rate_changes_meanwhile(void)
{
	module_start("");
	ASSERT_EQ(check_with("", change_rate), 1);
	ASSERT_TEXT(lcd("get bytes_in"), "4");
	expect_only_queries("cr");
	ASSERT(has(reported("results", "link"), "FAILED"));
	ASSERT(has(reported("unknown", "rom"), "skipped"));
	ASSERT(has(reported("unknown", "cr"), "stopped answering"));
}

TEST("trouble: no text follows once the rate has changed", rate_changes_meanwhile);

static void wrong_rate(void)
{
	module_start(",baud=9600");
	lcd(REMEMBER_ON);
	ASSERT_EQ(check_with("", NULL), EXIT_NOT_FOUND);
	ASSERT(has(owner.heard, "--baud"));
	ASSERT_TEXT(lcd("get commands"), "0");
}

TEST("trouble: a module at another rate is not found", wrong_rate);

static void port_in_use(void)
{
	module_start("");
	open_line(19200);
	ASSERT_EQ(check_with("", NULL), EXIT_DENIED);
	ASSERT(has(owner.heard, text_of("process %d", getpid())));
	ASSERT_TEXT(lcd("get bytes_in"), "0");
}

TEST("trouble: a port that another program has open is left alone", port_in_use);

static void display_lock(void)
{
	module_start("");
	lcd("feed fecaf5a080");
	ASSERT_EQ(check_with("", NULL), 1);
	ASSERT(has(reported("results", "text"), "FAILED") && has(report, "\"nothing like it\""));
	ASSERT(has(reported("unknown", "slowness"), "did not show"));
	ASSERT_TEXT(lcd("get lock"), "128");
}

TEST("trouble: a screen that shows nothing fails, in the owner's words", display_lock);

static void unusual_settings(void)
{
	module_start(",rom=japanese");
	lcd("feed fe52 fe4f");
	lcd("switch automatic_poll=ignored");
	lcd("key burst A B");
	ASSERT_EQ(check_with("", NULL), 0);
	ASSERT(has(reported("unknown", "scroll_cursor"), "scrolling is off"));
	ASSERT(has(reported("unknown", "automatic_poll"), "until polled"));
	ASSERT(has(reported("results", "keys"), "passed"));
	ASSERT_TEXT(reported("settings", "rom_now"),
		    "echo japanese | sudo tee /sys/class/mtxorb/mtxorb0/rom");
}

TEST("trouble: another program's settings lead to no false answer", unusual_settings);

static void shorted_bus(void)
{
	module_start("");
	lcd("w1 add ds18b20 shorted=1");
	ASSERT_EQ(check_with("--unattended", NULL), 1);
	ASSERT(has(reported("results", "onewire"), "FAILED"));
	ASSERT(*reported("unknown", "w1_error_byte"));
}

TEST("trouble: a shorted 1-Wire bus fails", shorted_bus);

static void unknown_type(void)
{
	module_start(",type=22");
	ASSERT_EQ(check_with("--move-outputs", NULL), EXIT_NOT_FOUND);
	ASSERT_TEXT(reported("module", "type"), "22");
	ASSERT_TEXT(lcd("get characters"), "0");
	ASSERT_EQ(atoi(lcd("get commands")), atoi(lcd("get op.36")) + atoi(lcd("get op.37")));
}

TEST("models: a graphic module gets only queries", unknown_type);

static void old_firmware(void)
{
	module_start(",model=lk204-25,version=20");
	ASSERT_EQ(check_with("", NULL), 0);
	ASSERT_TEXT(reported("switches", "rom"), "european");
	ASSERT(has(reported("unknown", "cr"), "not known"));
	ASSERT(has(reported("results", "keys"), "passed"));
	ASSERT_TEXT(lcd("get unknown_commands bad_arguments"), "0 0");
	ASSERT(is_blank());
}

TEST("models: old firmware gets only the commands of the old manuals", old_firmware);

static char *models[MAX_MODELS];

static bool cannot_cut_power(struct owner *attending, const char *question)
{
	return has(question, "power off") && dprintf(attending->to_program, "2\n") > 0;
}

/* The emulator counts any command that a model is not known to have. */
static void try_model(unsigned int number)
{
	int status;

	module_start(text_of(",model=%s", models[number]));
	lcd(REMEMBER_ON);
	status = check_with("--move-outputs", cannot_cut_power);
	ASSERT_TEXT(text_of("%s: %d", models[number], status), text_of("%s: 0", models[number]));
	ASSERT(!strcasecmp(reported("module", "model"), models[number]));
	ASSERT(has(reported("results", "text"), "passed"));
	ASSERT_TEXT(reported("switches", "rom"), lcd("get rom"));
	ASSERT(is_blank());
}

static void every_model(void)
{
	unsigned int count = 0;
	char *names;

	module_start("");
	names = strdup(strstr(ask("lcd reset model=none"), "of: ") + strlen("of: "));
	emulator_stop();
	while (names) {
		ASSERT(count < MAX_MODELS);
		models[count] = strsep(&names, " ");
		/* No type code tells these, so they are named and checked through the driver. */
		if (strcmp(models[count], "adafruit-backpack") &&
		    strcmp(models[count], "lk204a-7t-1u"))
			count++;
	}
	side_by_side(count, try_model);
}

TEST("models: each gets only the commands that it has", every_model);
