// SPDX-License-Identifier: GPL-2.0
/*
 * The firmware's bars, digits and banks. What the driver draws must look, dot
 * for dot, like what the manual's commands draw when they are sent bare.
 */

#include "lib/rig.h"
#include "lib/dots.h"
#include "lib/common-setup.h"

#define ARROW		"040e150404040400"
#define CROSS		"110a040a11000000"

#define CLEAR		"fe58"
#define GOTO		"fe47"
#define INIT_HBAR	"fe68"
#define HBAR		"fe7c"
#define INIT_NARROW	"fe73"
#define INIT_WIDE	"fe76"
#define VBAR		"fe3d"
#define INIT_MEDIUM	"fe6d"
#define MEDIUM		"fe6f"
#define INIT_LARGE	"fe6e"
#define LARGE		"fe23"

/* Each is written over the one before. All fit 8x2, unless they say otherwise. */
static const struct scene {
	const char *name, *text, *commands;
	bool needs_four_rows;
} scenes[] = {
	{ "a bar between text", "\fA\033[Lh12;\033[Lx6y0;BC\nbelow",
	  INIT_HBAR HBAR "0201000c" GOTO "010141" GOTO "07014243" GOTO "010262656c6f77" },
	{ "the bar shrinks", "\033[Lx1y0;\033[Lh3;",
	  INIT_HBAR HBAR "02010003" GOTO "010141" GOTO "07014243" GOTO "010262656c6f77" },
	{ "the bar goes", "\033[Lh0;",
	  GOTO "010141" GOTO "07014243" GOTO "010262656c6f77" },
	{ "bars both ways", "\f\033[Lh7;\033[Lx7y1;\033[LH13;\033[Lx0y1;L",
	  INIT_HBAR HBAR "01010007" HBAR "0802010d" GOTO "01024c" },
	{ "text over a bar", "\033[Lx6y1;x",
	  INIT_HBAR HBAR "01010007" HBAR "0802010d" GOTO "01024c" GOTO "070278" },
	{ "a bar cut at the edge", "\f\033[Lx2y0;\033[LH999;", INIT_HBAR HBAR "0301010f" },
	{ "a newline after a bar", "\fDisk \033[Lh12;\nnext",
	  INIT_HBAR HBAR "0601000c" GOTO "01014469736b" GOTO "01026e657874" },
	{ "narrow bars", "\f\033[Lv3;\033[Lx1y0;\033[Lv16;\033[Lx0y0;^\033[Lx2y1;t",
	  INIT_NARROW VBAR "0103" VBAR "0210" GOTO "01015e" GOTO "030274" },
	{ "wide bars take over", "\033[Lx4y0;\033[LV11;",
	  INIT_WIDE VBAR "050b" GOTO "01015e" GOTO "030274" },
	{ "the wide bar shrinks", "\033[LV2;",
	  INIT_WIDE VBAR "0502" GOTO "01015e" GOTO "030274" },
	{ "medium digits", "\f\033[Lm12;:\033[Lm90;",
	  INIT_MEDIUM MEDIUM "010101" MEDIUM "010202" MEDIUM "010409" MEDIUM "010500"
	  GOTO "03013a" },
	{ "one digit changes", "\033[Lx4y0;\033[Lm7;",
	  INIT_MEDIUM MEDIUM "010101" MEDIUM "010202" MEDIUM "010409" MEDIUM "010507"
	  GOTO "03013a" },
	{ "a special character beside digits", "\033[Lx6y1;Ł",
	  INIT_MEDIUM MEDIUM "010101" MEDIUM "010202" MEDIUM "010409" MEDIUM "010507"
	  GOTO "03013a" GOTO "07024c" },
	{ "medium digits lower down", "\f\033[Lx9y2;\033[Lm3;", INIT_MEDIUM MEDIUM "030a03", true },
	{ "large digits", "\f\033[LM48;.\033[LM5;",
	  INIT_LARGE LARGE "0104" LARGE "0408" LARGE "0805" GOTO "07012e", true },
	{ "a large digit changes", "\033[Lx3y0;\033[LM1;",
	  INIT_LARGE LARGE "0104" LARGE "0401" LARGE "0805" GOTO "07012e", true },
};

static bool fits(struct display *d, const struct scene *scene)
{
	return !scene->needs_four_rows || d->model->rows == 4;
}

static void play_scenes(struct __test_metadata *_metadata, struct display *d, int repaint_parity)
{
	char *wanted[ARRAY_SIZE(scenes)];

	for (size_t i = 0; i < ARRAY_SIZE(scenes) && fits(d, &scenes[i]); i++) {
		emu(d, "feed " CLEAR "%s", scenes[i].commands);
		wanted[i] = strdupa(glass_dots(d));
	}
	emu(d, "power cycle");
	display_bind(d);

	for (size_t i = 0; i < ARRAY_SIZE(scenes) && fits(d, &scenes[i]); i++) {
		display_show(d, scenes[i].text);
		EXPECT_STREQ(wanted[i], glass_dots(d))
			TH_LOG("in \"%s\"", scenes[i].name);
		if (i % 2 != repaint_parity)
			continue;

		suffer_power_cut(d);
		EXPECT_STREQ(wanted[i], glass_dots(d))
			TH_LOG("in \"%s\", repainted", scenes[i].name);
	}
}

DISPLAY_FIXTURE(firmware, UNBOUND);
ON_EVERY_MODEL(firmware, serdev);
ON(firmware, i2c, oled0821);
ON(firmware, usb, ok204_25);

TEST_F(firmware, draws_and_clears_beyond_a_bar)
{
	emu(self->d, "switch bar_clears=yes draw_cursor=moved glyph_cursor=home");
	play_scenes(_metadata, self->d, 0);
}

DISPLAY_FIXTURE(other_firmware, UNBOUND);
ON(other_firmware, serdev, lk204_7t_1u);
ON(other_firmware, uart, vk202_25);

TEST_F(other_firmware, draws_and_clears_nothing)
{
	emu(self->d, "switch bar_clears=no draw_cursor=home glyph_cursor=lost");
	play_scenes(_metadata, self->d, 1);
}

DISPLAY_FIXTURE(banks, BOUND);
ON(banks, serdev, vk202_25);
ON(banks, i2c_new, oled0821);
ON(banks, usb, lk204_7t_1u);

TEST_F(banks, are_saved_and_loaded)
{
	struct display *d = self->d;

	allow_stores(d);
	attr_set(d, "glyph_bank", "2 1 " ARROW);
	display_show(d, "\f\033[LK2;\001 €");
	EXPECT_STREQ("[" ARROW "] €", glass_as_read(d));
	suffer_power_cut(d);
	EXPECT_STREQ("[" ARROW "] €", glass_as_read(d));

	/* The glass follows a change to the bank that it shows. */
	attr_set(d, "glyph_bank", "2 1 " CROSS);
	display_sync(d);
	EXPECT_STREQ("[" CROSS "] €", glass_as_read(d));

	/* A glyph defined later lies over the bank, until that is loaded again. */
	display_show(d, "\033[LG1" ARROW ";");
	EXPECT_STREQ("[" ARROW "] €", glass_as_read(d));
	display_show(d, "\033[LK2;\033[LK5;");
	EXPECT_STREQ("[" CROSS "] €", glass_as_read(d));
}

TEST_F(banks, give_way_to_drawings_and_come_back)
{
	struct display *d = self->d;

	display_show(d, "\f\033[LG1" ARROW ";\001€");
	display_show(d, "\f\033[Lh7;");
	EXPECT_STREQ("█▍", glass_as_read(d));
	display_show(d, "\f\001€");
	EXPECT_STREQ("[" ARROW "]€", glass_as_read(d));

	/* The teardown fails if a module with two rows is sent a large digit. */
	display_show(d, "\fa\033[LM8;");
	EXPECT_EQ(d->model->rows == 4, strcmp("a", glass(d)) != 0);
}

DISPLAY_FIXTURE(newline, BOUND);
ON(newline, serdev, vk202_25);

TEST_F(newline, keeps_the_bar_of_its_line)
{
	struct display *d = self->d;
	const char *with_bar;

	display_print(d, "\fDisk \033[Lh20;");
	display_sync(d);
	with_bar = strdupa(glass_row(d, 0));
	ASSERT_STRNE("Disk", with_bar);

	display_print(d, "\fDisk \033[Lh20;\nnext");
	display_sync(d);
	EXPECT_STREQ("next", glass_row(d, 1));
	EXPECT_STREQ(with_bar, glass_row(d, 0));
}

TEST_HARNESS_MAIN
