// SPDX-License-Identifier: GPL-2.0
/* Which model has which command; settings, EEPROM and locks. */
#include "test.h"

/* The opcodes of each manual's command summary. */
#define EVERY_MANUAL	"<33 39 a0 a4 58 40 51 52 43 44 47 48 4c 4d 4a 4b 53 54 4e c1 c0 c2 6d 6f" \
			" 68 7c 73 76 3d 56 57 c3 42 46 93 ca cb 34 35 36 37>"
#define KEYS_AND_W1	"<41 4f 26 45 55 7e 60 d5 c8>"

static void assert_opcodes(const char *script)
{
	struct buffer known = { };

	script_bytes(script, &known);
	for (int opcode = 0; opcode < 256; opcode++) {
		struct fw copy = *fw;

		fw_input(&copy, 0xfe, 0);
		fw_input(&copy, opcode, 0);
		ASSERT_EQ(opcode << 8 | !copy.counters.unknown_commands,
			  opcode << 8 | !!memchr(buffer_data(&known), opcode, known.length));
	}
	buffer_free(&known);
}

static void command_sets(void)
{
	sim_start("oled0821");
	assert_opcodes(EVERY_MANUAL "<99 98>");
	sim_start("vk202-25");
	assert_opcodes(EVERY_MANUAL KEYS_AND_W1 "<59 91>");
	sim_start("lk404-25");
	assert_opcodes(EVERY_MANUAL KEYS_AND_W1 "<99 98 50 91 6e 23>");
	sim_start("lk204-7t-1u");
	assert_opcodes(EVERY_MANUAL KEYS_AND_W1 "<99 98 50 91 6e 23 82 9b 9c 9d>");
	sim_start("ok204-25");
	assert_opcodes(EVERY_MANUAL KEYS_AND_W1 "<99 98 6e 23 9e 9f>");
	fw->version = 0x72;
	assert_opcodes(EVERY_MANUAL KEYS_AND_W1 "<99 98 6e 23>");

	sim_ask("<fe50>x");
	ASSERT_TEXT(sim_glass(), "x||||");
	ASSERT_TEXT(fw->last_violation, "this module lacks FE 50");
}

TEST("settings: each model has its manual's commands and no others", command_sets);

static void identity(void)
{
	static const char *const replies[][2] = {
		{ "ok204-25", "1273" }, { "lk404-25", "7357" }, { "vk202-25", "0e57" },
		{ "oled0821", "0352" }, { "lk204-7t-1u", "2b57" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(replies); i++) {
		sim_start(replies[i][0]);
		ASSERT_TEXT(sim_ask("<fe37 fe36>"), replies[i][1]);
	}
	ASSERT_TEXT(sim_ask("<fea0 00 fe37>"), "");
}

TEST("settings: type and version", identity);

static void bad_arguments(void)
{
	static const char *const scripts[] = {
		"<fe59 04>", "<fe57 00>", "<fe57 07>", "<fe33 51>", "<fe39 00>", "<fea4 0b00>",
		"<fea4 0008>", "<fec0 05>", "<fe7e 02>", "<fe93 02>", "<feca f5a1 00>",
		"<feca f5a0 01>", "<fe47 00 01>", "<fe47 01 03>", "<fe6f 01 01 0a>",
		"<fe7c 01 01 02 01>", "<fe7c 01 01 00 65>", "<fe3d 15 01>", "<fec3 01 02>",
		"<fe4e 08 0000000000000000>", "<fec1 05 00 0000000000000000>", "<fec8 03>",
	};

	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++) {
		sim_start("vk202-25");
		sim_ask(scripts[i]);
		ASSERT_TEXT(fw->counters.bad_arguments == 1 ? scripts[i] : "", scripts[i]);
		ASSERT(!memcmp(fw->settings, fw->eeprom.settings, sizeof(fw->settings)));
		ASSERT_EQ(fw->pending, 0);
	}
}

TEST("settings: bad arguments are reported", bad_arguments);

static void remembering(void)
{
	sim_start("lk404-25");
	sim_ask("<fe99 10 fe50 20 fe57 01 fe52>");
	ASSERT_EQ(fw->counters.eeprom_writes, 0);
	sim_power_cycle();
	ASSERT_EQ(fw->settings[FW_BRIGHTNESS], 255);
	ASSERT_EQ(fw->counters.gpo_edges[0], 2);

	sim_ask("<fe91 21 fe93 01 fe99 11 fe52 fe57 01 fec3 02 01>");
	ASSERT_EQ(fw->counters.eeprom_writes, 4);
	sim_power_cycle();
	ASSERT_EQ(fw->settings[FW_BRIGHTNESS], 0x11);
	ASSERT_EQ(fw->settings[FW_CONTRAST], 0x21);
	ASSERT(!fw->settings[FW_SCROLL] && !fw->remember);
	ASSERT(!fw->settings[FW_GPO1] && fw->settings[FW_GPO1 + 1]);

	sim_start("vk202-25");
	sim_ask("<fe91 02>");
	sim_power_cycle();
	ASSERT_EQ(fw->settings[FW_BRIGHTNESS], 2);
}

TEST("settings: only saved values survive a power cycle", remembering);

static void lights(void)
{
	sim_start("lk204-7t-1u");
	sim_ask("<fe57 01 fe57 04 fe57 05 fe57 06 fe9b fe82 010203 fe42 02>");
	ASSERT_EQ(fw_led(fw, 0), FW_LED_GREEN);
	ASSERT_EQ(fw_led(fw, 1), FW_LED_RED);
	ASSERT_EQ(fw_led(fw, 2), FW_LED_OFF);
	ASSERT_EQ(fw->eeprom.settings[FW_BLUE], 3);
	ASSERT(!fw->settings[FW_KEYPAD_LIGHT]);
	sim_ask("<fe9c 40>");
	ASSERT(fw->settings[FW_KEYPAD_LIGHT]);

	sim_wait(119 * SECOND);
	ASSERT(fw->settings[FW_BACKLIGHT]);
	sim_wait(2 * SECOND);
	ASSERT(!fw->settings[FW_BACKLIGHT]);
	ASSERT_EQ(module_promise_wake(&sim), NEVER);
}

TEST("settings: LEDs, keypad light and backlight timer", lights);

static void send_startup_screen(unsigned int bytes, int64_t pause)
{
	sim_send("<fe40>");
	while (bytes--) {
		sim_send("s");
		sim_wait(pause);
	}
	sim_ask("");
}

static void startup_screen(void)
{
	sim_start("lk404-25");
	send_startup_screen(160, 0);
	ASSERT(sim.counters.overflows && fw->pending);

	sim_start("lk404-25");
	send_startup_screen(160, 34 * MILLISECOND);
	ASSERT_EQ(sim.counters.overflows, 0);
	ASSERT_EQ(fw->counters.eeprom_bytes, 160);
	ASSERT_TEXT(sim_glass(), "||||");
	sim_power_cycle();
	ASSERT_EQ(fw->glass[159], 's');

	sim_start("vk202-25");
	sim_switch("startup_bytes", "80");
	send_startup_screen(40, 0);
	ASSERT_TEXT(sim_ask("<fe37>"), "");
}

TEST("settings: a start-up screen needs pacing and the right length", startup_screen);

static void locks(void)
{
	sim_start("ok204-25");
	sim_ask("<feca f5a0 08 fe39 67 fe33 60>");
	ASSERT_EQ(fw->settings[FW_BAUD], 19200);
	ASSERT_EQ(fw->settings[FW_ADDRESS], 0x28);

	sim_ask("<feca f5a0 10 fe98 05 fe34>0123456789abcdef");
	ASSERT_EQ(fw->settings[FW_BRIGHTNESS], 5);
	ASSERT_EQ(fw->counters.eeprom_writes, 0);

	ASSERT_TEXT(sim_ask("a<feca f5a0 80>b\f<fe58 fe37>"), "12");
	ASSERT_TEXT(sim_glass(), "a||||");

	ASSERT_TEXT(sim_ask("<fecb f5a0 40 fe37>\fc"), "");
	ASSERT_TEXT(sim_glass(), "c||||");
	sim_power_cycle();
	ASSERT_TEXT(sim_ask("<fe37 feca f5a0 00 fe36>"), "73");
	module_power_off(&sim);
	module_power_on(&sim, true);
	ASSERT_TEXT(sim_ask("<fe37>"), "12");
	ASSERT_EQ(fw->eeprom.settings[FW_LOCK], 0x40);
}

TEST("settings: each lock, and the manual override", locks);

static void rates(void)
{
	sim_start("lk204-7t-1u");
	sim_ask("<fe39 08>");
	ASSERT_EQ(fw->eeprom.settings[FW_BAUD], 115200);
	sim_ask("<fea4 2b01>");
	ASSERT_EQ(fw->settings[FW_BAUD], 6666);
	sim_switch("crystal_mhz", "8");
	sim_ask("<fea4 4900>");
	ASSERT_EQ(fw->settings[FW_BAUD], 13513);
}

TEST("settings: standard and non-standard rates", rates);

static void old_firmware(void)
{
	sim_start("vk202-25");
	ASSERT_TEXT(sim_ask("<fe34>0123456789abcdef<fe35>"), "30313233343536373839616263646566");

	sim_start("vk202-25");
	fw->version = 0x21;
	ASSERT_TEXT(sim_ask("<fe34>abcd<fe34>xy"), "61626162");
	ASSERT_TEXT(sim_glass(), "cd||");
	ASSERT_EQ(fw->counters.unknown_commands, 2);
}

TEST("settings: FE 34 is customer data, or a serial number before 5.0", old_firmware);

static void feed_random_bytes(const struct fw_model *models)
{
	uint32_t random = 1;

	for (const struct fw_model *model = models; model->name; model++) {
		module_reset(&sim, model, false, sim.now);
		sim_add_sensor(SENSOR_DS18B20, 1, 0);
		for (int i = 0; i < 100000; i++) {
			uint32_t number = seeded_random(&random);

			if (i % 1000 == 0)
				fw_seed_switches(fw, number);
			/* Mostly prefixes and small arguments, which the firmware accepts. */
			number = number % 4 == 0 ? 0xfe : number >> (number % 4 == 1 ? 29 : 24);
			fw_input(fw, number, 0);
			ASSERT(fw->row < (fw_has(fw, FW_BACKPACK) ? 4 : model->rows) &&
			       fw->column < 40);
			ASSERT(fw->pending < sizeof(fw->received));
		}
	}
}

static void random_bytes(void)
{
	feed_random_bytes(fw_models);
	feed_random_bytes(fw_24_usb_models);
	feed_random_bytes((struct fw_model []){ *fw_find_model("adafruit-backpack"), { } });
}

TEST("settings: random bytes keep the state in bounds", random_bytes);
