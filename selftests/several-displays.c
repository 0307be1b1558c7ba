// SPDX-License-Identifier: GPL-2.0
/* Several displays at once, and which of them is /dev/lcd. */

#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "lib/rig.h"
#include "lib/everyday-use.h"

#define MISC_MAJOR	10
#define LCD_MINOR	156

static int write_lcd(const char *text)
{
	return file_write("/dev/lcd", "%s", text);
}

DISPLAY_FIXTURE(displays, ALONE);
ON(displays, serdev, ok204_25);

TEST_F(displays, each_have_their_own)
{
	struct display *all[] = {
		self->d, display_take("i2c", "lk204-7t-1u"), display_take("usb", "lk404-25"),
		display_take("uart", "vk202-25"),
	};
	const int count = ARRAY_SIZE(all);
	const char *sensors[ARRAY_SIZE(all)];
	int keypads[ARRAY_SIZE(all)];

	for (int i = 0; i < count; i++) {
		sensors[i] = sensor_add(all[i], "ds18b20", strf("temp=%d", i));
		if (i)
			display_bind(all[i]);
		EXPECT_STREQ(strf("/dev/mtxorb%d", i), all[i]->node);
		keypads[i] = keypad_open(all[i]);
	}

	/* Everything is set going before anything is checked. */
	for (int i = 0; i < count; i++) {
		display_print(all[i], "\f%s", screenful(all[i], i));
		ASSERT_EQ(0, attr_write(all[i], strf("gpo%d", i + 1), "1"));
		emu(all[i], "key tap %s", pad_key(all[i], i).name);
	}

	for (int i = 0; i < count; i++) {
		struct display *d = all[i];

		EXPECT_TRUE(wait_glass(d, screenful(d, i)));
		EXPECT_TRUE(wait_emu(d, "gpo1 gpo2 gpo3 gpo4",
				     strf("%d %d %d %d", i == 0, i == 1, i == 2, i == 3)));
		EXPECT_TRUE(wait_tap(keypads[i], pad_key(d, i).code));

		ASSERT_TRUE(wait_sensor(d, sensors[i]));
		EXPECT_STREQ(sensors[i], file_read(master_file(d, "w1_master_slaves")));
		ASSERT_EQ(0, file_write(sensor_path(sensors[i], "resolution"), "9"));
		EXPECT_TRUE(sensor_gives(sensors[i], i * 1000));
	}

	display_unbind(all[0]);
	for (int i = 1; i < count; i++)
		EXPECT_TRUE(display_works(all[i]));
}

TEST_F(displays, hand_dev_lcd_on)
{
	struct display *first = self->d, *second = display_take("i2c_new", "oled0821");
	struct display *third = display_take("usb", "vk202-25");
	struct stat node, later;

	display_bind(second);
	ASSERT_EQ(0, stat("/dev/lcd", &node));
	EXPECT_EQ(makedev(MISC_MAJOR, LCD_MINOR), node.st_rdev);

	/* Both nodes of the first are one screen with one cursor. */
	display_print(second, "\fsecond");
	display_print(first, "\fone ");
	ASSERT_EQ(0, write_lcd("screen\033[Lx2y1;here"));
	EXPECT_TRUE(wait_glass(first, "one screen\n  here"));

	/* The oldest gets it. The node stays, or a shell could make a plain file meanwhile. */
	display_bind(third);
	display_unbind(first);
	ASSERT_EQ(0, stat("/dev/lcd", &later));
	EXPECT_EQ(node.st_ino, later.st_ino);
	EXPECT_TRUE(exists(strf("%s/lcd", second->sysfs)));
	ASSERT_EQ(0, write_lcd("!"));
	EXPECT_TRUE(wait_glass(second, "second!"));

	display_bind(first);
	display_unbind(second);
	ASSERT_EQ(0, write_lcd("\fthird"));
	EXPECT_TRUE(wait_glass(third, "third"));

	display_unbind(first);
	display_unbind(third);
	EXPECT_TRUE(WAIT_FOR(!exists("/dev/lcd")));
}

TEST_HARNESS_MAIN
