// SPDX-License-Identifier: GPL-2.0
/* The gpio, backlight and leds classes, and the state that they share with the attributes. */

#include <linux/gpio.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/everyday-use.h"

DISPLAY_FIXTURE(outputs, BOUND);
ON_EVERY_MODEL(outputs, serdev);
ON(outputs, i2c, lk204_7t_1u);
ON(outputs, usb, vk202_25);

TEST_F(outputs, are_gpio_lines)
{
	struct display *d = self->d;
	int first_gpo = 2 * d->model->leds + 1;
	int chip = open_when_free(gpiochip_node(d));
	struct gpio_v2_line_request input = {
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_INPUT,
	};
	struct gpiochip_info info;

	ASSERT_EQ(0, ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info));
	EXPECT_STREQ(d->name, info.label);
	ASSERT_EQ(d->model->gpos - first_gpo + 1, info.lines);
	EXPECT_EQ(-1, ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &input));

	for (int line = 0; line < info.lines; line++) {
		struct gpio_v2_line_values values = { .mask = 1 };
		const char *gpo = strdupa(strf("gpo%d", first_gpo + line));
		int fd = gpio_request_output(d, line, 1);

		ASSERT_LE(0, fd);
		ASSERT_TRUE(wait_emu(d, gpo, "1"));
		EXPECT_STREQ("1", attr_read(d, gpo));
		EXPECT_EQ(-EBUSY, attr_write(d, gpo, "0"));
		ASSERT_EQ(0, ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
		EXPECT_EQ(1, values.bits);

		values.bits = 0;
		ASSERT_EQ(0, ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
		ASSERT_TRUE(wait_emu(d, gpo, "0"));
		EXPECT_STREQ("0", attr_read(d, gpo));

		close(fd);
		attr_set(d, gpo, "1");
		ASSERT_TRUE(wait_emu(d, strf("%s_edges", gpo), "3"));
	}
}

TEST_F(outputs, include_a_backlight)
{
	struct display *d = self->d;
	int max = d->model->max_brightness;
	/* A VFD counts down from its brightest level. */
	bool vfd = max == 3;

	EXPECT_STREQ(strf("%d", max), file_read(backlight_path(d, "max_brightness")));
	EXPECT_STREQ(strf("%d", max), file_read(backlight_path(d, "brightness")));

	ASSERT_EQ(0, file_write(backlight_path(d, "brightness"), "1"));
	ASSERT_TRUE(wait_emu_number(d, "brightness", vfd ? 2 : 1));
	EXPECT_STREQ("1", attr_read(d, "brightness"));
	EXPECT_EQ(-EINVAL, file_write(backlight_path(d, "brightness"), "%d", max + 1));

	attr_set(d, "brightness", "2");
	EXPECT_STREQ("2", file_read(backlight_path(d, "brightness")));
	EXPECT_STREQ("2", file_read(backlight_path(d, "actual_brightness")));

	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "4"));
	ASSERT_TRUE(wait_emu(d, "backlight", "0"));
	/* Dimming a light that is off leaves it off. */
	ASSERT_EQ(0, file_write(backlight_path(d, "brightness"), "0"));
	ASSERT_TRUE(wait_emu(d, "brightness backlight", vfd ? "3 0" : "0 0"));

	display_show(d, "\033[L+");
	EXPECT_EQ(1, emu_number(d, "backlight"));
	EXPECT_STREQ("0", file_read(backlight_path(d, "bl_power")));
	display_show(d, "\033[L-");
	EXPECT_STREQ("4", file_read(backlight_path(d, "bl_power")));
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "0"));
	ASSERT_TRUE(wait_emu(d, "backlight", "1"));

	EXPECT_EQ(d->model->leds > 0, !!display_child(d, "class/leds/*"));
}

DISPLAY_FIXTURE_WITH(lone_output, BOUND, print_gpo_number);
ON_EVERY_BUS(lone_output, oled0821);

TEST_F(lone_output, leaves_no_number_on_the_glass)
{
	static const char *const screens[] = { "ab", "12345678", "12345678\nabcdefgh", NULL };
	struct display *d = self->d;
	int level = 0;

	for (const char *const *screen = screens; *screen; screen++) {
		display_show(d, strf("\f%s", *screen));
		level = !level;
		attr_set(d, "gpo1", "%d", level);
		display_sync(d);
		EXPECT_EQ(level, emu_number(d, "gpo1"));
		EXPECT_STREQ(*screen, glass(d));
	}

	suffer_power_cut(d);
	EXPECT_EQ(level, emu_number(d, "gpo1"));
	EXPECT_STREQ("12345678\nabcdefgh", glass(d));
}

DISPLAY_FIXTURE(leds, BOUND);
ON_EVERY_BUS(leds, lk204_7t_1u);

static int set_indicator(struct display *d, const char *color, int number, int lit)
{
	return file_write(led_path(d, strf("%s:indicator-%d", color, number), "brightness"), "%d",
			  lit);
}

TEST_F(leds, mix_their_colors)
{
	static const char *const colors[] = { "off", "red", "green", "yellow" };
	struct display *d = self->d;
	const char *keypad_light = strdupa(led_path(d, ":kbd_backlight", "brightness"));

	for (int led = 1; led <= d->model->leds; led++) {
		for (int mix = 0; mix < ARRAY_SIZE(colors); mix++) {
			ASSERT_EQ(0, set_indicator(d, "red", led, mix & 1));
			ASSERT_EQ(0, set_indicator(d, "green", led, mix >> 1));
			ASSERT_TRUE(wait_emu(d, strf("led%d", led), colors[mix]));
		}
	}

	attr_set(d, "gpo3", "1");
	ASSERT_TRUE(wait_emu(d, "led1 led2 led3", "yellow green yellow"));
	EXPECT_STREQ("0", file_read(led_path(d, "red:indicator-2", "brightness")));
	EXPECT_STREQ("1", file_read(led_path(d, "green:indicator-2", "brightness")));
	ASSERT_EQ(0, set_indicator(d, "green", 2, 0));
	ASSERT_TRUE(wait_attr(d, "gpo4", "1"));

	ASSERT_EQ(0, file_write(keypad_light, "0"));
	ASSERT_TRUE(wait_emu(d, "keypad_light", "0"));
	ASSERT_EQ(0, file_write(keypad_light, "77"));
	ASSERT_TRUE(wait_emu(d, "keypad_light keypad_brightness", "1 77"));
	ASSERT_TRUE(wait_attr(d, "keypad_brightness", "77"));
	attr_set(d, "keypad_brightness", "200");
	EXPECT_STREQ("200", file_read(keypad_light));

	display_unbind(d);
	EXPECT_TRUE(wait_emu(d, "idle led1 led2 keypad_brightness", "1 yellow off 200"));
}

TEST_F(leds, blink_by_the_timer_trigger)
{
	struct display *d = self->d;
	const char *red = "red:indicator-1";

	ASSERT_EQ(0, set_indicator(d, "green", 1, 0));
	ASSERT_EQ(0, file_write(led_path(d, red, "trigger"), "timer"));
	ASSERT_EQ(0, file_write(led_path(d, red, "delay_on"), "50"));
	ASSERT_EQ(0, file_write(led_path(d, red, "delay_off"), "50"));
	display_print(d, "\fblinking");
	ASSERT_TRUE(WAIT_FOR(emu_number(d, "gpo1_edges") >= 8));
	EXPECT_TRUE(wait_glass(d, "blinking"));

	ASSERT_EQ(0, file_write(led_path(d, red, "trigger"), "none"));
	EXPECT_TRUE(wait_emu(d, "led1", "off"));
	EXPECT_EQ(1, emu_number(d, "gpo2_edges"));

	/* The teardown unbinds under a running trigger. */
	ASSERT_EQ(0, file_write(led_path(d, red, "trigger"), "timer"));
}

DISPLAY_FIXTURE_WITH(long_store, ALONE, allow_stores);
ON(long_store, serdev, lk204_7t_1u);

/* No other command is this long. */
static bool is_storing(struct display *d)
{
	return emu_number(d, "pending") > 5;
}

/* New kernels set all LEDs that can sleep from one queue, and old ones make the writer wait. */
TEST_F(long_store, holds_up_no_other_led)
{
	struct display *d = self->d, *other = display_take("uart", "lk204-7t-1u");
	const char *ours = strdupa(led_path(d, ":kbd_backlight", "brightness"));
	pid_t storer;
	int status;

	display_bind(other);
	display_quieten(other);
	storer = fork();
	ASSERT_LE(0, storer);
	if (!storer)
		_exit(-attr_write(d, "startup_screen", "hello"));
	ASSERT_TRUE(WAIT_FOR(is_storing(d)));

	ASSERT_EQ(0, file_write(ours, "100"));
	ASSERT_EQ(0, file_write(ours, "1"));
	ASSERT_EQ(0, file_write(led_path(other, ":kbd_backlight", "brightness"), "1"));
	ASSERT_TRUE(wait_emu_number(other, "keypad_brightness", 1));
	EXPECT_EQ(1, atoi(file_read(ours)));
	EXPECT_TRUE(is_storing(d));

	ASSERT_EQ(storer, waitpid(storer, &status, 0));
	EXPECT_EQ(0, status);
	EXPECT_TRUE(wait_emu_number(d, "keypad_brightness", 1));
}

DISPLAY_FIXTURE(panel, BOUND);
ON(panel, serdev, lk204_7t_1u);

TEST_F(panel, keeps_its_own_brightness_when_blanked_twice)
{
	struct display *d = self->d;

	display_quieten(d);
	emu(d, "feed fe9928");
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "4"));
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "1"));
	ASSERT_EQ(0, file_write(backlight_path(d, "bl_power"), "0"));
	display_sync(d);
	EXPECT_STREQ("1 40", emu(d, "get backlight brightness"));
}

TEST_F(panel, reads_back_an_led_at_once)
{
	const struct sched_param first = { .sched_priority = 1 }, ordinary = {};
	const char *led = strdupa(led_path(self->d, ":kbd_backlight", "brightness"));
	int stale = 0;

	/* The LED core's work must not get in between. */
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &first));
	for (int level = 0; level < 10; level++)
		stale += file_write(led, "%d", level) || atoi(file_read(led)) != level;
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_OTHER, &ordinary));
	EXPECT_EQ(0, stale);
	EXPECT_TRUE(wait_emu_number(self->d, "keypad_brightness", 9));
}

TEST_HARNESS_MAIN
