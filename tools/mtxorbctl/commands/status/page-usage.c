// SPDX-License-Identifier: GPL-2.0
/* The load, the memory, the disks and the uptime. */

#include <errno.h>
#include <mntent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

#include "common/program.h"
#include "page.h"
#include "reading.h"

#define DISK_INTERVAL_MS 5000

void draw_load(struct page_context *context)
{
	struct screen *screen = &context->screen;
	static const char *const labels[] = { "Load", "5 min", "15 min" };
	double loads[ARRAY_SIZE(labels)];
	int count = getloadavg(loads, ARRAY_SIZE(loads));
	char value[16];

	for (int i = 0; i < count; i++) {
		int room = screen->columns - strlen(labels[i]) - 1, decimals = 2;

		while (sprintf(value, "%.*f", decimals, loads[i]) > room && decimals)
			decimals--;
		screen_add(screen, labels[i], value);
		if (!i)
			screen_add_bar(screen, loads[0] * 100, sysconf(_SC_NPROCESSORS_ONLN) * 100);
	}
}

/* As in "3.8G" or "512M". The next call reuses the string. */
static const char *size_text(uintmax_t kib)
{
	static char text[16];
	const char *unit = "KMGTPEZ";
	double size = kib;

	for (; size >= 999.5; unit++)
		size /= 1024;
	snprintf(text, sizeof(text), "%.*f%c", size < 9.95, size, *unit);
	return text;
}

/* Rounded up, as df does it. The next call reuses the string. */
static const char *percent_text(uintmax_t used, uintmax_t whole)
{
	static char text[24];

	snprintf(text, sizeof(text), "%ju%%", whole ? (used * 100 + whole - 1) / whole : 0);
	return text;
}

static uintmax_t kib_in(const char *meminfo, const char *name)
{
	const char *line = strstr(meminfo, name);

	return line ? strtoull(line + strlen(name), NULL, 10) : 0;
}

void draw_memory(struct page_context *context)
{
	struct screen *screen = &context->screen;
	FILE *file = fopen("/proc/meminfo", "re");
	uintmax_t total, available;
	char meminfo[256] = "";

	if (file) {
		meminfo[fread(meminfo, 1, sizeof(meminfo) - 1, file)] = '\0';
		fclose(file);
	}
	total = kib_in(meminfo, "MemTotal:");
	available = MIN(kib_in(meminfo, "MemAvailable:"), total);

	screen_add(screen, screen_is_narrow(screen) ? "Mem" : "Memory",
		   total ? percent_text(total - available, total) : "?");
	if (!total)
		return;
	screen_add_bar(screen, total - available, total);
	screen_add(screen, "Free", size_text(available));
	screen_add(screen, "Total", size_text(total));
}

/* Prints the KiB that are used, and those that a user can still fill. */
static int read_disk(const char *path)
{
	struct statvfs disk;

	if (statvfs(path, &disk))
		return errno;
	dprintf(STDOUT_FILENO, "%ju %ju",
		(uintmax_t)(disk.f_blocks - disk.f_bfree) * disk.f_frsize / 1024,
		(uintmax_t)disk.f_bavail * disk.f_frsize / 1024);
	return 0;
}

static void add_disk(struct screen *screen, const char *path, int64_t now_ms)
{
	struct answer answer = reading_get(read_disk, path, DISK_INTERVAL_MS, now_ms);
	char label[SCREEN_LINE_SIZE], value[48];
	uintmax_t used, left;
	int length;

	length = snprintf(label, sizeof(label), "Disk %s", path);
	if (length + (int)strlen(" 100%") > screen->columns)
		length = snprintf(label, sizeof(label), "%s", path);
	if (!answer.text || sscanf(answer.text, "%ju %ju", &used, &left) != 2) {
		screen_add(screen, label, "");
		screen_add(screen, answer.failure ?: READING_AWAITED, "");
		return;
	}

	if (length + 1 + snprintf(value, sizeof(value), "%s of %s", percent_text(used, used + left),
				  size_text(used + left)) > screen->columns)
		snprintf(value, sizeof(value), "%s", percent_text(used, used + left));
	screen_add(screen, label, value);
	screen_add_bar(screen, used, used + left);
}

/* Images are always full. */
static bool is_local_disk(const struct mntent *mount)
{
	static const char *const images[] = { "cramfs", "erofs", "iso9660", "squashfs", "udf" };

	for (size_t i = 0; i < ARRAY_SIZE(images); i++)
		if (!strcmp(mount->mnt_type, images[i]))
			return false;
	return !strcmp(mount->mnt_dir, "/") || !strcmp(mount->mnt_type, "ubifs") ||
	       !strncmp(mount->mnt_fsname, "/dev/", strlen("/dev/"));
}

/* A disk may be mounted in many places, and the shortest names it best. Free the paths. */
static int find_disks(char **paths)
{
	FILE *file = setmntent("/proc/self/mounts", "re");
	const struct mntent *mount;
	char *devices[MAX_DISKS];
	int count = 0, i;

	while (file && (mount = getmntent(file))) {
		if (!is_local_disk(mount))
			continue;
		for (i = 0; i < count; i++)
			if (!strcmp(devices[i], mount->mnt_fsname) ||
			    !strcmp(paths[i], mount->mnt_dir))
				break;
		if (i == MAX_DISKS || (i < count && strlen(paths[i]) < strlen(mount->mnt_dir)))
			continue;
		if (i < count) {
			free(devices[i]);
			free(paths[i]);
		} else {
			count++;
		}
		devices[i] = strdup(mount->mnt_fsname);
		paths[i] = strdup(mount->mnt_dir);
		if (!devices[i] || !paths[i])
			err(EXIT_ERROR, "cannot list the disks");
	}
	if (file)
		endmntent(file);
	for (i = 0; i < count; i++)
		free(devices[i]);
	return count;
}

void draw_disks(struct page_context *context)
{
	struct screen *screen = &context->screen;
	char *found[MAX_DISKS];
	int found_count = context->disk_count ? 0 : find_disks(found);
	int count = context->disk_count ?: found_count, end;

	for (int i = screen_divide(screen, count, 2, &end); i < end; i++)
		add_disk(screen, found_count ? found[i] : context->disks[i], context->now_ms);
	if (!screen->parts)
		screen_add(screen, "No disk", "");
	while (found_count)
		free(found[--found_count]);
}

void draw_uptime(struct page_context *context)
{
	struct screen *screen = &context->screen;
	int minutes, hours, days;
	struct timespec up;
	char text[48];

	clock_gettime(CLOCK_BOOTTIME, &up);
	minutes = up.tv_sec / 60 % 60;
	hours = up.tv_sec / (60 * 60) % 24;
	days = up.tv_sec / (24 * 60 * 60);

	if (!days)
		snprintf(text, sizeof(text), "%dh %02dm", hours, minutes);
	else if (screen_is_narrow(screen))
		snprintf(text, sizeof(text), "%dd %dh", days, hours);
	else
		snprintf(text, sizeof(text), "%d day%s %dh %02dm", days, days == 1 ? "" : "s",
			 hours, minutes);
	if (screen->rows > 1)
		screen_add(screen, "Uptime", "");
	screen_add(screen, text, "");
}
