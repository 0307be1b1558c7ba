// SPDX-License-Identifier: GPL-2.0
/* System sleep. pm_test suspends and resumes every device, and needs no wake-up. */

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/everyday-use.h"

DISPLAY_FIXTURE(system_sleep, ALONE);
ON(system_sleep, serdev, lk204_7t_1u);

TEST_F(system_sleep, ends_with_everything_restored)
{
	struct display *displays[] = {
		self->d, display_take("i2c", "lk404-25"), display_take("uart", "lk202-25"),
	};
	struct display *usb = display_take("usb", "lk204-25");
	int text[ARRAY_SIZE(displays)], keypad[ARRAY_SIZE(displays)];
	struct chore *writer;

	if (!can_sleep())
		SKIP(return, "needs CONFIG_PM_DEBUG");

	display_bind(usb);
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		struct display *d = displays[i];

		if (i)
			display_bind(d);
		text[i] = display_open(d);
		ASSERT_EQ(0, attr_write(d, "contrast", "33"));
		ASSERT_TRUE(text_gives(d, "\fasleep", "asleep"));
		/* Only the resume is left to notice that the module has lost power. */
		display_quieten(d);
		emu(d, "power cycle");
	}
	ASSERT_EQ(0, sleep_and_wake());

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		struct display *d = displays[i];

		EXPECT_TRUE(wait_glass(d, "asleep"));
		EXPECT_TRUE(wait_emu(d, "contrast key_mode", "33 hold"));
		keypad[i] = keypad_open(d);
		hold_key(d, keypad[i]);
	}

	/* Once more, while a key is down, keys are polled and text is on its way. */
	writer = chore_start((struct chore) { step_write, displays[0], text[0] });
	ASSERT_EQ(0, sleep_and_wake());
	EXPECT_EQ(0, chore_stop(writer));
	EXPECT_TRUE(wait_glass(displays[0], screenful(displays[0], writer->rounds - 1)));

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		struct display *d = displays[i];

		EXPECT_TRUE(wait_key(keypad[i], pad_key(d, 0).code, 0));
		emu(d, "key release A");
		EXPECT_EQ(0, write_text(text[i], "\fawake"));
		EXPECT_TRUE(wait_glass(d, "awake"));
		EXPECT_TRUE(display_works(d));
		EXPECT_STREQ("up", attr_read(d, "link"));
	}

	/* QEMU resets its USB bus on resume, which ftdi_sio takes for a new plug-in. */
	display_plug(usb);
	display_bind(usb);
	EXPECT_TRUE(display_works(usb));
}

TEST_HARNESS_MAIN
