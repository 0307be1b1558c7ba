// SPDX-License-Identifier: GPL-2.0
/* The fans of the -24-USB family, through their hwmon device. */

#include "lib/rig.h"
#include "lib/fans.h"
#include "lib/faults.h"
#include "lib/tool.h"

#define CHANGES		"pwm1_changes pwm2_changes pwm3_changes"
#define SHORT_OUTAGE_MS	60000

static bool read_asks(struct display *d, int *rpm)
{
	long long before = emu_number(d, "fan1_reads");

	*rpm = hwmon_read(d, "fan1_input");
	return emu_number(d, "fan1_reads") > before;
}

/* Reads until the module has been asked once more, and returns that reading. */
static int fresh_speed(struct display *d)
{
	int rpm;

	if (!WAIT_FOR(read_asks(d, &rpm)))
		fail("the fan is not asked");
	return rpm;
}

DISPLAY_FIXTURE_WITH(speed, BOUND, fit_fans);
ON(speed, usb, lk202_24_usb);
/* Its type code is that of a key. */
ON(speed, uart, pk202_24_usb);

TEST_F(speed, is_read_for_each_output)
{
	struct display *d = self->d;

	EXPECT_EQ(3000, hwmon_read(d, "fan1_input"));
	EXPECT_EQ(600, hwmon_read(d, "fan2_input"));
	EXPECT_EQ(0, hwmon_read(d, "fan3_input"));
	EXPECT_EQ(-ENOENT, hwmon_read(d, "fan4_input"));
	EXPECT_EQ(-ENOENT, hwmon_read(d, "pwm4"));

	EXPECT_EQ(2, hwmon_read(d, "fan1_pulses"));
	EXPECT_EQ(0, hwmon_write(d, "fan1_pulses", 4));
	EXPECT_EQ(-EINVAL, hwmon_write(d, "fan1_pulses", 0));
	EXPECT_EQ(-EINVAL, hwmon_write(d, "fan1_pulses", 5));
	EXPECT_EQ(1500, hwmon_read(d, "fan1_input"));
	EXPECT_EQ(600, hwmon_read(d, "fan2_input"));
}

TEST_F(speed, is_asked_for_seldom_and_only_for_a_reader)
{
	struct display *d = self->d;

	await_resync(d);
	EXPECT_EQ(255, hwmon_read(d, "pwm1"));
	EXPECT_STREQ("0 0 0", emu(d, "get fan1_reads fan2_reads fan3_reads"));

	for (int i = 0; i < 3; i++)
		EXPECT_EQ(3000, fresh_speed(d));
	await_resync(d);
	EXPECT_STREQ("3 0 0 0", emu(d, "get fan1_reads fan2_reads fan3_reads hasty_fan_reads"));
}

TEST_F(speed, of_a_stopped_fan_is_0)
{
	static const char *const replies[] = { "ffff", "0000", "silent" };
	struct display *d = self->d;

	for (size_t i = 0; i < ARRAY_SIZE(replies); i++) {
		emu(d, "switch stopped_fan=%s", replies[i]);
		emu(d, "fan 1 rpm=3000");
		EXPECT_EQ(3000, fresh_speed(d));
		emu(d, "fan 1 rpm=0");
		EXPECT_EQ(0, fresh_speed(d));
	}
	EXPECT_EQ(0, link_losses(d));
}

TEST_F(speed, never_becomes_keys_or_a_preamble)
{
	/* Keys, a preamble, half of one, and the two type codes */
	static const int periods[] = { 0x4161, 0x232a, 0x0c23, 0x3636, 0x4242 };
	struct display *d = self->d;
	int keypad = keypad_open(d);

	for (size_t i = 0; i < ARRAY_SIZE(periods); i++) {
		emu(d, "fan 1 period=%04x", periods[i]);
		EXPECT_EQ((18750000 + periods[i]) / (2 * periods[i]), fresh_speed(d));
		EXPECT_TRUE(no_key_moved(d, keypad));
	}
}

TEST_F(speed, costs_no_key)
{
	struct display *d = self->d;
	int keypad = keypad_open(d);

	emu(d, "key-on c1 before tap A");
	EXPECT_EQ(3000, fresh_speed(d));
	EXPECT_TRUE(wait_tap(keypad, first_key_code(d)));
	EXPECT_TRUE(no_key_moved(d, keypad));
}

TEST_F(speed, outlasts_a_spoilt_reply)
{
	static const char *const faults[] = { "short=1", "short=4", "long=2", "late=400" };
	struct display *d = self->d;
	int keypad = keypad_open(d);

	display_quieten(d);
	EXPECT_EQ(3000, fresh_speed(d));
	emu(d, "fan 1 period=4143");
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		emu(d, "fault reply %s opcode=c1", faults[i]);
		EXPECT_EQ(3000, fresh_speed(d))
			TH_LOG("%s", faults[i]);
		EXPECT_TRUE(no_key_moved(d, keypad));
	}

	/* The packet loses its first byte, which comes after the reply to a poll. */
	emu(d, "fault drop-out nth 2");
	EXPECT_EQ(3000, fresh_speed(d));
	EXPECT_TRUE(no_key_moved(d, keypad));

	emu(d, "fault reply short=1 opcode=c1");
	EXPECT_EQ(-ENODATA, fresh_speed(d));
	EXPECT_EQ(561, fresh_speed(d));
	EXPECT_EQ(0, link_losses(d));
}

TEST_F(speed, outlasts_only_a_short_outage)
{
	struct display *d = self->d;
	long long cut_at;

	EXPECT_EQ(3000, fresh_speed(d));
	cut_at = now_ms();
	emu(d, "power off");
	ASSERT_TRUE(WAIT_FOR(hwmon_read(d, "fan1_input") != 3000 || link_losses(d)));
	EXPECT_EQ(3000, hwmon_read(d, "fan1_input"));
	EXPECT_EQ(0, hwmon_read(d, "fan2_input"));

	EXPECT_TRUE(WAIT_FOR_MS(hwmon_read(d, "fan1_input") == -ENODATA,
				SHORT_OUTAGE_MS + DEADLINE_MS));
	EXPECT_GE(now_ms() - cut_at, SHORT_OUTAGE_MS);
	EXPECT_EQ(0, hwmon_write(d, "pwm1", 51));
	EXPECT_EQ(51, hwmon_read(d, "pwm1"));

	emu(d, "power on");
	EXPECT_TRUE(wait_duties(d, "51 102 0"));
	EXPECT_EQ(600, fresh_speed(d));
}

DISPLAY_FIXTURE_WITH(power, UNBOUND, fit_fans);
ON(power, usb, lk202_24_usb);
ON(power, uart, vk204_24_usb);

TEST_F(power, is_left_alone_unless_asked)
{
	struct display *d = self->d;
	const char *changes = strdupa(emu(d, "get " CHANGES));
	/* Unlike ldattach, this lets the driver send its last commands before the port shuts. */
	int pid = start_attach(d, "");

	EXPECT_EQ(600, hwmon_read(d, "fan2_input"));
	EXPECT_EQ(0, hwmon_write(d, "pwm2_enable", 1));
	await_resync(d);
	end_attach(pid);
	ASSERT_TRUE(wait_emu(d, "idle", "1"));
	EXPECT_TRUE(wait_duties(d, OWN_DUTIES));
	EXPECT_STREQ(changes, emu(d, "get " CHANGES));
}

TEST_F(power, stays_steady_once_it_is_set)
{
	struct display *d = self->d;
	int pid = start_attach(d, "");
	const char *changes;

	attr_set(d, "gpo1", "0");
	EXPECT_EQ(0, hwmon_write(d, "pwm1", 254));
	attr_set(d, "gpo3", "1");
	EXPECT_EQ(0, hwmon_write(d, "pwm3", 80));
	ASSERT_TRUE(wait_duties(d, "254 102 80"));
	changes = strdupa(emu(d, "get " CHANGES));

	await_resync(d);
	end_attach(pid);
	display_bind(d);
	await_resync(d);
	EXPECT_STREQ(changes, emu(d, "get " CHANGES));
}

TEST_F(power, follows_the_last_write)
{
	struct display *d = self->d;

	display_bind(d);
	EXPECT_EQ(0, hwmon_write(d, "pwm1", 80));
	attr_set(d, "gpo1", "0");
	EXPECT_EQ(0, hwmon_write(d, "pwm2", 80));
	attr_set(d, "gpo2", "1");
	attr_set(d, "gpo3", "0");
	EXPECT_EQ(0, hwmon_write(d, "pwm3", 80));
	EXPECT_EQ(-EINVAL, hwmon_write(d, "pwm3", 256));
	EXPECT_EQ(-EINVAL, hwmon_write(d, "pwm3", -1));

	EXPECT_TRUE(wait_duties(d, "0 255 80"));
	EXPECT_EQ(0, hwmon_read(d, "pwm1"));
	EXPECT_EQ(255, hwmon_read(d, "pwm2"));
	EXPECT_STREQ("1", attr_read(d, "gpo3"));

	suffer_power_cut(d);
	EXPECT_TRUE(wait_duties(d, "0 255 80"));
}

TEST_F(power, is_full_or_manual)
{
	struct display *d = self->d;

	display_bind(d);
	EXPECT_EQ(1, hwmon_read(d, "pwm2_enable"));
	EXPECT_EQ(0, hwmon_write(d, "pwm2_enable", 0));
	EXPECT_EQ(-EINVAL, hwmon_write(d, "pwm2_enable", 2));
	EXPECT_TRUE(wait_duties(d, "255 255 0"));
	suffer_power_cut(d);
	EXPECT_TRUE(wait_duties(d, "255 255 0"));
	EXPECT_EQ(0, hwmon_read(d, "pwm2_enable"));

	EXPECT_EQ(0, hwmon_write(d, "pwm2_enable", 1));
	EXPECT_EQ(1, hwmon_read(d, "pwm2_enable"));
	EXPECT_EQ(255, hwmon_read(d, "pwm2"));

	EXPECT_EQ(0, hwmon_write(d, "pwm2_enable", 0));
	EXPECT_EQ(0, hwmon_write(d, "pwm2", 30));
	EXPECT_TRUE(wait_duties(d, "255 30 0"));
	EXPECT_EQ(1, hwmon_read(d, "pwm2_enable"));
}

TEST_F(power, belongs_to_the_holder_of_a_line)
{
	struct display *d = self->d;
	int line;

	display_bind(d);
	line = gpio_request_output(d, 1, 1);
	ASSERT_GE(line, 0);
	EXPECT_EQ(-EBUSY, hwmon_write(d, "pwm2", 30));
	EXPECT_EQ(0, hwmon_write(d, "pwm3", 30));
	EXPECT_TRUE(wait_duties(d, "255 255 30"));
	close(line);
}

TEST_F(power, can_be_saved)
{
	struct display *d = self->d;

	display_bind(d);
	allow_stores(d);
	EXPECT_EQ(0, hwmon_write(d, "pwm1", 80));
	attr_set(d, "save", "settings");
	attr_set(d, "gpo3_startup", "1");
	switch_off_and_on(d);
	EXPECT_TRUE(wait_duties(d, "80 102 255"));
}

static int step_read_and_write(struct chore *chore)
{
	char text[16];

	if (pread(chore->fd, text, sizeof(text), 0) < 0)
		return -errno;
	sleep_ms(5);
	return file_write(chore->text, "%d", chore->rounds % 200);
}

TEST_F(power, may_be_in_use_at_unbinding)
{
	struct display *d = self->d;
	struct chore *chore;
	char *folder;
	int pid = start_attach(d, ""), fd;

	folder = strdupa(strf("%s/%s", d->sysfs, hwmon_name(d)));
	fd = open(strf("%s/fan1_input", folder), O_RDONLY);
	chore = chore_start((struct chore) {
		step_read_and_write, d, fd, strdup(strf("%s/pwm2", folder))
	});

	/* The driver is then in the middle of a question. */
	emu(d, "fault reply late=200 opcode=c1");
	ASSERT_TRUE(wait_emu_number(d, "fan1_reads", 2));
	end_attach(pid);
	EXPECT_LT(chore_wait(chore), 0);
	EXPECT_FALSE(exists(folder));
	/* The question had the module hold its keys back. */
	EXPECT_TRUE(wait_emu(d, "idle auto_transmit pwm1", "1 1 255"));
	close(fd);
}

DISPLAY_FIXTURE_WITH(cable, UNBOUND | ALONE, fit_fans);
ON(cable, ft232, lk202_24_usb);

TEST_F(cable, brings_the_last_writes_back)
{
	struct display *d = self->d;
	int pid = attach_lingering(d);

	EXPECT_EQ(3000, fresh_speed(d));
	EXPECT_EQ(0, hwmon_write(d, "pwm1", 80));
	unplug_attached(d, pid);
	EXPECT_EQ(3000, hwmon_read(d, "fan1_input"));
	EXPECT_EQ(0, hwmon_write(d, "pwm3", 90));

	display_plug(d);
	pid = attach_lingering(d);
	EXPECT_TRUE(wait_duties(d, "80 102 90"));
	end_attach(pid);
}

TEST_F(cable, leaves_the_fans_of_a_spare_alone)
{
	struct display *d = self->d;
	int pid = attach_lingering(d);

	EXPECT_EQ(0, hwmon_write(d, "pwm1", 80));
	attr_set(d, "gpo2", "0");
	EXPECT_EQ(0, hwmon_write(d, "pwm3_enable", 0));
	display_show(d, "\fcooling");
	unplug_attached(d, pid);

	emu(d, "reset model=%s", d->model->name);
	plug_as(d, "SPARE");
	fit_fans(d);
	pid = attach_lingering(d);
	EXPECT_TRUE(wait_glass(d, "cooling"));
	await_resync(d);
	EXPECT_TRUE(wait_duties(d, OWN_DUTIES));
	EXPECT_EQ(255, hwmon_read(d, "pwm1"));
	EXPECT_EQ(1, hwmon_read(d, "pwm3_enable"));

	end_attach(pid);
	display_unplug(d);
	plug_as(d, "EMU");
}

DISPLAY_FIXTURE(fanless, BOUND);
ON(fanless, serdev, ok204_25);

TEST_F(fanless, model_has_no_hwmon_device)
{
	EXPECT_EQ(NULL, find_path("%s/hwmon*", self->d->sysfs));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
