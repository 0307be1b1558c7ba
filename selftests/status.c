// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl status, on a machine whose name, addresses and files each test makes up. */

#include <fnmatch.h>
#include <linux/filter.h>
#include <linux/sched.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/dots.h"
#include "lib/tool.h"

#define LONG_NAME	"build-server-07.example.org"
#define LONG_IPV6	"2001:db8:1234:5678:9abc:def0:1357:2468"
#define HOST_PAGE	"nas\n192.0.2.7"
#define NO_NAMESPACES	"this kernel has no namespaces"

static void must(const char *command)
{
	if (shell("%s", command))
		fail("'%s' failed", command);
}

/* The test's working folder is then an empty disk of 1 MiB. */
static bool make_up_machine(void)
{
	if (!exists("/proc/self/ns/net"))
		return false;
	if (unshare(CLONE_NEWUTS | CLONE_NEWNET | CLONE_NEWNS) ||
	    mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) ||
	    (mkdir("/srv", 0755) && errno != EEXIST) ||
	    mount("srv", "/srv", "tmpfs", 0, "size=1m") || chdir("/srv"))
		fail("cannot make up a machine: %m");
	must("hostname nas && ip link set lo up && ip address add 192.0.2.7/32 dev lo");
	must("cd /sys/class; [ ! -d hwmon ] || mount -t tmpfs none hwmon");
	must("cd /sys/class; [ ! -d thermal ] || mount -t tmpfs none thermal");
	return true;
}

static int start(struct display *d, const char *options)
{
	return spawn("mtxorbctl status %s %s", options, d->name);
}

static bool wait_like(struct display *d, const char *pattern)
{
	if (WAIT_FOR(!fnmatch(pattern, glass_as_read(d), 0)))
		return true;
	note("the glass shows\n%s\nand not\n%s", glass_as_read(d), pattern);
	return false;
}

static bool stays_for(struct display *d, const char *text, int ms)
{
	return wait_glass(d, text) && !WAIT_FOR_MS(strcmp(glass(d), text), ms);
}

static bool key_gives(struct display *d, const char *key, const char *pattern)
{
	emu(d, "key tap %s", key);
	return wait_like(d, pattern);
}

static long own_kb(int pid)
{
	const char *name = "RssAnon:";

	return atol(strstr(file_read(strf("/proc/%d/status", pid)), name) + strlen(name));
}

static int children(int pid)
{
	return atoi(shell_output("grep -s '^PPid:.%d$' /proc/[0-9]*/status | wc -l", pid));
}

DISPLAY_FIXTURE(sizes, BOUND);
ON(sizes, serdev, oled0821);
ON(sizes, uart, lk162_12);
ON(sizes, i2c, ok204_25);
ON(sizes, serdev, lk404_25);

TEST_F(sizes, first_page_has_the_name_and_the_address)
{
	struct display *d = self->d;
	int columns = d->model->columns, pid;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	must("ip address del 192.0.2.7/32 dev lo");
	/* Neither setting may move a full row. */
	attr_set(d, "line_wrap", "1");
	attr_set(d, "auto_scroll", "1");
	pid = start(d, "--pages host");
	EXPECT_TRUE(wait_glass(d, columns == 8 ? "nas\nNo IP" : "nas\nNo address"));
	must("ip address add 169.254.1.1/32 dev lo");
	EXPECT_TRUE(wait_like(d, "nas\n169.254.*"));
	must("ip address add 10.0.0.5/32 dev lo");
	EXPECT_TRUE(wait_glass(d, "nas\n10.0.0.5"));

	must("hostname " LONG_NAME " && ip address del 10.0.0.5/32 dev lo");
	if (shell("ip address add " LONG_IPV6 "/128 dev lo"))
		SKIP(return, "this kernel has no IPv6");
	if (columns == 40) {
		EXPECT_TRUE(wait_glass(d, LONG_NAME "\n" LONG_IPV6));
	} else if (columns == 20) {
		EXPECT_TRUE(wait_glass(d, "build-server-07.\nexample.org\n"
					  "2001:db8:1234:5678:\n9abc:def0:1357:2468"));
	} else {
		EXPECT_TRUE(wait_glass(d, strf("%.*s\n%.*s", columns, LONG_NAME,
					       columns, LONG_IPV6)));
		EXPECT_TRUE(wait_glass(d, strf("%s\n%s", strchr(LONG_NAME, 0) - columns,
					       strchr(LONG_IPV6, 0) - columns)));
	}

	kill(pid, SIGTERM);
	EXPECT_EQ(0, exit_status(pid));
	EXPECT_TRUE(wait_glass(d, ""));
}

static bool make_up_uptime(int seconds)
{
	return !unshare(CLONE_NEWTIME) &&
	       !file_write("/proc/self/timens_offsets", "boottime %d 0",
			   seconds - atoi(file_read("/proc/uptime")));
}

TEST_F(sizes, pages_turn_by_themselves_and_show_the_machine)
{
	static const struct {
		int columns;
		const char *pages[6];
	} layouts[] = {
		{ 8, {
			"nas\n192.0.2.",
			"Load *[0-9]*",
			"Mem  25%\n██",
			"/srv 50%\n████",
			"Uptime\n3d 4h",
			"CPU\n47.3°C",
		} }, { 16, {
			HOST_PAGE,
			"Load  *.[0-9][0-9]*",
			"Memory       25%\n████",
			"Disk /srv    50%\n████████",
			"Uptime\n3 days 4h 05m",
			"CPU       47.3°C",
		} }, { 20, {
			HOST_PAGE,
			"Load *\n*\n5 min *\n15 min *",
			"Memory           25%\n█████\nFree * 3.0G\nTotal * 4.0G",
			"Disk /srv        50%\n██████████",
			"Uptime\n3 days 4h 05m",
			"CPU           47.3°C",
		} }, { 40, {
			HOST_PAGE,
			"Load *",
			"Memory * 25%\n██████████\nFree *",
			"Disk /srv * 50% of 1.0M\n█*",
			"Uptime\n3 days 4h 05m",
			"CPU * 47.3°C",
		} },
	}, *layout = layouts;
	struct display *d = self->d;

	while (layout->columns != d->model->columns)
		layout++;
	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	must("printf 'Mem%s kB\\n' 'Total: 4194304' 'Free: 1' 'Available: 3145728' >meminfo");
	must("mount --bind meminfo /proc/meminfo && head -c 520192 /dev/zero >half");
	must("cd /sys/class/hwmon; mkdir 0; echo k10temp >0/name; echo 47260 >0/temp1_input");
	if (!make_up_uptime(((3 * 24 + 4) * 60 + 5) * 60))
		SKIP(return, "this kernel has no time namespaces");

	start(d, "--disk /srv");
	for (size_t i = 0; i <= ARRAY_SIZE(layout->pages); i++)
		ASSERT_TRUE(wait_like(d, layout->pages[i % ARRAY_SIZE(layout->pages)]));
}

DISPLAY_FIXTURE(connector, BOUND);
ON(connector, i2c, vk202_25);

TEST_F(connector, pages_stop_turning_once_a_key_shows_itself)
{
	struct display *d = self->d;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	start(d, "--pages host --command 'echo two' --command 'echo three'");
	ASSERT_TRUE(wait_glass(d, HOST_PAGE));
	ASSERT_TRUE(wait_glass(d, "two"));
	emu(d, "key tap A");
	EXPECT_TRUE(stays_for(d, HOST_PAGE, 7000));
	EXPECT_TRUE(key_gives(d, "M", "two"));
}

DISPLAY_FIXTURE(panel, BOUND);
ON(panel, serdev, lk204_7t_1u);

TEST_F(panel, keys_turn_the_chosen_pages)
{
	struct display *d = self->d;
	int pid;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	must("seq 6 >six");
	/* There is no thermometer, and /dev/null is empty, so those pages are left out. */
	pid = start(d, "--file /dev/null --file six --pages 'Host, temperature,uptime'");
	EXPECT_TRUE(stays_for(d, HOST_PAGE, 7000));
	EXPECT_TRUE(key_gives(d, "down", "Uptime\n*"));
	EXPECT_TRUE(key_gives(d, "right", "1\n2\n3\n4"));
	EXPECT_TRUE(key_gives(d, "enter", "5\n6"));
	EXPECT_TRUE(key_gives(d, "down", HOST_PAGE));
	EXPECT_TRUE(key_gives(d, "up", "5\n6"));
	EXPECT_TRUE(key_gives(d, "left", "1\n2\n3\n4"));
	EXPECT_TRUE(key_gives(d, "esc", HOST_PAGE));
	stop(pid);

	start(d, "--pages none --file six --turn 1");
	EXPECT_TRUE(wait_glass(d, "5\n6"));
	EXPECT_TRUE(wait_glass(d, "1\n2\n3\n4"));

	EXPECT_EQ(2, run("mtxorbctl status --pages host,cpu"));
	EXPECT_TRUE(said("there is no page 'cpu'"));
	EXPECT_EQ(2, run("mtxorbctl status --pages none"));
	EXPECT_EQ(3, run("mtxorbctl status lcd0"));
}

TEST_F(panel, the_address_on_the_default_route_comes_first)
{
	struct display *d = self->d;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	/* A label stands in for a second interface, such as a bridge for containers. */
	must("ip address flush lo && ip address add 172.17.0.1/32 dev lo label lo:1");
	must("ip address add 192.0.2.7/32 dev lo");
	start(d, "");
	EXPECT_TRUE(wait_glass(d, "nas\n172.17.0.1\n192.0.2.7"));
	must("ip route add default dev lo");
	EXPECT_TRUE(wait_glass(d, "nas\n192.0.2.7\n172.17.0.1"));
	must("ip link set lo down");
	EXPECT_TRUE(wait_glass(d, "nas\nNo address"));
}

TEST_F(panel, each_local_disk_is_shown_once)
{
	struct display *d = self->d;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	must("mkdir a b long && mount -t tmpfs -o size=2m /dev/sda1 long && mount --bind long a");
	must("mount -t tmpfs -o size=3m /dev/sdb1 b && head -c 1048576 /dev/zero >b/third");
	start(d, "--pages disk");
	EXPECT_TRUE(wait_like(d, "Disk / *\nDisk /srv/a       0%"));
	EXPECT_TRUE(key_gives(d, "down", "Disk /srv/b      34%\n██████▋"));
}

static bool file_gives(struct display *d, const char *format, const char *pattern)
{
	must(strf("printf '%s' >new && mv new text", format));
	return wait_like(d, pattern);
}

TEST_F(panel, text_stays_text)
{
	struct display *d = self->d;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	attr_set(d, "encoding", "latin-1");
	start(d, "--pages none --file text");
	EXPECT_TRUE(wait_glass(d, "text\nNo such file or dire"));
	EXPECT_TRUE(file_gives(d,
			       "a\\033[31mb\\033[2J\\f\\b\\0\\1c\\033]0;x\\007d\\t%%s\\033[L-\\033c",
			       "abcd %s-"));
	EXPECT_STREQ("1", emu(d, "get backlight"));
	EXPECT_TRUE(file_gives(d, "\\357\\273\\277Caf\\303\\251 1\\r\\nb\\r\\n\\r\\n",
			       "Café 1\nb"));
	EXPECT_TRUE(file_gives(d, "Caf\\351 \\2002\\rb", "Café €2\nb"));
	EXPECT_TRUE(file_gives(d, "\\377\\376\\351\\0003\\0\\r\\0\\n\\0b\\0", "é3\nb"));
	EXPECT_TRUE(file_gives(d, "\\376\\377\\0\\351\\0004", "é4"));
	/* The accent takes no cell and the unit takes two, so this just fits. */
	EXPECT_TRUE(file_gives(d, "e\\314\\20123456789012345678℃", "é23456789012345678°C"));
	EXPECT_TRUE(file_gives(d, "1234567890123456789℃", "234567890123456789°C"));
	attr_set(d, "encoding", "raw");
	EXPECT_TRUE(file_gives(d, "Café 5°C", "Caf[?] 5C"));
}

/* Every statfs() of this process and its children then waits for an answer that never comes. */
static bool make_disks_hang(void)
{
	struct sock_filter filter[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, __NR_statfs, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
	};
	struct sock_fprog program = { ARRAY_SIZE(filter), filter };

	return syscall(__NR_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER,
		       &program) >= 0;
}

TEST_F(panel, what_hangs_holds_up_nothing)
{
	struct display *d = self->d;
	int pid;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	must("mkfifo fifo");
	if (!make_disks_hang())
		SKIP(return, "this kernel has no seccomp");
	must("echo 'echo >>runs; setsid sleep 20 & sleep 0.5; echo left' >leaves");
	pid = start(d, strf("--pages host,disk --disk /srv --file fifo --interval 1 %s %s",
			    "--command 'sleep 999 | cat' --command yes",
			    "--command 'exit 7' --command '. ./leaves'"));
	ASSERT_TRUE(wait_glass(d, HOST_PAGE));
	EXPECT_TRUE(key_gives(d, "down", "Disk /srv\n..."));
	EXPECT_TRUE(key_gives(d, "down", "..."));
	EXPECT_TRUE(key_gives(d, "down", "..."));
	EXPECT_TRUE(key_gives(d, "down", "y\ny\ny\ny"));
	EXPECT_TRUE(key_gives(d, "esc", HOST_PAGE));
	EXPECT_EQ(3, children(pid));

	/* This command leaves a process behind that is out of reach. */
	EXPECT_TRUE(key_gives(d, "up", "left"));
	EXPECT_TRUE(stays_for(d, "left", 12000));
	EXPECT_STREQ("1", shell_output("wc -l <runs"));
	EXPECT_TRUE(key_gives(d, "up", "Command\nExit status 7"));
	EXPECT_TRUE(WAIT_FOR(!children(pid)));

	EXPECT_TRUE(key_gives(d, "esc", HOST_PAGE));
	EXPECT_TRUE(key_gives(d, "down", "Disk /srv\nNo answer"));
	EXPECT_TRUE(key_gives(d, "down", "fifo\nNo answer"));
	EXPECT_TRUE(key_gives(d, "down", "Command\nNo answer"));
	kill(pid, SIGTERM);
	EXPECT_EQ(0, exit_status(pid));
}

TEST_F(panel, keeps_time_with_many_sensors)
{
	struct display *d = self->d;
	const char *sensors[8];
	long long start_ms;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	for (size_t i = 0; i < ARRAY_SIZE(sensors); i++)
		sensors[i] = sensor_add(d, "ds18b20", strf("temp=%zu.5", 20 + i));
	for (size_t i = 0; i < ARRAY_SIZE(sensors); i++)
		ASSERT_TRUE(wait_sensor(d, sensors[i]));

	start(d, "--pages host,temperature --turn 2");
	ASSERT_TRUE(wait_glass(d, HOST_PAGE));
	start_ms = now_ms();
	for (int round = 0; round < 2; round++) {
		ASSERT_TRUE(wait_like(d, "Sensor 0001 *"));
		ASSERT_TRUE(wait_like(d, "Sensor 0005 *"));
		ASSERT_TRUE(wait_glass(d, HOST_PAGE));
	}
	EXPECT_LT(llabs(now_ms() - start_ms - 2 * 3 * 2000), 700 * SLOWDOWN);
	EXPECT_TRUE(wait_glass(d, "Sensor 0005   24.5°C\nSensor 0006   25.5°C\n"
				  "Sensor 0007   26.5°C\nSensor 0008   27.5°C"));
}

DISPLAY_FIXTURE(quiet, BOUND);
ON(quiet, serdev, oled0821);

TEST_F(quiet, sends_only_what_changes)
{
	struct display *d = self->d;
	long long sent;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	attr_set(d, "resync_interval_ms", "0");
	must("printf 'Count 1\\n██▍' >text");
	start(d, "--pages none --file text");
	ASSERT_TRUE(wait_like(d, "Count 1\n██▍"));
	display_sync(d);
	sent = emu_number(d, "bytes_in");
	sleep_ms(6000);
	EXPECT_EQ(sent, emu_number(d, "bytes_in"));
	EXPECT_TRUE(file_gives(d, "Count 2\\n██▍", "Count 2\n██▍"));
	/* A move and a character */
	EXPECT_LE(emu_number(d, "bytes_in"), sent + 5);

	display_print(d, "\fstray");
	EXPECT_TRUE(wait_like(d, "Count 2\n██▍"));
}

DISPLAY_FIXTURE(alone, UNBOUND | ALONE);
ON(alone, usb, lk204_7t_1u);

/* Alone, since the announcement of any other device would wake it. */
TEST_F(alone, does_not_wake_in_the_dark)
{
	struct display *d = self->d;
	long woken;
	int pid;

	display_bind(d);
	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	must("echo one >text");
	pid = start(d, "--pages none --command 'cat text; sleep 1' --interval 1");
	ASSERT_TRUE(wait_glass(d, "one"));

	attr_set(d, "idle_brightness", "20");
	attr_set(d, "idle", "1");
	EXPECT_TRUE(file_gives(d, "dimmed", "dimmed"));

	attr_set(d, "idle_brightness", "0");
	ASSERT_TRUE(wait_emu(d, "backlight", "0"));
	ASSERT_TRUE(WAIT_FOR(!children(pid)));
	sleep_ms(1500);
	woken = times_slept(pid);
	must("echo two >text");
	sleep_ms(8000);
	EXPECT_EQ(woken, times_slept(pid));
	EXPECT_STREQ("dimmed", glass(d));

	attr_set(d, "idle_brightness", "20");
	EXPECT_TRUE(wait_glass(d, "two"));
	attr_set(d, "idle_brightness", "0");
	must("echo three >text");
	EXPECT_TRUE(key_gives(d, "down", "three"));
	stop(pid);
}

TEST_F(alone, waits_for_the_display_and_follows_a_replug)
{
	struct display *d = self->d;
	int pid;

	if (!make_up_machine())
		SKIP(return, NO_NAMESPACES);
	pid = spawn("mtxorbctl status 2>log");
	ASSERT_TRUE(WAIT_FOR(strstr(file_read("log") ?: "", "waiting for mtxorb0")));
	display_bind(d);
	ASSERT_TRUE(wait_glass(d, HOST_PAGE));

	display_unplug(d);
	display_unbind(d);
	emu(d, "reset model=vk202-25");
	display_plug(d);
	display_bind(d);
	EXPECT_TRUE(wait_glass(d, HOST_PAGE));
	EXPECT_TRUE(key_gives(d, "B", "Load *"));
	EXPECT_TRUE(key_gives(d, "B", "Memory *%*"));
	note("it has %ld kB of its own", own_kb(pid));
	EXPECT_LT(own_kb(pid), 1000);
	stop(pid);
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
