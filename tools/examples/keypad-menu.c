// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: keypad-menu DISPLAY-NODE KEYPAD-NODE ITEM...
 *
 * Lets the user pick an item with up, down and enter, or with the first three
 * keys of a 5x5 pad, and prints it. Escape, or the fourth key, exits with 1.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Every model has at least two. */
#define ROWS 2

static void draw(FILE *display, char **items, int count, int chosen)
{
	int first = chosen - chosen % ROWS;

	fputc('\f', display);
	for (int i = first; i < first + ROWS && i < count; i++)
		fprintf(display, "%s%c %s", i > first ? "\n" : "", i == chosen ? '>' : ' ',
			items[i]);
	if (fflush(display))
		err(2, "cannot write to the display");
}

/* A value of 1 is a press, and 2 a repeat. */
static int next_key(int keypad)
{
	struct input_event event;

	do {
		if (read(keypad, &event, sizeof(event)) != sizeof(event))
			err(2, "cannot read the keypad");
	} while (event.type != EV_KEY || !event.value);
	return event.code;
}

int main(int argc, char **argv)
{
	int count = argc - 3, chosen = 0, keypad;
	char **items = argv + 3;
	FILE *display;

	if (count < 1)
		errx(2, "usage: keypad-menu DISPLAY-NODE KEYPAD-NODE ITEM...");

	/* The grab keeps Enter and the arrows away from the console. */
	keypad = open(argv[2], O_RDONLY);
	if (keypad < 0 || ioctl(keypad, EVIOCGRAB, 1))
		err(2, "%s", argv[2]);
	display = fdopen(open(argv[1], O_WRONLY), "w");
	if (!display)
		errx(2, "cannot open %s", argv[1]);

	for (;;) {
		draw(display, items, count, chosen);
		switch (next_key(keypad)) {
		case KEY_UP:
		case KEY_MACRO1:
			chosen = (chosen + count - 1) % count;
			break;
		case KEY_DOWN:
		case KEY_MACRO2:
			chosen = (chosen + 1) % count;
			break;
		case KEY_ENTER:
		case KEY_MACRO3:
			puts(items[chosen]);
			return 0;
		case KEY_ESC:
		case KEY_MACRO4:
			return 1;
		}
	}
}
