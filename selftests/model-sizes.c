// SPDX-License-Identifier: GPL-2.0
/* A model that comes in several sizes is told its own by a parameter or by properties. */

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"

#define PARAMETER "/sys/module/mtxorb_tty/parameters/size"
#define MODEL_PARAMETER "/sys/module/mtxorb_tty/parameters/model"

static bool fills(struct display *d, int columns, int rows)
{
	const struct model size = { .columns = columns, .rows = rows };
	const struct model *model = d->model;
	const char *text;

	d->model = &size;
	text = strdupa(screenful(d, 0));
	d->model = model;
	return wait_attr(d, "columns", strf("%d", columns)) &&
	       wait_attr(d, "rows", strf("%d", rows)) && text_gives(d, strf("\f%s", text), text);
}

DISPLAY_FIXTURE(properties, UNBOUND);
ON(properties, serdev_sized, mos);

TEST_F(properties, give_the_size)
{
	emu(self->d, "reset size=20x4");
	display_bind(self->d);
	EXPECT_TRUE(fills(self->d, 20, 4));
}

/* This model is attached by ldattach, which leaves the parameter alone. */
DISPLAY_FIXTURE(parameter, UNBOUND | ALONE);
ON(parameter, uart, lk204_25);

static void bind_with(struct display *d, const char *module, const char *size)
{
	emu(d, "reset model=%s", module);
	file_write(PARAMETER, "%s\n", size);
	display_bind(d);
	file_write(PARAMETER, "\n");
}

TEST_F(parameter, gives_the_size_where_it_varies)
{
	struct display *d = self->d;

	bind_with(d, "xboard-u size=40x2", "40x2");
	EXPECT_STREQ("XBOARD-U", attr_read(d, "model"));
	EXPECT_TRUE(fills(d, 40, 2));
	display_unbind(d);

	bind_with(d, "mou", "");
	EXPECT_TRUE(wait_log(d, "assuming 16x2"));
	EXPECT_TRUE(fills(d, 16, 2));
	display_unbind(d);

	bind_with(d, "lk204-25", "16x2");
	EXPECT_TRUE(wait_log(d, "ignoring the size 16x2: the LK204-25 is always 20x4"));
	EXPECT_TRUE(fills(d, 20, 4));
}

TEST_F(parameter, serves_an_unknown_type_as_the_log_advises)
{
	struct display *d = self->d;

	emu(d, "reset type=4e");
	display_attach(d);
	EXPECT_TRUE(wait_log(d, "name the cautious model mos and its size"));
	display_unbind(d);

	ASSERT_EQ(0, file_write(MODEL_PARAMETER, "mos\n"));
	bind_with(d, "lk204-25 type=4e", "20x4");
	file_write(MODEL_PARAMETER, "\n");
	EXPECT_TRUE(fills(d, 20, 4));
	EXPECT_FALSE(exists(attr_path(d, "save")));
}

TEST_F(parameter, is_refused_if_it_is_no_possible_size)
{
	static const char *const sizes[] = { "41x2", "20x5", "7x2", "20x0", "20", "20x4x", "-8x2" };
	struct display *d = self->d;

	emu(d, "reset model=mos");
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		ASSERT_EQ(0, file_write(PARAMETER, "%s\n", sizes[i]));
		display_attach(d);
		EXPECT_TRUE(wait_log(d, strf(i < 4 ? "cannot be %s:" : "\"%s\" is not a size",
					     sizes[i])));
		EXPECT_FALSE(display_find(d));
		file_write(PARAMETER, "\n");
		display_unbind(d);
	}
}

TEST_HARNESS_MAIN
