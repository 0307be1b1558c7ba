// SPDX-License-Identifier: GPL-2.0
/* A display that outlives its port, by "mtxorbctl attach --linger". */

#include <sys/ioctl.h>

#include "lib/rig.h"
#include "lib/faults.h"
#include "lib/pty-tool.h"
#include "lib/tool.h"

#define RACE_ROUNDS (long_run() ? 60 : SLOWDOWN > 1 ? 12 : 4)

/* Unlike its real path, this one holds while the display has no port. */
static void use_class_path(struct display *d)
{
	snprintf(d->sysfs, sizeof(d->sysfs), "/sys/class/mtxorb/%s", d->name);
}

static int attach(struct display *d, const char *options)
{
	int pid = start_attach(d, options);

	use_class_path(d);
	return pid;
}

static void unplug(struct display *d, int pid)
{
	display_unplug(d);
	if (exit_status(pid))
		fail("mtxorbctl did not end well");
}

static bool has_gone(int fd)
{
	return write_text(fd, "\r") == -ENODEV;
}

static bool is_lcd(struct display *d)
{
	return !file_write("/dev/lcd", "\fis %s", d->name) && wait_glass(d, strf("is %s", d->name));
}

static bool lcd_is_below(struct display *d)
{
	return exists(strf("%s/lcd", d->sysfs));
}

DISPLAY_FIXTURE(cable, UNBOUND);
ON(cable, ft232, lk204_7t_1u);

TEST_F(cable, may_go_and_come_back)
{
	struct display *d = self->d;
	int pid = attach(d, "--linger forever");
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
	unplug(d, pid);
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
	pid = attach(d, "--linger forever");
	EXPECT_STREQ("up", attr_read(d, "link"));
	EXPECT_TRUE(wait_state(d, state));
	EXPECT_TRUE(tap_arrives(d, keypad, 1));
	EXPECT_GT(pread(sensor_file, reading, sizeof(reading) - 1, 0), 0);
	EXPECT_STREQ("21500\n", reading);

	unplug(d, pid);
	EXPECT_EQ(0, write_text(text, "\fmeanwhile"));
	display_plug(d);
	pid = attach(d, "--linger forever");
	EXPECT_TRUE(wait_glass(d, "meanwhile"));

	end_attach(pid);
	EXPECT_TRUE(has_gone(text));
}

TEST_F(cable, is_waited_for_only_as_long_as_asked)
{
	struct display *d = self->d;
	int pid = attach(d, "--linger 1"), text = display_open(d);

	unplug(d, pid);
	EXPECT_TRUE(WAIT_FOR(has_gone(text)));

	display_plug(d);
	pid = attach(d, "");
	text = display_open(d);
	unplug(d, pid);
	EXPECT_TRUE(has_gone(text));

	display_plug(d);
	pid = attach(d, "--linger forever");
	text = display_open(d);
	unplug(d, pid);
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
	int pid = attach(d, "--linger forever"), text = display_open(d);

	attr_set(d, "lock", "command");
	unplug(d, pid);
	display_plug(d);
	/* It is as if the module had a supply of its own, and had kept the lock. */
	emu(d, "feed fecaf5a040");
	pid = attach(d, "");
	EXPECT_EQ(0, write_text(text, "\fstill here"));
	EXPECT_TRUE(wait_glass(d, "still here"));
	EXPECT_STREQ("up", attr_read(d, "link"));
	end_attach(pid);
}

/*
 * With @late, the host notices the unplug only after it has sent the whole store. Returns the
 * process that has attached the module again.
 */
static int replug_during_store(struct display *d, const char *startup_screen, bool late)
{
	char *text = strdupa(startup_screen);
	int pid = attach(d, "--linger forever"), storer;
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
	unplug(d, pid);
	if (!late)
		exit_status(storer);
	emu(d, "fault clear");
	display_plug(d);
	return attach(d, "");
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

TEST_F(sole, display_is_not_given_to_another_module)
{
	static const struct {
		const char *first_serial, *serial, *model;
		bool same;
	} cases[] = {
		{ "ONE", "TWO", "lk204-25", false },
		{ "", "", "lk204-7t-1u", true },
		{ "", "", "lk204-25", false },
	};
	struct display *d = self->d;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *first_tty;
		int pid, text;

		display_unplug(d);
		emu(d, "reset model=lk204-7t-1u");
		plug_as(d, cases[i].first_serial);
		first_tty = strdupa(d->tty);
		pid = attach(d, "--linger forever");
		text = open("/dev/lcd", O_WRONLY);
		attr_set(d, "contrast", "33");
		display_show(d, "\fsecret");
		unplug(d, pid);

		emu(d, "reset model=%s", cases[i].model);
		plug_as(d, cases[i].serial);
		pid = attach(d, "");
		display_sync(d);
		EXPECT_EQ(cases[i].same, emu_number(d, "contrast") == 33);
		EXPECT_EQ(cases[i].same, !strcmp(glass(d), "secret"));
		EXPECT_EQ(cases[i].same, lcd_is_below(d));
		EXPECT_FALSE(has_gone(text));

		EXPECT_EQ(0, run("mtxorbctl detach %s", first_tty));
		EXPECT_TRUE(is_lcd(d));
		end_attach(pid);
		EXPECT_EQ(NULL, find_path("/sys/class/mtxorb/*"));
		close(text);
	}
	display_unplug(d);
	plug_as(d, "EMU");
}

TEST_F(sole, display_goes_to_a_spare_without_its_outputs)
{
	struct display *d = self->d;
	int pid = attach(d, "--linger forever"), text = display_open(d), keypad = keypad_open(d);
	const char *factory = strdupa(emu(d, "get gpo1 gpo2 gpo3 gpo4 gpo5 gpo6"));
	int gpo2;

	for (int gpo = 1; gpo <= d->model->gpos; gpo++)
		attr_set(d, strf("gpo%d", gpo), "%d", !emu_number(d, strf("gpo%d", gpo)));
	attr_set(d, "contrast", "33");
	excuse_begin(d, EEPROM_WRITES);
	attr_set(d, "keypad_codes", "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18");
	excuse_end(d, EEPROM_WRITES);
	display_show(d, "\fpump on");
	unplug(d, pid);

	emu(d, "reset model=%s", d->model->name);
	plug_as(d, "SPARE");
	pid = attach(d, "--linger forever");
	EXPECT_STREQ("mtxorb0", d->name);
	EXPECT_TRUE(wait_glass(d, "pump on"));
	EXPECT_EQ(33, emu_number(d, "contrast"));
	EXPECT_STREQ(factory, emu(d, "get gpo1 gpo2 gpo3 gpo4 gpo5 gpo6"));
	EXPECT_TRUE(tap_arrives(d, keypad, 1));

	/* From now on it is the display's own module. */
	gpo2 = !emu_number(d, "gpo2");
	attr_set(d, "gpo2", "%d", gpo2);
	unplug(d, pid);
	plug_as(d, "SPARE");
	pid = attach(d, "");
	EXPECT_EQ(0, write_text(text, "\fsame file"));
	EXPECT_TRUE(wait_glass(d, "same file"));
	EXPECT_EQ(gpo2, emu_number(d, "gpo2"));

	end_attach(pid);
	display_unplug(d);
	plug_as(d, "EMU");
}

static void swap_for_spare(struct display *d, int pid)
{
	unplug(d, pid);
	emu(d, "reset model=%s", d->model->name);
	plug_as(d, "SPARE");
}

TEST_F(sole, spare_with_remember_on_does_not_store_the_lock)
{
	struct display *d = self->d;
	int pid = attach(d, "--linger forever");

	attr_set(d, "lock", "setting");
	swap_for_spare(d, pid);
	emu(d, "feed fe9301");
	pid = attach(d, "");
	EXPECT_TRUE(wait_emu_number(d, "lock", 16));
	end_attach(pid);
	emu(d, "power cycle");
	EXPECT_EQ(0, emu_number(d, "lock"));

	display_unplug(d);
	plug_as(d, "EMU");
}

TEST_F(sole, pty_goes_on_with_a_spare)
{
	struct display *d = self->d;
	int pid, tool, fd;

	if (!PTY_CAN_RUN())
		SKIP(return, "needs CONFIG_INOTIFY_USER");

	pid = attach(d, "--linger forever");
	tool = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\fpump on\xfe\x99\x11\xfe\x57\x02");
	ASSERT_TRUE(wait_emu_number(d, "gpo2", 1));
	PTY_SEND(fd, "\xfe\x56\x01");
	ASSERT_TRUE(wait_emu_number(d, "gpo1", 0));

	swap_for_spare(d, pid);
	emu(d, "feed fe5701 fe5602");
	pid = attach(d, "");
	EXPECT_TRUE(wait_glass(d, "pump on"));
	EXPECT_TRUE(wait_emu_number(d, "brightness", 17));
	PTY_SEND(fd, " still");
	EXPECT_TRUE(wait_glass(d, "pump on still"));
	emu(d, "key tap B");
	EXPECT_STREQ("42", pty_receive(fd, 1));

	/* The outputs wait for the client, which only has to repeat itself. */
	EXPECT_STREQ("1 0", emu(d, "get gpo1 gpo2"));
	PTY_SEND(fd, "\xfe\x56\x01\xfe\x57\x02");
	EXPECT_TRUE(wait_emu(d, "gpo1 gpo2", "0 1"));

	close(fd);
	pty_end(tool);
	end_attach(pid);
	display_unplug(d);
	plug_as(d, "EMU");
}

/* Returns the process that is trying to attach a module without power. */
static int come_back_silent(struct display *d)
{
	unplug(d, attach(d, "--linger forever"));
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

/* The bridge decides the type code, and the driver would tell two codes apart. */
static struct display *take_twin(struct display *d)
{
	struct display *twin = display_take("usb", d->model->name);

	emu(twin, "reset model=%s type=%s", d->model->name, emu(d, "get type"));
	return twin;
}

static void plug_as_clone(struct display *d, const char *serial)
{
	plug_as(d, strf("%s id=0403:6001", serial));
}

TEST_F(sole, clones_get_their_own_displays_back)
{
	struct display *both[] = { self->d, take_twin(self->d) };
	const char *serial = strdupa(file_read(strf("%s/serial", both[1]->root)));
	int pids[2];

	display_unplug(both[0]);
	plug_as_clone(both[0], serial);
	for (int i = 0; i < 2; i++) {
		pids[i] = attach(both[i], "--linger forever");
		attr_set(both[i], "gpo1", "%d", i);
		display_show(both[i], strf("\fclone %d", i));
	}

	for (int first = 0; first < 2; first++) {
		unplug(both[0], pids[0]);
		unplug(both[1], pids[1]);
		plug_as_clone(both[0], serial);
		display_plug(both[1]);
		pids[first] = attach(both[first], "--linger forever");
		pids[!first] = attach(both[!first], "--linger forever");
		for (int i = 0; i < 2; i++) {
			display_sync(both[i]);
			EXPECT_STREQ(strf("clone %d", i), glass(both[i]));
			EXPECT_EQ(i, emu_number(both[i], "gpo1"));
		}
	}

	end_attach(pids[0]);
	end_attach(pids[1]);
	display_unplug(both[0]);
	plug_as(both[0], "EMU id=0403:fa00");
}

static bool tty_is_attached(struct display *d)
{
	int fd = open(d->tty, O_RDONLY | O_NOCTTY | O_NONBLOCK), discipline = N_TTY;

	ioctl(fd, TIOCGETD, &discipline);
	close(fd);
	return discipline != N_TTY;
}

/* No answer gets through until both ports have the discipline, so their probes overlap. */
static void attach_together(struct display **both, int *pids, const char *serial)
{
	plug_as_clone(both[0], serial);
	display_plug(both[1]);
	for (int i = 0; i < 2; i++) {
		emu(both[i], "fault cut out");
		pids[i] = spawn("mtxorbctl attach --linger forever %s >/tmp/clone-%d 2>&1",
				both[i]->tty, i);
	}
	for (int i = 0; i < 2; i++)
		if (!WAIT_FOR(tty_is_attached(both[i])))
			fail("%s is not being probed", both[i]->tty);
	for (int i = 0; i < 2; i++)
		emu(both[i], "fault clear");

	for (int i = 0; i < 2; i++) {
		const char *log = strdupa(strf("/tmp/clone-%d", i));

		if (!WAIT_FOR(strstr(file_read(log) ?: "", "is attached")) ||
		    !display_find(both[i]))
			fail("attaching %s failed: %s", both[i]->tty, file_read(log));
		use_class_path(both[i]);
		unlink(log);
	}
}

TEST_F(sole, clones_may_probe_at_the_same_moment)
{
	struct display *both[] = { self->d, take_twin(self->d) };
	const char *serial = strdupa(file_read(strf("%s/serial", both[1]->root)));
	int pids[2];

	display_unplug(both[0]);
	plug_as_clone(both[0], serial);
	for (int i = 0; i < 2; i++) {
		pids[i] = attach(both[i], "--linger forever");
		display_show(both[i], strf("\fclone %d", i));
	}

	unplug(both[0], pids[0]);
	unplug(both[1], pids[1]);
	attach_together(both, pids, serial);
	for (int i = 0; i < 2; i++) {
		EXPECT_STREQ(strf("mtxorb%d", i), both[i]->name);
		EXPECT_TRUE(wait_glass(both[i], strf("clone %d", i)));
	}

	/* Now both ask for the one display that waits. One gets it, and the other a new one. */
	end_attach(pids[1]);
	display_unplug(both[1]);
	unplug(both[0], pids[0]);
	attach_together(both, pids, serial);
	EXPECT_STRNE(both[0]->name, both[1]->name);
	EXPECT_FALSE(exists("/sys/class/mtxorb/mtxorb2"));
	EXPECT_TRUE(wait_glass(both[!!strcmp(both[0]->name, "mtxorb0")], "clone 0"));

	end_attach(pids[0]);
	end_attach(pids[1]);
	display_unplug(both[0]);
	plug_as(both[0], "EMU id=0403:fa00");
}

TEST_F(sole, display_is_found_among_others_with_its_identity)
{
	static const char *const models[] = { "lk204-7t-1u", "lk204-25", "lk204-7t-1u" };
	struct display *d = self->d;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		int pid;

		emu(d, "reset model=%s", models[i]);
		display_plug(d);
		pid = attach(d, "--linger forever");
		EXPECT_STREQ(i == 1 ? "mtxorb1" : "mtxorb0", d->name);
		unplug(d, pid);
	}
	EXPECT_EQ(0, run("mtxorbctl detach %s", d->tty));
	EXPECT_EQ(NULL, find_path("/sys/class/mtxorb/*"));
}

TEST_F(sole, lcd_stays_with_the_first_of_two_that_go_together)
{
	struct display *first = self->d, *second = display_take("usb", "lk202-25");
	int first_pid = attach(first, "--linger forever");
	int second_pid = attach(second, "--linger forever");

	unplug(first, first_pid);
	unplug(second, second_pid);
	display_plug(second);
	second_pid = attach(second, "");
	display_plug(first);
	first_pid = attach(first, "");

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

#define PARAMETERS "/sys/module/mtxorb_tty/parameters/"

static void ask_to_linger(const char *tty)
{
	if (file_write(PARAMETERS "identity", "mine") || file_write(PARAMETERS "linger", "-1") ||
	    file_write(PARAMETERS "tty", "%s", tty))
		fail("cannot set the parameters");
}

/* Attaches by ldattach, which sets no parameters of its own. */
static bool outlives_its_port(struct display *d)
{
	bool outlives;
	int text;

	display_plug(d);
	display_bind(d);
	text = display_open(d);
	display_unplug(d);
	display_unbind(d);
	outlives = !has_gone(text);
	close(text);
	return outlives;
}

TEST_F(sole, parameters_apply_once_and_to_the_named_port)
{
	struct display *d = self->d;

	display_plug(d);
	ask_to_linger("ttyUSB99");
	EXPECT_FALSE(outlives_its_port(d));

	display_plug(d);
	ask_to_linger(basename(d->tty));
	EXPECT_TRUE(outlives_its_port(d));
	EXPECT_FALSE(outlives_its_port(d));
	driver_unload();
}

/* Returns the name of the display that a port gets, and leaves that display waiting. */
static const char *visit(struct display *d, const char *identity, const char *location)
{
	display_plug(d);
	ask_to_linger(basename(d->tty));
	if (file_write(PARAMETERS "identity", "%s", identity) ||
	    file_write(PARAMETERS "location", "%s\n", location))
		fail("cannot set the parameters");
	display_bind(d);
	use_class_path(d);
	if (!wait_attr(d, "link", "up"))
		fail("%s does not come up", d->name);
	display_unplug(d);
	display_unbind(d);
	return d->name;
}

TEST_F(sole, display_is_never_guessed)
{
	struct display *d = self->d;

	EXPECT_STREQ("mtxorb0", visit(d, "one", "left"));
	EXPECT_STREQ("mtxorb1", visit(d, "two", "right"));
	/* A module that has moved is no spare. */
	EXPECT_STREQ("mtxorb0", visit(d, "one", "right"));
	/* Two displays wait at this place. */
	EXPECT_STREQ("mtxorb2", visit(d, "three", "right"));
	EXPECT_STREQ("mtxorb1", visit(d, "two", "left"));
	/* A program that gives no location has no spares. */
	EXPECT_STREQ("mtxorb1", visit(d, "two", ""));
	EXPECT_STREQ("mtxorb3", visit(d, "four", ""));
	driver_unload();
}

TEST_F(sole, clone_in_a_third_socket_gets_neither_display)
{
	struct display *d = self->d, *clone = take_twin(d);

	ask_to_linger(basename(clone->tty));
	ASSERT_EQ(0, file_write(PARAMETERS "location", "left"));
	display_bind(clone);
	EXPECT_STREQ("mtxorb1", visit(d, "mine", "right"));
	display_unplug(clone);
	display_unbind(clone);

	EXPECT_STREQ("mtxorb2", visit(d, "mine", "top"));
	EXPECT_STREQ("mtxorb0", visit(d, "mine", "left"));
	driver_unload();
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

		pid = attach(d, "--linger 1");
		unplug(d, pid);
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

	pid = attach(d, "--linger forever");
	EXPECT_TRUE(text_gives(d, "\fsurvived", "survived"));
	unplug(d, pid);
	driver_unload();
	EXPECT_FALSE(exists("/dev/lcd"));
	EXPECT_FALSE(exists("/sys/class/mtxorb_tty"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
