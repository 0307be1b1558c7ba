// SPDX-License-Identifier: GPL-2.0
/* The program, its pty and its control protocol. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "test.h"

#define OLED	"--module m,pty=line,model=oled0821"
#define PAD	"--module m,pty=line,model=vk202-25"

static void reopening(void)
{
	int line;

	emulator_start(OLED ",rom=european");
	line = open_line(19200);
	put(line, "\f\\<b2 fe4e 01 0102030405060708 01>    .");
	close(line);
	line = open_line(19200);
	put(line, "<fe47 01 02>2<fe37>");
	ASSERT_TEXT(get_hex(line, 1), "03");
	ASSERT_TEXT(ask("m text"), "\\°①    .\n2       ");
	ASSERT_TEXT(ask("m codes 0"), "5cb201202020202e");
	ASSERT_TEXT(ask("m cell 2 0"), "01 0102030405060708");
	ASSERT_TEXT(ask("m get column row op.4E op.58 bytes_in"), "1 1 1 0 27");

	ASSERT_TEXT(ask("quit"), "");
	ASSERT_EQ(exit_status(emulator), 0);
	ASSERT(access("control", F_OK) && unlink("line"));
}

TEST("control: the pty survives reopening, and the glass reads back", reopening);

static void lasting_counts(void)
{
	static const char counts[] = "m get lifetime.violations lifetime.eeprom_writes idle";
	int line;

	emulator_start(OLED);
	line = open_line(19200);
	put(line, "<fe01 fe98 10>");
	AWAIT(counts, "1 1 1");
	ask("m stats clear");
	ask("m reset");
	ASSERT_TEXT(ask(counts), "1 1 1");
	ASSERT_TEXT(ask("m get lifetime.last_violation"), "this module lacks FE 01");

	/* Noise excuses the command that it falls into, and not the next one. */
	put(line, "<fe>");
	AWAIT("m get pending", "1");
	open_line(9600);
	AWAIT("m get host_baud", "9600");
	put(line, "<ff>");
	AWAIT("m get violations garbled", "1 1");
	open_line(19200);
	put(line, "<fe02>");
	AWAIT("m get violations lifetime.violations", "2 2");

	ask("m switch eeprom_ms=20");
	ASSERT(strstr(ask("decisions"), "eeprom_ms 20 0\n"));
	put(line, "<fe98 20>");
	AWAIT(counts, "2 2 1");
	ASSERT(strstr(ask("decisions"), "eeprom_ms 33 1\neeprom_ms 10 0\neeprom_ms 20 1\n"));
}

TEST("control: nothing clears the lifetime counts", lasting_counts);

static void pty_rates(void)
{
	int line;

	emulator_start(OLED ",baud=13500");
	line = open_line(13500);
	put(line, "<fe39 67>");
	AWAIT("m get baud saved.baud host_baud", "9600 9600 13500");
	open_line(9600);
	put(line, "<fe37>");
	ASSERT_TEXT(get_hex(line, 1), "03");

	/* The host has moved on before the emulator reads the command. */
	kill(emulator, SIGSTOP);
	put(line, "<fe39 33>");
	open_line(19200);
	kill(emulator, SIGCONT);
	AWAIT("m get baud garbled", "19200 0");

	open_line(4800);
	ASSERT_TEXT(ask("m get host_baud"), "4800");
	put(line, "<fe37>");
	AWAIT("m get garbled idle op.37", "2 1 1");
}

TEST("control: the host's rate is read from the pty", pty_rates);

static void resynchronising(void)
{
	char reply[32] = "";
	int shared;

	emulator_start(OLED);
	shared = socket_connect("control");
	put(shared, "m power o<18>@2 m get power\n");
	get_bytes(shared, reply, 9);
	ASSERT_TEXT(reply, "\n@2 ok 1\n");

	put(shared, "@3 m feed ");
	for (int i = 0; i < 3000; i++)
		put(shared, "41414141");
	ASSERT_TEXT(ask("list"), "m pty oled0821");
	put(shared, "\n");
	get_bytes(shared, reply, 28);
	ASSERT_TEXT(reply, "@3 err the request is longer");
}

TEST("control: half a request, an endless one, and two clients", resynchronising);

static void refusals(void)
{
	static const char *const requests[] = {
		"nobody text", "m", "m text 2", "m text 0 0", "m cell 20 0", "m get", "m get gpo7",
		"m reset model=x", "m reset baud=1", "m reset address=80", "m reset type=1",
		"m feed", "m feed 4", "m feed zz", "m key tap", "m key tap A Z",
		"m key-on 37 before tap", "m switch cr=ignored lf=up",
		"m switch cr", "m w1 add ds18b20 temp=126",
		"m w1 add ds18b20 temp=nan", "m w1 set 28-1", "m w1 remove", "m fault", "m plug",
		"m fault nak nth 0", "m fault cut in now", "m fault reply count=1", "m log -1",
		"m log 0 x", "m power", "m stats reset", "m view big", "m rate fast", "quit now",
	};
	char *before;

	emulator_start(PAD);
	before = strdup(ask("m state"));
	for (size_t i = 0; i < ARRAY_SIZE(requests); i++)
		ASSERT_TEXT(strncmp(ask(requests[i]), "err: ", 5) ? requests[i] : "", "");
	ASSERT_TEXT(ask("m state"), before);
	ASSERT(strstr(ask("m switch"), "\ncr=row-start row-start|next-row|ignored\n"));
	ASSERT_TEXT(ask("m w1 list"), "");
}

TEST("control: bad requests are refused, and change nothing", refusals);

static void previous_owner(void)
{
	int line;

	emulator_start(PAD " --do 'm feed fecbf5a040 fe47'");
	ASSERT_TEXT(ask("m get saved.lock pending eeprom_writes"), "64 2 0");
	ask("m power cycle");
	ASSERT_TEXT(ask("m get lock pending power_ups"), "64 0 1");

	ask("m reset model=lk204-7t-1u type=2a version=ff address=31 seed=7");
	line = open_line(19200);
	put(line, "<fe57 01 fe59 fe37 fe36>");
	ASSERT_TEXT(get_hex(line, 2), "2aff");
	ASSERT_TEXT(ask("m get lock address led1 led2 violations last_violation"),
		    "0 31 green yellow 1 this module lacks FE 59");
	ask("m stats clear");
	ASSERT_TEXT(ask("m get violations last_violation"), "0 none");
}

TEST("control: feed, power, reset and counters", previous_owner);

static void keys_and_faults(void)
{
	int line;

	emulator_start(PAD " --do 'm feed fe7e01'");
	line = open_line(19200);
	ask("m key tap A Y");
	ASSERT_TEXT(get_hex(line, 4), "41615979");
	ask("m fault lose-release nth 2");
	ask("m key burst B C");
	ask("m noise 232a");
	ASSERT_TEXT(get_hex(line, 5), "426243232a");

	ask("m key-on 37 after press D");
	ask("m fault reply late=20 long=1 opcode=37");
	put(line, "<fe37>");
	ASSERT_TEXT(get_hex(line, 3), "0e3f44");
	ask("m fault cut out");
	ask("m key release D");
	AWAIT("m get idle key_codes_made", "1 9");
	ask("m fault clear");

	ASSERT_TEXT(ask("m w1 add ds18s20 serial=0000000a0b0c crc=rom"), "10-0000000a0b0c");
	ASSERT_TEXT(ask("m w1 add ds18b20"), "28-000000000001");
	ask("m w1 set 28-000000000001 temp=-10.125");
	ask("m w1 remove 10-0000000a0b0c");
	ASSERT_TEXT(ask("m w1 list"), "28-000000000001 -10.125 12");
	put(line, "<fec8 02>");
	ASSERT_TEXT(get_hex(line, 14), "232a0a3100280100000000002900");
}

TEST("control: keys, faults and sensors", keys_and_faults);

static void event_log(void)
{
	long long start = clock_now(), first, second;
	int length = 0;

	emulator_start(OLED " --do 'm feed 0c'");
	put(open_line(19200), "ab<fe99 07>");
	AWAIT("m get brightness", "7");
	if (sscanf(ask("m log 0 glass"),
		   "0 %lld glass 61202020202020202020202020202020\n1 %lld glass 6162%n",
		   &first, &second, &length) != 2)
		length = 0;
	ASSERT(length);
	ASSERT_RANGE(first, start, clock_now());
	ASSERT_EQ(second - first, 10 * SECOND / 19200);
	ASSERT(strstr(ask("m log 2"), " command 9907"));
	ASSERT_TEXT(ask("m get log_next"), "3");
}

TEST("control: the log has each change with its time", event_log);

static long context_switches(void)
{
	char path[64], line[256];
	long count = -1;
	FILE *status;

	sprintf(path, "/proc/%d/status", emulator);
	status = fopen(path, "r");
	ASSERT(status);
	while (fgets(line, sizeof(line), status))
		if (sscanf(line, "voluntary_ctxt_switches: %ld", &count) == 1)
			break;
	fclose(status);
	return count;
}

static void many_and_idle(void)
{
	int64_t deadline = clock_now() + PATIENCE;
	struct buffer options = { };
	long before;

	for (int i = 0; i < 30; i++)
		buffer_printf(&options, "--module m%d,pty=line%d ", i, i);
	buffer_printf(&options, "--module u,usb=usb " OLED);
	emulator_start(buffer_data(&options));
	put(open_line(19200), "\fhi");
	AWAIT("m text 0", "hi      ");
	ASSERT_TEXT(ask("m29 get bytes_in"), "0");

	do {
		ASSERT(clock_now() < deadline);
		before = context_switches();
		usleep(200000);
	} while (context_switches() != before);
}

TEST("control: 32 modules, which sleep when idle", many_and_idle);

static void command_line(void)
{
	write_file("script", "\"$MTXORB_EMU\" --control control --send m get rows >rows &&\n"
		   "! \"$MTXORB_EMU\" --control control --send m get x 2>error &&\n"
		   "[ \"$(cat rows)\" = 2 ] && grep -q \"no value 'x'\" error && exit 7\n");
	ASSERT_EQ(exit_status(spawn("\"$MTXORB_EMU\" --control control " OLED " -- sh script")), 7);
	ASSERT_EQ(exit_status(spawn("\"$MTXORB_EMU\" --control control --send list 2>error")), 2);
	ASSERT_EQ(exit_status(spawn("\"$MTXORB_EMU\" --module m,pty=script 2>error")), 2);
	ASSERT_EQ(exit_status(spawn("\"$MTXORB_EMU\" --module m 2>error")), 2);
	ASSERT_EQ(exit_status(spawn("\"$MTXORB_EMU\" " OLED ",colour=red 2>error")), 2);
}

TEST("control: a command, the client, and bad options", command_line);
