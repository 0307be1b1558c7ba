// SPDX-License-Identifier: GPL-2.0
/* A display that outlives its port, by "mtxorbctl attach --linger". */

#include "lib/rig.h"
#include "lib/faults.h"
#include "lib/tool.h"

#define RACE_ROUNDS (long_run() ? 60 : SLOWDOWN > 1 ? 12 : 4)

DISPLAY_FIXTURE(cable, UNBOUND);
ON(cable, ft232, lk204_7t_1u);

TEST_F(cable, may_go_and_come_back)
{
	struct display *d = self->d;
	int pid = attach_lingering(d);
	int text = display_open(d), keypad = keypad_open(d), old_port, sensor_file;
	const char *sensor = sensor_plug(d, "21.5"), *state;
	char *first_tty = strdupa(d->tty), reading[16] = "";

	sensor_file = open(sensor_path(sensor, "temperature"), O_RDONLY);
	ASSERT_EQ(0, file_write(master_file(d, "w1_master_search"), "0"));
	excuse_begin(d, EEPROM_WRITES);
	attr_set(d, "baud", "38400");
	excuse_end(d, EEPROM_WRITES);
	personalise(d);
	state = module_state(d);
	hold_key(d, keypad);

	/* While this is open, the module cannot come back under its old name. */
	old_port = open(d->tty, O_RDONLY | O_NOCTTY | O_NONBLOCK);
	ASSERT_GE(old_port, 0);
	unplug_attached(d, pid);
	EXPECT_TRUE(wait_attr(d, "link", "down"));
	EXPECT_TRUE(wait_key(keypad, first_key_code(d), 0));
	emu(d, "key release A");
	EXPECT_EQ(-EIO, attr_write(d, "brightness", "99"));
	EXPECT_EQ(-EIO, sync_text(text));

	/* That is more searches than the w1 core allows a device to miss. */
	for (int i = 0; i < 12; i++)
		search_once(d);

	display_plug(d);
	EXPECT_STRNE(first_tty, d->tty);
	close(old_port);
	pid = attach_lingering(d);
	EXPECT_STREQ("up", attr_read(d, "link"));
	EXPECT_TRUE(wait_state(d, state));
	EXPECT_TRUE(tap_arrives(d, keypad, 1));
	EXPECT_GT(pread(sensor_file, reading, sizeof(reading) - 1, 0), 0);
	EXPECT_STREQ("21500\n", reading);

	unplug_attached(d, pid);
	EXPECT_EQ(0, write_text(text, "\fmeanwhile"));
	display_plug(d);
	pid = attach_lingering(d);
	EXPECT_TRUE(wait_glass(d, "meanwhile"));

	end_attach(pid);
	EXPECT_TRUE(has_gone(text));
}

TEST_F(cable, is_waited_for_only_as_long_as_asked)
{
	struct display *d = self->d;
	int pid = attach_by_class(d, "--linger 1"), text = display_open(d);

	unplug_attached(d, pid);
	EXPECT_TRUE(WAIT_FOR(has_gone(text)));

	display_plug(d);
	pid = attach_by_class(d, "");
	text = display_open(d);
	unplug_attached(d, pid);
	EXPECT_TRUE(has_gone(text));

	display_plug(d);
	pid = attach_lingering(d);
	text = display_open(d);
	unplug_attached(d, pid);
	EXPECT_EQ(0, run("mtxorbctl detach /dev/ttyUSB99"));
	EXPECT_FALSE(has_gone(text));
	EXPECT_EQ(0, run("mtxorbctl detach %s", d->tty));
	EXPECT_TRUE(has_gone(text));

	EXPECT_EQ(2, run("mtxorbctl attach --linger always %s", d->tty));
	EXPECT_TRUE(said("forever"));
}

TEST_F(cable, may_bring_a_locked_module_back)
{
	struct display *d = self->d;
	int pid = attach_lingering(d), text = display_open(d);

	attr_set(d, "lock", "command");
	unplug_attached(d, pid);
	display_plug(d);
	/* It is as if the module had a supply of its own, and had kept the lock. */
	emu(d, "feed fecaf5a040");
	pid = attach_by_class(d, "");
	EXPECT_EQ(0, write_text(text, "\fstill here"));
	EXPECT_TRUE(wait_glass(d, "still here"));
	EXPECT_STREQ("up", attr_read(d, "link"));
	end_attach(pid);
}

TEST_F(cable, does_not_get_an_led_past_the_command_lock)
{
	struct display *d = self->d;
	int pid = start_attach(d, "--linger forever");
	const char *led = strdupa(strf("/sys/class/leds/%s::kbd_backlight/brightness", d->name));

	attr_set(d, "keypad_brightness", "50");
	attr_set(d, "lock", "command");
	display_unplug(d);
	ASSERT_EQ(0, exit_status(pid));
	ASSERT_EQ(0, file_write(led, "7"));
	EXPECT_TRUE(WAIT_FOR(atoi(file_read(led)) == 50));

	display_plug(d);
	pid = start_attach(d, "");
	EXPECT_TRUE(wait_emu_number(d, "keypad_brightness", 50));
	attr_set(d, "lock", "none");
	end_attach(pid);
}

DISPLAY_FIXTURE_WITH(lock, UNBOUND, allow_stores);
ON(lock, ft232, lk204_7t_1u);

TEST_F(lock, ends_with_attach_unless_it_is_stored)
{
	struct display *d = self->d;
	int pid = start_attach(d, "--linger forever");

	attr_set(d, "lock", "address");
	attr_set(d, "save", "lock");
	attr_set(d, "lock", "command display setting");
	end_attach(pid);
	ASSERT_TRUE(wait_emu_number(d, "lock", 8));

	pid = start_attach(d, "");
	EXPECT_TRUE(text_gives(d, "\fagain", "again"));
	end_attach(pid);
}

TEST_F(lock, does_not_delay_a_module_that_comes_back)
{
	struct display *d = self->d;
	int pid = start_attach(d, "--linger forever");
	long long start;

	attr_set(d, "lock", "command");
	display_unplug(d);
	exit_status(pid);
	display_plug(d);
	/* It is as if the module had a supply of its own, and had kept the lock. */
	emu(d, "feed fecaf5a040");
	start = now_ms();
	pid = start_attach(d, "");
	EXPECT_GT(2000 * SLOWDOWN, now_ms() - start);
	EXPECT_STREQ("up", attr_read(d, "link"));
	EXPECT_TRUE(wait_emu_number(d, "lock", 64));
	end_attach(pid);
}

/*
 * With @late, the host notices the unplug only after it has sent the whole store. Returns the
 * process that has attached the module again.
 */
static int replug_during_store(struct display *d, const char *startup_screen, bool late)
{
	char *text = strdupa(startup_screen);
	int pid = attach_lingering(d), storer;
	long long before;

	display_quieten(d);
	display_sync(d);
	before = emu_number(d, "bytes_in");
	storer = spawn("sh -c 'echo \"%s\" >%s' 2>/dev/null", text, attr_path(d, "startup_screen"));
	if (!WAIT_FOR(emu_number(d, "bytes_in") > before + 20))
		fail("the store does not begin");
	if (late) {
		emu(d, "fault cut in");
		exit_status(storer);
	}
	unplug_attached(d, pid);
	if (!late)
		exit_status(storer);
	emu(d, "fault clear");
	display_plug(d);
	return attach_by_class(d, "");
}

DISPLAY_FIXTURE_WITH(powering_cable, UNBOUND, allow_stores);
ON(powering_cable, ft232, ok204_25);

TEST_F(powering_cable, leaves_no_part_of_a_store_on_the_glass)
{
	int pid = replug_during_store(self->d, screenful(self->d, 0), false);

	display_sync(self->d);
	EXPECT_STREQ("", glass(self->d));
	end_attach(pid);
}

/* QEMU's bridge leaves the module powered, as a USB adapter does. */
DISPLAY_FIXTURE_WITH(adapter, UNBOUND, allow_stores);
ON(adapter, usb, ok204_25);

static void expect_store_finished(struct __test_metadata *_metadata, struct display *d, bool late)
{
	int pid = replug_during_store(d, "unfinished", late);
	const char *stored = emu(d, "get startup_screen");

	/* Any question would have left its FE among the spaces. */
	EXPECT_EQ(0, strncmp(stored, "756e66696e6973686564", 20));
	EXPECT_EQ(strlen(stored + 20), strspn(stored + 20, "20"));
	EXPECT_TRUE(text_gives(d, "\fback", "back"));
	end_attach(pid);
}

TEST_F(adapter, may_go_in_the_middle_of_a_store)
{
	expect_store_finished(_metadata, self->d, false);
}

TEST_F(adapter, may_go_unnoticed_until_the_end_of_a_store)
{
	expect_store_finished(_metadata, self->d, true);
}

DISPLAY_FIXTURE(sole, UNBOUND | ALONE);
ON(sole, ft232, lk204_7t_1u);

/* Returns the process that is trying to attach a module without power. */
static int come_back_silent(struct display *d)
{
	unplug_attached(d, attach_lingering(d));
	display_plug(d);
	emu(d, "power off");
	return spawn("mtxorbctl attach %s >/dev/null 2>&1", d->tty);
}

TEST_F(sole, display_waits_for_a_module_that_answers_late)
{
	struct display *d = self->d;
	int pid = come_back_silent(d), text = display_open(d);

	EXPECT_EQ(0, write_text(text, "\flate"));
	EXPECT_TRUE(wait_log(d, "no answer from"));
	/* The module's lateness is what is tested. */
	sleep_ms(30000);
	emu(d, "power on");
	EXPECT_TRUE(wait_glass(d, "late"));
	EXPECT_EQ(1, log_count(d, "no answer from"));
	end_attach(pid);
	EXPECT_TRUE(has_gone(text));
	run("mtxorbctl detach %s", d->tty);
}

TEST_F(sole, asking_for_a_late_module_ends_with_the_wait)
{
	struct display *d = self->d;
	int pid = come_back_silent(d);

	EXPECT_TRUE(wait_log(d, "no answer from"));
	end_attach(pid);
	EXPECT_STREQ("down", attr_read(d, "link"));

	pid = spawn("mtxorbctl attach %s >/dev/null 2>&1", d->tty);
	EXPECT_TRUE(WAIT_FOR(log_count(d, "no answer from") == 2));
	EXPECT_EQ(0, run("mtxorbctl detach %s", d->tty));
	EXPECT_EQ(3, exit_status(pid));
}

TEST_F(sole, lcd_stays_with_the_first_of_two_that_go_together)
{
	struct display *first = self->d, *second = display_take("usb", "lk202-25");
	int first_pid = attach_lingering(first);
	int second_pid = attach_lingering(second);

	unplug_attached(first, first_pid);
	unplug_attached(second, second_pid);
	display_plug(second);
	second_pid = attach_by_class(second, "");
	display_plug(first);
	first_pid = attach_by_class(first, "");

	EXPECT_TRUE(is_lcd(first));
	end_attach(first_pid);
	end_attach(second_pid);
}

TEST_F(sole, node_replaces_a_plain_file)
{
	struct display *d = self->d;
	int pid;

	ASSERT_EQ(0, shell("echo lost >/dev/lcd && echo lost >/dev/mtxorb0"));
	pid = spawn("mtxorbctl attach %s >/tmp/plain-file 2>&1", d->tty);
	EXPECT_TRUE(WAIT_FOR(strstr(file_read("/tmp/plain-file") ?: "", "is attached")));
	EXPECT_EQ(0, shell("grep -q 'replaced the plain file /dev/lcd' /tmp/plain-file"));
	EXPECT_TRUE(display_find(d) && is_lcd(d));
	EXPECT_TRUE(text_gives(d, "\fnode", "node"));

	end_attach(pid);
	EXPECT_FALSE(exists("/dev/lcd"));
	EXPECT_FALSE(exists("/dev/mtxorb0"));
	shell("rm -f /dev/lcd /dev/mtxorb0 /tmp/plain-file");
}

static int step_use(struct chore *chore)
{
	int text = open("/dev/mtxorb0", O_WRONLY);

	if (text >= 0 && !write_text(text, "\fbusy"))
		sync_text(text);
	close(text);
	file_write("/sys/class/mtxorb/mtxorb0/contrast", "40");
	file_read(find_path("/sys/class/mtxorb/mtxorb0/w1_master/28-*/power") ?: "");
	sleep_ms(20);
	return 0;
}

/* The wait is a second, and each rival comes at about that time. The kernel's log is the judge. */
TEST_F(sole, display_survives_its_races)
{
	struct display *d = self->d;
	unsigned int seed = random_seed();
	struct chore *user = chore_start((struct chore) { step_use, d });
	int pid;

	sensor_add(d, "ds18b20", "temp=21.5");
	for (int round = 0; round < RACE_ROUNDS; round++) {
		int rival = 0;

		pid = attach_by_class(d, "--linger 1");
		unplug_attached(d, pid);
		display_plug(d);
		sleep_ms(rand_r(&seed) % 1000);

		if (round % 4 == 0)
			rival = spawn("mtxorbctl detach %s", d->tty);
		else if (round % 4 == 1)
			rival = spawn("rmmod mtxorb_tty 2>/dev/null");
		else if (round % 4 == 2 && can_sleep())
			EXPECT_EQ(0, sleep_and_wake());

		/* This one may lose the race, or be unplugged in the middle of it. */
		display_plug(d);
		pid = spawn("mtxorbctl attach --linger 1 %s >/dev/null 2>&1", d->tty);
		sleep_ms(rand_r(&seed) % 1000);
		if (round % 4 == 3 && can_sleep())
			EXPECT_EQ(0, sleep_and_wake());
		display_unplug(d);
		exit_status(pid);
		if (rival)
			exit_status(rival);
		display_plug(d);
	}
	EXPECT_EQ(0, chore_stop(user));

	pid = attach_lingering(d);
	EXPECT_TRUE(text_gives(d, "\fsurvived", "survived"));
	unplug_attached(d, pid);
	driver_unload();
	EXPECT_FALSE(exists("/dev/lcd"));
	EXPECT_FALSE(exists("/sys/class/mtxorb_tty"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
