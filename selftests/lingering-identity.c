// SPDX-License-Identifier: GPL-2.0
/* Which module gets a display that lingers: its own, a spare, a clone or a stranger. */

#include <sys/ioctl.h>

#include "lib/rig.h"
#include "lib/faults.h"
#include "lib/pty-tool.h"
#include "lib/tool.h"

static bool lcd_is_below(struct display *d)
{
	return exists(strf("%s/lcd", d->sysfs));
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
		pid = attach_lingering(d);
		text = open("/dev/lcd", O_WRONLY);
		attr_set(d, "contrast", "33");
		display_show(d, "\fsecret");
		unplug_attached(d, pid);

		emu(d, "reset model=%s", cases[i].model);
		plug_as(d, cases[i].serial);
		pid = attach_by_class(d, "");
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
	int pid = attach_lingering(d), text = display_open(d), keypad = keypad_open(d);
	const char *factory = strdupa(emu(d, "get gpo1 gpo2 gpo3 gpo4 gpo5 gpo6"));
	int gpo2;

	for (int gpo = 1; gpo <= d->model->gpos; gpo++)
		attr_set(d, strf("gpo%d", gpo), "%d", !emu_number(d, strf("gpo%d", gpo)));
	attr_set(d, "contrast", "33");
	excuse_begin(d, EEPROM_WRITES);
	attr_set(d, "keypad_codes", "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18");
	excuse_end(d, EEPROM_WRITES);
	display_show(d, "\fpump on");
	unplug_attached(d, pid);

	emu(d, "reset model=%s", d->model->name);
	plug_as(d, "SPARE");
	pid = attach_lingering(d);
	EXPECT_STREQ("mtxorb0", d->name);
	EXPECT_TRUE(wait_glass(d, "pump on"));
	EXPECT_EQ(33, emu_number(d, "contrast"));
	EXPECT_STREQ(factory, emu(d, "get gpo1 gpo2 gpo3 gpo4 gpo5 gpo6"));
	EXPECT_TRUE(tap_arrives(d, keypad, 1));

	/* From now on it is the display's own module. */
	gpo2 = !emu_number(d, "gpo2");
	attr_set(d, "gpo2", "%d", gpo2);
	unplug_attached(d, pid);
	plug_as(d, "SPARE");
	pid = attach_by_class(d, "");
	EXPECT_EQ(0, write_text(text, "\fsame file"));
	EXPECT_TRUE(wait_glass(d, "same file"));
	EXPECT_EQ(gpo2, emu_number(d, "gpo2"));

	end_attach(pid);
	display_unplug(d);
	plug_as(d, "EMU");
}

static void swap_for_spare(struct display *d, int pid)
{
	unplug_attached(d, pid);
	emu(d, "reset model=%s", d->model->name);
	plug_as(d, "SPARE");
}

TEST_F(sole, spare_with_remember_on_does_not_store_the_lock)
{
	struct display *d = self->d;
	int pid = attach_lingering(d);

	attr_set(d, "lock", "setting");
	swap_for_spare(d, pid);
	emu(d, "feed fe9301");
	pid = attach_by_class(d, "");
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

	if (skip_without_pty(_metadata))
		return;

	pid = attach_lingering(d);
	tool = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\fpump on\xfe\x99\x11\xfe\x57\x02");
	ASSERT_TRUE(wait_emu_number(d, "gpo2", 1));
	PTY_SEND(fd, "\xfe\x56\x01");
	ASSERT_TRUE(wait_emu_number(d, "gpo1", 0));

	swap_for_spare(d, pid);
	emu(d, "feed fe5701 fe5602");
	pid = attach_by_class(d, "");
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

/* Attaches two bridges with one serial number, and returns that. The string lasts. */
static const char *attach_clones(struct display **both, int *pids)
{
	const char *serial = strdup(file_read(strf("%s/serial", both[1]->root)));

	display_unplug(both[0]);
	plug_as_clone(both[0], serial);
	for (int i = 0; i < 2; i++) {
		pids[i] = attach_lingering(both[i]);
		display_show(both[i], strf("\fclone %d", i));
	}
	return serial;
}

static void end_clones(struct display **both, const int *pids)
{
	end_attach(pids[0]);
	end_attach(pids[1]);
	display_unplug(both[0]);
	plug_as(both[0], "EMU id=0403:fa00");
}

TEST_F(sole, clones_get_their_own_displays_back)
{
	struct display *both[] = { self->d, take_twin(self->d) };
	int pids[2];
	const char *serial = attach_clones(both, pids);

	for (int i = 0; i < 2; i++)
		attr_set(both[i], "gpo1", "%d", i);

	for (int first = 0; first < 2; first++) {
		unplug_attached(both[0], pids[0]);
		unplug_attached(both[1], pids[1]);
		plug_as_clone(both[0], serial);
		display_plug(both[1]);
		pids[first] = attach_lingering(both[first]);
		pids[!first] = attach_lingering(both[!first]);
		for (int i = 0; i < 2; i++) {
			display_sync(both[i]);
			EXPECT_STREQ(strf("clone %d", i), glass(both[i]));
			EXPECT_EQ(i, emu_number(both[i], "gpo1"));
		}
	}

	end_clones(both, pids);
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
	int pids[2];
	const char *serial = attach_clones(both, pids);

	unplug_attached(both[0], pids[0]);
	unplug_attached(both[1], pids[1]);
	attach_together(both, pids, serial);
	for (int i = 0; i < 2; i++) {
		EXPECT_STREQ(strf("mtxorb%d", i), both[i]->name);
		EXPECT_TRUE(wait_glass(both[i], strf("clone %d", i)));
	}

	/* Now both ask for the one display that waits. One gets it, and the other a new one. */
	end_attach(pids[1]);
	display_unplug(both[1]);
	unplug_attached(both[0], pids[0]);
	attach_together(both, pids, serial);
	EXPECT_STRNE(both[0]->name, both[1]->name);
	EXPECT_FALSE(exists("/sys/class/mtxorb/mtxorb2"));
	EXPECT_TRUE(wait_glass(both[!!strcmp(both[0]->name, "mtxorb0")], "clone 0"));

	end_clones(both, pids);
}

TEST_F(sole, display_is_found_among_others_with_its_identity)
{
	static const char *const models[] = { "lk204-7t-1u", "lk204-25", "lk204-7t-1u" };
	struct display *d = self->d;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		int pid;

		emu(d, "reset model=%s", models[i]);
		display_plug(d);
		pid = attach_lingering(d);
		EXPECT_STREQ(i == 1 ? "mtxorb1" : "mtxorb0", d->name);
		unplug_attached(d, pid);
	}
	EXPECT_EQ(0, run("mtxorbctl detach %s", d->tty));
	EXPECT_EQ(NULL, find_path("/sys/class/mtxorb/*"));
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

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
