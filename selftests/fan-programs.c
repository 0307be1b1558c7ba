// SPDX-License-Identifier: GPL-2.0
/* Debian's sensors and fancontrol, as they are, and the manual's page on fans. */

#include "lib/rig.h"
#include "lib/fans.h"
#include "lib/faults.h"
#include "lib/recipe.h"
#include "lib/tool.h"

#define TEMPERATURE	"/tmp/fancontrol-temperature"
#define CONFIGURATION	"/tmp/fancontrol.conf"

/* The new file takes the old one's place, because an empty one would end fancontrol. */
static void set_temperature(int celsius)
{
	if (shell("f=" TEMPERATURE "; echo %d000 >$f.new && mv $f.new $f", celsius))
		fail("cannot write " TEMPERATURE);
}

/* As pwmconfig writes it. The power is five times the degrees above 20, and 50 more. */
static void configure(struct display *d)
{
	if (shell("cd /sys/class/hwmon; h=%s; mkdir -p /var/run; rm -f /var/run/fancontrol.pid\n"
		  "path=; [ ! -h $h/device ] || path=$(readlink -f $h/device)\n"
		  "cat >" CONFIGURATION " <<END\n"
		  "INTERVAL=1\nDEVPATH=$h=${path#/sys/}\nDEVNAME=$h=$(cat $h/name)\n"
		  "FCTEMPS=$h/pwm1=" TEMPERATURE "\nFCFANS=$h/pwm1=$h/fan1_input\n"
		  "MINTEMP=$h/pwm1=20\nMAXTEMP=$h/pwm1=61\n"
		  "MINSTART=$h/pwm1=150\nMINSTOP=$h/pwm1=50\nEND\n", hwmon_name(d)))
		fail("cannot write " CONFIGURATION);
}

static int start_fancontrol(void)
{
	return spawn("fancontrol " CONFIGURATION " >/dev/null");
}

/* It exits with 1 if it has met an error. */
static bool ends_well(int fancontrol)
{
	kill(fancontrol, SIGTERM);
	return !exit_status(fancontrol);
}

static bool follows(struct display *d, int celsius)
{
	set_temperature(celsius);
	return WAIT_FOR(hwmon_read(d, "pwm1") == 50 + 5 * (celsius - 20));
}

DISPLAY_FIXTURE_WITH(owner, UNBOUND | ALONE, fit_fans);
ON(owner, ft232, lk202_24_usb);

TEST_F(owner, sees_the_fans_in_sensors)
{
	struct display *d = self->d;
	int pid;

	if (!exists("/usr/bin/sensors"))
		SKIP(return, "needs sensors");

	pid = attach_lingering(d);
	for (int round = 0; round < 2; round++) {
		EXPECT_EQ(0, run("sensors -c /dev/null %s-virtual-0 | tr -s ' '", d->name));
		EXPECT_TRUE(said("fan1: 3000 RPM") && said("fan2: 600 RPM") && said("fan3: 0 RPM"));
		if (!round)
			unplug_attached(d, pid);
	}
	display_plug(d);
	end_attach(attach_lingering(d));
}

TEST_F(owner, runs_fancontrol_through_an_outage)
{
	struct display *d = self->d;
	int fancontrol;

	if (!exists("/usr/sbin/fancontrol"))
		SKIP(return, "needs fancontrol");

	display_bind(d);
	configure(d);
	set_temperature(30);
	fancontrol = start_fancontrol();
	ASSERT_TRUE(wait_duties(d, "100 102 0"));

	emu(d, "power off");
	EXPECT_TRUE(wait_attr(d, "link", "down"));
	EXPECT_TRUE(follows(d, 40));
	emu(d, "power on");
	EXPECT_TRUE(wait_duties(d, "150 102 0"));
	EXPECT_TRUE(follows(d, 50));
	EXPECT_TRUE(wait_duties(d, "200 102 0"));

	/* It puts back what it read at its start, which must not stop the fan. */
	EXPECT_TRUE(ends_well(fancontrol));
	EXPECT_TRUE(wait_duties(d, OWN_DUTIES));
	EXPECT_EQ(0, emu_number(d, "hasty_fan_reads"));
}

TEST_F(owner, runs_and_restarts_fancontrol_through_a_replug)
{
	struct display *d = self->d;
	int pid, fancontrol, old_port;
	char *first_tty;

	if (!exists("/usr/sbin/fancontrol"))
		SKIP(return, "needs fancontrol");

	pid = attach_lingering(d);
	configure(d);
	set_temperature(30);
	fancontrol = start_fancontrol();
	ASSERT_TRUE(wait_duties(d, "100 102 0"));

	/* While this is open, the module cannot come back under its old name. */
	first_tty = strdupa(d->tty);
	old_port = open(d->tty, O_RDONLY | O_NOCTTY | O_NONBLOCK);
	unplug_attached(d, pid);
	EXPECT_TRUE(follows(d, 35));
	EXPECT_TRUE(ends_well(fancontrol));
	fancontrol = start_fancontrol();
	EXPECT_TRUE(follows(d, 40));

	display_plug(d);
	EXPECT_STRNE(first_tty, d->tty);
	close(old_port);
	pid = attach_lingering(d);
	EXPECT_TRUE(wait_duties(d, "150 102 0"));
	EXPECT_TRUE(follows(d, 45));
	EXPECT_TRUE(ends_well(fancontrol));

	fancontrol = start_fancontrol();
	EXPECT_TRUE(follows(d, 50));
	EXPECT_TRUE(wait_duties(d, "200 102 0"));
	EXPECT_TRUE(ends_well(fancontrol));
	end_attach(pid);
}

TEST_F(owner, follows_the_manual)
{
	struct display *d = self->d;

	emu(d, "feed fec30100");
	display_bind(d);
	if (!recipes_open(d, "fans.rst"))
		SKIP(return, "needs the manual and bash");

	EXPECT_TRUE(recipe_works("tee pwm1"));
	EXPECT_TRUE(wait_duties(d, "128 102 0"));
	EXPECT_TRUE(recipe_printed("128\n1505"));

	allow_stores(d);
	EXPECT_TRUE(recipe_works("gpo1_startup"));
	switch_off_and_on(d);
	EXPECT_TRUE(wait_duties(d, OWN_DUTIES));
	EXPECT_TRUE(recipes_all_tried());
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
