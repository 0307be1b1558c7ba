// SPDX-License-Identifier: GPL-2.0
/* Firmware before 5.0, Adafruit's backpack, and the series that come in several sizes. */
#include "test.h"

static void old_firmware_prints(void)
{
	sim_start("lk204-25");
	fw_set_version(fw, 0x19);
	ASSERT(!fw->settings[FW_SCROLL]);
	sim_ask("<fe93>a<fe99>b<fe98>c<fe91>d<fec0>e<fec8>f<feca>g<fea0>h<fe6f>i<fec3>j\f");
	ASSERT_TEXT(sim_glass(), "abcdefghij||||");
	ASSERT_EQ(fw->counters.unknown_commands, 11);

	ASSERT_TEXT(sim_ask("<fe58 fe50 20 fe57 06 fe68 fe7c 01 01 00 05 fe7e 01 fe37 fe36>"),
		    "0919");
	ASSERT_TEXT(sim_glass(), "④||||");
	ASSERT_EQ(fw->counters.unknown_commands, 11);
}

TEST("old firmware: prints the arguments of current commands", old_firmware_prints);

static void backpack_text(void)
{
	sim_start("adafruit-backpack");
	ASSERT_TEXT(sim_ask("<fe37 fe36 fe26 fe7e>a\f\n<fe44>\rb"), "");
	ASSERT_TEXT(sim_glass(), "a④|b|");
	ASSERT_EQ(fw->counters.unknown_commands, 5);
	sim_ask("<fe47 10 02>c");
	ASSERT_TEXT(sim_glass(), "b              c||");

	sim_ask("<fe4a fe54>");
	ASSERT(!fw->settings[FW_UNDERLINE]);
	sim_ask("<fe46 fe99 ff>");
	ASSERT(fw->settings[FW_BACKLIGHT]);
}

TEST("backpack: never answers, and has habits of its own", backpack_text);

static void backpack_wear(void)
{
	sim_start("adafruit-backpack");
	sim_ask("<fe52 fe52 fe51>");
	ASSERT_EQ(fw->counters.eeprom_writes, 3);
	sim_ask("<fe50 10 fe50 10 fe99 20 fe99 20 fed0 010203 fed0 010203 fed1 1002 fe43 fe4200>");
	ASSERT_EQ(fw->counters.eeprom_writes, 6);
	sim_power_cycle();
	ASSERT(fw->settings[FW_CONTRAST] == 0x10 && fw->settings[FW_BRIGHTNESS] == 0x20);
	ASSERT(fw->settings[FW_RED] == 1 && fw->settings[FW_BLUE] == 3);
}

TEST("backpack: stores scrolling every time, and the rest when it changes", backpack_wear);

static void backpack_size(void)
{
	module_reset(&sim, fw_find_size(fw_find_model("adafruit-backpack"), 20, 4), false, 0);
	sim_ask("<fe58>0123456789abcdefg");
	ASSERT_TEXT(sim_glass(), "0123456789abcdef|g|||");
	sim_ask("<fed1 1404>");
	sim_power_cycle();
	sim_ask("<fe58 fe47 14 03>ab");
	ASSERT_TEXT(sim_glass(), "||                   a|b|");
}

TEST("backpack: lays out 16x2 until it is told its size", backpack_size);

static void sized_series(void)
{
	emulator_start("--module lcd,pty=tty,model=mos,size=20x4");
	ASSERT_TEXT(ask("lcd get model type columns rows"), "mos 4f 20 4");
	ask("lcd reset model=xboard-u");
	ASSERT_TEXT(ask("lcd get type columns rows"), "54 16 2");
	ASSERT_TEXT(ask("lcd reset size=9x9"), "err: the xboard-u has no size '9x9'");
	ASSERT_TEXT(ask("lcd fan 1 rpm=900"), "err: the xboard-u has no fans");

	ask("lcd reset model=lk202-24-usb");
	ask("lcd fan 3 rpm=900 pulses=4");
	ask("lcd feed fec00355");
	ASSERT_TEXT(ask("lcd get pwm3 gpo3 fan3_rpm"), "85 1 300");
}

TEST("control: a series takes a size, and a fan a speed", sized_series);
