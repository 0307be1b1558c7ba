// SPDX-License-Identifier: GPL-2.0
/* A module that goes silent: users are told, nobody hangs, and no key stays down. */

#include <linux/netlink.h>
#include <poll.h>
#include <sys/socket.h>

#include "lib/rig.h"
#include "lib/faults.h"

#define LONGEST_HOLD_MS	10000

static int uevents_open(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
	/* The events of other tests queue up here as well. */
	int room = 16 << 20;

	if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &room, sizeof(room)) ||
	    bind(fd, (struct sockaddr *)&address, sizeof(address)))
		fail("cannot listen for uevents: %m");
	return fd;
}

/* The link's state in the display's next change event, or "" if there is none now. */
static char *link_uevent(struct display *d, int fd)
{
	static const char variable[] = "MTXORB_LINK=";
	const char *header = strf("change@%s", d->sysfs + strlen("/sys"));
	char event[4096];
	ssize_t length;

	while ((length = recv(fd, event, sizeof(event), MSG_DONTWAIT)) > 0) {
		char *found = memmem(event, length, variable, strlen(variable));

		if (found && !strcmp(event, header))
			return strf("%s", found + strlen(variable));
	}
	return "";
}

static bool wait_uevent(struct display *d, int fd, const char *state)
{
	const char *seen;

	return WAIT_FOR(*(seen = link_uevent(d, fd))) && !strcmp(seen, state);
}

DISPLAY_FIXTURE(module, BOUND);
ON(module, serdev, lk204_7t_1u);
ON(module, i2c, lk204_7t_1u);
ON(module, usb, lk204_7t_1u);

TEST_F(module, goes_down_once_and_comes_back)
{
	struct display *d = self->d;
	const char *sensor = plant_sensor(d);
	int node = display_open(d), keypad = keypad_open(d);
	int uevents, losses;
	long long asked;

	display_show(d, "\fbefore");
	emu(d, "key press A");
	ASSERT_TRUE(wait_key(keypad, first_key_code(d), 1));

	/* Nobody uses the display, so the driver has to find out by itself. */
	emu(d, "fault cut out");
	uevents = uevents_open();
	losses = link_losses(d);
	attr_set(d, "resync_interval_ms", "100");
	ASSERT_TRUE(wait_attr(d, "link", "down"));
	attr_set(d, "resync_interval_ms", "0");
	EXPECT_TRUE(wait_key(keypad, first_key_code(d), 0));
	emu(d, "key release A");

	ASSERT_EQ(0, write_text(node, "\fduring"));
	EXPECT_EQ(-EIO, sync_text(node));
	EXPECT_EQ(-EIO, attr_write(d, "brightness", "1"));
	EXPECT_EQ(-EIO, attr_write(d, "gpo9", "1"));
	EXPECT_EQ(-EIO, attr_write(d, "backlight_timeout", "5"));
	EXPECT_EQ(-EIO, attr_write(d, "save", "brightness"));
	EXPECT_EQ(-EIO, attr_write(d, "lock", "setting"));
	EXPECT_EQ(-EIO, read_planted_data(d));
	EXPECT_NE(0, read_planted_sensor(sensor));
	EXPECT_STREQ("255", attr_read(d, "brightness"));
	EXPECT_STREQ("none", attr_read(d, "lock"));
	/* An LED cannot report failure, so it has to catch up. */
	EXPECT_EQ(0, file_write(led_path(d, "green:indicator-1", "brightness"), "0"));

	/* The driver keeps asking, and says nothing more. */
	asked = emu_number(d, "op.37") + emu_number(d, "i2c_naks");
	ASSERT_TRUE(WAIT_FOR(emu_number(d, "op.37") + emu_number(d, "i2c_naks") > asked + 6));
	EXPECT_EQ(losses + 1, link_losses(d));
	EXPECT_TRUE(wait_uevent(d, uevents, "down"));

	/* On I2C the line may return in the middle of a command. */
	excuse_begin(d, VIOLATIONS);
	emu(d, "power cycle");
	emu(d, "fault clear");
	ASSERT_TRUE(wait_uevent(d, uevents, "up"));
	excuse_end(d, VIOLATIONS);
	EXPECT_TRUE(wait_glass(d, "during"));
	EXPECT_TRUE(wait_emu(d, "led1", "red"));
	EXPECT_STREQ("255 0 0", emu(d, "get brightness gpo9 lock"));
	EXPECT_TRUE(no_key_moved(d, keypad));
	EXPECT_TRUE(WAIT_FOR(!read_planted_sensor(sensor)));
}

static bool comes_back(struct display *d)
{
	bool up;

	if (!wait_attr(d, "link", "down"))
		return false;

	/* The line may return in the middle of a command. */
	excuse_begin(d, VIOLATIONS);
	emu(d, "fault clear");
	up = wait_attr(d, "link", "up");
	excuse_end(d, VIOLATIONS);
	return up;
}

DISPLAY_FIXTURE_WITH(caller, BOUND, plant_customer_data);
ON(caller, serdev, vk202_25);
ON(caller, i2c, lk404_25);
ON(caller, usb, ok204_25);

TEST_F(caller, who_meets_the_silence_first_gets_an_error)
{
	struct display *d = self->d;
	const char *sensor = plant_sensor(d);
	int node = display_open(d);
	struct chore *reader;

	emu(d, "fault cut in");
	ASSERT_EQ(0, write_text(node, "lost"));
	EXPECT_EQ(-EIO, sync_text(node));
	ASSERT_TRUE(comes_back(d));
	EXPECT_TRUE(wait_glass(d, "lost"));

	emu(d, "fault cut both");
	EXPECT_EQ(-EIO, read_planted_data(d));
	ASSERT_TRUE(comes_back(d));

	/* The scratchpad is due just when the line has gone. */
	reader = read_during_conversion(d, sensor);
	emu(d, "fault cut out");
	EXPECT_NE(-ERANGE, chore_wait(reader));
	ASSERT_TRUE(comes_back(d));
}

DISPLAY_FIXTURE(short_cut, BOUND);
ON(short_cut, serdev, ok204_25);
ON(short_cut, uart, vk202_25);

TEST_F(short_cut, that_takes_the_convert_command_gives_no_old_temperature)
{
	struct display *d = self->d;
	const char *sensor = plant_sensor(d);
	char reading[16] = "";
	FILE *reader;

	ASSERT_EQ(0, file_write(sensor_path(sensor, "conv_time"), "1500"));
	emu(d, "w1 set %s temp=30", sensor);
	emu(d, "fault cut in");
	reader = popen(strf("cat %s", sensor_path(sensor, "temperature")), "re");
	ASSERT_TRUE(comes_back(d));

	/* w1_therm reports a failure as an empty file. */
	if (fgets(reading, sizeof(reading), reader))
		EXPECT_STREQ("30000\n", reading);
	pclose(reader);
	EXPECT_TRUE(WAIT_FOR(sensor_gives(sensor, 30000)));
}

DISPLAY_FIXTURE(long_store, BOUND);
ON(long_store, i2c_new, ok204_25);

TEST_F(long_store, that_is_cut_in_two_takes_no_other_bytes_as_its_rest)
{
	struct display *d = self->d;
	int writer;

	allow_stores(d);
	display_quieten(d);
	writer = spawn("printf 'first\\n\\n\\nlast' >%s", attr_path(d, "startup_screen"));
	ASSERT_TRUE(WAIT_FOR(emu_number(d, "pending") > 4));
	emu(d, "fault cut both");
	ASSERT_TRUE(comes_back(d));
	stop(writer);

	switch_off_and_on(d);
	EXPECT_STREQ("first\n\n\nlast", glass(d));
}

/* Whether a whole further try to find the module passes with no lock command. */
static bool is_asked_without_the_lock(struct display *d)
{
	long long locks = emu_number(d, "op.ca"), questions = emu_number(d, "op.36");

	return WAIT_FOR(emu_number(d, "op.36") > questions + 6) && emu_number(d, "op.ca") == locks;
}

DISPLAY_FIXTURE(socket, BOUND);
ON(socket, uart, lk404_25);

TEST_F(socket, takes_no_other_model_for_the_old_one)
{
	struct display *d = self->d;

	/* The text of the old module must not reach the new one, whose glass is smaller. */
	display_quieten(d);
	attr_set(d, "lock", "setting");
	display_show(d, "\fold");
	emu(d, "reset model=ok204-25");
	attr_set(d, "resync_interval_ms", "100");
	ASSERT_TRUE(wait_log(d, "another type of module"));
	EXPECT_STREQ("down", attr_read(d, "link"));
	EXPECT_EQ(0, emu_number(d, "characters"));
	EXPECT_TRUE(WAIT_FOR(is_asked_without_the_lock(d)));

	excuse_begin(d, VIOLATIONS);
	emu(d, "reset model=lk404-25");
	EXPECT_TRUE(wait_glass(d, "old"));
	excuse_end(d, VIOLATIONS);
}

static long long time_until_released(int keypad, int keys)
{
	long long start = now_ms();
	struct input_event event;

	while (keys && now_ms() - start <= LONGEST_HOLD_MS)
		if (next_event(keypad, &event, LONGEST_HOLD_MS))
			keys -= event.type == EV_KEY && !event.value;
	return now_ms() - start;
}

static bool press_two_keys(struct display *d, int keypad)
{
	emu(d, "fault lose-release nth 1");
	emu(d, "key tap A");
	emu(d, "key press B");
	return wait_key(keypad, KEY_MACRO1, 1) && wait_key(keypad, KEY_MACRO2, 1);
}

DISPLAY_FIXTURE(key, BOUND);
ON(key, serdev, lk404_25);
ON(key, i2c_new, vk202_25);
ON(key, uart, ok204_25);

TEST_F(key, comes_up_despite_a_lost_release_or_a_power_cut)
{
	struct display *d = self->d;
	int keypad = keypad_open(d);

	display_quieten(d);
	attr_set(d, "resync_interval_ms", ONE_DAY_MS);
	ASSERT_TRUE(press_two_keys(d, keypad));
	ASSERT_EQ(1, emu_number(d, "faults"));
	emu(d, "power cycle");
	EXPECT_GE(LONGEST_HOLD_MS, time_until_released(keypad, 2));

	/* That was reason enough to restore the keypad's mode. */
	ASSERT_TRUE(wait_emu(d, "key_mode", "hold"));
	EXPECT_TRUE(no_key_moved(d, keypad));
}

TEST_HARNESS_MAIN
