// SPDX-License-Identifier: GPL-2.0
/* "mtxorbctl key", as a shell script uses it. */

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/everyday-use.h"
#include "lib/recipe.h"
#include "lib/tool.h"

#define NOT_FOUND	3
#define TIMED_OUT	6

static char *output_path(void)
{
	return strf("/tmp/keys-%d", getpid());
}

static bool has_printed(const char *lines)
{
	if (WAIT_FOR(!strcmp(file_read(output_path()) ?: "", lines)))
		return true;
	note("it printed:\n%s", file_read(output_path()));
	return false;
}

/* @pid may be a pattern. On I2C the module forgets older keys when the keypad is opened. */
static void await_reader(struct display *d, const char *pid)
{
	char *command = strdupa(strf("ls -l /proc/%s/fd 2>/dev/null | grep -q '%s$'", pid,
				     keypad_node(d)));

	if (!WAIT_FOR(!shell("%s", command)) || !wait_emu(d, "idle", "1"))
		fail("the keypad was not opened");
}

static int start_key(struct display *d, const char *options)
{
	int pid = spawn("mtxorbctl key %s %s >%s", options, d->name, output_path());

	await_reader(d, strf("%d", pid));
	return pid;
}

DISPLAY_FIXTURE(keys, BOUND);
ON(keys, serdev, lk204_7t_1u);
ON(keys, i2c, lk204_7t_1u);

TEST_F(keys, are_printed_one_or_all)
{
	struct display *d = self->d;
	int pid = start_key(d, "--timeout 100");

	emu(d, "key tap left");
	EXPECT_EQ(0, exit_status(pid));
	EXPECT_TRUE(has_printed("KEY_LEFT"));

	pid = start_key(d, "--follow");
	emu(d, "key press up");
	EXPECT_TRUE(has_printed("KEY_UP"));
	/* The input core repeats the key meanwhile. */
	sleep_ms(600);
	emu(d, "key release up");
	emu(d, "key burst down enter down right");
	EXPECT_TRUE(has_printed("KEY_UP\nKEY_DOWN\nKEY_ENTER\nKEY_DOWN\nKEY_RIGHT"));
	stop(pid);
}

DISPLAY_FIXTURE(no_keys, BOUND);
ON(no_keys, serdev, oled0821);

TEST_F(no_keys, is_an_error)
{
	EXPECT_EQ(NOT_FOUND, run("mtxorbctl key %s", self->d->node));
	EXPECT_TRUE(said("has no keypad"));
	EXPECT_EQ(NOT_FOUND, run("mtxorbctl key --follow mtxorb99"));
	EXPECT_TRUE(said("mtxorb99 is not a display"));
	EXPECT_EQ(TIMED_OUT, run("mtxorbctl key --wait --timeout 0.1 mtxorb99"));
	EXPECT_EQ(2, run("mtxorbctl key --timeout 1m"));
}

/* These count on being the only display, and on no other device coming or going. */
DISPLAY_FIXTURE(alone, ALONE | UNBOUND);
ON(alone, ft232, lk204_7t_1u);

TEST_F(alone, follows_a_replug_and_sleeps_between)
{
	struct display *d = self->d;
	int pid = spawn("mtxorbctl key --follow --wait >%s", output_path());
	int attach = start_attach(d, ""), woken;
	long long start_ms;

	await_reader(d, strf("%d", pid));
	emu(d, "key tap up");
	EXPECT_TRUE(has_printed("KEY_UP"));

	display_unplug(d);
	EXPECT_EQ(0, exit_status(attach));
	ASSERT_TRUE(WAIT_FOR(!exists(d->node)));
	/* This also takes up the time in which the last devices go. */
	start_ms = now_ms();
	EXPECT_EQ(TIMED_OUT, run("mtxorbctl key --wait --timeout 2.5"));
	EXPECT_GE(now_ms() - start_ms, 2500);
	woken = times_slept(pid);
	sleep_ms(3000);
	EXPECT_EQ(woken, times_slept(pid));
	EXPECT_EQ(0, shell("grep -q '^State:.S' /proc/%d/status", pid));

	display_plug(d);
	attach = start_attach(d, "");
	await_reader(d, strf("%d", pid));
	emu(d, "key tap down");
	EXPECT_TRUE(has_printed("KEY_UP\nKEY_DOWN"));
	stop(pid);
	end_attach(attach);
}

DISPLAY_FIXTURE(page, ALONE);
ON(page, serdev, lk204_7t_1u);

TEST_F(page, has_commands_that_work)
{
	struct display *d = self->d;
	int pid;

	if (!recipes_open(d, "keys.rst"))
		SKIP(return, "this guest lacks the manual or bash");

	pid = recipe_start("mtxorbctl key", "");
	EXPECT_TRUE(wait_glass(d, "Menu\n> Status"));
	await_reader(d, "[0-9]*");
	emu(d, "key burst down up left up");
	EXPECT_TRUE(wait_glass(d, "Menu\n> Power off"));
	emu(d, "key burst up enter");
	EXPECT_TRUE(recipe_succeeds(pid) && recipe_printed("You chose Reboot"));

	allow_stores(d);
	attr_set(d, "keypad_codes", "%s", key_codes_from(d, 10));
	switch_off_and_on(d);
	display_bind(d);
	EXPECT_TRUE(recipe_works("keypad_codes"));
	EXPECT_TRUE(tap_arrives(d, keypad_open(d), 0));
	EXPECT_TRUE(recipes_all_tried());
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
