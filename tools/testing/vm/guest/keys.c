// SPDX-License-Identifier: GPL-2.0
/* Print the presses and releases of an input device: keys [NODE [COUNT]] */

#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *const key_names[KEY_CNT] = {
#include "key-names.h"
};

int main(int argc, char **argv)
{
	static const char *const actions[] = { "released", "pressed", "repeats" };
	const char *node = argc > 1 ? argv[1] : "/dev/input/keypad";
	int left = argc > 2 ? atoi(argv[2]) : INT_MAX;
	int fd = open(node, O_RDONLY);
	struct input_event event;

	if (argc <= 2 && fd >= 0)
		puts("Press the panel's keys; Ctrl-C stops.");
	while (left > 0 && read(fd, &event, sizeof(event)) == sizeof(event)) {
		if (event.type != EV_KEY || event.value < 0 || event.value > 2)
			continue;
		printf("%s %s\n", key_names[event.code] ?: "an unnamed key", actions[event.value]);
		fflush(stdout);
		left--;
	}
	if (left <= 0)
		return EXIT_SUCCESS;
	fprintf(stderr, "keys: cannot read %s\n", node);
	return EXIT_FAILURE;
}
