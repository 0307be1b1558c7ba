// SPDX-License-Identifier: GPL-2.0
/* Wire time, the input buffer, wrong rates and faults on the line. */
#include "test.h"

#define BYTE_TIME	(10 * SECOND / 19200)

static void wire_time(void)
{
	int64_t start;

	sim_start("lk404-25");
	sim_send("0123456789");
	sim_wait(5 * BYTE_TIME + MICROSECOND);
	ASSERT_TEXT(sim_glass(), "01234||||");
	sim_ask("");
	ASSERT_EQ(sim.counters.wire_busy_ns, 10 * BYTE_TIME);
	ASSERT_EQ(sim.counters.peak_backlog, 10);

	start = sim.now;
	sim_ask("<fe35>");
	ASSERT_RANGE(sim.now - start, 18 * BYTE_TIME, 18 * BYTE_TIME + 20 * MICROSECOND);
}

TEST("line: a byte takes ten bit times each way", wire_time);

static uint64_t overflows_from(const char *script)
{
	sim_start("lk404-25");
	sim_ask("<fe39 08 fe52>");
	for (int i = 0; i < 1000; i++)
		sim_send(script);
	sim_ask("");
	return sim.counters.overflows;
}

static void overflow(void)
{
	ASSERT_EQ(overflows_from("text"), 0);
	/* While 1000 clears arrive in 87 ms, 44 are done and 80 wait. */
	ASSERT_EQ(overflows_from("\f"), 1000 - 44 - 80);
	ASSERT_EQ(sim.counters.peak_buffer, 80);
}

TEST("line: slow commands overflow the buffer, and text does not", overflow);

static bool works_at(enum rate_match match, unsigned int host_baud, unsigned int module_baud)
{
	bool heard, read;

	sim_start("vk202-25");
	sim.rate_match = match;
	sim.host_baud = host_baud;
	fw->settings[FW_BAUD] = module_baud;
	sim_ask("Hi");
	heard = !strcmp(sim_glass(), "Hi||");
	fingers_strike(&sim, 0, KEY_TAP, sim.now);
	read = !strcmp(sim_ask(""), "41");
	ASSERT_EQ(heard, read);
	ASSERT_EQ(heard, !sim.counters.garbled);
	return heard;
}

static void wrong_rates(void)
{
	ASSERT(works_at(RATE_EXACT, 19700, 19200));
	ASSERT(!works_at(RATE_EXACT, 19900, 19200));
	ASSERT(!works_at(RATE_EXACT, 9600, 19200));
	ASSERT(!works_at(RATE_EXACT, 115200, 1200));
	ASSERT(!works_at(RATE_EXACT, 38400, 28800));
	ASSERT(works_at(RATE_QEMU, 38400, 28800));
	ASSERT(!works_at(RATE_QEMU, 38400, 19200));
	ASSERT(works_at(RATE_OFF, 9600, 19200));
}

TEST("line: a wrong rate garbles both ways", wrong_rates);

static void start_with_host_at(unsigned int baud)
{
	sim_start("vk202-25");
	sim.rate_match = RATE_EXACT;
	sim.host_baud = baud;
}

static void slipping(void)
{
	/* At twice the rate, FE's two low bits read as a start bit and three zeros. */
	start_with_host_at(9600);
	sim_ask("<fe>");
	ASSERT_EQ(fw->glass[0], 0xf8);

	/* At half the rate, two bytes make one character, unless there is a pause between them. */
	start_with_host_at(38400);
	sim_ask("<fc 00>");
	ASSERT_EQ(fw->counters.characters, 1);
	ASSERT_EQ(fw->glass[0], 0x0f);
	sim_ask("<fc>");
	sim_ask("<00>");
	ASSERT(!memcmp(fw->glass + 1, "\xff\xf8", 2));

	start_with_host_at(9600);
	output_noise(&sim, (const uint8_t []){ 0xfc, 0x00 }, 2);
	ASSERT_TEXT(sim_ask(""), "0f");
}

TEST("line: a receiver at another rate slips across bytes", slipping);

static void bad_stop_bits(void)
{
	start_with_host_at(9600);
	sim_ask("<00>");
	ASSERT_EQ(fw->counters.characters, 1);
	sim_switch("framing_errors", "dropped");
	sim_ask("<00 fe>");
	ASSERT_EQ(fw->counters.characters, 2);
	ASSERT_EQ(fw->glass[1], 0xf8);

	start_with_host_at(38400);
	output_noise(&sim, (const uint8_t []){ 0x00 }, 1);
	ASSERT_TEXT(sim_ask(""), "00");
	ASSERT(sim.to_host_damaged);
}

TEST("line: a byte with a bad stop bit is kept or dropped", bad_stop_bits);

static void starting(void)
{
	size_t count = 1;
	uint8_t byte;

	start_with_host_at(19200);
	sim_switch("startup_ms", "2000");
	sim_power_cycle();
	sim_wait(1990 * MILLISECOND);
	ASSERT_TEXT(sim_ask("<fe37>"), "");
	ASSERT_EQ(module_i2c_transfer(&sim, true, &byte, &count), I2C_ADDRESS_NAK);
	sim_wait(10 * MILLISECOND);
	ASSERT_TEXT(sim_ask("<fe37>"), "0e");
}

TEST("line: a module that is starting hears nothing", starting);

static void byte_faults(void)
{
	struct trigger *triggers = sim.faults.bytes;

	sim_start("vk202-25");
	triggers[FAULT_DROP_IN] = (struct trigger){ .skip = 1, .count = 2 };
	triggers[FAULT_CORRUPT_IN] = (struct trigger){ .skip = 2, .count = 1 };
	triggers[FAULT_DROP_OUT] = (struct trigger){ .count = 1 };
	ASSERT_TEXT(sim_ask("abcde<fe37 fe36>"), "57");
	ASSERT(!memcmp(fw->glass, "ad", 2) && __builtin_popcount(fw->glass[2] ^ 'e') == 1);

	triggers[FAULT_LOSE_RELEASE] = (struct trigger){ .count = 1 };
	sim_ask("<fe7e 01>");
	fingers_queue(&sim, 0, KEY_TAP);
	fingers_queue(&sim, 1, KEY_TAP);
	ASSERT_TEXT(sim_ask(""), "414262");

	sim.faults.cut_out = true;
	ASSERT_TEXT(sim_ask("\fx<fe37>"), "");
	sim.faults.cut_in = true;
	sim_ask("y");
	ASSERT_TEXT(sim_glass(), "x||");

	sim_start("vk202-25");
	triggers[FAULT_DROP_IN] = (struct trigger){ .per_thousand = 100 };
	for (int i = 0; i < 1000; i++)
		sim_ask("a");
	ASSERT_RANGE(fw->counters.characters, 870, 930);
}

TEST("line: dropped and corrupted bytes, lost releases and cuts", byte_faults);

static const char *spoilt(struct reply_fault fault, const char *script)
{
	fault.when.count = 1;
	fault.opcode = 0x37;
	sim.faults.reply = fault;
	return sim_ask(script);
}

static void reply_faults(void)
{
	int64_t start = sim.now;

	sim_start("vk202-25");
	sim.traps[sim.trap_count++] = (struct key_trap){ 0x48, TRAP_AFTER, KEY_TAP, 0 };
	ASSERT_TEXT(spoilt((struct reply_fault){ .delay_ms = 300 }, "<fe37 fe36 fe48>"), "410e57");
	ASSERT_RANGE(sim.now - start, 300 * MILLISECOND, 304 * MILLISECOND);
	ASSERT_TEXT(spoilt((struct reply_fault){ .missing = true }, "<fe36 fe37 fe37>"), "570e");
	ASSERT_TEXT(spoilt((struct reply_fault){ .cut = 5 }, "<fe37>"), "");
	ASSERT_TEXT(spoilt((struct reply_fault){ .extra = 2 }, "<fe37>"), "0e3f3f");
}

TEST("line: late, missing, short and long replies", reply_faults);

static enum i2c_status i2c_write(const char *script)
{
	struct buffer bytes = { };
	enum i2c_status status;

	script_bytes(script, &bytes);
	status = module_i2c_transfer(&sim, false, buffer_data(&bytes), &bytes.length);
	buffer_free(&bytes);
	sim_wait(400 * MICROSECOND);
	return status;
}

static void i2c_timing(void)
{
	size_t count = 1;
	uint8_t byte;

	sim_start("vk202-25");
	fw->on_i2c = true;
	ASSERT_EQ(i2c_write("\f"), I2C_DONE);
	ASSERT_EQ(i2c_write("a"), I2C_DATA_NAK);
	sim_wait(2 * MILLISECOND);
	ASSERT_EQ(i2c_write("b"), I2C_DONE);
	sim_switch("i2c_busy", "full");
	i2c_write("\f");
	ASSERT_EQ(i2c_write("c"), I2C_DONE);
	ASSERT_EQ(sim.counters.i2c_pacing, 0);
	ASSERT_EQ(sim.counters.i2c_busy_ns, 5 * 200 * MICROSECOND);

	i2c_write("de");
	sim_switch("i2c_empty", "ff");
	ASSERT_EQ(module_i2c_transfer(&sim, true, &byte, &count), I2C_DONE);
	ASSERT_EQ(byte, 0xff);
	i2c_write("f");
	ASSERT_EQ(sim.counters.i2c_pacing, 3);
	sim_ask("");
	ASSERT_TEXT(sim_glass(), "cdef||");
}

TEST("line: I2C gives NAKs when busy, and counts haste", i2c_timing);
