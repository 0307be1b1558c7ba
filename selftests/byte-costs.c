// SPDX-License-Identifier: GPL-2.0
/* What the driver sends, counted. Whatever needs a stopwatch is in the benchmark. */

#include <sys/stat.h>

#include "lib/rig.h"
#include "lib/everyday-use.h"

#define HOME		"\033[H"
#define MAX_SCREEN	(sizeof(HOME) + 4 * (40 + 1))
#define PAGE_BYTES	4096
#define GOTO_BYTES	4
#define REST_MS		1200

#define SQUARE		"1f1111111111111f"
#define BLOCK		"1f1f1f1f1f1f1f1f"

/* Leaves the glass blank, the counters at zero, and nothing that sends by itself. */
static void start_counting(struct display *d)
{
	display_quieten(d);
	display_print(d, "\f");
	display_sync(d);
	emu(d, "stats clear");
}

/* Without the queries of fsync(). */
static long long bytes_drawn(struct display *d)
{
	display_sync(d);
	return emu_number(d, "bytes_in") - 2 * emu_number(d, "op.37");
}

/* Screen number N + 1 is number N scrolled by a row. */
static char *numbered_screen(const struct model *model, unsigned int number)
{
	char text[MAX_SCREEN], *end = text;

	for (int row = 0; row < model->rows; row++) {
		for (int column = 0; column < model->columns; column++)
			*end++ = 'a' + (number + row + 3 * column) % 26;
		*end++ = '\n';
	}
	return strf("%.*s", (int)(end - text) - 1, text);
}

DISPLAY_FIXTURE(cost, BOUND);
ON(cost, serdev, lk204_7t_1u);
ON(cost, serdev, oled0821);
ON(cost, i2c, vk202_25);

TEST_F(cost, of_an_unchanged_frame_is_nothing)
{
	struct display *d = self->d;
	const char *screen = strdupa(numbered_screen(d->model, 0));
	long long first;

	start_counting(d);
	display_print(d, "%s", screen);
	first = bytes_drawn(d);
	ASSERT_TRUE(wait_glass(d, screen));

	display_print(d, HOME "%s", screen);
	EXPECT_EQ(first, bytes_drawn(d));
	display_print(d, "\f%s", screen);
	EXPECT_EQ(first, bytes_drawn(d));

	display_print(d, "\f%.3s*%s", screen, screen + 4);
	EXPECT_GE(first + GOTO_BYTES + 1, bytes_drawn(d));
	EXPECT_TRUE(wait_glass(d, strf("%.3s*%s", screen, screen + 4)));
}

static long long uploads_after(struct display *d, const char *text)
{
	display_print(d, "%s", text);
	display_sync(d);
	return emu_number(d, "glyph_uploads");
}

TEST_F(cost, of_a_glyph_is_paid_when_it_changes)
{
	struct display *d = self->d;

	start_counting(d);
	EXPECT_EQ(1, uploads_after(d, "\033[LG1" SQUARE ";\001"));
	EXPECT_EQ(1, uploads_after(d, "\033[LG1" SQUARE ";\f \001"));
	EXPECT_EQ(2, uploads_after(d, "\033[LG1" BLOCK ";"));
	EXPECT_STREQ("01 " BLOCK, emu(d, "cell 1 0"));

	/* No ROM has this one, so it borrows a slot, and keeps it as it moves. */
	EXPECT_EQ(3, uploads_after(d, "\f▃"));
	EXPECT_EQ(3, uploads_after(d, "\f\n▃▃"));
}

TEST_F(cost, of_overwritten_frames_is_nothing)
{
	struct display *d = self->d;
	char page[PAGE_BYTES], *end = page;
	unsigned int screens = 0;

	while (end + MAX_SCREEN < page + sizeof(page))
		end += sprintf(end, HOME "%s", numbered_screen(d->model, screens++));

	start_counting(d);
	display_write(d, page, end - page);
	EXPECT_GE(d->model->columns * d->model->rows + GOTO_BYTES, bytes_drawn(d));
	EXPECT_TRUE(wait_glass(d, numbered_screen(d->model, screens - 1)));
}

/* The pause only gives a stray timer its chance: a slow guest cannot fail by it. */
TEST_F(cost, of_rest_is_nothing)
{
	struct display *d = self->d;
	/* On I2C an open keypad is polled. */
	bool listens = d->model->keys && d->port->bus != PORT_I2C;
	int keypad = listens ? keypad_open(d) : -1;

	start_counting(d);
	display_print(d, "\fResting");
	display_sync(d);
	emu(d, "stats clear");

	sleep_ms(REST_MS);
	EXPECT_STREQ("0 0", emu(d, "get bytes_in i2c_transfers"));
	if (listens) {
		emu(d, "key tap enter");
		ASSERT_TRUE(wait_key(keypad, KEY_ENTER, 1));
		ASSERT_TRUE(wait_key(keypad, KEY_ENTER, 0));
		/* A press is followed by the command that asks for its release. */
		EXPECT_STREQ("3 1", emu(d, "get bytes_in op.7e"));
	}
	EXPECT_STREQ("Resting", glass(d));
}

/* A tracing instance of the port's own, which an earlier test may have left behind. */
static char *instance(struct display *d, const char *file)
{
	return strf("/sys/kernel/tracing/instances/%s/%s", d->port->name, file);
}

/* The bytes of this display's events of one kind, as hexadecimal digits. */
static char *traced(struct display *d, const char *event)
{
	char *rest = strdupa(file_read(instance(d, "trace")) ?: ""), *line;
	const char *prefix = strdupa(strf("%s: %s ", event, d->name));
	char hex[PAGE_BYTES] = "";
	size_t length = 0;

	while ((line = strsep(&rest, "\n"))) {
		line = strstr(line, prefix);
		for (line = line ? line + strlen(prefix) : ""; *line; line++)
			if (*line != ' ' && length < sizeof(hex) - 1)
				hex[length++] = *line;
	}
	return strf("%s", hex);
}

DISPLAY_FIXTURE(counters, BOUND);
ON(counters, serdev, ok204_25);
ON(counters, usb, lk404_25);

TEST_F(counters, and_tracepoints_agree_with_the_module)
{
	struct display *d = self->d;
	int keypad = keypad_open(d);
	long long sent, received, keys;

	start_counting(d);
	sent = debugfs_count(d, "bytes_sent");
	received = debugfs_count(d, "bytes_received");
	keys = debugfs_count(d, "keys");
	rmdir(instance(d, ""));
	ASSERT_EQ(0, mkdir(instance(d, ""), 0700));
	ASSERT_EQ(0, file_write(instance(d, "events/mtxorb/filter"), "display == %s",
				d->name + strlen("mtxorb")));
	ASSERT_EQ(0, file_write(instance(d, "events/mtxorb/enable"), "1"));

	display_print(d, "Hello");
	display_sync(d);
	ASSERT_EQ(0, attr_write(d, "brightness", "16"));
	emu(d, "key tap A");
	ASSERT_TRUE(wait_key(keypad, KEY_MACRO1, 1));
	ASSERT_TRUE(wait_key(keypad, KEY_MACRO1, 0));
	display_sync(d);

	EXPECT_EQ(emu_number(d, "bytes_in"), debugfs_count(d, "bytes_sent") - sent);
	EXPECT_EQ(emu_number(d, "bytes_out"), debugfs_count(d, "bytes_received") - received);
	EXPECT_EQ(emu_number(d, "key_codes_made"), debugfs_count(d, "keys") - keys);
	EXPECT_EQ(emu_number(d, "bytes_in"), strlen(traced(d, "mtxorb_sent")) / 2);
	EXPECT_EQ(emu_number(d, "bytes_out"), strlen(traced(d, "mtxorb_received")) / 2);
	EXPECT_NE(NULL, strstr(traced(d, "mtxorb_sent"), "48656c6c6f"));
	EXPECT_NE(NULL, strstr(traced(d, "mtxorb_sent"), "fe9910"));
	EXPECT_NE(NULL, strstr(traced(d, "mtxorb_received"), "4161"));
	EXPECT_EQ(0, rmdir(instance(d, "")));
}

TEST_HARNESS_MAIN
