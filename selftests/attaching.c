// SPDX-License-Identifier: GPL-2.0
/* "mtxorbctl attach" among other processes: their locks and their signals. */

#include <glob.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/tool.h"

#define MODULE "/sys/module/mtxorb_tty/"

static int hold_lock(const char *path, int access_mode)
{
	int fd = open(path, access_mode | O_CLOEXEC);

	if (fd < 0 || flock(fd, LOCK_EX))
		fail("cannot lock %s: %m", path);
	return fd;
}

static bool has_open(int pid, const char *path)
{
	return !shell("ls -l /proc/%d/fd | grep -q %s", pid, path);
}

/* Starts it, and holds it just before it sets the line discipline. */
static int attach_up_to_the_ioctl(struct display *d, const char *options)
{
	const char *command = strf("exec mtxorbctl attach %s %s >/dev/null", options, d->tty);
	struct __ptrace_syscall_info call = {};
	int pid = fork();

	if (!pid) {
		ptrace(PTRACE_TRACEME, 0, 0, 0);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	waitpid(pid, NULL, 0);
	ptrace(PTRACE_SETOPTIONS, pid, 0, PTRACE_O_TRACESYSGOOD | PTRACE_O_EXITKILL);
	while (call.op != PTRACE_SYSCALL_INFO_ENTRY || call.entry.nr != SYS_ioctl ||
	       call.entry.args[1] != TIOCSETD)
		if (ptrace(PTRACE_SYSCALL, pid, 0, 0) || waitpid(pid, NULL, 0) < 0 ||
		    ptrace(PTRACE_GET_SYSCALL_INFO, pid, sizeof(call), &call) < 0)
			fail("mtxorbctl never set the line discipline: %m");
	return pid;
}

DISPLAY_FIXTURE(turn, UNBOUND | ALONE);
ON(turn, uart, vk202_25);

TEST_F(turn, is_not_held_up_by_locks_that_anyone_can_take)
{
	glob_t files;

	ASSERT_EQ(0, glob(MODULE "parameters/*", 0, NULL, &files));
	for (size_t i = 0; i < files.gl_pathc; i++)
		hold_lock(files.gl_pathv[i], O_RDONLY);
	globfree(&files);
	end_attach(start_attach(self->d, "--model vk202-25 --no-return-line --linger 1"));
}

TEST_F(turn, is_awaited_until_it_comes_or_a_signal_does)
{
	struct display *d = self->d;
	int lock = hold_lock(MODULE "uevent", O_WRONLY);
	int pid = spawn("mtxorbctl attach %s >/dev/null", d->tty);

	ASSERT_TRUE(WAIT_FOR(has_open(pid, MODULE "uevent")));
	end_attach(pid);
	EXPECT_EQ(0, emu_number(d, "bytes_in"));

	pid = spawn("mtxorbctl attach %s >/dev/null", d->tty);
	ASSERT_TRUE(WAIT_FOR(has_open(pid, MODULE "uevent")));
	close(lock);
	EXPECT_TRUE(WAIT_FOR(display_find(d)));
	end_attach(pid);
}

TEST_F(turn, keeps_its_options_from_a_port_that_ldattach_takes_meanwhile)
{
	struct display *d = self->d, *other = display_take("uart", "oled0821");
	int pid = attach_up_to_the_ioctl(d, "--model mos --size 16x2 --no-return-line");

	/* It is found only if other rates are tried. */
	emu(other, "reset baud=115200");
	display_bind(other);
	EXPECT_STREQ("OLED0821", attr_read(other, "model"));
	EXPECT_STREQ("up", attr_read(other, "link"));
	EXPECT_EQ(0, log_count(other, "ignoring the size"));

	/* Letting go of it inside the call would interrupt that. */
	ASSERT_EQ(0, ptrace(PTRACE_SYSCALL, pid, 0, 0));
	waitpid(pid, NULL, 0);
	ASSERT_EQ(0, ptrace(PTRACE_DETACH, pid, 0, 0));
	ASSERT_TRUE(WAIT_FOR(display_find(d)));
	EXPECT_STREQ("MOS", attr_read(d, "model"));
	EXPECT_STREQ("16", attr_read(d, "columns"));
	end_attach(pid);
}

DISPLAY_FIXTURE(signals, UNBOUND);
ON(signals, uart, vk202_25);

TEST_F(signals, that_were_ignored_stay_ignored)
{
	struct display *d = self->d;
	int pid;

	signal(SIGHUP, SIG_IGN);
	signal(SIGINT, SIG_IGN);
	pid = start_attach(d, "");
	kill(pid, SIGHUP);
	kill(pid, SIGINT);
	EXPECT_TRUE(display_works(d));
	end_attach(pid);
}

TEST_F(signals, that_kill_let_the_port_be_given_back_first)
{
	struct display *d = self->d;
	int pid = start_attach(d, "");

	kill(pid, SIGUSR1);
	EXPECT_EQ(KILLED_BY(SIGUSR1), exit_status(pid));
	EXPECT_TRUE(wait_emu(d, "key_mode", "typematic"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
