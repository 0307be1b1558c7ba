// SPDX-License-Identifier: GPL-2.0
/* Many programs, LCDd among them, take no lock on their port. So this looks at open files. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* musl has statx() only since 1.2.5. */
#ifndef STATX_TYPE
#include <linux/stat.h>
#endif

#include "busy.h"
#include "common/program.h"

#define OPEN_FLAGS	(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)
#define PTMX		makedev(TTYAUX_MAJOR, 2)
/* A program such as stty has the port for a moment only, and is waited for. */
#define LOOKS		5
#define LOOK_AGAIN_US	200000

static bool is_pty(const struct stat *port)
{
	return major(port->st_rdev) == UNIX98_PTY_SLAVE_MAJOR;
}

/* Returns 1 or 0, or -1 if the files of that process may not be seen. */
static int holds(int pid, const struct stat *port)
{
	bool has_port = false, has_master = false, denied = false;
	struct dirent *entry;
	char path[32];
	DIR *files;

	snprintf(path, sizeof(path), "/proc/%d/fd", pid);
	files = opendir(path);
	if (!files)
		return errno == EACCES ? -1 : 0;

	while ((entry = readdir(files))) {
		struct statx file;
		dev_t number;

		/* The flag keeps a dead network file system from blocking this. */
		if (syscall(SYS_statx, dirfd(files), entry->d_name, AT_STATX_DONT_SYNC, STATX_TYPE,
			    &file)) {
			denied |= errno == EACCES;
			continue;
		}
		if (!S_ISCHR(file.stx_mode))
			continue;

		number = makedev(file.stx_rdev_major, file.stx_rdev_minor);
		has_master |= number == PTMX;
		/* Each container numbers its pseudo-terminals afresh. */
		if (!is_pty(port) ||
		    makedev(file.stx_dev_major, file.stx_dev_minor) == port->st_dev)
			has_port |= number == port->st_rdev;
	}
	closedir(files);

	/* The program behind a pseudo-terminal, such as socat, keeps both of its ends open. */
	if (has_port)
		return !(is_pty(port) && has_master);
	return denied ? -1 : 0;
}

/* Returns a process that has the port open. If none is found, returns 0 if sure and -1 if not. */
static int find_holder(const struct stat *port)
{
	DIR *processes = opendir("/proc");
	/* /proc may be set up to hide other users' processes altogether. */
	int holder = geteuid() ? -1 : 0;
	struct dirent *entry;

	if (!processes)
		return -1;
	while (holder <= 0 && (entry = readdir(processes))) {
		int pid = atoi(entry->d_name);
		int verdict = pid && pid != getpid() ? holds(pid, port) : 0;

		if (verdict)
			holder = verdict > 0 ? pid : -1;
	}
	closedir(processes);
	return holder;
}

/* Such as /dev/null, which any number of programs may have open. */
static bool is_no_terminal(const char *path)
{
	int fd = open(path, OPEN_FLAGS);
	bool other;

	if (fd < 0)
		return false;
	other = !isatty(fd);
	close(fd);
	return other;
}

/* Returns false if the port cannot be opened, or is no terminal. */
static bool flip_window_size(const char *path, struct winsize *before)
{
	int fd = open(path, OPEN_FLAGS);
	struct winsize after;
	bool done;

	if (fd < 0)
		return false;
	done = !ioctl(fd, TIOCGWINSZ, before);
	if (done) {
		after = *before;
		after.ws_xpixel ^= 1;
		done = !ioctl(fd, TIOCSWINSZ, &after);
	}
	close(fd);
	return done;
}

/*
 * This needs no privilege. The kernel forgets a port's window size at the last close,
 * so a change that outlasts a close shows that the port is still open elsewhere.
 */
static bool stays_open(const char *path)
{
	struct winsize first, second;

	return flip_window_size(path, &first) && flip_window_size(path, &second) &&
	       first.ws_xpixel != second.ws_xpixel;
}

/* Returns the rest of the first line in a process's file that starts so, or NULL. */
static char *process_line(int pid, const char *name, const char *start)
{
	char path[32], line[512], *rest = NULL;
	FILE *file;

	snprintf(path, sizeof(path), "/proc/%d/%s", pid, name);
	file = fopen(path, "re");
	if (!file)
		return NULL;
	while (!rest && fgets(line, sizeof(line), file))
		if (!strncmp(line, start, strlen(start)))
			rest = strndup(line + strlen(start), strcspn(line + strlen(start), "\n"));
	fclose(file);
	return rest;
}

static void name_and_exit(const char *path, int pid)
{
	const char *program = process_line(pid, "comm", "") ?: "a program";
	const char *group = process_line(pid, "cgroup", "0::/system.slice/") ?: "";

	if (!strcmp(strrchr(group, '.') ?: "", ".service"))
		errx(EXIT_DENIED,
		     "%s is in use by %s (process %d); to free it, run 'systemctl stop %s'",
		     path, program, pid, basename(group));
	errx(EXIT_DENIED, "%s is in use by %s (process %d); to free it, stop that program",
	     path, program, pid);
}

void port_refuse_if_busy(const char *path)
{
	struct stat port;
	int holder;

	/* Opening it will tell what is wrong. */
	if (stat(path, &port) || !S_ISCHR(port.st_mode))
		return;

	holder = find_holder(&port);
	if (holder > 0 && is_no_terminal(path))
		return;
	for (int look = 1; holder > 0 && look < LOOKS; look++) {
		usleep(LOOK_AGAIN_US);
		holder = find_holder(&port);
	}
	if (holder > 0)
		name_and_exit(path, holder);
	/* A pseudo-terminal is always open at its other end. */
	if (holder < 0 && !is_pty(&port) && stays_open(path))
		errx(EXIT_DENIED,
		     "%s is in use by another user's program; to learn which, run this with sudo",
		     path);
}
