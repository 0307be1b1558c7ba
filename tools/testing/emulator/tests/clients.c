// SPDX-License-Identifier: GPL-2.0
/* Other people's drivers must draw correctly: LCDproc's LCDd, and lcd4linux. */
#include <arpa/inet.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "test.h"

#define RETRY_US	10000
#define THREE_DOTS	"1c1c1c1c1c1c1c1c"

static struct sockaddr_in unused_loopback_address(void)
{
	struct sockaddr_in address = { AF_INET, 0, { htonl(INADDR_LOOPBACK) } };
	int fd = socket(AF_INET, SOCK_STREAM, 0);
	socklen_t size = sizeof(address);

	ASSERT(!bind(fd, (struct sockaddr *)&address, size));
	ASSERT(!getsockname(fd, (struct sockaddr *)&address, &size));
	close(fd);
	return address;
}

static int start_lcdd(const char *type)
{
	struct sockaddr_in address = unused_loopback_address();
	int64_t deadline = clock_now() + PATIENCE;
	struct buffer text = { };
	int columns = atoi(ask("m get columns")), rows = atoi(ask("m get rows"));

	buffer_printf(&text,
		      "[server]\nDriverPath=%s/\nDriver=MtxOrb\nBind=127.0.0.1\nPort=%d\n"
		      "User=root\nServerScreen=no\nHeartbeat=off\nReportToSyslog=no\n"
		      "[MtxOrb]\nDevice=line\nSpeed=19200\nSize=%dx%d\nType=%s\nContrast=500\n"
		      "Brightness=1000\nhasAdjustableBacklight=yes\nKeyMap_A=Enter\n",
		      needs("LCDD_DRIVERS"), ntohs(address.sin_port), columns, rows, type);
	write_file("LCDd.conf", buffer_data(&text));
	buffer_free(&text);
	spawn("\"$LCDD\" -f -c LCDd.conf >log 2>&1");

	for (;; usleep(RETRY_US)) {
		int fd = socket(AF_INET, SOCK_STREAM, 0);

		if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
			return fd;
		close(fd);
		ASSERT(clock_now() < deadline);
	}
}

static void await_message(int server, const char *wanted)
{
	char line[256];

	do {
		size_t length = 0;

		do
			get_bytes(server, &line[length], 1);
		while (line[length] != '\n' && ++length < sizeof(line) - 1);
		line[length] = '\0';
	} while (strcmp(line, wanted));
}

static int show_screen(const char *module, const char *type)
{
	int server;

	needs("LCDD");
	emulator_start(module);
	server = start_lcdd(type);
	put(server, "hello\nscreen_add s\nscreen_set s -priority foreground -heartbeat off\n"
	    "client_add_key -exclusively Enter\n"
	    "widget_add s text string\nwidget_set s text 3 1 {From LCDd}\n"
	    "widget_add s bar hbar\n");
	return server;
}

/* In the last column, LCDd's rounding leaves a bar its exact length. */
static void lcdd_on_lcd(void)
{
	int server = show_screen("--module m,pty=line,model=lk404-25", "lkd");

	put(server, "widget_set s bar 40 2 3\noutput 5\n"
	    "widget_add s end string\nwidget_set s end 37 4 last\n");
	AWAIT("m text 3", "                                    last");
	AWAIT("m text 0", "  From LCDd                             ");
	AWAIT("m text 2", "                                        ");
	AWAIT("m cell 39 1", "03 " THREE_DOTS);
	AWAIT("m get gpo1 gpo2 gpo3 contrast brightness", "1 0 1 127 255");
	ask("m key tap A");
	await_message(server, "key Enter");
	ASSERT_TEXT(ask("m get overflows garbled last_violation"), "0 0 none");
}

TEST("clients: LCDd draws, sets outputs and reads a key on an LK404-25", lcdd_on_lcd);

static void lcdd_on_vfd(void)
{
	put(show_screen("--module m,pty=line,model=vk202-25", "vkd"), "widget_set s bar 20 2 3\n");
	AWAIT("m text 0", "  From LCDd         ");
	AWAIT("m text 1", "                   ③");
	AWAIT("m cell 19 1", "03 " THREE_DOTS);
	ASSERT_TEXT(ask("m get overflows garbled last_violation"), "0 0 none");
}

TEST("clients: LCDd draws on a VK202-25", lcdd_on_vfd);

static void second_client(void)
{
	struct buffer text = { };
	pid_t pid;

	needs("LCD4LINUX");
	emulator_start("--module m,pty=line,model=lk204-25");
	/* It names a system-wide lock file after the port. */
	buffer_printf(&text,
		      "Display d {\n Driver 'MatrixOrbital'\n Model 'LK204-25'\n Port '%s/line'\n"
		      " Speed 19200\n Contrast 100\n}\n"
		      "Widget text {\n class 'Text'\n expression 'From lcd4linux'\n width 14\n}\n"
		      "Widget end {\n class 'Text'\n expression 'last'\n width 4\n}\n"
		      "Widget bar {\n class 'Bar'\n expression 60\n min 0\n max 100\n length 1\n"
		      " direction 'E'\n}\n"
		      "Layout l {\n Row1 {\n Col3 'text'\n }\n Row2 {\n Col2 'bar'\n }\n"
		      " Row4 {\n Col17 'end'\n }\n}\n"
		      "Display 'd'\nLayout 'l'\n", get_current_dir_name());
	write_file("lcd4linux.conf", buffer_data(&text));
	pid = spawn("\"$LCD4LINUX\" -F -q -f lcd4linux.conf >log 2>&1");
	AWAIT("m text 0", "  From lcd4linux    ");
	AWAIT("m text 1", " ⓪                  ");
	AWAIT("m text 2", "                    ");
	AWAIT("m text 3", "                last");
	AWAIT("m cell 1 1", "00 " THREE_DOTS);
	/* It believes in eight outputs, where the manuals have six. */
	ASSERT_TEXT(ask("m get contrast overflows garbled violations last_violation"),
		    "100 0 0 2 bad argument in FE 56 08");
	kill(pid, SIGTERM);
	exit_status(pid);
}

TEST("clients: lcd4linux draws on an LK204-25", second_client);
