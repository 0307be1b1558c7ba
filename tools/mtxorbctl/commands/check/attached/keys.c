// SPDX-License-Identifier: GPL-2.0
/* The check through the driver: each key, as the input device reports it. */

#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../findings/findings.h"
#include "../owner/question.h"
#include "display.h"
#include "driver/nodes.h"

/* By scan code, which is a key's place in the matrix and does not depend on the key map */
static bool seen[64];
static unsigned int seen_count;

static void take_events(int fd)
{
	struct input_event event;

	while (read(fd, &event, sizeof(event)) == sizeof(event)) {
		unsigned int scan = event.value;

		if (event.type != EV_MSC || event.code != MSC_SCAN || scan >= ARRAY_SIZE(seen) ||
		    seen[scan])
			continue;
		seen[scan] = true;
		fprintf(stderr, "\n  Keys so far: %u ", ++seen_count);
	}
}

static void add_result(int answer)
{
	char codes[3 * ARRAY_SIZE(seen) + 1] = "";

	for (size_t scan = 0; scan < ARRAY_SIZE(seen); scan++)
		if (seen[scan])
			sprintf(codes + strlen(codes), " %zu", scan);
	if (answer == NO_ANSWER)
		result_add("keys", SKIPPED, "%s", question_excuse());
	else if (!seen_count)
		result_add("keys", FAILED, "no key came");
	else
		result_add("keys", answer ? FAILED : PASSED, "%s%u came, with the scan codes%s",
			   answer ? "only " : "", seen_count, codes);
}

static void watch_keys(const struct display *display)
{
	int fd = node_open(display->folder, NODE_KEYPAD, O_RDONLY | O_NONBLOCK);

	/* Otherwise the keys would also reach the console, where one of them is Enter. */
	if (fd < 0 || ioctl(fd, EVIOCGRAB, 1UL)) {
		result_add("keys", SKIPPED, "the keypad cannot be opened, or is in use");
	} else {
		display_show(display, "\fKeys");
		question_watch(fd, take_events);
		add_result(question_either("Press each key of the module once. Was each counted?",
					   "Yes", "No"));
		question_watch(-1, NULL);
	}
	if (fd >= 0)
		close(fd);
}

void try_keys(const struct display *display)
{
	glob_t devices = display_glob(display, "input*/event*");

	if (devices.gl_pathc && owner_is_there())
		watch_keys(display);
	else if (devices.gl_pathc)
		add_result(NO_ANSWER);
	globfree(&devices);
}
