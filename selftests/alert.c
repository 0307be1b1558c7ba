// SPDX-License-Identifier: GPL-2.0
/* An alert covers the screen for a time, and then all is as the writers have left it. */

#include <poll.h>

#include "lib/rig.h"
#include "lib/dots.h"
#include "lib/faults.h"
#include "lib/pty-tool.h"
#include "lib/tool.h"

#define ARROW		"040e150404040400"
#define KEY_POLLS	"op.26"

static void raise_alert(struct display *d, const char *text)
{
	attr_set(d, "alert_ms", "0");
	attr_set(d, "alert", "%s\n", text);
	if (!wait_glass(d, text))
		fail("the alert does not show");
}

static void clear_alert(struct display *d)
{
	attr_set(d, "alert", "\n");
	display_sync(d);
}

DISPLAY_FIXTURE(cover, BOUND);
ON(cover, serdev, lk204_7t_1u);

TEST_F(cover, lasts_its_time_over_a_busy_writer)
{
	struct display *d = self->d;
	struct pollfd change = { open(attr_path(d, "alert"), O_RDONLY), POLLPRI };
	struct chore *writer;
	long long began;
	char text[16];

	EXPECT_STREQ("5000", attr_read(d, "alert_ms"));
	EXPECT_STREQ("", attr_read(d, "alert"));
	ASSERT_EQ(1, read(change.fd, text, sizeof(text)));

	began = now_ms();
	attr_set(d, "alert", "Disk full\n");
	EXPECT_EQ(1, poll(&change, 1, DEADLINE_MS));
	ASSERT_EQ(10, pread(change.fd, text, sizeof(text), 0));
	writer = chore_start((struct chore) { step_write_and_sync, d, display_open(d) });
	EXPECT_TRUE(WAIT_FOR(writer->rounds > 5));
	EXPECT_EQ(0, chore_stop(writer));
	display_show(d, "\fbeneath");
	EXPECT_STREQ("Disk full", glass(d));

	EXPECT_EQ(1, poll(&change, 1, DEADLINE_MS));
	EXPECT_GE(now_ms() - began, 4980);
	EXPECT_LT(now_ms() - began, 5000 + 1000 * SLOWDOWN);
	EXPECT_EQ(1, pread(change.fd, text, sizeof(text), 0));
	EXPECT_TRUE(wait_glass(d, "beneath"));
}

TEST_F(cover, gives_back_what_was_drawn_meanwhile)
{
	static const char *const screens[] = {
		"\fDisk \033[Lh23;\nnext\033[LC",
		"\f\033[LM42;\033[Lc\033[LB",
		"\f\033[LG0" ARROW ";\033[LG1" ARROW ";\033[LG2" ARROW ";\033[LG3" ARROW ";"
		"\033[LG4" ARROW ";\033[LG5" ARROW ";\033[LG6" ARROW ";\033[LG7" ARROW ";\001\007",
	};
	struct display *d = self->d;

	attr_set(d, "alert_ms", "0");
	for (size_t i = 0; i < ARRAY_SIZE(screens); i++) {
		const char *dots, *cursor;

		display_show(d, screens[i]);
		dots = strdupa(glass_dots(d));
		cursor = strdupa(emu(d, "get underline blink column row"));

		display_show(d, "\fother");
		attr_set(d, "alert", "5 € due");
		display_show(d, screens[i]);
		EXPECT_STREQ("5 € due", glass_as_read(d));
		EXPECT_STREQ("0 0", emu(d, "get underline blink"));

		clear_alert(d);
		EXPECT_STREQ(dots, glass_dots(d));
		EXPECT_STREQ(cursor, emu(d, "get underline blink column row"));
	}
}

TEST_F(cover, hides_the_message)
{
	struct display *d = self->d;

	attr_set(d, "message", "old");
	raise_alert(d, "Fire");
	attr_set(d, "message", "new");
	attr_set(d, "message_row", "2");
	display_sync(d);
	EXPECT_STREQ("Fire", glass(d));
	clear_alert(d);
	EXPECT_STREQ("\nnew", glass(d));
}

TEST_F(cover, hides_the_client_of_the_pty)
{
	struct display *d = self->d;
	int pid, fd;

	if (skip_without_pty(_metadata))
		return;

	pid = pty_start(d, "");
	fd = pty_open(d);
	raise_alert(d, "Fire");
	PTY_SEND(fd, "\xfe\x58LCDd");
	EXPECT_TRUE(WAIT_FOR(!strncmp("LCDd", attr_read(d, "screen"), 4)));
	display_sync(d);
	EXPECT_STREQ("Fire", glass(d));
	clear_alert(d);
	EXPECT_STREQ("LCDd", glass(d));
	close(fd);
	pty_end(pid);
}

TEST_F(cover, takes_text_as_text)
{
	struct display *d = self->d;

	display_show(d, "\fbeneath");
	attr_set(d, "alert_ms", "0");
	attr_set(d, "alert", "\xef\xbb\xbf\033[31m90°C\033[Ld\f\r\n\376X\r\n");
	EXPECT_TRUE(wait_glass(d, "90°C\n?X"));

	ASSERT_EQ(0, shell("printf '\\377\\376\\344\\0\\n\\0' >%s", attr_path(d, "alert")));
	EXPECT_TRUE(wait_glass(d, "ä"));
	ASSERT_EQ(0, run("mtxorbctl info --json %s", d->name));
	EXPECT_TRUE(said("\"alert\": \"ä\","));
	EXPECT_TRUE(said("\"alert_ms\": 0,"));
	EXPECT_TRUE(said("\"message_row\": 0,"));
	EXPECT_EQ(-EINVAL, attr_write(d, "alert", "%4096d", 1));
	EXPECT_EQ(-EINVAL, attr_write(d, "alert_ms", "5s"));
	EXPECT_EQ(-EINVAL, attr_write(d, "alert_ms", "86400001"));
	EXPECT_STREQ("ä", attr_read(d, "alert"));

	attr_set(d, "alert", " \r\n");
	EXPECT_STREQ("", attr_read(d, "alert"));
	EXPECT_TRUE(wait_glass(d, "beneath"));
}

TEST_F(cover, does_not_take_the_time_of_an_earlier_one)
{
	struct display *d = self->d;

	attr_set(d, "alert_ms", "100");
	attr_set(d, "alert", "first");
	raise_alert(d, "second");
	attr_set(d, "alert_ms", "100");
	/* The guest's timers fire in order. */
	sleep_ms(500);
	EXPECT_STREQ("second", attr_read(d, "alert"));
}

TEST_F(cover, gives_way_to_the_display_lock)
{
	struct display *d = self->d;

	display_show(d, "\fbeneath");
	raise_alert(d, "Fire");
	attr_set(d, "lock", "display");
	EXPECT_TRUE(wait_glass(d, "beneath"));
	EXPECT_EQ(-EACCES, attr_write(d, "alert", "Flood"));
	EXPECT_STREQ("", attr_read(d, "alert"));
}

TEST_F(cover, gives_glyphs_back_under_the_command_lock)
{
	struct display *d = self->d;

	for (int slot = 0; slot < 8; slot++)
		display_print(d, "\033[LG%d" ARROW ";", slot);
	display_write(d, "\f\0\1\2\3\4\5\6\7", 9);
	attr_set(d, "alert_ms", "0");
	attr_set(d, "alert", "5 €");
	attr_set(d, "lock", "command");
	raise_alert(d, "Fire");
	attr_set(d, "alert", "\n");
	EXPECT_TRUE(WAIT_FOR(strlen(glass_dots(d)) == 8 * strlen("[" ARROW "]")));
	for (int slot = 0; slot < 8; slot++)
		EXPECT_EQ(0, strncmp(ARROW, glass_dots(d) + slot * strlen("[" ARROW "]") + 1, 16));
}

TEST_F(cover, outlasts_a_power_cut_but_not_the_driver)
{
	struct display *d = self->d;

	raise_alert(d, "Fire");
	suffer_power_cut(d);
	EXPECT_STREQ("Fire", glass(d));
	display_print(d, "\fGoodbye");
	display_unbind(d);
	EXPECT_TRUE(wait_glass(d, "Goodbye"));
}

/* This model has no keys, so only the time or an empty line ends an alert. */
DISPLAY_FIXTURE(pages, BOUND);
ON(pages, i2c, oled0821);

TEST_F(pages, are_all_shown_however_short_the_time)
{
	static const char *const pages[] = { "Disk 2\nhas", "failed,\nreplace", "it" };
	struct display *d = self->d;

	display_show(d, "\fbeneath");
	attr_set(d, "alert_ms", "1");
	attr_set(d, "alert", "Disk 2 has failed, replace it");
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++)
		ASSERT_TRUE(wait_glass(d, pages[i]));
	EXPECT_TRUE(wait_glass(d, "beneath"));

	attr_set(d, "alert_ms", "0");
	attr_set(d, "alert", "Disk 2 has failed, replace it");
	for (size_t i = 0; i <= ARRAY_SIZE(pages); i++)
		ASSERT_TRUE(wait_glass(d, pages[i % ARRAY_SIZE(pages)]));
	/* The teardown unbinds the display while the pages turn. */
}

DISPLAY_FIXTURE(key, BOUND);
ON(key, serdev, lk204_7t_1u);
ON(key, i2c, vk202_25);

TEST_F(key, clears_it_and_does_nothing_else)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_show(d, "\fbeneath");
	raise_alert(d, "Fire");
	emu(d, "key tap %s", pad_key(d, 3).name);
	EXPECT_TRUE(wait_glass(d, "beneath"));
	EXPECT_STREQ("", attr_read(d, "alert"));
	EXPECT_TRUE(no_key_moved(d, fd));
}

/* The console would read a keypad that has arrows. */
DISPLAY_FIXTURE(unread_key, BOUND);
ON(unread_key, i2c, ok204_25);

TEST_F(unread_key, clears_it_unless_it_came_before)
{
	struct display *d = self->d;
	long long polls;

	display_quieten(d);
	display_show(d, "\fbeneath");
	emu(d, "key tap A");
	/* The module takes a key only after its debounce time. */
	sleep_ms(500);
	raise_alert(d, "Fire");
	polls = emu_number(d, KEY_POLLS);
	ASSERT_TRUE(WAIT_FOR(emu_number(d, KEY_POLLS) > polls + 3));
	EXPECT_STREQ("Fire", attr_read(d, "alert"));

	emu(d, "key tap A");
	EXPECT_TRUE(wait_glass(d, "beneath"));

	/* The guest's timers fire in order, so a further poll would come first. */
	display_sync(d);
	polls = emu_number(d, KEY_POLLS);
	sleep_ms(1000);
	EXPECT_EQ(polls, emu_number(d, KEY_POLLS));
}

DISPLAY_FIXTURE(dark, BOUND);
ON(dark, serdev, lk204_7t_1u);

TEST_F(dark, panel_wakes_and_keeps_an_unseen_alert)
{
	struct display *d = self->d;

	attr_set(d, "idle", "1");
	ASSERT_TRUE(wait_emu(d, "backlight", "0"));
	raise_alert(d, "Fire");
	EXPECT_TRUE(wait_emu(d, "backlight", "1"));
	EXPECT_STREQ("0", attr_read(d, "idle"));

	attr_set(d, "idle", "1");
	emu(d, "key tap A");
	ASSERT_TRUE(wait_attr(d, "idle", "0"));
	display_sync(d);
	EXPECT_STREQ("Fire", glass(d));
	emu(d, "key tap B");
	EXPECT_TRUE(wait_glass(d, ""));
}

DISPLAY_FIXTURE(cable, UNBOUND);
ON(cable, ft232, lk204_7t_1u);

TEST_F(cable, may_be_out_when_an_alert_comes)
{
	struct display *d = self->d;
	int pid = attach_lingering(d);

	display_show(d, "\fbeneath");
	display_unplug(d);
	ASSERT_EQ(0, exit_status(pid));
	attr_set(d, "alert_ms", "0");
	attr_set(d, "alert", "Fire");

	display_plug(d);
	pid = start_attach(d, "--linger forever");
	EXPECT_TRUE(wait_glass(d, "Fire"));
	emu(d, "key tap A");
	EXPECT_TRUE(wait_glass(d, "beneath"));
	end_attach(pid);
}

DISPLAY_FIXTURE(system_sleep, ALONE);
ON(system_sleep, i2c, lk404_25);

TEST_F(system_sleep, keeps_an_alert)
{
	struct display *d = self->d;

	if (!can_sleep())
		SKIP(return, "needs CONFIG_PM_DEBUG");

	display_show(d, "\fbeneath");
	raise_alert(d, "Fire");
	display_quieten(d);
	emu(d, "power cycle");
	ASSERT_EQ(0, sleep_and_wake());
	EXPECT_TRUE(wait_glass(d, "Fire"));
	emu(d, "key tap A");
	EXPECT_TRUE(wait_glass(d, "beneath"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
