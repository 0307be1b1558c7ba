// SPDX-License-Identifier: GPL-2.0
/* "mtxorbctl pty", with the test as its client. pty-programs.c has real ones. */

#include <linux/capability.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/dots.h"
#include "lib/pty-tool.h"
#include "lib/tool.h"

#define STRIPES		"\x1f\x00\x1f\x00\x1f\x00\x1f\x00"
#define STRIPES_DOTS	"[1f001f001f001f00]"
#define SCENE(literal)	{ literal, sizeof(literal) - 1 }

/* Each goes on from the one before. */
static const struct {
	const char *bytes;
	size_t count;
} scenes[] = {
	SCENE("\fESC is a ROM code: \033"),
	/* Bytes that are UTF-8, and a tab, which shows glyph 1 */
	SCENE("\xfe\x58\xc3\xa9 \xfe\x4e\x01" STRIPES "\t\r\nsecond\xfe\x4c\xfe\x4cN\xfe\x4d!"),
	SCENE("\xfe\x47\x12\x04scrolled"),
	SCENE("\f\xfe\x52\xfe\x44\xfe\x47\x13\x01skips a row\xfe\x43\xfe\x47\x14\x04round"),
	SCENE("\f\xfe\x68z\xfe\x7c\x02\x01\x00\x17\xfe\x7c\x14\x02\x01\x08"),
	SCENE("\xfe\x7c\x02\x01\x00\x06"),
	SCENE("\f\xfe\x73\xfe\x3d\x01\x0b\xfe\x3d\x03\x20"),
	SCENE("\f\xfe\x76\xfe\x3d\x02\x13"),
	SCENE("\f\xfe\x6d\xfe\x6f\x02\x05\x07"),
	SCENE("\f\xfe\x6e\xfe\x23\x01\x04\xfe\x23\x05\x02\xfe\x47\x04\x02:"),
	SCENE("\f\xfe\xc0\x01\x00\x01\x02"),
};

static char *as_hex(const char *bytes, size_t count)
{
	char hex[256] = "";

	for (size_t i = 0; i < count; i++)
		sprintf(hex + 2 * i, "%02x", (unsigned char)bytes[i]);
	return strf("%s", hex);
}

static bool wait_dots(struct display *d, const char *dots)
{
	if (WAIT_FOR(!strcmp(glass_dots(d), dots)))
		return true;
	note("waited for:\n%s\nbut the glass shows:\n%s", dots, glass_dots(d));
	return false;
}

DISPLAY_FIXTURE(fresh, UNBOUND | WITH_PTY);
ON(fresh, serdev, lk204_7t_1u);

TEST_F(fresh, draws_as_the_module_does)
{
	struct display *d = self->d;
	char *expected[ARRAY_SIZE(scenes)];
	int pid, fd;

	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		emu(d, "feed %s", as_hex(scenes[i].bytes, scenes[i].count));
		expected[i] = strdupa(glass_dots(d));
	}
	emu(d, "power cycle");
	display_bind(d);
	attr_set(d, "line_wrap", "1");
	attr_set(d, "auto_scroll", "1");

	pid = pty_start(d, "");
	fd = pty_open(d);
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		pty_write(fd, scenes[i].bytes, scenes[i].count);
		ASSERT_TRUE(wait_dots(d, expected[i]));
	}

	/* An escape of the driver is text here, and another writer still has UTF-8. */
	PTY_SEND(fd, "\f\033[2J\xfe\x47\x03\x02\xfe\x4a");
	ASSERT_TRUE(wait_glass(d, "∫[2J"));
	EXPECT_TRUE(wait_emu(d, "underline column row", "1 2 1"));
	display_print(d, "\033[Lx0y3;é");
	EXPECT_TRUE(wait_glass(d, "∫[2J\n\n\né"));
	pty_end(pid);
	EXPECT_FALSE(exists(pty_path(d)));
}

DISPLAY_FIXTURE(port, BOUND | WITH_PTY);
ON(port, usb, lk204_7t_1u);
ON(port, i2c, vk202_25);

static int log_lines_of_tool(struct display *d)
{
	return atoi(shell_output("wc -l <%s", pty_log(d)));
}

/* The guard fails this test if anything is stored. */
TEST_F(port, sets_and_answers_but_never_stores)
{
	struct display *d = self->d;
	bool vfd = d->model->max_brightness == 3;
	char filler[160];
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfe\x37\xfe\x36\xfe\x35");
	EXPECT_STREQ(emu(d, "get type"), pty_receive(fd, 1));
	EXPECT_STREQ(emu(d, "get version"), pty_receive(fd, 1));
	EXPECT_STREQ(emu(d, "get customer_data"), pty_receive(fd, CUSTOMER_DATA_SIZE));

	PTY_SEND(fd, "\xfe\x93\x01\xfe\x98\x40\xfe\x91\x02\xfe\x55\x03");
	/* The second output command has no number, as from LCDd's Type=vfd. */
	PTY_SEND(fd, "\xfe\x57\x06\xfe\x57\xfe\x46");
	EXPECT_TRUE(wait_emu(d, "gpo1 gpo6 backlight debounce", "1 1 0 3"));
	EXPECT_TRUE(vfd ? wait_emu(d, "brightness", "2") :
			  wait_emu(d, "brightness contrast", "64 2"));
	PTY_SEND(fd, "\xfe\x42\x05\xfe\x56\x06");
	EXPECT_TRUE(wait_emu(d, "backlight backlight_minutes gpo6", "1 5 0"));

	memset(filler, 'X', sizeof(filler));
	for (int round = 0; round < 2; round++) {
		PTY_SEND(fd, "\f\xfe\x33X\xfe\x39X\xfe\xa4XX\xfe\x82XXX\xfe\xc3XX");
		PTY_SEND(fd, "\xfe\xca\xf5\xa0\x40\xfe\xcb\xf5\xa0\x40\xfe\xc8\x01\x01\x09\x00XX");
		PTY_SEND(fd, "\xfe\x34XXXXXXXXXXXXXXXX\xfe\x40");
		pty_write(fd, filler, d->model->columns * d->model->rows);
		PTY_SEND(fd, "\xfe\xd5");
		pty_write(fd, filler, vfd ? 50 : 18);
		PTY_SEND(fd, "\xfe\xc1\x02\x03" STRIPES "\xfe\xc0\x02\x03whole");
	}
	pty_catch_up(d, fd);
	EXPECT_TRUE(wait_dots(d, STRIPES_DOTS "whole"));
	EXPECT_STREQ("0 0 19200", emu(d, "get lock remember baud"));
	/* A VFD also lacks the brightness command. */
	EXPECT_EQ(13 + vfd, log_lines_of_tool(d))
		TH_LOG("%s", file_read(pty_log(d)));
	pty_end(pid);
}

static bool keypad_is_free(int keypad)
{
	return !ioctl(keypad, EVIOCGRAB, 1) && !ioctl(keypad, EVIOCGRAB, 0);
}

TEST_F(port, gives_keys_to_the_client_alone)
{
	struct display *d = self->d;
	int pid, fd, keypad;
	unsigned int unmapped[2] = { 2, KEY_RESERVED };
	struct input_event event;

	pid = pty_start(d, "");
	fd = pty_open(d);
	keypad = keypad_open(d);
	ASSERT_EQ(0, ioctl(keypad, EVIOCSKEYCODE, unmapped));
	PTY_SEND(fd, "\xfe\x60");
	pty_catch_up(d, fd);
	emu(d, "key tap A C C B");
	EXPECT_STREQ("41434342", pty_receive(fd, 4));

	PTY_SEND(fd, "\xfe\x7e\x00\xfe\x9f\x01");
	pty_catch_up(d, fd);
	emu(d, "key press E");
	EXPECT_STREQ("454545", pty_receive(fd, 3));
	PTY_SEND(fd, "\xfe\x7e\x01\xfe\x37");
	while (!strcmp(pty_receive(fd, 1), "45"))
		;
	emu(d, "key release E");
	while (strcmp(pty_receive(fd, 1), "65"))
		;

	PTY_SEND(fd, "\xfe\x4f\xfe\x60\xfe\x26");
	ASSERT_TRUE(WAIT_FOR(!strcmp(pty_receive(fd, 1), "00")));
	emu(d, "key tap D");
	EXPECT_TRUE(WAIT_FOR((PTY_SEND(fd, "\xfe\x26"), !strcmp(pty_receive(fd, 1), "44"))));
	EXPECT_FALSE(next_event(keypad, &event, 0));

	PTY_SEND(fd, "\xfe\x41");
	close(fd);
	ASSERT_TRUE(WAIT_FOR(keypad_is_free(keypad)));
	emu(d, "key tap A");
	EXPECT_TRUE(WAIT_FOR(next_event(keypad, &event, 0) && event.type == EV_KEY &&
			     event.code == first_key_code(d) && event.value == 1));
	pty_end(pid);
}

DISPLAY_FIXTURE(clients, BOUND | WITH_PTY);
ON(clients, serdev, lk404_25);

/* The tool gives the keypad back last, when it has tidied up. */
static void leave(struct display *d, int fd, const char *last_words)
{
	int keypad = keypad_open(d);

	pty_write(fd, last_words, strlen(last_words));
	close(fd);
	if (!WAIT_FOR(keypad_is_free(keypad)))
		fail("the keypad is still taken");
	close(keypad);
}

TEST_F(clients, may_misbehave)
{
	struct display *d = self->d;
	int pid, fd, exclusive;

	/* The service has no such power either. */
	ASSERT_EQ(0, prctl(PR_CAPBSET_DROP, CAP_SYS_ADMIN));
	pid = pty_start(d, "");
	fd = pty_open(d);

	/* That is more answers than the port holds. */
	for (int i = 0; i < 25; i++) {
		char polls[2000];

		for (size_t j = 0; j < sizeof(polls); j++)
			polls[j] = j % 2 ? 0x26 : 0xfe;
		pty_write(fd, polls, sizeof(polls));
	}
	PTY_SEND(fd, "\fnever read\xfe\x57\x02");
	ASSERT_TRUE(wait_glass(d, "never read"));
	leave(d, fd, "\xfe\x4e\x01half");
	ASSERT_TRUE(WAIT_FOR(strstr(file_read(pty_log(d)), "the rest of it never came")));

	attr_set(d, "gpo2", "0");
	fd = pty_open(d);
	pty_catch_up(d, fd);
	PTY_SEND(fd, ", next\xfe\x57\x02");
	EXPECT_TRUE(wait_glass(d, "never read, next"));
	EXPECT_TRUE(wait_emu(d, "gpo2", "1"));

	ASSERT_EQ(0, ioctl(fd, TIOCEXCL));
	leave(d, fd, "");
	fd = pty_open(d);
	ASSERT_EQ(0, ioctl(fd, TIOCGEXCL, &exclusive));
	EXPECT_FALSE(exclusive);
	pty_catch_up(d, fd);

	PTY_SEND(fd, "\flast words");
	pty_end(pid);
	EXPECT_TRUE(wait_glass(d, "last words"));
}

TEST_F(clients, find_a_link_that_harms_no_file)
{
	struct display *d = self->d;
	const char *path = strdupa(pty_path(d));
	struct stat status;
	int pid;

	EXPECT_EQ(3, run("mtxorbctl pty mtxorb99"));
	EXPECT_TRUE(said("mtxorb99 is not a display"));
	EXPECT_EQ(4, run("rm -f %s; echo mine >%s; mtxorbctl pty --link %s %s", path, path, path,
			 d->node));
	EXPECT_STREQ("mine", file_read(path));

	pid = pty_start(d, "--share");
	ASSERT_EQ(0, stat(path, &status));
	EXPECT_EQ(0660, status.st_mode & 0777);
	pty_end(pid);
}

/* Another test's display could take the name, and its events would wake the tool. */
DISPLAY_FIXTURE(cable, UNBOUND | ALONE | WITH_PTY);
ON(cable, ft232, lk204_7t_1u);

static bool stays_asleep(int pid)
{
	long before = times_slept(pid);

	sleep_ms(1200);
	return pty_is_asleep(pid) && times_slept(pid) == before;
}

TEST_F(cable, may_go_under_a_client)
{
	struct display *d = self->d;
	int attach, pid, fd;

	snprintf(d->name, sizeof(d->name), "mtxorb0");
	pid = pty_start(d, "--wait");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfe\x4e\x00" STRIPES "\f\x00 early\xfe\x99\x11");
	attach = start_attach(d, "--linger forever");
	ASSERT_TRUE(wait_dots(d, STRIPES_DOTS " early"));
	EXPECT_TRUE(wait_emu(d, "brightness", "17"));

	display_unplug(d);
	ASSERT_EQ(0, exit_status(attach));
	PTY_SEND(fd, " down\xfe\x99\x22");
	pty_catch_up(d, fd);
	display_plug(d);
	attach = start_attach(d, "--linger forever");
	EXPECT_TRUE(wait_dots(d, STRIPES_DOTS " early down"));
	EXPECT_TRUE(wait_emu(d, "brightness", "34"));

	end_attach(attach);
	ASSERT_TRUE(WAIT_FOR(strstr(file_read(pty_log(d)), "mtxorb0 has gone")));
	replug(d);
	PTY_SEND(fd, " gone\xfe\x60");
	attach = start_attach(d, "");
	EXPECT_TRUE(wait_dots(d, STRIPES_DOTS " early down gone"));
	EXPECT_TRUE(wait_emu(d, "brightness", "34"));
	pty_catch_up(d, fd);
	emu(d, "key tap B");
	EXPECT_STREQ("42", pty_receive(fd, 1));

	EXPECT_TRUE(WAIT_FOR(stays_asleep(pid)));
	close(fd);
	EXPECT_TRUE(WAIT_FOR(stays_asleep(pid)));
	pty_end(pid);
	end_attach(attach);
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
