// SPDX-License-Identifier: GPL-2.0
/* A flood of text must lose no byte, even if the module is slower than hoped. */

#include "lib/rig.h"
#include "lib/faults.h"

/* Many times the module's buffer. */
#define FLOOD_BYTES	1500

/* Letters, which arrive faster than slow firmware prints them at a high rate. */
static void write_letters(struct display *d, int fd, unsigned int number)
{
	dprintf(fd, "\033[H%s", screenful(d, number));
}

/* Short commands that take long: each line scrolls the whole glass. */
static void write_line(struct display *d, int fd, unsigned int number)
{
	dprintf(fd, "%u\n", number % 10);
}

/* Likewise: each screen loads another set of glyphs. */
static void write_drawing(struct display *d, int fd, unsigned int number)
{
	dprintf(fd, number % 2 ? "\f\033[LM%u;\033[Lx40y3;\n" : "\f\033[Lh%u;\033[Lx40y3;\n",
		number % 10);
}

/* Scrolls, clears and glyphs in turn. Each screen of letters is the last one, a row higher. */
static void write_mixture(struct display *d, int fd, unsigned int number)
{
	if (number % 8)
		dprintf(fd, "\033[H%s", screenful(d, number * (d->model->columns + 1)));
	else
		dprintf(fd, "\033[LG1%s;\f\001\n\n\n\n",
			number & 8 ? "1f1111111111111f" : "1f1f1f1f1f1f1f1f");
}

/* These take a module longer than a fast wire does, for as long as they keep coming. */
static void write_large_digits(struct display *d, int fd, unsigned int number)
{
	char digits[13 + 1] = "";

	memset(digits, '0' + number % 10, sizeof(digits) - 1);
	dprintf(fd, "\f\033[LM%s;\033[Lx40y3;\n", digits);
}

static bool survives(struct display *d, void (*write_next)(struct display *, int, unsigned int))
{
	long long end = emu_number(d, "bytes_in") + FLOOD_BYTES;
	long long deadline = now_ms() + 2 * DEADLINE_MS;
	int fd = display_open(d);

	for (unsigned int number = 0; number % 8 || emu_number(d, "bytes_in") < end; number++) {
		if (now_ms() > deadline)
			fail("the flood does not reach the module");
		write_next(d, fd, number);
		sleep_ms(2);
	}
	/* This comes in the middle of a pass. */
	dprintf(fd, "\fThe last\nframe\n\n\n");
	close(fd);
	return wait_glass(d, "The last\nframe") && !emu_number(d, "overflows");
}

static bool survives_floods_at(struct display *d, unsigned int baud, const char *request)
{
	bool whole;

	note("at %u baud", baud);
	emu(d, "reset baud=%u", baud);
	emu(d, "switch slowness=3");
	emu(d, "%s", request);
	d->baud = baud;
	display_bind(d);
	display_quieten(d);
	whole = survives(d, write_letters) && survives(d, write_line) && survives(d, write_drawing);
	display_unbind(d);
	return whole;
}

DISPLAY_FIXTURE(flood, BOUND);
ON(flood, serdev, lk404_25);
ON(flood, usb, lk204_7t_1u);

TEST_F(flood, ends_with_the_last_frame_and_loses_nothing)
{
	display_quieten(self->d);
	EXPECT_TRUE(survives(self->d, write_mixture));
}

DISPLAY_FIXTURE(slow_firmware, UNBOUND);
/* This model's type code is a key's code too, so the driver has to ask something else. */
ON(slow_firmware, uart, lk404_25);
ON(slow_firmware, ft232, lk204_7t_1u);

TEST_F(slow_firmware, loses_no_byte)
{
	EXPECT_TRUE(survives_floods_at(self->d, 115200, "switch automatic_poll=answered"));
	EXPECT_TRUE(survives_floods_at(self->d, 19200, "switch automatic_poll=answered"));
}

DISPLAY_FIXTURE(unaskable, UNBOUND);
ON(unaskable, uart, lk404_25);

TEST_F(unaskable, slow_firmware_loses_no_byte)
{
	EXPECT_TRUE(survives_floods_at(self->d, 115200, "switch automatic_poll=ignored"));
}

DISPLAY_FIXTURE(unheard, UNBOUND);
ON(unheard, serdev_props, lk404_25);

TEST_F(unheard, slow_firmware_loses_no_byte)
{
	/* This is the rate that the node names. */
	EXPECT_TRUE(survives_floods_at(self->d, 38400, "fault cut out"));
}

static void speed_up(struct display *d)
{
	emu(d, "reset baud=115200");
	d->baud = 115200;
}

DISPLAY_FIXTURE_WITH(fast_flood, BOUND, speed_up);
ON(fast_flood, uart, lk404_25);
ON(fast_flood, uart, lk204_7t_1u);

TEST_F(fast_flood, ends_with_the_last_frame_and_loses_nothing)
{
	display_quieten(self->d);
	for (int round = 0; round < 4; round++)
		EXPECT_TRUE(survives(self->d, write_mixture));
	EXPECT_TRUE(survives(self->d, write_large_digits));
}

DISPLAY_FIXTURE_WITH(fast_line, BOUND, speed_up);
ON(fast_line, uart, lk204_7t_1u);

TEST_F(fast_line, waits_for_answers_and_survives_a_lost_one)
{
	struct display *d = self->d;
	int keypad = keypad_open(d);

	display_quieten(d);
	emu(d, "stats clear");
	emu(d, "fault reply missing opcode=37 skip=2");
	EXPECT_TRUE(survives(d, write_letters));

	/* No more than a buffer's worth went out between two questions. */
	EXPECT_GE(80 * (emu_number(d, "op.37") + 1), emu_number(d, "bytes_in"));
	EXPECT_EQ(1, emu_number(d, "faults"));
	EXPECT_TRUE(no_key_moved(d, keypad));
}

DISPLAY_FIXTURE(polled, BOUND);
ON(polled, i2c_new, lk404_25);

TEST_F(polled, slow_firmware_that_refuses_only_when_full_loses_no_byte)
{
	emu(self->d, "switch slowness=3 i2c_busy=full");
	EXPECT_TRUE(survives(self->d, write_line));
	EXPECT_TRUE(display_works(self->d));
}

TEST_HARNESS_MAIN
