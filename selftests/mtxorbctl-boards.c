// SPDX-License-Identifier: GPL-2.0
/*
 * mtxorbctl attach, check and rescue on the -24-USB family, the backpack and the series of
 * several sizes. The guard fails any case in which a board gets a command that it lacks.
 */

#include "lib/rig.h"
#include "lib/tool.h"

#define FAN_STATE "get pwm1 pwm2 pwm3 pwm1_changes pwm2_changes pwm3_changes power_ups"

static int check_board(struct display *d, const char *options, const char *target)
{
	return check_attended(d, strf("%s %s", options, target), NULL);
}

static void plug_with_id(struct display *d, const char *id)
{
	display_unplug(d);
	plug_with(d, strf("id=%s", id));
}

static bool is_taken(struct display *d, const char *id)
{
	plug_with_id(d, id);
	return !run("mtxorbctl models --usb %s", basename(d->tty));
}

DISPLAY_FIXTURE(ids, UNBOUND);
ON(ids, ft232, vk202_25);

TEST_F(ids, tell_modules_from_other_devices)
{
	struct display *d = self->d;

	EXPECT_TRUE(is_taken(d, "0403:fa01") && is_taken(d, "0403:fa04"));
	EXPECT_TRUE(is_taken(d, "1b3d:0153") && is_taken(d, "1b3d:0154"));
	EXPECT_TRUE(is_taken(d, "1b3d:01f0") && is_taken(d, "1b3d:012c"));
	EXPECT_TRUE(is_taken(d, "1b3d:0141"));
	EXPECT_FALSE(is_taken(d, "0403:fa05") || is_taken(d, "1b3d:0122"));
	EXPECT_FALSE(is_taken(d, "0403:6001") || is_taken(d, "0403:fa00"));
	EXPECT_EQ(0, emu_number(d, "bytes_in"));
	EXPECT_EQ(3, run("mtxorbctl models --usb /dev/null"));
}

static void start_fans(struct display *d)
{
	emu(d, "fan 1 rpm=1500 pulses=2");
	emu(d, "fan 2 period=3636");
	emu(d, "feed fe5701 fec00280 fec003c0");
	sensor_add(d, "ds18b20", "");
}

DISPLAY_FIXTURE_WITH(fans, UNBOUND, start_fans);
ON(fans, uart, lk202_24_usb);
ON(fans, usb, vk204_24_usb);

TEST_F(fans, run_on_through_a_check_of_the_port)
{
	struct display *d = self->d;
	const char *before = strdupa(emu(d, FAN_STATE));

	EXPECT_EQ(0, check_board(d, "--move-outputs", d->tty));
	EXPECT_TRUE(said("text: passed") && said("keys: passed") && said("onewire: passed"));
	EXPECT_TRUE(said("fan1: passed, 1500 rpm") && said("fan2: passed, 675 rpm"));
	EXPECT_TRUE(said("fan3: skipped") && said("\ndraw_cursor="));
	EXPECT_STREQ(before, emu(d, FAN_STATE));
}

TEST_F(fans, run_on_through_a_check_of_the_display)
{
	struct display *d = self->d;
	const char *before = strdupa(emu(d, FAN_STATE));

	display_bind(d);
	EXPECT_EQ(0, check_board(d, "--move-outputs", d->node));
	EXPECT_TRUE(said("text: passed") && said("keys: passed, 24 came") && said("gpo4: passed"));
	EXPECT_TRUE(said("gpo3: skipped") && said("fan1: passed, 1500 rpm"));
	EXPECT_STREQ(before, emu(d, FAN_STATE));
}

TEST_F(fans, run_on_through_a_rescue)
{
	struct display *d = self->d;
	const char *before = strdupa(emu(d, FAN_STATE));

	EXPECT_EQ(0, run("mtxorbctl rescue --store-unlock --yes %s", d->tty));
	EXPECT_TRUE(said("Found %s", d->model->label) && said("has no lock"));
	EXPECT_STREQ(before, emu(d, FAN_STATE));
}

DISPLAY_FIXTURE(mx2, UNBOUND);
ON(mx2, usb, lk202_24_usb);

static void make_shy(struct display *d)
{
	emu(d, "reset");
	emu(d, "switch first_answer=after-clear");
}

TEST_F(mx2, is_found_although_it_waits_for_a_clear)
{
	struct display *d = self->d;

	make_shy(d);
	EXPECT_EQ(0, run("mtxorbctl rescue %s", d->tty));
	make_shy(d);
	EXPECT_EQ(0, check_board(d, "--unattended", d->tty));
}

TEST_F(mx2, has_arrows_and_enter)
{
	static const int codes[] = {
		KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ENTER, KEY_F1, KEY_F2, KEY_MACRO1
	};
	struct display *d = self->d;
	int pid = start_attach(d, "--keys mx2"), fd = keypad_open(d);

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		emu(d, "key tap %c", "KLRFJQPA"[i]);
		ASSERT_TRUE(wait_key(fd, codes[i], 1) && wait_key(fd, codes[i], 0));
	}
	close(fd);
	end_attach(pid);
}

DISPLAY_FIXTURE(other, UNBOUND);
ON(other, uart, lk204_25);

TEST_F(other, keeps_its_keys_and_its_size)
{
	struct display *d = self->d;
	int pid, fd;

	EXPECT_EQ(2, run("mtxorbctl attach --keys mx9 %s", d->tty));
	EXPECT_EQ(2, run("mtxorbctl attach --size 16 %s", d->tty));
	EXPECT_EQ(2, run("mtxorbctl attach --size 40x6 %s", d->tty));
	EXPECT_EQ(2, run("mtxorbctl attach --model lk204-25 --size 16x2 %s", d->tty));
	EXPECT_TRUE(said("only the size 20x4"));
	EXPECT_EQ(2, run("mtxorbctl attach --model adafruit-backpack --size 40x2 %s", d->tty));
	EXPECT_TRUE(said("at most 20 columns"));

	pid = start_attach(d, "--keys mx2");
	fd = keypad_open(d);
	emu(d, "key tap K");
	EXPECT_TRUE(wait_key(fd, KEY_MACRO11, 1));
	close(fd);
	end_attach(pid);
}

static bool fills_four_rows(struct display *d)
{
	display_print(d, "\fone\ntwo\nthree\nfour, up to column20");
	return wait_glass(d, "one\ntwo\nthree\nfour, up to column20");
}

DISPLAY_FIXTURE(sized, UNBOUND);
ON(sized, uart, mos_20x4);

TEST_F(sized, takes_the_size_that_is_given)
{
	struct display *d = self->d;
	int pid;

	EXPECT_EQ(0, check_board(d, "--size 20x4", d->tty));
	EXPECT_TRUE(said("text: passed, 20 columns and 4 rows"));
	pid = start_attach(d, "--size 20x4");
	EXPECT_TRUE(fills_four_rows(d));
	end_attach(pid);
}

/* Binding may have to store the size and the scrolling. */
DISPLAY_FIXTURE_WITH(serial_backpack, UNBOUND, allow_stores);
ON(serial_backpack, uart, adafruit_backpack_20x4);

TEST_F(serial_backpack, attaches_by_its_name_and_size)
{
	struct display *d = self->d;
	int pid = start_attach(d, "--model adafruit-backpack --size 20x4");

	EXPECT_TRUE(fills_four_rows(d));
	end_attach(pid);
}

DISPLAY_FIXTURE_WITH(backpack, UNBOUND, allow_stores);
ON(backpack, acm, adafruit_backpack);

TEST_F(backpack, is_known_by_its_id)
{
	struct display *d = self->d;
	long long writes;
	int pid;

	EXPECT_EQ(0, run("mtxorbctl models --usb %s", d->tty));
	EXPECT_EQ(3, run("mtxorbctl check %s", d->tty));
	EXPECT_EQ(3, run("mtxorbctl rescue %s", d->tty));
	EXPECT_TRUE(said("never answers"));
	EXPECT_EQ(0, emu_number(d, "bytes_in"));

	pid = start_attach(d, "");
	display_sync(d);
	writes = emu_number(d, "eeprom_writes");
	EXPECT_EQ(0, check_board(d, "--move-outputs", d->node));
	EXPECT_TRUE(said("text: passed, 16 columns") && said("light: passed"));
	EXPECT_TRUE(said("gpo4: passed"));
	EXPECT_EQ(writes, emu_number(d, "eeprom_writes"));
	end_attach(pid);
}

TEST_F(backpack, is_told_from_a_boot_loader_with_its_id)
{
	struct display *d = self->d;

	/* The emulator's device has one name, so another is laid over it. */
	ASSERT_EQ(0, shell("echo AVR CDC Bootloader >/tmp/product"));
	ASSERT_EQ(0, shell("mount -o bind /tmp/product %s/product", d->root));
	EXPECT_EQ(3, run("mtxorbctl models --usb %s", d->tty));
	ASSERT_EQ(0, shell("umount %s/product", d->root));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
