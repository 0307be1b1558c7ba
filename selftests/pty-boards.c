// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl pty on boards whose opcodes, or whose state at power-up, are not today's. */

#include <sys/stat.h>

#include "lib/rig.h"
#include "lib/dots.h"
#include "lib/pty-tool.h"

#define TOP	"Top row of twenty ch"
#define BOTTOM	"Bottom row of twenty"
#define TEN_BLOCKS "██████████"
#define FULL	"[1f1f1f1f1f1f1f1f]"

static bool wait_logged(struct display *d, const char *text)
{
	const char *wanted = strdupa(text);

	if (WAIT_FOR(strstr(file_read(pty_log(d)), wanted)))
		return true;
	note("the tool said:\n%s", file_read(pty_log(d)));
	return false;
}

DISPLAY_FIXTURE(mx2, BOUND | WITH_PTY);
ON(mx2, usb, lk202_24_usb);

TEST_F(mx2, a_script_fills_every_cell)
{
	struct display *d = self->d;
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfeH" TOP BOTTOM);
	EXPECT_TRUE(wait_glass(d, TOP "\n" BOTTOM));
	/* A client's own choice lasts beyond its successor's arrival. */
	PTY_SEND(fd, "\xfeQ");
	pty_catch_up(d, fd);
	close(fd);
	fd = pty_open(d);
	PTY_SEND(fd, "\xfeH" TOP BOTTOM);
	EXPECT_TRUE(wait_glass(d, BOTTOM));
	pty_end(pid);
}

TEST_F(mx2, fades_and_draws_bars)
{
	struct display *d = self->d;
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfe\x99\xc0\xfe\x99\x40\xfeX\xfeh\xfe|\x01\x01\x00\x0a");
	EXPECT_TRUE(wait_emu_number(d, "brightness", 0x40));
	EXPECT_TRUE(WAIT_FOR(!strcmp(glass_dots(d), FULL FULL) || !strcmp(glass(d), "██")));
	EXPECT_STREQ("", file_read(pty_log(d)));

	PTY_SEND(fd, "\xfeo\x01\x01\x05");
	EXPECT_TRUE(wait_logged(d, "(draw a medium digit): ignored, because this model lacks"));
	pty_end(pid);
}

TEST_F(mx2, the_last_command_for_a_fan_wins)
{
	struct display *d = self->d;
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfeW\x01\xfe\xc0\x01\x80\xfe\xc0\x02\xfe");
	EXPECT_TRUE(wait_emu_number(d, "pwm1", 0x80));
	EXPECT_TRUE(wait_emu_number(d, "pwm2", 0xfe));
	PTY_SEND(fd, "\xfeW\x01\xfe\xc0\x02\x10\xfeV\x02");
	EXPECT_TRUE(wait_emu_number(d, "pwm1", 0xff));
	EXPECT_TRUE(wait_emu_number(d, "pwm2", 0));

	PTY_SEND(fd, "\xfe\xc0\x04Z");
	EXPECT_TRUE(wait_logged(d, "pulse width): ignored, because this model lacks"));
	EXPECT_STREQ("0 0", emu(d, "get pwm3_changes gpo4_edges"));
	pty_end(pid);
}

TEST_F(mx2, tells_the_speed_of_fans)
{
	struct display *d = self->d;
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	emu(d, "fan 2 period=186a");
	ASSERT_EQ(0, attr_write(d, "gpo2", "1"));
	PTY_SEND(fd, "\xfe\xc1\x02\xfe\xc1\x02\xfe\xc1\x03");
	EXPECT_STREQ("232a035202186a232a035202186a232a035203ffff", pty_receive(fd, 21));
	EXPECT_EQ(0, emu_number(d, "hasty_fan_reads"));
	pty_end(pid);
}

/* The guard fails this if anything is stored. */
TEST_F(mx2, swallows_what_stores_and_no_more)
{
	struct display *d = self->d;
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfeX\3764xya\xfe\xc5xb\xfe\xc4xc\xfe:xyd\xfe\xc3xye\3765");
	EXPECT_TRUE(wait_glass(d, "abcde"));
	EXPECT_TRUE(wait_logged(d, "(write the serial number): ignored"));
	pty_receive(fd, 2);
	pty_catch_up(d, fd);
	pty_end(pid);
}

TEST_F(mx2, passes_on_its_buttons)
{
	struct display *d = self->d;
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfe~\x01");
	pty_catch_up(d, fd);
	emu(d, "key tap K");
	EXPECT_STREQ("4b6b", pty_receive(fd, 2));
	pty_end(pid);
}

TEST_F(mx2, lcd4linux_drives_and_reads_a_fan)
{
	struct display *d = self->d;
	const char *path = strdupa(strf("/tmp/%s-lcd4linux.conf", d->port->name));
	int pid, client;
	FILE *config;

	if (!exists("/usr/sbin/lcd4linux"))
		SKIP(return, "needs lcd4linux");

	/* It shows pulses in a minute, which are 3000 for this period. */
	emu(d, "fan 2 period=186a");
	pid = pty_start(d, "");
	config = fopen(path, "we");
	fprintf(config, "Display d {\n Driver 'MatrixOrbital'\n Model 'LK202-24-USB'\n Port '%s'\n",
		pty_path(d));
	fputs(" Speed 19200\n Contrast 100\n}\n"
	      "Widget speed {\n class 'Text'\n width 20\n update 500\n expression LCD::GPI(2)\n}\n"
	      "Widget bar {\n class 'Bar'\n min 0\n max 100\n length 20\n direction 'E'\n"
	      " expression 100\n}\n"
	      "Widget power {\n class 'GPO'\n expression 100\n update 500\n}\n"
	      "Layout l {\n Row1 {\n Col1 'speed'\n }\n Row2 {\n Col1 'bar'\n }\n"
	      " GPO2 'power'\n}\nDisplay 'd'\nLayout 'l'\n", config);
	fchmod(fileno(config), 0600);
	fclose(config);
	ASSERT_EQ(0, shell("mkdir -p /var/lock"));
	client = spawn("lcd4linux -F -q -f %s >/dev/null 2>&1", path);

	EXPECT_TRUE(wait_emu_number(d, "pwm2", 100));
	EXPECT_TRUE(wait_glass(d, "3000\n" TEN_BLOCKS TEN_BLOCKS));
	EXPECT_EQ(100, emu_number(d, "contrast"));
	/* It switches off eight outputs, of which the board has six. */
	EXPECT_STREQ("", shell_output("sed /FE.56/d %s", pty_log(d)));
	stop(client);
	pty_end(pid);
}

DISPLAY_FIXTURE(old, BOUND | WITH_PTY);
ON(old, uart, vk202_25_old);

TEST_F(old, starts_without_scrolling_and_has_no_fans)
{
	struct display *d = self->d;
	int pid, fd;

	pid = pty_start(d, "");
	fd = pty_open(d);
	PTY_SEND(fd, "\xfeH\xfe\xc0\x01Z\xfe\xc1\x01" TOP BOTTOM "\xfeY\x02");
	EXPECT_TRUE(wait_glass(d, TOP "\n" BOTTOM));
	EXPECT_TRUE(wait_attr(d, "brightness", "1"));
	pty_end(pid);
}

/* The driver's own stores at binding are not the subject here. */
DISPLAY_FIXTURE_WITH(backpack, BOUND | WITH_PTY, allow_stores);
ON(backpack, acm, adafruit_backpack);

TEST_F(backpack, takes_its_own_opcodes_and_stores_nothing)
{
	struct display *d = self->d;
	int pid, fd;
	long long writes;

	pid = pty_start(d, "");
	fd = pty_open(d);
	display_sync(d);
	writes = emu_number(d, "eeprom_writes");
	PTY_SEND(fd, "\xfe\xd1\x10\x02\xfe\xd0xyz\xfePx\xfe\x99x\xfe\x98y");
	PTY_SEND(fd, "\xfeR\376B\x00\xfeXHello\376F");
	EXPECT_TRUE(wait_glass(d, "Hello"));
	EXPECT_TRUE(wait_emu_number(d, "backlight", 0));
	EXPECT_TRUE(wait_logged(d, "(set the brightness): ignored, because it would write"));
	pty_end(pid);
	display_sync(d);
	EXPECT_EQ(writes, emu_number(d, "eeprom_writes"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
