// SPDX-License-Identifier: GPL-2.0
/* Idling. The teardown fails any case in which the EEPROM is written without an excuse. */

#include <poll.h>

#include "lib/rig.h"
#include "lib/faults.h"
#include "lib/pty-tool.h"
#include "lib/tool.h"

#define LIGHT		"backlight brightness"
#define TIMEOUT_MS	(2000 * SLOWDOWN)
/* Long enough for the firmware and the input core to repeat a key several times. */
#define HOLD_MS		2000

static bool goes_dark(struct display *d)
{
	return wait_emu(d, "backlight", "0") && wait_attr(d, "idle", "1");
}

static bool lights_up(struct display *d)
{
	return wait_emu(d, "backlight", "1") && wait_attr(d, "idle", "0");
}

static void set_idle(struct display *d, bool idle)
{
	attr_set(d, "idle", "%d", idle);
	display_sync(d);
}

static void tap_key(struct display *d, unsigned int number)
{
	emu(d, "key tap %s", pad_key(d, number).name);
}

/* Unlike no_key_moved(), this also minds repeats and bare scan codes. */
static bool nothing_was_reported(struct display *d, int fd)
{
	struct pad_key key = pad_key(d, d->model->keys - 1);
	struct input_event event;

	emu(d, "key tap %s", key.name);
	do {
		if (!next_event(fd, &event, DEADLINE_MS))
			return false;
	} while (event.type == EV_SYN);
	return event.type == EV_MSC && event.value == key.scan && wait_tap(fd, key.code);
}

/* How often the module has had a command that starts with @hex, from event @from on. */
static int commands_since(struct display *d, long long from, const char *hex)
{
	const char *log = emu(d, "log %lld command", from);
	int count = 0;

	for (; (log = strstr(log, strf(" command %s", hex))); log++)
		count++;
	return count;
}

DISPLAY_FIXTURE(panel, BOUND);
ON_EVERY_BUS(panel, ok204_25);

TEST_F(panel, goes_dark_under_a_clock_and_wakes_with_no_reader)
{
	struct display *d = self->d;
	long long start;
	int ticks = 0;

	display_quieten(d);
	attr_set(d, "brightness", "200");
	start = now_ms();
	attr_set(d, "idle_timeout_ms", "%d", TIMEOUT_MS);
	while (emu_number(d, "backlight")) {
		ASSERT_GT(TIMEOUT_MS * 3 / 2, now_ms() - start);
		display_print(d, "\f%d", ticks++);
		sleep_ms(100);
	}
	EXPECT_LE(TIMEOUT_MS - 20, now_ms() - start);

	display_show(d, "\flatest");
	EXPECT_TRUE(goes_dark(d));
	EXPECT_STREQ("200", attr_read(d, "brightness"));
	EXPECT_STREQ("200", file_read(backlight_path(d, "actual_brightness")));
	EXPECT_STREQ("0", file_read(backlight_path(d, "bl_power")));

	tap_key(d, 0);
	ASSERT_TRUE(wait_emu(d, LIGHT, "1 200"));
	EXPECT_STREQ("0", attr_read(d, "idle"));
	EXPECT_STREQ("latest", glass(d));

	/* A key, and then a write of 0, each start the time again. */
	sleep_ms(TIMEOUT_MS * 2 / 3);
	tap_key(d, 1);
	sleep_ms(TIMEOUT_MS * 2 / 3);
	EXPECT_STREQ("0", attr_read(d, "idle"));
	start = now_ms();
	attr_set(d, "idle", "0");
	ASSERT_TRUE(goes_dark(d));
	EXPECT_LE(TIMEOUT_MS - 20, now_ms() - start);
}

TEST_F(panel, keeps_the_waking_key_from_readers_in_every_mode)
{
	static const char *const modes[] = { "module", "off", "host" };
	struct display *d = self->d;
	int fd = keypad_open(d);

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		attr_set(d, "key_repeat", "%s", modes[i]);
		set_idle(d, true);
		emu(d, "key press %s", pad_key(d, i).name);
		ASSERT_TRUE(lights_up(d));
		sleep_ms(HOLD_MS);
		emu(d, "key release %s", pad_key(d, i).name);
		ASSERT_TRUE(nothing_was_reported(d, fd))
			TH_LOG("with key_repeat %s", modes[i]);
	}

	/* Where releases are known, the same key counts again at once. */
	set_idle(d, true);
	tap_key(d, 0);
	EXPECT_TRUE(tap_arrives(d, fd, 0));
	EXPECT_TRUE(nothing_was_reported(d, fd));
}

TEST_F(panel, stays_awake_while_a_key_is_held)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	hold_key(d, fd);
	attr_set(d, "idle_timeout_ms", "500");
	sleep_ms(HOLD_MS);
	EXPECT_STREQ("0", attr_read(d, "idle"));

	/* A program may idle the panel at a press, and the release must not undo that. */
	set_idle(d, true);
	emu(d, "key release A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 0));
	EXPECT_STREQ("1", attr_read(d, "idle"));
}

TEST_F(panel, is_quiet_at_rest)
{
	struct display *d = self->d;

	display_quieten(d);
	attr_set(d, "idle_timeout_ms", ONE_DAY_MS);
	for (int idle = 0; idle <= 1; idle++) {
		long long bytes, polls;
		char *rest;

		set_idle(d, idle);
		emu(d, "stats clear");
		sleep_ms(3000);
		bytes = strtoll(emu(d, "get bytes_in op.26"), &rest, 10);
		polls = atoll(rest);
		if (d->port->bus != PORT_I2C) {
			EXPECT_EQ(0, bytes);
			continue;
		}
		/* The count may have begun or ended within a poll. */
		EXPECT_GE(1, llabs(bytes - 2 * polls));
		EXPECT_LT(0, polls);
	}

	attr_set(d, "idle_timeout_ms", "0");
	ASSERT_TRUE(lights_up(d));
	display_sync(d);
	emu(d, "stats clear");
	sleep_ms(1000);
	EXPECT_EQ(0, emu_number(d, "bytes_in"));
}

TEST_F(panel, stays_idle_through_a_power_cut_and_is_left_lit)
{
	struct display *d = self->d;
	long long from;

	attr_set(d, "idle_brightness", "10");
	set_idle(d, true);
	suffer_power_cut(d);
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 10"));

	attr_set(d, "brightness", "200");
	from = emu_number(d, "log_next");
	await_resync(d);
	EXPECT_LT(0, commands_since(d, from, "990a"));
	EXPECT_EQ(0, commands_since(d, from, "99c8"));

	attr_set(d, "idle_brightness", "0");
	suffer_power_cut(d);
	EXPECT_TRUE(goes_dark(d));
	tap_key(d, 0);
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 200"));

	/* Killing ldattach closes the port before the driver can send anything. */
	if (d->ldattach_pid)
		return;
	set_idle(d, true);
	display_unbind(d);
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 200"));
}

DISPLAY_FIXTURE(light, BOUND);
ON(light, serdev, lk204_7t_1u);

TEST_F(light, that_is_dimmed_lets_the_key_count)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	attr_set(d, "idle_brightness", "30");
	set_idle(d, true);
	EXPECT_STREQ("1 30", emu(d, "get " LIGHT));
	EXPECT_STREQ("255", attr_read(d, "brightness"));
	EXPECT_TRUE(tap_arrives(d, fd, 0));
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 255"));

	/* A new brightness waits for the waking, and idling never makes the panel brighter. */
	set_idle(d, true);
	ASSERT_EQ(0, file_write(backlight_path(d, "brightness"), "20"));
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 20"));
	attr_set(d, "brightness", "120");
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 30"));
	EXPECT_STREQ("120", file_read(backlight_path(d, "brightness")));
	set_idle(d, false);
	EXPECT_STREQ("1 120", emu(d, "get " LIGHT));
}

TEST_F(light, is_saved_as_the_owner_set_it)
{
	struct display *d = self->d;

	attr_set(d, "brightness", "120");
	attr_set(d, "idle_brightness", "30");
	set_idle(d, true);
	excuse_begin(d, EEPROM_WRITES);
	attr_set(d, "save", "brightness");
	excuse_end(d, EEPROM_WRITES);
	EXPECT_STREQ("120 30", emu(d, "get saved.brightness brightness"));

	attr_set(d, "idle_brightness", "0");
	display_show(d, "\033[L+");
	excuse_begin(d, EEPROM_WRITES);
	attr_set(d, "save", "settings");
	excuse_end(d, EEPROM_WRITES);
	EXPECT_STREQ("1 120 0", emu(d, "get saved.backlight saved.brightness backlight"));
}

TEST_F(light, is_on_only_if_awake_and_switched_on)
{
	struct display *d = self->d;

	set_idle(d, true);
	display_show(d, "\033[L+");
	EXPECT_TRUE(goes_dark(d));
	attr_set(d, "backlight_timeout", "5");
	display_sync(d);
	EXPECT_TRUE(goes_dark(d));
	set_idle(d, false);
	EXPECT_STREQ("1 5", emu(d, "get backlight backlight_minutes"));

	set_idle(d, true);
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "4"));
	set_idle(d, false);
	EXPECT_EQ(0, emu_number(d, "backlight"));
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "0"));
	EXPECT_TRUE(lights_up(d));

	set_idle(d, true);
	display_show(d, "\033[L*");
	EXPECT_EQ(1, emu_number(d, "backlight"));
	EXPECT_STREQ("1", attr_read(d, "idle"));
	EXPECT_TRUE(goes_dark(d));
}

TEST_F(light, idles_and_wakes_under_the_command_lock)
{
	struct display *d = self->d;
	long long level;

	attr_set(d, "idle_timeout_ms", "%d", TIMEOUT_MS);
	attr_set(d, "lock", "command");
	display_sync(d);
	level = emu_number(d, "lock");
	EXPECT_EQ(-EACCES, attr_write(d, "idle_timeout_ms", "0"));
	EXPECT_EQ(-EACCES, attr_write(d, "idle_brightness", "1"));
	ASSERT_TRUE(goes_dark(d));
	EXPECT_TRUE(wait_emu_number(d, "lock", level));
	tap_key(d, 0);
	EXPECT_TRUE(lights_up(d));
	EXPECT_TRUE(wait_emu_number(d, "lock", level));
}

/* The value if poll() reports a change in time, or else -1. */
static int next_idle(int fd, int timeout_ms)
{
	struct pollfd watch = { .fd = fd, .events = POLLPRI };
	char value;

	if (poll(&watch, 1, timeout_ms) != 1 || pread(fd, &value, 1, 0) != 1)
		return -1;
	return value - '0';
}

TEST_F(light, can_be_followed_by_any_user)
{
	struct display *d = self->d;
	char value;
	int fd;

	ASSERT_EQ(0, seteuid(65534));
	fd = open(attr_path(d, "idle"), O_RDONLY | O_CLOEXEC);
	EXPECT_STREQ("0", file_read(attr_path(d, "idle_brightness")));
	ASSERT_EQ(0, seteuid(0));
	ASSERT_EQ(1, read(fd, &value, 1));
	EXPECT_EQ(-1, next_idle(fd, 0));

	attr_set(d, "idle_timeout_ms", "%d", TIMEOUT_MS);
	EXPECT_EQ(1, next_idle(fd, DEADLINE_MS));
	/* A program that sleeps while the panel is dark must learn that it is only dim now. */
	attr_set(d, "idle_brightness", "9");
	EXPECT_EQ(1, next_idle(fd, 0));
	attr_set(d, "idle_timeout_ms", "%d", TIMEOUT_MS);
	EXPECT_EQ(-1, next_idle(fd, 0));
	tap_key(d, 0);
	EXPECT_EQ(0, next_idle(fd, DEADLINE_MS));
}

TEST_F(light, refuses_wrong_values)
{
	static const char *const wrong[][2] = {
		{ "idle", "2" }, { "idle", "soon" }, { "idle_brightness", "256" },
		{ "idle_brightness", "-1" }, { "idle_timeout_ms", "99" },
		{ "idle_timeout_ms", "86400001" }, { "idle_timeout_ms", "4294967396" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		EXPECT_EQ(-EINVAL, attr_write(self->d, wrong[i][0], "%s", wrong[i][1]));
		EXPECT_STREQ("0", attr_read(self->d, wrong[i][0]));
	}
}

TEST_F(light, keeps_the_waking_key_from_the_pty_s_client)
{
	struct display *d = self->d;
	int pid, fd;

	if (skip_without_pty(_metadata))
		return;

	pid = pty_start(d, "");
	fd = pty_open(d);
	set_idle(d, true);
	PTY_SEND(fd, "\xfe\x42\x00\xfe\x58served");
	EXPECT_TRUE(wait_glass(d, "served"));
	EXPECT_TRUE(goes_dark(d));
	emu(d, "key tap A B");
	EXPECT_STREQ("42", pty_receive(fd, 1));
	EXPECT_TRUE(lights_up(d));
	close(fd);
	pty_end(pid);
}

DISPLAY_FIXTURE(polled, BOUND);
ON(polled, i2c, vk202_25);

TEST_F(polled, panel_is_not_woken_by_an_old_key)
{
	struct display *d = self->d;
	long long polls;

	tap_key(d, 0);
	ASSERT_TRUE(wait_emu(d, "keys_buffered", "2"));
	set_idle(d, true);
	polls = emu_number(d, "op.26");
	ASSERT_TRUE(WAIT_FOR(emu_number(d, "op.26") > polls + 2));
	EXPECT_STREQ("1", attr_read(d, "idle"));

	/* The driver goes on polling when a reader has come and gone. */
	close(keypad_open(d));
	tap_key(d, 0);
	EXPECT_TRUE(lights_up(d));
}

/* With no timeout, polling ends at the press, so the release is never fetched. */
TEST_F(polled, panel_is_woken_twice_by_the_same_key)
{
	struct display *d = self->d;

	display_quieten(d);
	attr_set(d, "idle_brightness", "1");
	for (int round = 0; round < 2; round++) {
		long long bytes;

		set_idle(d, true);
		emu(d, "key press A");
		ASSERT_TRUE(wait_attr(d, "idle", "0"));
		sleep_ms(500);
		bytes = emu_number(d, "bytes_in");
		emu(d, "key release A");
		sleep_ms(HOLD_MS);
		EXPECT_EQ(bytes, emu_number(d, "bytes_in"));
	}
}

/* A VFD has four levels, which it counts from the brightest. */
DISPLAY_FIXTURE(vfd, BOUND);
ON(vfd, serdev, vk202_25);

TEST_F(vfd, dims_by_its_levels)
{
	struct display *d = self->d;

	EXPECT_EQ(-EINVAL, attr_write(d, "idle_brightness", "4"));
	attr_set(d, "idle_brightness", "1");
	set_idle(d, true);
	EXPECT_STREQ("1 2", emu(d, "get " LIGHT));
	attr_set(d, "idle_brightness", "0");
	EXPECT_TRUE(goes_dark(d));
	set_idle(d, false);
	EXPECT_STREQ("1 0", emu(d, "get " LIGHT));
}

DISPLAY_FIXTURE(cautious, BOUND);
ON(cautious, uart, lk404_55);

/* This board cannot dim, tells of no release, and repeats a held key by itself. */
TEST_F(cautious, board_is_switched_and_keeps_its_repeats)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	EXPECT_EQ(-EINVAL, attr_write(d, "idle_brightness", "1"));
	set_idle(d, true);
	EXPECT_TRUE(goes_dark(d));
	EXPECT_STREQ("1", file_read(backlight_path(d, "brightness")));
	emu(d, "key press A");
	ASSERT_TRUE(lights_up(d));
	ASSERT_TRUE(WAIT_FOR(emu_number(d, "key_codes_made") > 4));
	emu(d, "key release A");
	EXPECT_TRUE(nothing_was_reported(d, fd));
	sleep_ms(HOLD_MS);
	EXPECT_TRUE(tap_arrives(d, fd, 0));
}

DISPLAY_FIXTURE_WITH(backpack, BOUND, allow_stores);
ON(backpack, acm, adafruit_backpack);

/* It stores each brightness and colour, and either switches its light on. */
TEST_F(backpack, is_only_switched)
{
	struct display *d = self->d;
	long long writes = emu_number(d, "eeprom_writes");

	EXPECT_EQ(-EINVAL, attr_write(d, "idle_brightness", "1"));
	set_idle(d, true);
	EXPECT_TRUE(goes_dark(d));
	set_idle(d, false);
	EXPECT_TRUE(lights_up(d));
	set_idle(d, true);
	await_resync(d);
	EXPECT_EQ(writes, emu_number(d, "eeprom_writes"));

	attr_set(d, "brightness", "77");
	attr_set(d, "backlight_color", "1 2 3");
	EXPECT_TRUE(wait_emu(d, LIGHT " blue", "0 77 3"));
	set_idle(d, false);
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 77"));
}

DISPLAY_FIXTURE(cable, UNBOUND);
ON(cable, ft232, lk202_24_usb);

TEST_F(cable, may_go_while_the_time_runs_out)
{
	struct display *d = self->d;
	int pid = attach_lingering(d);

	attr_set(d, "idle_brightness", "10");
	display_unplug(d);
	ASSERT_EQ(0, exit_status(pid));
	attr_set(d, "idle_timeout_ms", "%d", TIMEOUT_MS);
	ASSERT_TRUE(wait_attr(d, "idle", "1"));

	display_plug(d);
	pid = start_attach(d, "--linger forever");
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 10"));
	tap_key(d, 0);
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 255"));
	end_attach(pid);
}

DISPLAY_FIXTURE(system, ALONE);
ON(system, i2c, ok204_25);

TEST_F(system, may_sleep_while_the_panel_is_dark)
{
	struct display *d = self->d;

	if (!can_sleep())
		SKIP(return, "this kernel cannot test suspending");

	display_quieten(d);
	attr_set(d, "idle_timeout_ms", "%d", TIMEOUT_MS);
	ASSERT_TRUE(goes_dark(d));
	emu(d, "power cycle");
	ASSERT_EQ(0, sleep_and_wake());
	ASSERT_TRUE(goes_dark(d));
	display_sync(d);
	tap_key(d, 0);
	EXPECT_TRUE(lights_up(d));
	EXPECT_TRUE(goes_dark(d));
}

DISPLAY_FIXTURE(node, BOUND);
ON(node, serdev_props, lk202_24_usb);

TEST_F(node, sets_idling_up)
{
	struct display *d = self->d;

	ASSERT_TRUE(wait_emu(d, LIGHT, "1 40"));
	ASSERT_EQ(0, run("mtxorbctl info --json %s", d->name));
	EXPECT_TRUE(said("\"idle\": 1,\n") && said("\"idle_brightness\": 40,\n"));
	EXPECT_TRUE(said("\"idle_timeout_ms\": 1500,\n"));
	tap_key(d, 0);
	EXPECT_TRUE(wait_emu(d, LIGHT, "1 255"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
