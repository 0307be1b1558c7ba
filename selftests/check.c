// SPDX-License-Identifier: GPL-2.0
/*
 * mtxorbctl check, where it needs a kernel: on I2C, through the driver, and before the
 * driver meets a module that was made from its report. The guard fails any case that stores.
 */

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/tool.h"

#define REMEMBER_ON	"fe9301"
#define REPLY_ON_I2C	"fea000"

static const char *bus_node(struct display *d)
{
	char *node = strf("/dev/%s", basename(find_path("%s/i2c-[0-9]*", d->root)));

	/* This returns at once if another test has begun to load it. */
	shell("modprobe i2c-dev");
	if (!WAIT_FOR(exists(node)))
		fail("there is no i2c-dev");
	return node;
}

DISPLAY_FIXTURE(bus, UNBOUND);
ON(bus, i2c_new, lk204_7t_1u);

static int run_on_bus(struct display *d, const char *options)
{
	return check_attended(d, strf("--unattended %s %s", options, bus_node(d)), NULL);
}

TEST_F(bus, redirects_replies_only_when_told_to)
{
	struct display *d = self->d;

	emu(d, "feed " REMEMBER_ON);
	EXPECT_EQ(3, run("mtxorbctl check %s", bus_node(d)));
	EXPECT_TRUE(said("--redirect-replies"));

	emu(d, "reset address=30");
	emu(d, "switch i2c_busy=working i2c_empty=00");
	ASSERT_EQ(0, run_on_bus(d, "--address 0x30 --redirect-replies"));
	EXPECT_TRUE(said("\ni2c_busy=working\n") && said("\ni2c_empty=00\n"));
	EXPECT_TRUE(said("\naddress=30\n") && said("\nw1_empty_search=error\n"));
	EXPECT_TRUE(wait_emu_number(d, "serial_replies", 1));
}

TEST_F(bus, stores_nothing_under_remember)
{
	struct display *d = self->d;

	emu(d, "feed " REPLY_ON_I2C REMEMBER_ON);
	emu(d, "switch i2c_busy=full i2c_empty=ff remember=stored w1_error_byte=no");
	sensor_add(d, "ds18b20", "");
	ASSERT_EQ(0, run_on_bus(d, "--move-outputs"));
	EXPECT_TRUE(said("\ni2c_busy=full\n") && said("\ni2c_empty=ff\n"));
	EXPECT_TRUE(said("\nw1_error_byte=no\n") && said("\nw1_search=works\n"));
	EXPECT_EQ(0, emu_number(d, "serial_replies"));

	emu(d, "switch remember=volatile");
	display_bind(d);
	EXPECT_EQ(4, run("mtxorbctl check %s", bus_node(d)));
	EXPECT_TRUE(said("in use"));
}

DISPLAY_FIXTURE(small_bus, UNBOUND);
ON(small_bus, smbus, oled0821);

TEST_F(small_bus, asks_and_outlasts_a_power_cut)
{
	struct display *d = self->d;

	emu(d, "switch gpo_number=printed glyph_cursor=lost startup_ms=2000");
	EXPECT_EQ(0, check_attended(d, strf("--move-outputs --redirect-replies %s", bus_node(d)),
				    NULL));
	EXPECT_TRUE(said("\ngpo_number=printed\n") && said("\nglyph_cursor=lost\n"));
	EXPECT_TRUE(said("\nfirst_answer_ms="));
	EXPECT_FALSE(said("i2c_busy=full"));
	EXPECT_TRUE(wait_emu_number(d, "serial_replies", 1));
}

DISPLAY_FIXTURE(attached, BOUND);
ON(attached, serdev, lk204_7t_1u);

TEST_F(attached, tries_each_part_and_puts_it_back)
{
	struct display *d = self->d;
	const char *sensor = sensor_plug(d, "21.5");
	const char *state = "get backlight led1 led2 led3 gpo7 gpo8 gpo9";
	char *before;

	emu(d, "switch rom=japanese");
	ASSERT_EQ(0, attr_write(d, "gpo1", "1"));
	ASSERT_EQ(0, attr_write(d, "gpo8", "1"));
	ASSERT_TRUE(text_gives(d, "\fMine\n\n  here", "Mine\n\n  here"));
	before = strdupa(emu(d, "%s", state));
	ASSERT_EQ(0, attr_write(d, "idle_timeout_ms", "600000"));
	ASSERT_EQ(0, attr_write(d, "idle", "1"));

	EXPECT_EQ(0, check_attended(d, strf("--move-outputs %s", d->node), NULL));
	EXPECT_TRUE(said("text: passed") && said("light: passed") && said("gpo9: passed"));
	EXPECT_TRUE(said("keys: passed, 7 came, with the scan codes 0 1 2 3 4 6 7\n"));
	EXPECT_TRUE(said("leds_red: passed") && said("leds_green: passed"));
	EXPECT_TRUE(said("sensor1: passed, 21.5 degrees"));
	EXPECT_FALSE(said("%s", sensor + strlen("28-")));
	EXPECT_TRUE(WAIT_FOR(!strcmp(emu(d, "%s", state), before)));
	EXPECT_TRUE(wait_glass(d, "Mine\n\n  here"));
	EXPECT_STREQ("600000", attr_read(d, "idle_timeout_ms"));

	/* The advice works as it is printed. The guest's user is root, and has no sudo. */
	EXPECT_EQ(0, run("sed -n 's/sudo //; s/^rom_now: //p' %s | sh", check_report_path()));
	EXPECT_STREQ("japanese", attr_read(d, "rom"));
}

static bool interrupt_in_the_dark(struct owner *owner, const char *question)
{
	return strstr(question, "or dark?") && wait_emu_number(owner->module, "backlight", 0) &&
	       !kill(owner->pid, SIGINT);
}

TEST_F(attached, tidies_up_after_ctrl_c)
{
	struct display *d = self->d;

	ASSERT_TRUE(text_gives(d, "\fMine", "Mine"));
	EXPECT_EQ(KILLED_BY(SIGINT), check_attended(d, d->name, interrupt_in_the_dark));
	EXPECT_TRUE(said("light: skipped, the check was interrupted"));
	EXPECT_TRUE(wait_emu_number(d, "backlight", 1));
	EXPECT_TRUE(wait_glass(d, "Mine"));
}

TEST_F(attached, moves_no_output_and_notices_silence)
{
	struct display *d = self->d;

	EXPECT_EQ(0, check_attended(d, d->node, NULL));
	EXPECT_TRUE(said("link: passed") && said("outputs: skipped") && said("\ntype=2b\n"));
	EXPECT_STREQ("0 0 0", emu(d, "get gpo7_edges gpo8_edges gpo9_edges"));

	emu(d, "power off");
	EXPECT_EQ(1, check_attended(d, strf("--unattended %s", d->node), NULL));
	EXPECT_TRUE(said("link: FAILED"));
}

DISPLAY_FIXTURE(copy, UNBOUND);
ON(copy, uart, lk404_25);

/* Checks a module with these switches, and puts one made from the report in its place. */
static bool copy_works(struct display *d, const char *switches)
{
	char *list, *rest = strdupa(switches);

	emu(d, "switch %s", switches);
	if (check_attended(d, d->tty, NULL))
		return false;
	emu(d, "reset model=oled0821");
	emu(d, "report %s",
	    shell_output("sed '/^.unknown/,$d; s/$/\\\\n/' %s | tr -d '\\n'", check_report_path()));
	list = strdupa(emu(d, "switch"));
	for (const char *setting; (setting = strsep(&rest, " "));)
		if (!strstr(list, strf("%s ", setting)))
			fail("the copy lacks %s", setting);

	display_bind(d);
	return !strcmp(d->model->label, attr_read(d, "model")) && display_works(d) &&
	       sensor_gives(sensor_plug(d, "-10.5"), -10500);
}

/* Between them these have each choice of "cr" and "lf", which nothing else in a guest meets. */
TEST_F(copy, passes_the_smoke_tests_with_first_choices)
{
	EXPECT_TRUE(copy_works(self->d, "cr=row-start lf=next-row rom=european"));
}

TEST_F(copy, passes_the_smoke_tests_with_second_choices)
{
	EXPECT_TRUE(copy_works(self->d, strf("%s %s %s", "cr=next-row lf=down scroll_cursor=home",
					     "glyph_cursor=home draw_cursor=moved bar_clears=no",
					     "w1_status_byte=yes automatic_poll=ignored")));
}

TEST_F(copy, passes_the_smoke_tests_with_last_choices)
{
	EXPECT_TRUE(copy_works(self->d, strf("%s %s %s", "cr=ignored lf=ignored rom=japanese",
					     "scroll_cursor=last-cell glyph_cursor=lost",
					     "w1_empty_search=silent w1_error_byte=no")));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
