// SPDX-License-Identifier: GPL-2.0
/* The habits of I2C controllers, UARTs and USB bridges. */

#include <signal.h>
#include <sys/time.h>

#include "lib/rig.h"
#include "lib/faults.h"
#include "lib/tool.h"

/* Half of LCDd's median in the benchmark */
#define KEY_DELAY_MS	9
#define PRESSES		20

static const char *const naks[] = { "eremoteio", "eio", "econnrefused", "enodev", "etimedout" };

DISPLAY_FIXTURE(controller, BOUND);
ON(controller, i2c, vk202_25);
ON(controller, smbus, ok202_25);

TEST_F(controller, may_report_a_nak_in_any_way)
{
	struct display *d = self->d;

	display_quieten(d);
	for (int i = 0; i < ARRAY_SIZE(naks); i++) {
		long long faults = emu_number(d, "faults");

		emu(d, "switch adapter_nak=%s", naks[i]);
		emu(d, "fault nak rate 300 1");
		ASSERT_EQ(0, attr_write(d, "gpo2", "%d", i % 2));
		ASSERT_TRUE(text_gives(d, strf("\033[H%s", screenful(d, i)), screenful(d, i)));
		EXPECT_LT(faults + 5, emu_number(d, "faults"));
	}
	EXPECT_EQ(0, link_losses(d));
}

/* Leaves only the resyncs that have a cause. */
static void put_off_resyncs(struct display *d)
{
	display_quieten(d);
	attr_set(d, "resync_interval_ms", ONE_DAY_MS);
}

TEST_F(controller, may_fail_after_the_byte_has_arrived)
{
	struct display *d = self->d;

	put_off_resyncs(d);
	for (int i = 0; i < 2; i++) {
		display_show(d, "\fab");
		display_show(d, "c");
		emu(d, "switch adapter_nak=%s", i ? "etimedout" : "eio");
		emu(d, "fault lose-ack nth 1");
		display_show(d, "d");
		EXPECT_STREQ("abcdd", glass(d));
		ASSERT_TRUE(wait_glass(d, "abcd"));
	}
}

TEST_F(controller, fails_a_store_that_is_in_doubt)
{
	struct display *d = self->d;

	display_quieten(d);
	allow_stores(d);
	/* Past the question that comes before a store, and the command's first bytes. */
	emu(d, "fault lose-ack nth 20");
	EXPECT_EQ(-EIO, attr_write(d, "startup_screen", "hello"));
	EXPECT_TRUE(wait_attr(d, "link", "up"));
}

static bool falls_silent(struct display *d)
{
	long long before = emu_number(d, "bytes_in");

	return !WAIT_FOR_MS(emu_number(d, "bytes_in") != before, 2000);
}

TEST_F(controller, that_is_always_in_doubt_comes_to_rest)
{
	struct display *d = self->d;

	put_off_resyncs(d);
	emu(d, "switch adapter_nak=etimedout");
	emu(d, "fault nak rate 300 1");
	display_show(d, "\fat rest");
	EXPECT_TRUE(WAIT_FOR(falls_silent(d)));
	EXPECT_STREQ("at rest", glass(d));
	EXPECT_EQ(0, link_losses(d));
}

static void take_signal(int number)
{
}

TEST_F(controller, may_give_up_at_a_signal)
{
	const struct itimerval soon = { .it_value.tv_usec = 10000 };
	struct display *d = self->d;
	int fd = display_open(d);
	long long before;

	put_off_resyncs(d);
	display_show(d, "\f");
	emu(d, "switch adapter_signal=interrupts");
	signal(SIGALRM, take_signal);
	before = emu_number(d, "characters");

	/* The one byte that the signal meets may be part of a command. */
	excuse_begin(d, VIOLATIONS);
	ASSERT_EQ(0, write_text(fd, screenful(d, 0)));
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &soon, NULL));
	EXPECT_EQ(0, sync_text(fd));
	EXPECT_GE(before + d->model->columns * d->model->rows + 3, emu_number(d, "characters"));
	EXPECT_TRUE(wait_glass(d, strdupa(screenful(d, 0))));
	excuse_end(d, VIOLATIONS);
	EXPECT_EQ(0, link_losses(d));
}

TEST_F(controller, may_be_polled_less_often)
{
	struct display *d = self->d;
	const char *input = strdupa(display_child(d, "class/input/input*"));
	int fd = keypad_open(d);

	ASSERT_EQ(0, file_write(strf("%s/poll", input), "1000"));
	EXPECT_TRUE(tap_arrives(d, fd, 0));
}

DISPLAY_FIXTURE(unbound, UNBOUND);
ON(unbound, i2c_new, oled0821);

TEST_F(unbound, is_checked_whatever_a_nak_is_called)
{
	struct display *d = self->d;
	const char *bus = strdupa(strf("/dev/%s", basename(find_path("%s/i2c-[0-9]*", d->root))));
	const char *report = strdupa(strf("/tmp/report-%d", getpid()));

	shell("modprobe i2c-dev");
	ASSERT_TRUE(WAIT_FOR(exists(bus)));
	for (int i = 0; i < ARRAY_SIZE(naks); i++) {
		emu(d, "switch adapter_nak=%s", naks[i]);
		emu(d, "fault nak rate 100 1");
		EXPECT_EQ(0, run("mtxorbctl check --unattended --redirect-replies %s >%s",
				 bus, report));
		EXPECT_EQ(0, run("grep -x i2c_empty=00 %s", report));
	}
}

DISPLAY_FIXTURE(uart, BOUND);
ON(uart, serdev_clock, ok204_25);
ON(uart, serdev_clock, vk202_25);

/* The SC16IS7xx would be 1.7% slow if it rounded its divisor, but is 5.3% fast. */
TEST_F(uart, is_not_trusted_with_any_rate)
{
	struct display *d = self->d;

	EXPECT_EQ(-EINVAL, attr_write(d, "baud", "62500"));
	EXPECT_EQ(0, emu_number(d, "eeprom_writes"));

	allow_stores(d);
	attr_set(d, "baud", "57600");
	EXPECT_TRUE(display_works(d));
}

DISPLAY_FIXTURE_WITH(bridge, UNBOUND, replug);
ON(bridge, ft232, vk202_25);

static char *timer_path(struct display *d)
{
	return strf("/sys/bus/usb-serial/devices%s/latency_timer", strrchr(d->tty, '/'));
}

TEST_F(bridge, keeps_its_owners_latency)
{
	struct display *d = self->d;
	int pid = start_attach(d, "");

	ASSERT_EQ(0, file_write(timer_path(d), "40"));
	EXPECT_STREQ("40", file_read(timer_path(d)));
	end_attach(pid);
	EXPECT_STREQ("40", file_read(timer_path(d)));

	pid = start_attach(d, "");
	EXPECT_STREQ("40", file_read(timer_path(d)));
	end_attach(pid);

	ASSERT_EQ(0, file_write(timer_path(d), "16"));
	end_attach(start_attach(d, ""));
	EXPECT_STREQ("16", file_read(timer_path(d)));
}

DISPLAY_FIXTURE_WITH(timed_bridge, ALONE, replug);
ON(timed_bridge, ft232, vk202_25);

TEST_F(timed_bridge, wakes_the_host_seldom_but_passes_keys_soon)
{
	struct display *d = self->d;
	long long packets, ms, key_ms = 0;
	int pid, fd;

	display_unbind(d);
	pid = start_attach(d, "");
	display_quieten(d);
	attr_set(d, "key_repeat", "off");
	fd = keypad_open(d);
	emu(d, "switch adapter_idle=status");

	ms = now_ms();
	packets = emu_number(d, "usb_packets");
	for (int i = 0; i < PRESSES; i++) {
		/* Meet the bridge's timer at each of its phases. */
		sleep_ms(20 + i);
		key_ms -= now_ms();
		emu(d, "noise 41");
		ASSERT_TRUE(wait_tap(fd, first_key_code(d)));
		key_ms += now_ms();
	}
	packets = (emu_number(d, "usb_packets") - packets) * 1000 / (now_ms() - ms);
	note("%lld packets a second, and %.1f ms for a key", packets, (double)key_ms / PRESSES);
	EXPECT_LT(100, packets);
	EXPECT_GE(250, packets);
	EXPECT_GT(KEY_DELAY_MS * PRESSES, key_ms);
	emu(d, "switch adapter_idle=silent");
	end_attach(pid);
}

TEST_HARNESS_MAIN
