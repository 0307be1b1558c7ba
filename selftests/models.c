// SPDX-License-Identifier: GPL-2.0
/*
 * Every row of the manual's table of models is true of the driver, on the emulator's
 * own row for that model. The build puts the manual's page beside this program.
 */

#include <ctype.h>

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"

/* The rows are shared between this many cases, each of which keeps its time limit. */
#define SHARES 3

struct row {
	char name[16], types[12], keys[8], contrast[4], bars[4], cursor[4], w1[4], rom[12];
	char basis[12];
	int columns, rows, outputs, light;
};

static bool parse_row(const char *line, struct row *row)
{
	return isupper(line[0]) &&
	       sscanf(line, "%15s %11s %dx%d %7s %d %d %3s %3s %3s %3s %11s %11s", row->name,
		      row->types, &row->columns, &row->rows, row->keys, &row->outputs, &row->light,
		      row->contrast, row->bars, row->cursor, row->w1, row->rom, row->basis) == 13;
}

static const char *yes_or_no(bool answer)
{
	return answer ? "yes" : "no";
}

/* Uses the display, and describes it in the words of the table. */
static char *describe(struct display *d)
{
	bool keypad = display_child(d, "class/input/input*");
	int outputs = 0, light = atoi(file_read(backlight_path(d, "max_brightness"))) + 1;

	while (has_attr(d, strf("gpo%d", outputs + 1)))
		outputs++;
	display_show(d, "\f\033[Lh9;\033[LC");

	return strf("%s %sx%s %s %d %d %s %s %s %s %s %s", attr_read(d, "model"),
		    attr_read(d, "columns"), attr_read(d, "rows"),
		    !keypad ? "no" : has_attr(d, "key_repeat") ? "yes" : "taps", outputs, light,
		    yes_or_no(has_attr(d, "contrast")), yes_or_no(emu_number(d, "bank_loads")),
		    yes_or_no(emu_number(d, "underline")), yes_or_no(has_attr(d, "w1_master")),
		    attr_read(d, "rom"), has_attr(d, "save") ? "full" : "cautious");
}

/* A model with no type code has to be named. */
static void bind_row(struct display *d, const struct row *row)
{
	if (strcmp(row->types, "-")) {
		display_bind(d);
		return;
	}
	d->ldattach_pid = spawn("mtxorbctl attach --model %s %s >/dev/null", row->name, d->tty);
	if (!WAIT_FOR(display_find(d)))
		fail("the %s did not bind by its name", row->name);
}

static bool row_is_true(struct display *d, const struct row *row)
{
	const struct model size = { .columns = row->columns, .rows = row->rows };
	bool full = !strcmp(row->basis, "manual") || !strcmp(row->basis, "sibling");
	const struct model *model = d->model;
	const char *found, *listed, *text;
	bool shown;

	d->model = &size;
	text = strdupa(screenful(d, 0));
	d->model = model;

	emu(d, "reset model=%s", row->name);
	bind_row(d, row);
	found = strdupa(describe(d));
	shown = text_gives(d, strf("\f%s", text), text);
	display_unbind(d);
	shown &= wait_emu(d, "idle", "1");

	listed = strf("%s %dx%d %s %d %d %s %s %s %s %s %s", row->name, row->columns, row->rows,
		      row->keys, row->outputs, row->light, row->contrast, row->bars, row->cursor,
		      row->w1, row->rom, full ? "full" : "cautious");
	if (shown && !strcmp(listed, found))
		return true;
	note("listed: %s\nfound:  %s", listed, found);
	return false;
}

static bool share_is_true(struct display *d, int share)
{
	char *page = strdup(file_read("models.rst") ?: ""), *line;
	bool all_true = true;
	struct row row;
	int count = 0;

	while ((line = strsep(&page, "\n")))
		if (parse_row(line, &row) && count++ % SHARES == share)
			all_true &= row_is_true(d, &row);
	if (count < SHARES)
		fail("models.rst has no table");
	return all_true;
}

DISPLAY_FIXTURE(table, UNBOUND);
ON(table, uart, lk204_25);

TEST_F(table, has_a_true_first_third)
{
	EXPECT_TRUE(share_is_true(self->d, 0));
}

TEST_F(table, has_a_true_second_third)
{
	EXPECT_TRUE(share_is_true(self->d, 1));
}

TEST_F(table, has_a_true_last_third)
{
	EXPECT_TRUE(share_is_true(self->d, 2));
}

DISPLAY_FIXTURE(stranger, UNBOUND);
ON(stranger, uart, lk204_25);

TEST_F(stranger, is_called_unknown_or_graphic)
{
	struct display *d = self->d;

	emu(d, "reset type=4e");
	display_attach(d);
	EXPECT_TRUE(wait_log(d, "type 0x4e is an unknown model"));
	EXPECT_EQ(0, log_count(d, "graphic"));
	display_unbind(d);

	/* A GLC12232, whose code now belongs to the OK162-12 */
	emu(d, "reset type=10 version=20");
	display_attach(d);
	EXPECT_TRUE(wait_log(d, "type 0x10 is a graphic module;"));
	EXPECT_EQ(0, emu_number(d, "glass_changes"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
