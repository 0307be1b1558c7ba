// SPDX-License-Identifier: GPL-2.0
/*
 * Writers, stores, alerts, idling, GPIO, keys and temperatures at once, on all
 * three buses, while displays are unbound and unplugged and the driver is
 * reloaded. The instrumented kernel is the main judge.
 */

#include <linux/gpio.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/ioctl.h>

#include "lib/rig.h"
#include "lib/faults.h"

#define SHORT_ROUNDS		3
#define LONG_ROUNDS		200
#define TIME_LIMIT		(long_run() ? 7200 : 2 * TEST_TIMEOUT_DEFAULT)
/* What a sensor holds when it has had no time to convert since it got power. */
#define POWER_ON_MILLICELSIUS	85000

enum { ON_SERDEV, ON_I2C, ON_USB, DISPLAYS };

static struct display *displays[DISPLAYS];
static const char *sensors[DISPLAYS];
static atomic_bool ending;
/* Keeps searches off while a sensor is named: the w1 core may add it twice if one meets that. */
static pthread_mutex_t search_lock = PTHREAD_MUTEX_INITIALIZER;

struct user {
	const char *name;
	/* Returns 0 if it got something done, or a negative errno. */
	int (*act)(unsigned int *seed);
	pthread_t thread;
	unsigned int seed;
	atomic_int successes;
	int last_error, bad_error;
};

/* Users know only the names, behind which the displays come and go. */
static char *any_path(unsigned int *seed, const char *format)
{
	return strf(format, rand_r(seed) % DISPLAYS);
}

static int close_with(int fd, bool succeeded)
{
	int err = succeeded ? 0 : -errno;

	close(fd);
	return err;
}

static int use_text(unsigned int *seed)
{
	static const char *const texts[] = {
		"\fclear %d", "\e[H%d°C ▂▄▆\n", "\e[Lh%d;\n", "\e[Lm%d;",
		"\e[L*%d\e[L-\e[L+",
	};
	int fd = open(rand_r(seed) % 4 ? any_path(seed, "/dev/mtxorb%d") : "/dev/lcd",
		      O_WRONLY | O_CLOEXEC);
	bool going = true;

	if (fd < 0)
		return -errno;
	for (int i = 0; i < 4 && going; i++) {
		going = dprintf(fd, texts[rand_r(seed) % ARRAY_SIZE(texts)], rand_r(seed) % 99) > 0;
		if (going)
			sleep_ms(rand_r(seed) % 60);
	}
	return close_with(fd, going && (rand_r(seed) % 2 || !fsync(fd)));
}

static int start_search(unsigned int *seed)
{
	int err;

	if (pthread_mutex_trylock(&search_lock))
		return -EBUSY;
	err = file_write(any_path(seed, "/sys/class/mtxorb/mtxorb%d/w1_master/w1_master_search"),
			 "-1");
	pthread_mutex_unlock(&search_lock);
	return err;
}

static int use_sysfs(unsigned int *seed)
{
	/* Those without a value are read. */
	static const char *const uses[][2] = {
		{ "/sys/class/mtxorb/mtxorb%d/brightness", "2" },
		{ "/sys/class/mtxorb/mtxorb%d/gpo5", "1" },
		{ "/sys/class/mtxorb/mtxorb%d/debounce_ms", "7" },
		{ "/sys/class/mtxorb/mtxorb%d/key_repeat", "host" },
		{ "/sys/class/mtxorb/mtxorb%d/backlight_timeout", "1" },
		{ "/sys/class/mtxorb/mtxorb%d/resync_interval_ms", "700" },
		{ "/sys/class/mtxorb/mtxorb%d/lock", "address" },
		{ "/sys/class/mtxorb/mtxorb%d/screen" },
		{ "/sys/class/backlight/mtxorb%d/brightness", "1" },
		{ "/sys/class/leds/mtxorb%d:red:indicator-1/trigger", "timer" },
		{ "/sys/class/leds/mtxorb%d::kbd_backlight/brightness", "3" },
		{ "/sys/bus/nvmem/devices/mtxorb%d-customer-data/nvmem" },
	};
	const char *const *use = uses[rand_r(seed) % ARRAY_SIZE(uses)];
	const char *path = any_path(seed, use[0]);

	if (rand_r(seed) % ARRAY_SIZE(uses) == 0)
		return start_search(seed);
	if (use[1])
		return file_write(path, "%s", use[1]);
	return file_read(path) ? 0 : -errno;
}

/* The times are short, so that a timer is about to fire whenever a display goes. */
static int use_timers(unsigned int *seed)
{
	static const char *const uses[][2] = {
		{ "idle_timeout_ms", "100" }, { "idle_timeout_ms", "0" }, { "idle", "1" },
		{ "idle_brightness", "1" }, { "idle_brightness", "0" },
		{ "alert_ms", "30" }, { "alert_ms", "0" }, { "alert", "5 € due" },
		{ "alert", "on\nmore\nthan\none\npage" }, { "alert", "\n" },
		{ "message", "a message that is too long for its row" }, { "scroll_step_ms", "50" },
		{ "message_row", "1" }, { "message_row", "0" },
	};
	const char *display = any_path(seed, "/sys/class/mtxorb/mtxorb%d");
	int err = 0;

	for (int i = 0; i < 3 && !err; i++) {
		const char *const *use = uses[rand_r(seed) % ARRAY_SIZE(uses)];
		const char *path = strf("%s/%s", display, use[0]);

		err = file_write(path, "%s", use[1]) ?: file_read(path) ? 0 : -errno;
	}
	return err;
}

static void stop_timers(struct display *d)
{
	attr_set(d, "idle_timeout_ms", "0");
	attr_set(d, "idle", "0");
	attr_set(d, "alert", "\n");
	attr_set(d, "message_row", "0");
}

/* The node of one of the display's devices, or -1. */
static int open_child(unsigned int *seed, const char *pattern, const char *folder)
{
	const char *display = any_path(seed, "/sys/class/mtxorb/mtxorb%d");
	/* The old sysfs interface has a gpiochip folder too, but no node. */
	char *child = find_path("%s/%s/dev", display, pattern);

	errno = ENOENT;
	if (!child)
		return -1;
	*strrchr(child, '/') = '\0';
	return open(strf("%s/%s", folder, basename(child)), O_RDWR | O_CLOEXEC);
}

static int toggle_gpio(unsigned int *seed)
{
	struct gpio_v2_line_request request = {
		.num_lines = 1, .config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	int chip = open_child(seed, "gpiochip*", "/dev"), err;

	if (chip < 0)
		return -errno;
	err = close_with(chip, !ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
	if (err)
		return err;

	for (int level = 0; level < 4 && !err; level++) {
		struct gpio_v2_line_values values = { .bits = level & 1, .mask = 1 };

		sleep_ms(rand_r(seed) % 60);
		err = ioctl(request.fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) ? -errno : 0;
	}
	close(request.fd);
	return err;
}

static int storm_keys(unsigned int *seed)
{
	int fd = open_child(seed, "input*/event*", "/dev/input"), err = fd < 0 ? -errno : 0;
	struct input_event event;

	/* Keys also come while nobody listens, and during a probe. */
	for (int i = 0; i < DISPLAYS; i++)
		emu(displays[i], "key burst A B C D E");
	emu(displays[rand_r(seed) % DISPLAYS], "key %s G", rand_r(seed) % 2 ? "press" : "release");
	if (!err) {
		err = next_event(fd, &event, 200) ? 0 : -ENODATA;
		close(fd);
	}
	sleep_ms(rand_r(seed) % 400);
	return err;
}

static int read_temperature(unsigned int *seed)
{
	int value, err = sensor_read(sensors[rand_r(seed) % DISPLAYS], &value);

	if (err)
		return err;
	return value == CHORE_MILLICELSIUS || value == POWER_ON_MILLICELSIUS ? 0 : -ERANGE;
}

static struct user users[] = {
	{ "writer", use_text }, { "second writer", use_text }, { "sysfs", use_sysfs },
	{ "GPIO", toggle_gpio }, { "keys", storm_keys }, { "thermometer", read_temperature },
	{ "timers", use_timers },
};

/* What a display that is coming, going or busy with another user may answer. */
static bool is_fair(int err)
{
	return err == -ENOENT || err == -ENODEV || err == -ENXIO || err == -EIO ||
	       err == -EBUSY || err == -ENODATA;
}

static void *keep_acting(void *argument)
{
	struct user *user = argument;

	while (!ending) {
		int err = user->act(&user->seed);

		user->successes += !err;
		user->last_error = -err;
		if (err && !is_fair(err))
			user->bad_error = -err;
		sleep_ms(20 + rand_r(&user->seed) % 60);
	}
	return NULL;
}

/* On I2C the first search would outlast most rounds, so the sensor is named to the w1 core. */
static void bind_with_sensor(int i)
{
	struct display *d = displays[i];

	if (d->port->bus != PORT_I2C) {
		display_bind(d);
		return;
	}
	emu(d, "w1 remove all");
	display_bind(d);
	pthread_mutex_lock(&search_lock);
	if (file_write(master_file(d, "w1_master_search"), "0"))
		fail("cannot stop the search");
	emu(d, "w1 add ds18b20 serial=%s temp=" CHORE_CELSIUS, sensors[i] + strlen("28-"));
	if (file_write(master_file(d, "w1_master_add"), "%s", sensors[i]))
		fail("cannot name the sensor to the w1 core");
	pthread_mutex_unlock(&search_lock);
}

static void reload_driver(void)
{
	/* The bus modules unbind their displays, unless ldattach holds them. */
	if (shell("rmmod mtxorb_serdev mtxorb_i2c"))
		fail("cannot unload the bus modules");
	display_unbind(displays[ON_USB]);
	if (shell("rmmod mtxorb_tty") || !WAIT_FOR(!shell("rmmod mtxorb 2>/dev/null")))
		fail("the driver stays in use");

	driver_load();
	for (int i = 0; i < DISPLAYS; i++)
		bind_with_sensor(i);
}

static void disturb(int round)
{
	enum { UNBIND, UNPLUG, RELOAD, KINDS } kind = round % KINDS;
	int i = kind == UNBIND ? random() % DISPLAYS : ON_USB;

	if (kind == RELOAD) {
		reload_driver();
		return;
	}
	if (kind == UNPLUG)
		display_unplug(displays[i]);
	display_unbind(displays[i]);
	if (kind == UNPLUG)
		display_plug(displays[i]);
	bind_with_sensor(i);
}

static bool key_comes(struct display *d, int keypad)
{
	struct input_event event;

	while (next_event(keypad, &event, 200))
		;
	return no_key_moved(d, keypad);
}

DISPLAY_FIXTURE(everything, ALONE);
ON(everything, serdev, lk204_7t_1u);

TEST_F_TIMEOUT(everything, at_once_while_displays_come_and_go, TIME_LIMIT)
{
	int rounds = long_run() ? LONG_ROUNDS : SHORT_ROUNDS;
	/* These two stay open when their display, and then the driver, have gone. */
	int chip = open_when_free(gpiochip_node(self->d));
	int line = gpio_request_output(self->d, 1, 1);

	note("%d rounds with SEED=%u", rounds, random_seed());
	srandom(random_seed());
	displays[ON_SERDEV] = self->d;
	displays[ON_I2C] = display_take("i2c", "ok204-25");
	displays[ON_USB] = display_take("ft232", "vk202-25");
	/* Until ldattach has set the port up, it would echo keys at 9600 baud, as garbage. */
	emu(displays[ON_USB], "rate off");
	for (int i = 0; i < DISPLAYS; i++) {
		sensors[i] = sensor_add(displays[i], "ds18b20", "temp=" CHORE_CELSIUS);
		if (i != ON_SERDEV)
			bind_with_sensor(i);
	}

	for (struct user *user = users; user < users + ARRAY_SIZE(users); user++) {
		user->seed = random();
		ASSERT_EQ(0, pthread_create(&user->thread, NULL, keep_acting, user));
	}
	for (struct user *user = users; user < users + ARRAY_SIZE(users); user++)
		if (!WAIT_FOR_MS(user->successes, SEARCH_DEADLINE_MS))
			fail("%s gets nothing done: %s", user->name, strerror(user->last_error));

	for (int round = 0; round < rounds; round++) {
		disturb(round);
		sleep_ms(random() % 1200);
	}
	ending = true;
	EXPECT_EQ(0, close(line));
	close(chip);
	for (struct user *user = users; user < users + ARRAY_SIZE(users); user++) {
		pthread_join(user->thread, NULL);
		note("%s: %d successes", user->name, user->successes);
		EXPECT_EQ(0, user->bad_error)
			TH_LOG("%s: %s", user->name, strerror(user->bad_error));
	}

	for (int i = 0; i < DISPLAYS; i++) {
		struct display *d = displays[i];
		int keypad;

		emu(d, "key release G");
		stop_timers(d);
		display_quieten(d);
		display_print(d, "\e[LIstill here");
		EXPECT_TRUE(wait_glass(d, "still here"));
		keypad = keypad_open(d);
		EXPECT_TRUE(key_comes(d, keypad));
		close(keypad);
		EXPECT_TRUE(WAIT_FOR(sensor_gives(sensors[i], CHORE_MILLICELSIUS)));
	}
}

TEST_HARNESS_MAIN
