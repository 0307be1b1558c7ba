// SPDX-License-Identifier: GPL-2.0
/* The main job, once for every model and wiring: text, tuning, keys and temperatures. */

#include "lib/rig.h"

DISPLAY_FIXTURE(display, BOUND);
ON_MODELS_AND_WIRINGS(display);
ON(display, ft232, vk202_25);

TEST_F(display, shows_text)
{
	struct display *d = self->d;

	EXPECT_STREQ(d->model->label, attr_read(d, "model"));
	display_print(d, "\fHello\nworld");
	ASSERT_TRUE(wait_glass(d, "Hello\nworld"));
}

TEST_F(display, dims)
{
	struct display *d = self->d;
	/* A VFD counts down from its brightest level. */
	int on_the_wire = d->model->max_brightness == 3 ? 2 : 1;

	ASSERT_EQ(0, attr_write(d, "brightness", "1"));
	ASSERT_TRUE(wait_emu_number(d, "brightness", on_the_wire));
}

DISPLAY_FIXTURE(inputs, BOUND);
ON_KEYPAD_MODELS(inputs, serdev);
ON(inputs, i2c, lk204_7t_1u);
ON(inputs, i2c_new, ok204_25);
ON(inputs, smbus, vk202_25);
ON(inputs, uart, lk404_25);
ON(inputs, usb, lk204_7t_1u);

TEST_F(inputs, reports_a_key)
{
	struct display *d = self->d;
	bool arrows = d->model->keys == 7;
	const char *key = arrows ? "enter" : "A";
	int code = arrows ? KEY_ENTER : KEY_MACRO1;
	int fd = keypad_open(d);

	emu(d, "key press %s", key);
	ASSERT_TRUE(wait_key(fd, code, 1));
	emu(d, "key release %s", key);
	ASSERT_TRUE(wait_key(fd, code, 0));
}

TEST_F(inputs, reads_a_temperature)
{
	struct display *d = self->d;
	const char *sensor = sensor_add(d, "ds18b20", "temp=-10.5");
	int millicelsius;

	ASSERT_TRUE(wait_sensor(d, sensor));
	ASSERT_EQ(0, sensor_read(sensor, &millicelsius));
	EXPECT_EQ(-10500, millicelsius);
}

DISPLAY_FIXTURE(first_display, ALONE);
ON_EVERY_MODEL(first_display, serdev);

TEST_F(first_display, is_dev_lcd)
{
	ASSERT_EQ(0, shell("printf '\\f' >/dev/lcd && echo Hello >/dev/lcd"));
	ASSERT_TRUE(wait_glass(self->d, "Hello"));
}

TEST_HARNESS_MAIN
