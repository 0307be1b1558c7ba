// SPDX-License-Identifier: GPL-2.0
/* What a power cut, a glitch, a signal or the driver's end must not leave behind. */

#include <signal.h>
#include <sys/wait.h>

#include "lib/rig.h"
#include "lib/faults.h"
#include "lib/tool.h"

#define MINUTE_MS		60000
/* The manual's limit on repeats after a key has been let go */
#define OVERRUN_MS		1500
#define WRITERS			10

DISPLAY_FIXTURE(light, BOUND);
ON(light, uart, lk204_25);

TEST_F(light, comes_back_for_the_rest_of_its_time)
{
	struct display *d = self->d;
	long long start;

	emu(d, "feed fe9301 fe46 fe9300");
	attr_set(d, "backlight_timeout", "2");
	start = now_ms();
	display_quieten(d);
	sleep_ms(MINUTE_MS + 10000);
	suffer_power_cut(d);
	ASSERT_STREQ("1 1", emu(d, "get backlight backlight_minutes"));

	/* The module's own timer now ends ten seconds late, and the lock must not matter. */
	attr_set(d, "lock", "command");
	while (emu_number(d, "backlight") && now_ms() - start < 3 * MINUTE_MS)
		sleep_ms(1000);
	EXPECT_LE(2 * MINUTE_MS - 1000, now_ms() - start);
	EXPECT_GE(2 * MINUTE_MS + 5000, now_ms() - start);
}

/* Reads events for up to @ms. Returns the number of repeats, or -1 at a release. */
static int repeats_within(int fd, int ms)
{
	long long end = now_ms() + ms, left;
	struct input_event event;
	int repeats = 0;

	while ((left = end - now_ms()) > 0 && next_event(fd, &event, left)) {
		if (event.type == EV_KEY && !event.value)
			return -1;
		repeats += event.type == EV_KEY;
	}
	return repeats;
}

DISPLAY_FIXTURE(key, BOUND);
ON(key, serdev, lk204_7t_1u);
ON(key, usb, vk202_25);
ON(key, i2c, ok204_25);

TEST_F(key, repeats_while_it_is_held_and_not_past_a_power_cut)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_quieten(d);
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	ASSERT_LT(80, repeats_within(fd, 5000));
	emu(d, "power cycle");
	EXPECT_EQ(-1, repeats_within(fd, OVERRUN_MS));
}

DISPLAY_FIXTURE(serial_key, BOUND);
ON(serial_key, serdev, lk204_7t_1u);
ON(serial_key, usb, vk202_25);

TEST_F(serial_key, tapped_after_a_power_cut_soon_comes_up)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_quieten(d);
	emu(d, "power cycle");
	emu(d, "key burst A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	EXPECT_EQ(-1, repeats_within(fd, OVERRUN_MS));
	EXPECT_TRUE(wait_emu(d, "key_mode", "hold"));
}

TEST_F(serial_key, pressed_after_a_power_cut_has_its_release)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_quieten(d);
	emu(d, "power cycle");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	ASSERT_EQ(0, repeats_within(fd, 100));
	emu(d, "key release A");
	EXPECT_EQ(-1, repeats_within(fd, 100));
}

TEST_F(serial_key, held_through_a_change_of_mode_comes_up_either_way)
{
	struct display *d = self->d;
	int fd = keypad_open(d);

	display_quieten(d);
	emu(d, "switch key_mode_change=at-once");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	EXPECT_LT(0, repeats_within(fd, 2 * OVERRUN_MS));
	emu(d, "key release A");
	ASSERT_EQ(-1, repeats_within(fd, OVERRUN_MS));
	ASSERT_TRUE(wait_emu(d, "key_mode", "hold"));

	/* No proof can come, so the hold ends early. The real release then does no harm. */
	emu(d, "switch key_mode_change=next-press");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	EXPECT_LT(0, repeats_within(fd, 1000));
	EXPECT_EQ(-1, repeats_within(fd, OVERRUN_MS - 1000));
	EXPECT_EQ(0, repeats_within(fd, OVERRUN_MS));
	emu(d, "key release A");
	EXPECT_EQ(0, repeats_within(fd, OVERRUN_MS));
	EXPECT_TRUE(wait_emu(d, "key_mode", "hold"));
	EXPECT_TRUE(tap_arrives(d, fd, 0));

	/* A restarted module keeps this key in the mode that sends no release. */
	emu(d, "power cycle");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(fd, first_key_code(d), 1));
	ASSERT_TRUE(wait_emu(d, "key_mode", "hold"));
	emu(d, "key release A");
	EXPECT_EQ(-1, repeats_within(fd, OVERRUN_MS));
}

/* Returns a process that exits with the write's errno. */
static int start_write(const char *path, const char *value)
{
	int pid = fork();

	if (pid < 0)
		fail("fork: %m");
	if (!pid)
		_exit(-file_write(path, "%s", value));
	return pid;
}

static int result_of(int pid)
{
	int status;

	if (waitpid(pid, &status, 0) != pid || !WIFEXITED(status))
		fail("the writer did not exit");
	return -WEXITSTATUS(status);
}

static int start_store(struct display *d, const char *path, const char *value)
{
	int pid = start_write(path, value);

	if (!WAIT_FOR(emu_number(d, "pending") > 4))
		fail("the store does not begin");
	return pid;
}

/* Writes @value, and makes @request of the emulator in the middle of the store. */
static int store_despite(struct display *d, const char *path, const char *value,
			 const char *request)
{
	int pid, err;

	path = strdupa(path);
	display_quieten(d);
	excuse_begin(d, VIOLATIONS);
	pid = start_store(d, path, value);
	emu(d, "%s", request);
	/* Power that comes back leaves a byte on a serial line. */
	if (!strcmp(request, "power off")) {
		emu(d, "power on");
		if (d->port->bus != PORT_I2C)
			emu(d, "noise 00");
	}
	err = result_of(pid);
	if (!wait_attr(d, "link", "up"))
		fail("the link stays down");
	excuse_end(d, VIOLATIONS);
	return err;
}

DISPLAY_FIXTURE_WITH(store, BOUND, allow_stores);
ON(store, serdev, lk204_7t_1u);
ON(store, usb, vk202_25);
ON(store, i2c, ok204_25);
ON(store, i2c_new, vk202_25);

static void expect_screen_retried(struct __test_metadata *_metadata, struct display *d,
				  const char *request)
{
	const char *text = strdupa(screenful(d, 0));

	EXPECT_EQ(-EIO, store_despite(d, attr_path(d, "startup_screen"), text, request));
	attr_set(d, "startup_screen", "%s", text);
	switch_off_and_on(d);
	EXPECT_STREQ(text, glass(d));
}

TEST_F(store, that_loses_bytes_fails_and_can_be_repeated)
{
	expect_screen_retried(_metadata, self->d, "fault drop-in nth 1 2");
}

TEST_F(store, that_loses_power_fails_and_can_be_repeated)
{
	expect_screen_retried(_metadata, self->d, "power off");
}

TEST_F(store, of_key_codes_that_fails_leaves_the_keys_working)
{
	struct display *d = self->d;
	const char *codes = strdupa(key_codes_from(d, 10));
	int fd = keypad_open(d);

	EXPECT_EQ(-EIO, store_despite(d, attr_path(d, "keypad_codes"), codes, "power off"));
	display_sync(d);
	ASSERT_TRUE(tap_arrives(d, fd, 0));
	attr_set(d, "keypad_codes", "%s", codes);
	EXPECT_EQ(0, strncmp("0a0b0c", emu(d, "get key_codes"), 6));
	EXPECT_TRUE(tap_arrives(d, fd, 0));
}

TEST_F(store, of_customer_data_blames_no_lock)
{
	struct display *d = self->d;
	const char *path = strdupa(customer_data_path(d));

	EXPECT_EQ(-EIO, store_despite(d, path, "0123456789abcdef", "fault drop-in nth 1 2"));
	EXPECT_EQ(-EIO, store_despite(d, path, "fedcba9876543210", "fault corrupt-in nth 1"));
	/* On a serial line, nothing but the data shows this cut. */
	if (d->port->bus != PORT_I2C) {
		EXPECT_EQ(0, store_despite(d, path, "0000111122223333", "power cycle"));
		EXPECT_STREQ("0000111122223333", file_read(path));
	}
}

TEST_F(store, is_repeated_after_a_sign_of_a_power_cut)
{
	struct display *d = self->d;
	const char *codes = strdupa(key_codes_from(d, 10));
	const char *strays = strdupa(strf("/sys/kernel/debug/mtxorb/%s/stray_bytes", d->name));

	if (d->port->bus == PORT_I2C)
		SKIP(return, "every power cut shows on I2C");
	store_despite(d, attr_path(d, "keypad_codes"), codes, "power cycle");
	emu(d, "key tap A");
	ASSERT_TRUE(WAIT_FOR(atoi(file_read(strays))));
	attr_set(d, "keypad_codes", "%s", codes);
	EXPECT_EQ(0, strncmp("0a0b0c", emu(d, "get key_codes"), 6));
}

DISPLAY_FIXTURE_WITH(saving, BOUND, allow_stores);
ON(saving, i2c, ok204_25);

TEST_F(saving, fails_if_remember_may_not_have_come_on)
{
	struct display *d = self->d;

	display_quieten(d);
	attr_set(d, "debounce_ms", "20");
	display_sync(d);
	excuse_begin(d, VIOLATIONS);
	/* After the two bytes of a question, the module gets FE 93 93 01. */
	emu(d, "fault lose-ack nth 4");
	EXPECT_EQ(-EIO, attr_write(d, "save", "settings"));
	EXPECT_TRUE(wait_attr(d, "link", "up"));
	excuse_end(d, VIOLATIONS);
}

DISPLAY_FIXTURE_WITH(big_store, BOUND, allow_stores);
ON(big_store, serdev, lk404_25);

/* The manual owns up to the second case: the bytes beyond the 80th make up for the lost ones. */
TEST_F(big_store, shows_lost_bytes_only_if_the_firmware_takes_every_cell)
{
	struct display *d = self->d;
	const char *path = strdupa(attr_path(d, "startup_screen"));

	emu(d, "switch startup_bytes=cells");
	EXPECT_EQ(-EIO, store_despite(d, path, "first", "fault drop-in nth 1 2"));
	emu(d, "switch startup_bytes=80");
	EXPECT_EQ(0, store_despite(d, path, "second", "fault drop-in nth 1 2"));
}

static void queue_stores(struct display *d, int *pids)
{
	const char *path = strdupa(attr_path(d, "startup_screen"));

	display_quieten(d);
	pids[0] = start_store(d, path, "first");
	for (int i = 1; i < WRITERS; i++) {
		pids[i] = start_write(path, strf("screen %d", i));
		if (!WAIT_FOR(!strstr(file_read(strf("/proc/%d/stat", pids[i])), ") R ")))
			fail("writer %d does not wait", i);
	}
}

DISPLAY_FIXTURE_WITH(writer, BOUND, allow_stores);
ON(writer, uart, lk204_25);

TEST_F(writer, that_is_killed_while_it_waits_stores_nothing)
{
	struct display *d = self->d;
	int pids[WRITERS];

	queue_stores(d, pids);
	for (int i = 0; i < WRITERS; i++)
		kill(pids[i], SIGTERM);
	for (int i = 0; i < WRITERS; i++)
		waitpid(pids[i], NULL, 0);
	EXPECT_EQ(1, emu_number(d, "eeprom_writes"));
	switch_off_and_on(d);
	EXPECT_STREQ("first", glass(d));
}

DISPLAY_FIXTURE_WITH(sleeper, ALONE, allow_stores);
ON(sleeper, serdev, lk204_7t_1u);

TEST_F(sleeper, does_not_wait_for_queued_stores)
{
	int pids[WRITERS];

	if (!can_sleep())
		SKIP(return, "needs CONFIG_PM_DEBUG");
	queue_stores(self->d, pids);
	EXPECT_EQ(0, sleep_and_wake());
	for (int i = 0; i < WRITERS; i++)
		EXPECT_EQ(0, result_of(pids[i]));
	EXPECT_EQ(WRITERS, emu_number(self->d, "eeprom_writes"));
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

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
