// SPDX-License-Identifier: GPL-2.0
/* The keypad. */
#include "test.h"

static void finger(const char *name, enum key_action action)
{
	ASSERT(fw_find_key(fw, name) >= 0);
	fingers_queue(&sim, fw_find_key(fw, name), action);
}

static void debounce(void)
{
	sim_start("vk202-25");
	finger("Y", KEY_PRESS);
	sim_wait(52 * MILLISECOND);
	finger("Y", KEY_RELEASE);
	ASSERT_TEXT(sim_ask("<fe55 02>"), "");
	finger("Y", KEY_PRESS);
	sim_wait(14 * MILLISECOND);
	finger("Y", KEY_RELEASE);
	ASSERT_TEXT(sim_ask(""), "59");
}

TEST("keypad: a press shorter than the debounce time is ignored", debounce);

static const char *hold(const char *setup, const char *key, int milliseconds)
{
	sim_ask(setup);
	finger(key, KEY_PRESS);
	sim_wait(fw_debounce_time(fw) + milliseconds * MILLISECOND);
	finger(key, KEY_RELEASE);
	return sim_ask("");
}

static void modes(void)
{
	sim_start("ok204-25");
	ASSERT_TEXT(hold("", "A", 990), "41");
	ASSERT_TEXT(hold("", "A", 1410), "41414141");
	ASSERT_TEXT(hold("<fe9f 02 fe9e 01>", "A", 310), "414141");
	ASSERT_TEXT(hold("<fe7e 01>", "S", 2000), "5373");
	ASSERT_TEXT(hold("<fe60>", "B", 2000), "42");
	ASSERT_TEXT(hold("<fe7e 00 fe4f>", "C", 2000), "");
	ASSERT_TEXT(sim_ask("<fe26 fe26>"), "4300");

	sim_start("lk204-7t-1u");
	ASSERT_TEXT(hold("", "down", 510), "4848");
	ASSERT(fw_find_key(fw, "F") < 0);
}

TEST("keypad: typematic, hold, no repeat and polled", modes);

static void buffering(void)
{
	sim_start("lk404-25");
	sim_ask("<fe4f>");
	for (int key = 0; key < 12; key++)
		fingers_queue(&sim, key, KEY_TAP);
	sim_ask("");
	ASSERT_EQ(fw->counters.keys_dropped, 2);
	ASSERT_TEXT(sim_ask("<fe26 fe26 fe26 fe26 fe26 fe26 fe26 fe26 fe26 fe26 fe26>"),
		    "c1c2c3c4c5c6c7c8c94a00");
	fingers_strike(&sim, 0, KEY_TAP, sim.now);
	ASSERT_TEXT(sim_ask("<fe45 fe26>"), "00");
}

TEST("keypad: the buffer holds ten codes", buffering);

static void codes(void)
{
	sim_start("vk202-25");
	sim_ask("<fed5 23 ffffffffffffffff ffffffffffffffff ffffffffffffffff>");
	sim_ask("<2a ffffffffffffffff ffffffffffffffff ffffffffffffffff>");
	sim_power_cycle();
	ASSERT_TEXT(hold("<fe7e 01>", "A", 1), "232a");
	ASSERT_TEXT(hold("", "B", 1), "4262");

	sim_start("lk204-7t-1u");
	sim_ask("<fed5 23ff ffffffffffffff 2aff ffffffffffffff>");
	sim_power_cycle();
	ASSERT_TEXT(hold("<fe7e 01>", "menu", 1), "232a");
	ASSERT_TEXT(hold("", "up", 1), "ffff");
}

TEST("keypad: assigned codes are stored, and 255 keeps one on a 5x5 pad", codes);

static void set_trap(uint8_t opcode, enum trap_moment moment, unsigned int key)
{
	sim.traps[sim.trap_count++] = (struct key_trap){ opcode, moment, KEY_TAP, key };
}

static void traps(void)
{
	sim_start("vk202-25");
	set_trap(0x37, TRAP_AFTER, 1);
	set_trap(0x37, TRAP_BEFORE, 0);
	ASSERT_TEXT(sim_ask("<fe36 fe37 fe37>"), "57410e420e");

	set_trap(0x4f, TRAP_ARRIVE, 2);
	set_trap(0x4f, TRAP_AFTER, 3);
	ASSERT_TEXT(sim_ask("<fe4f fe26 fe41>"), "4344");

	sim_add_sensor(SENSOR_DS18B20, 1, 0);
	sim_add_sensor(SENSOR_DS18B20, 2, 0);
	set_trap(0xc8, TRAP_AFTER, 4);
	ASSERT(!strncmp(sim_ask("<fec8 02>") + 28, "45232a0a", 8));
}

TEST("keypad: keys timed to a command", traps);

static void never_inside_a_packet(void)
{
	sim_start("vk202-25");
	sim_send("<fe35>");
	sim_wait(4 * MILLISECOND);
	fingers_strike(&sim, 0, KEY_TAP, sim.now);
	ASSERT_TEXT(sim_ask(""), "ffffffffffffffffffffffffffffffff41");
}

TEST("keypad: a key waits for the end of a reply", never_inside_a_packet);
