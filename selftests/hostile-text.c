// SPDX-License-Identifier: GPL-2.0
/* Whatever is written as text changes the glass, the cursor and the light, and nothing else. */

#include <sys/syscall.h>

#include "lib/rig.h"
#include "lib/faults.h"

#define MEGABYTE	(1024 * 1024)
/* The newest screen wins, so only an fsync() makes sure that one goes down the wire. */
#define SCREENS		8

static char bytes[MEGABYTE];

/* All of the module's state that text has no business with. */
static const char *settings(struct display *d)
{
	const char *text = emu(d, "get %s %s %s",
			       "eeprom_writes violations remember lock baud address serial_replies",
			       "brightness contrast red green blue keypad_light keypad_brightness",
			       "auto_transmit key_mode debounce repeat_delay repeat_interval");

	for (int gpo = 1; gpo <= d->model->gpos; gpo++)
		text = strf("%s %s", text, emu(d, "get gpo%d_edges", gpo));
	return strdup(text);
}

static void fill_with_noise(void)
{
	for (int i = 0; i < MEGABYTE; i++)
		bytes[i] = random();
}

/* Noise hardly ever gets as far as an escape's arguments. */
static size_t fill_with_escapes(size_t size)
{
	static const char *const openings[] = {
		"\e[", "\e[L", "\e[Lx", "\e[Ly", "\e[LG", "\e[Lh", "\e[LH", "\e[Lv", "\e[LV",
		"\e[Lm", "\e[LM", "\e[LK", "\e[Lx1y", "\e]", "\e(", "\xfe", "\xe2\x96", "\xc3",
		"\xcc\x81", "\n", "\e", "\e[?", "\e%",
	};
	static const char endings[] = ";;;;;;;;HKJDdCcBb+-*lrLRkI9@WAMPSTXhm78\b\r\t\a\x84\xa9\xfe";
	size_t length = 0;

	while (length < size) {
		length += sprintf(bytes + length, "%s", openings[random() % ARRAY_SIZE(openings)]);
		if (random() % 4)
			length += sprintf(bytes + length, "%ld", random() >> (22 + random() % 9));
		bytes[length++] = endings[random() % strlen(endings)];
	}
	return length;
}

static void write_and_sync(int fd, const char *text, size_t length)
{
	if (write(fd, text, length) != length || !WAIT_FOR(!fsync(fd)))
		fail("cannot get %zu bytes to the module: %m", length);
}

static void throw_everything(struct display *d, const char *node)
{
	int fd = open(node, O_WRONLY | O_CLOEXEC);
	const char *before;

	srandom(random_seed());
	display_sync(d);
	before = settings(d);

	fill_with_noise();
	for (int i = 0; i < SCREENS; i++)
		write_and_sync(fd, bytes + i * MEGABYTE / SCREENS, MEGABYTE / SCREENS);
	for (int i = 0; i < SCREENS; i++) {
		attr_set(d, "line_wrap", "%d", i & 1);
		attr_set(d, "auto_scroll", "%d", !!(i & 2));
		attr_set(d, "encoding", i & 4 ? "raw" : "utf-8");
		write_and_sync(fd, bytes, fill_with_escapes(2000));
	}

	/* A newline ends any escape. */
	dprintf(fd, "\n\e[LIsane");
	if (!wait_glass(d, "sane") || !wait_emu(d, "idle", "1"))
		fail("the display did not recover");
	if (strcmp(before, settings(d)))
		fail("the settings were\n%s\nand are\n%s", before, settings(d));
}

DISPLAY_FIXTURE(dev_lcd, ALONE);
ON(dev_lcd, serdev, lk204_7t_1u);

TEST_F(dev_lcd, takes_a_megabyte_of_noise)
{
	throw_everything(self->d, "/dev/lcd");
}

DISPLAY_FIXTURE(node, BOUND);
ON(node, i2c, oled0821);
ON(node, usb, lk404_25);

TEST_F(node, takes_a_megabyte_of_noise)
{
	throw_everything(self->d, self->d->node);
}

DISPLAY_FIXTURE(writer, BOUND);
ON(writer, serdev, lk204_7t_1u);

TEST_F(writer, cannot_spell_a_command)
{
	/* A new rate, a GPO, a saved lock and the start of a start-up screen. */
	static const char commands[] = "\f\3769g \xfeW1\n\xfe\xcb\xf5\xa0@\n\xfe@";
	struct display *d = self->d;
	const char *before = settings(d);

	attr_set(d, "encoding", "raw");
	display_show(d, commands);
	EXPECT_STREQ("?9g ?W1", glass_row(d, 0));
	EXPECT_STREQ("?@", glass_row(d, 2));
	EXPECT_STREQ(before, settings(d));
}

TEST_F(writer, does_no_harm_with_huge_or_endless_escapes)
{
	/* Each would be 1 if it wrapped around. */
	static const char *const numbers[] = { "65537", "4294967297", "18446744073709551617" };
	static const char *const openings[] = { "\e[", "\e[Lx", "\e[LG", "\e[Lh", "\e[Lm", "\e]" };
	struct display *d = self->d;
	const char *before = settings(d);
	int fd = display_open(d);

	for (int i = 0; i < ARRAY_SIZE(numbers); i++) {
		display_show(d, strf("\f\e[Lx%1$s;a\e[LK%1$s;\e[%1$sJ\e[%1$s;%1$sHz", numbers[i]));
		EXPECT_STREQ("\n\n\n                   z", glass(d));
		EXPECT_EQ(0, emu_number(d, "op.c0"));
		display_show(d, strf("\e[H\e[Lh%1$s;\e[LV%1$s;\e[LM%1$s;\e[Ly%1$s;", numbers[i]));
	}

	memset(bytes, '7', MEGABYTE / SCREENS);
	for (int i = 0; i < ARRAY_SIZE(openings); i++) {
		dprintf(fd, "\f%s", openings[i]);
		write_and_sync(fd, bytes, MEGABYTE / SCREENS);

		/* Other writers are not drawn into it, and this one gets out with a newline. */
		display_show(d, "\fother");
		EXPECT_STREQ("other", glass(d));
		dprintf(fd, "\nsame");
		EXPECT_TRUE(wait_glass(d, "other\nsame"));
	}

	EXPECT_EQ(-1, syscall(SYS_write, fd, NULL, 1));
	EXPECT_EQ(EFAULT, errno);
	EXPECT_STREQ(before, settings(d));
}

TEST_HARNESS_MAIN
