// SPDX-License-Identifier: GPL-2.0
/* Stores that meet a power cut, a glitch, a signal or system sleep. */

#include <signal.h>
#include <sys/wait.h>

#include "lib/rig.h"
#include "lib/faults.h"

#define WRITERS 10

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

	if (d->port->bus == PORT_I2C)
		SKIP(return, "every power cut shows on I2C");
	store_despite(d, attr_path(d, "keypad_codes"), codes, "power cycle");
	emu(d, "key tap A");
	ASSERT_TRUE(WAIT_FOR(debugfs_count(d, "stray_bytes")));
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

TEST_HARNESS_MAIN
