// SPDX-License-Identifier: GPL-2.0
/* The -24-USB family and its fans. */
#include "test.h"

static void factory_state(void)
{
	sim_start("lk202-24-usb");
	ASSERT(!fw->settings[FW_SCROLL] && fw->settings[FW_WRAP] && fw->settings[FW_BLINK]);
	ASSERT_TEXT(sim_ask("<fe37 fe36 fe35>"), "36210000");
	sim_ask("<fe47 14 02>a<5c>");
	ASSERT_TEXT(sim_glass(), "¥|                   a|");
}

TEST("-24-USB: starts without scrolling, and with a block cursor", factory_state);

static void other_commands(void)
{
	static const char *const lacking[] = {
		"<fe33>", "<fe39>", "<fea4>", "<fea0>", "<fe6d>", "<fe6e>", "<fe6f>", "<fe23>",
		"<feca>", "<fecb>", "<fed5>", "<fe59>", "<fe82>", "\f", "\n", "\r", "\b",
	};

	sim_start("lk204-24-usb");
	for (size_t i = 0; i < ARRAY_SIZE(lacking); i++) {
		sim_ask(lacking[i]);
		ASSERT_EQ(fw->counters.unknown_commands, i + 1);
	}
	sim_ask("<fe51 fe47 14 04>a");
	ASSERT_EQ(fw->counters.unknown_commands, ARRAY_SIZE(lacking) + 1);

	sim_start("vk202-24-usb");
	sim_ask("<fe59 02 fe57 07 fe99>a<fe50>b");
	ASSERT(fw->settings[FW_BRIGHTNESS] == 2 && fw->settings[FW_GPO1 + 6]);
	ASSERT_TEXT(sim_glass(), "ab||");
}

TEST("-24-USB: a command outside the manual is a violation", other_commands);

static void stores(void)
{
	sim_start("lk202-24-usb");
	sim_ask("<fe93 01 fe50 11 fe99 22 fe4e 00 1f1f1f1f1f1f1f1f fe57 04 fec0 01 80 fec4 02>");
	ASSERT_EQ(fw->counters.eeprom_writes, 0);
	sim_ask("<fe54 fe93 00 fe51 fe91 33 fe98 44 fec3 02 40 fec3 05 09 fec5 08>");
	ASSERT_EQ(fw->counters.eeprom_writes, 6);
	ASSERT_EQ(fw->settings[FW_PWM1 + 1], 0);

	sim_power_cycle();
	ASSERT(!fw->settings[FW_BLINK] && !fw->settings[FW_SCROLL]);
	ASSERT(fw->settings[FW_CONTRAST] == 0x33 && fw->settings[FW_BRIGHTNESS] == 0x44);
	ASSERT(fw->settings[FW_PWM1] == 0 && fw->settings[FW_PWM1 + 1] == 0x40);
	ASSERT(!fw->settings[FW_GPO1 + 3] && fw->settings[FW_GPO1 + 4]);
	ASSERT_EQ(fw->settings[FW_PWM_FREQUENCY], 8);
	ASSERT_EQ(fw->counters.unknown_commands + fw->counters.bad_arguments, 0);

	fw_set_version(fw, 0x20);
	sim_ask("<fec4>");
	ASSERT_EQ(fw->counters.unknown_commands, 1);
}

TEST("-24-USB: what is stored, and what Remember leaves out", stores);

static void serial_number(void)
{
	sim_start("lk202-24-usb");
	ASSERT_TEXT(sim_ask("<fe34 1234 fe34 5678>"), "12341234");
	sim_power_cycle();
	ASSERT_TEXT(sim_ask("<fe35>"), "1234");
	ASSERT(fw->counters.eeprom_writes == 1 && fw->counters.unknown_commands == 2);
}

TEST("-24-USB: FE 34 burns the serial number once", serial_number);

static void fans(void)
{
	sim_start("lk202-24-usb");
	fw->fans[1].rpm = 3000;
	ASSERT_TEXT(sim_ask("<fe57 02 fec1 02>"), "232a0352020c35");
	sim_wait(2 * SECOND);
	ASSERT_TEXT(sim_ask("<fec0 02 33 fec1 02>"), "232a0352023d09");
	ASSERT(fw->settings[FW_GPO1 + 1] && !fw->counters.hasty_fan_reads);

	ASSERT_TEXT(sim_ask("<fe56 02 fec1 02>"), "232a035202ffff");
	ASSERT(fw->counters.hasty_fan_reads == 1 && fw->counters.pwm_changes[1] == 3);
	sim_switch("stopped_fan", "0000");
	ASSERT_TEXT(sim_ask("<fec1 02>"), "232a0352020000");
	sim_switch("stopped_fan", "silent");
	ASSERT_TEXT(sim_ask("<fec1 02>"), "");

	fw->fans[0].period = 0x232a;
	ASSERT_TEXT(sim_ask("<fec1 01>"), "232a035201232a");
	ASSERT_TEXT(sim_ask("<fec1 04 fec0 00 10>"), "");
	ASSERT_EQ(fw->counters.bad_arguments, 2);
}

TEST("-24-USB: a fan's period follows its power", fans);

static void buttons(void)
{
	static const char *const names[] = { "up", "down", "left", "right", "enter", "f1", "f2" };

	sim_start("lk202-24-usb");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		fingers_queue(&sim, fw_find_key(fw, names[i]), KEY_TAP);
	ASSERT_TEXT(sim_ask(""), "4b4c52464a5150");
	sim_ask("<fe7e 01>");
	fingers_queue(&sim, fw_find_key(fw, "X"), KEY_TAP);
	ASSERT_TEXT(sim_ask(""), "5878");
	ASSERT_EQ(fw_find_key(fw, "Y"), -1);
}

TEST("-24-USB: 24 keys, of which the MX2 has seven", buttons);

static void first_answer(void)
{
	sim_start("lk202-24-usb");
	sim_switch("first_answer", "after-clear");
	sim_power_cycle();
	ASSERT_TEXT(sim_ask("<fe37>"), "");
	ASSERT_TEXT(sim_ask("<fe58 fe37>"), "36");
}

TEST("-24-USB: a module that tells its type only after a clear", first_answer);

static void flow_control(void)
{
	sim_start("lk202-24-usb");
	ASSERT_TEXT(sim_ask("<fe3a 08 02 fe91 10>0123456789"), "feff");
	ASSERT_TEXT(sim_ask("<fe3b>"), "");
	ASSERT_TEXT(sim_ask("<fe91 10>0123456789"), "");
}

TEST("-24-USB: flow control tells of a full and an empty buffer", flow_control);
