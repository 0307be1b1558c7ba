// SPDX-License-Identifier: GPL-2.0
/* What scripts do to the port of "mtxorbctl pty". A module never sees an open or a close. */

#include <sys/ioctl.h>

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/pty-tool.h"
#include "lib/tool.h"

#define FADE_STEPS	2500
#define KEY_LIMIT_MS	(50 * SLOWDOWN)
#define EXIT_LIMIT_MS	(1000 * SLOWDOWN)

DISPLAY_FIXTURE(script, BOUND | WITH_PTY);
ON(script, serdev, lk404_25);

/* As "printf >port" does. The close wakes the tool, so it has seen that once it sleeps again. */
static void visit(struct display *d, int pid, const char *bytes, size_t count)
{
	int fd = pty_open(d);

	pty_write(fd, bytes, count);
	close(fd);
	if (!WAIT_FOR(pty_is_asleep(pid)))
		fail("mtxorbctl pty does not come to rest");
}

#define VISIT(d, pid, literal) visit(d, pid, literal, sizeof(literal) - 1)

static int logged(struct display *d, const char *text)
{
	const char *next = file_read(pty_log(d));
	int count = 0;

	for (; (next = strstr(next, text)); next++)
		count++;
	return count;
}

TEST_F(script, may_send_a_command_in_pieces)
{
	static const char bytes[] = "\f\xfe\x47\x03\x02pieces\xfe\x99\x41";
	struct display *d = self->d;
	int pid, fd;

	pid = pty_start(d, "");
	for (size_t i = 0; i < strlen(bytes); i++)
		visit(d, pid, &bytes[i], 1);
	ASSERT_TRUE(wait_glass(d, "\n  pieces"));
	EXPECT_TRUE(wait_emu(d, "brightness", "65"));

	fd = pty_open(d);
	PTY_SEND(fd, "\fone\xfe\x50");
	ASSERT_TRUE(wait_glass(d, "one"));
	VISIT(d, pid, "");
	PTY_SEND(fd, "B two\xfe\x4e\x01half");
	EXPECT_TRUE(wait_glass(d, "one two"));
	EXPECT_TRUE(wait_emu(d, "contrast", "66"));

	ASSERT_TRUE(WAIT_FOR(logged(d, "FE 4E (define a glyph): dropped")));
	PTY_SEND(fd, " three");
	EXPECT_TRUE(wait_glass(d, "one two three"));
	pty_end(pid);
}

static char *poll_key(struct display *d)
{
	int fd = pty_open(d);
	char *code;

	PTY_SEND(fd, "\xfe\x26");
	code = pty_receive(fd, 1);
	close(fd);
	return code;
}

TEST_F(script, polls_keys_that_were_pressed_while_it_was_away)
{
	struct display *d = self->d;
	struct input_event event;
	int pid, keypad;

	pid = pty_start(d, "");
	keypad = keypad_open(d);
	VISIT(d, pid, "\xfe\x4fpolled");
	ASSERT_TRUE(wait_glass(d, "polled"));
	emu(d, "key tap B C");
	ASSERT_TRUE(wait_emu(d, "idle", "1"));
	VISIT(d, pid, "!");
	ASSERT_TRUE(wait_glass(d, "polled!"));
	EXPECT_STREQ("c2", poll_key(d));
	EXPECT_STREQ("43", poll_key(d));
	EXPECT_STREQ("00", poll_key(d));
	EXPECT_FALSE(next_event(keypad, &event, 0));

	VISIT(d, pid, "\xfe\x41");
	EXPECT_TRUE(WAIT_FOR(!ioctl(keypad, EVIOCGRAB, 1)));
	pty_end(pid);
}

static void fade(int fd, unsigned char last)
{
	char bytes[FADE_STEPS][3];

	for (int i = 0; i < FADE_STEPS; i++) {
		bytes[i][0] = 0xfe;
		bytes[i][1] = 0x99;
		bytes[i][2] = last - (FADE_STEPS - 1 - i);
	}
	pty_write(fd, bytes[0], sizeof(bytes));
}

/* Other tests would take their share of the processor. */
DISPLAY_FIXTURE(fading, BOUND | ALONE | WITH_PTY);
ON(fading, serdev, lk404_25);
ON(fading, ft232, lk204_7t_1u);
ON(fading, i2c, lk404_25);

TEST_F(fading, holds_nothing_up)
{
	struct display *d = self->d;
	long long start, key_ms, exit_ms;
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfe\x60");
	pty_catch_up(d, fd);

	/* The tool reads all that is waiting when somebody opens or closes the port. */
	fade(fd, 100);
	close(pty_open(d));
	start = now_ms();
	emu(d, "key burst A");
	EXPECT_STREQ("41", pty_receive(fd, 1));
	key_ms = now_ms() - start;
	EXPECT_TRUE(wait_emu(d, "idle brightness", "1 100"));

	fade(fd, 77);
	start = now_ms();
	pty_end(pid);
	exit_ms = now_ms() - start;
	EXPECT_TRUE(wait_emu(d, "idle brightness", "1 77"));

	note("the key took %lld ms, and the exit %lld ms", key_ms, exit_ms);
	EXPECT_LE(key_ms, KEY_LIMIT_MS);
	EXPECT_LE(exit_ms, EXIT_LIMIT_MS);
}

TEST_F(script, is_obeyed_once_a_lock_has_gone)
{
	struct display *d = self->d;
	int pid;

	pid = pty_start(d, "");
	attr_set(d, "lock", "command");
	VISIT(d, pid, "\xfe\x99\x21\xfe\x57\x02\xfe\x42\x05\xfe\x46\ffirst");
	ASSERT_TRUE(wait_glass(d, "first"));
	ASSERT_TRUE(WAIT_FOR(logged(d, "cannot set backlight_timeout")));
	attr_set(d, "lock", "none");
	ASSERT_TRUE(wait_attr(d, "backlight_timeout", "5"));
	ASSERT_TRUE(wait_emu(d, "brightness gpo2 backlight", "33 1 0"));
	EXPECT_EQ(1, logged(d, "cannot set brightness"));

	VISIT(d, pid, "\xfe\x42\x05");
	ASSERT_TRUE(wait_emu(d, "backlight", "1"));
	attr_set(d, "lock", "command");
	VISIT(d, pid, "\xfe\x46\fdark");
	ASSERT_TRUE(wait_glass(d, "dark"));
	attr_set(d, "lock", "none");
	EXPECT_TRUE(wait_emu(d, "backlight", "0"));

	attr_set(d, "lock", "display");
	VISIT(d, pid, "\fsecond");
	ASSERT_TRUE(WAIT_FOR(logged(d, "cannot write")));
	attr_set(d, "lock", "none");
	EXPECT_TRUE(wait_glass(d, "second"));
	pty_end(pid);
}

TEST_F(script, learns_what_was_dropped)
{
	static const char *const lines[] = {
		"FE 39 (set the rate): ignored",
		"FE 59 (set a VFD's brightness): ignored, because this model lacks",
		"FE 9C (set the keypad's brightness): ignored, because this model lacks",
		"FE 57 (switch an output on): ignored, because this model lacks",
		"FE C0 (load a bank): ignored",
		"FE 4E (define a glyph): ignored",
		"FE 7C (draw a horizontal bar): ignored",
		"FE 01 (unknown): ignored",
	};
	struct display *d = self->d;
	int pid;

	pid = pty_start(d, "");
	for (int round = 0; round < 2; round++)
		VISIT(d, pid, "\xfe\x39X\xfe\x59\x01\xfe\x9c\x01\xfe\x57\x09\xfe\xc0\x09"
			      "\xfe\x4e\x09ghijklmn\xfe\x7c\x01\x09\x00\x01\xfe\x01");
	pty_end(pid);
	note("%s", file_read(pty_log(d)));
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		EXPECT_EQ(1, logged(d, lines[i]))
			TH_LOG("%s", lines[i]);
	}
	EXPECT_EQ(ARRAY_SIZE(lines), logged(d, "command FE"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
