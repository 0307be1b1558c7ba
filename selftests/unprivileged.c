// SPDX-License-Identifier: GPL-2.0
/* A user whom nobody has given access can change nothing, and read no screen. */

#include <ftw.h>
#include <grp.h>
#include <sys/ioctl.h>

#include "lib/rig.h"
#include "lib/faults.h"

#define NOBODY		65534
#define OPEN_FOLDERS	16

static int files_tried;

/* Only the effective user changes, so that the teardown can be root again. */
static void become(int id)
{
	if (seteuid(0) || setgroups(0, NULL) || setegid(id) || seteuid(id))
		fail("cannot change to user %d: %m", id);
}

static bool denied(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		return true;
	note("opening %s: %s", path, fd < 0 ? strerror(errno) : "allowed");
	return false;
}

static int try_to_write(const char *path, const struct stat *status, int kind, struct FTW *place)
{
	if (kind != FTW_F)
		return 0;
	files_tried++;
	return !denied(path, O_WRONLY);
}

DISPLAY_FIXTURE(stranger, BOUND);
ON(stranger, serdev, lk204_7t_1u);
ON(stranger, i2c, lk404_25);
ON(stranger, usb, vk202_25);

TEST_F(stranger, changes_no_setting_and_reads_no_screen)
{
	struct display *d = self->d;
	const char *keypad = strdupa(keypad_node(d)), *chip = strdupa(gpiochip_node(d));
	const char *data = strdupa(customer_data_path(d));

	become(NOBODY);
	/* The backlight, LEDs, keypad and customer data are all below this folder. */
	EXPECT_EQ(0, nftw(d->sysfs, try_to_write, OPEN_FOLDERS, FTW_PHYS));
	EXPECT_LT(40, files_tried);
	EXPECT_TRUE(denied(d->node, O_WRONLY));
	EXPECT_TRUE(denied(chip, O_RDONLY));
	EXPECT_TRUE(denied("/sys/module/mtxorb_tty/parameters/model", O_WRONLY));

	EXPECT_TRUE(denied(attr_path(d, "screen"), O_RDONLY));
	EXPECT_TRUE(denied(data, O_RDONLY));
	EXPECT_TRUE(denied(keypad, O_RDONLY));
	EXPECT_STREQ(d->model->label, file_read(attr_path(d, "model")) ?: "");
	become(0);
}

DISPLAY_FIXTURE(key_reader, BOUND);
ON(key_reader, serdev, lk204_7t_1u);

/* Returns 0 or the error. */
static int remap_as(int id, int keypad, unsigned int code)
{
	unsigned int entry[] = { 1, code };
	int error;

	become(id);
	error = ioctl(keypad, EVIOCSKEYCODE, entry) ? errno : 0;
	become(0);
	return error;
}

TEST_F(key_reader, remaps_only_in_the_named_group)
{
	struct display *d = self->d;
	const char *node = strdupa(keypad_node(d));
	char *group = strdupa(strf("/sys/class/input%s/device/remap_group", strrchr(node, '/')));
	int keypad = open(node, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	EXPECT_STREQ("any", file_read(group) ?: "");
	EXPECT_EQ(0, remap_as(NOBODY, keypad, KEY_A));

	ASSERT_EQ(0, file_write(group, "%d", NOBODY - 1));
	EXPECT_NE(0, file_write(group, "input"));
	EXPECT_NE(0, file_write(group, "4294967295"));
	EXPECT_STREQ("65533", file_read(group) ?: "");
	EXPECT_EQ(0, remap_as(0, keypad, KEY_B));
	EXPECT_EQ(0, remap_as(NOBODY - 1, keypad, KEY_C));
	EXPECT_EQ(EPERM, remap_as(NOBODY, keypad, KEY_D));
	emu(d, "key tap up");
	EXPECT_TRUE(wait_tap(keypad, KEY_C));

	ASSERT_EQ(0, file_write(group, "any"));
	EXPECT_EQ(0, remap_as(NOBODY, keypad, KEY_D));
}

DISPLAY_FIXTURE(port_owner, UNBOUND);
ON(port_owner, uart, oled0821);
ON(port_owner, usb, oled0821);

TEST_F(port_owner, attaches_no_discipline)
{
	struct display *d = self->d;
	int port = open(d->tty, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC), discipline;

	ASSERT_LE(0, port);
	become(NOBODY);
	EXPECT_EQ(-1, ioctl(port, TIOCSETD, &d->ldisc));
	EXPECT_EQ(EPERM, errno);
	become(0);

	ASSERT_EQ(0, ioctl(port, TIOCGETD, &discipline));
	EXPECT_EQ(N_TTY, discipline);
	close(port);
	EXPECT_EQ(0, emu_number(d, "bytes_in"));
}

TEST_HARNESS_MAIN
