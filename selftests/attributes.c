// SPDX-License-Identifier: GPL-2.0
/* The attributes that describe a display and tune it, for each model. */

#include "lib/rig.h"
#include "lib/everyday-use.h"

#define MOST_GPOS	9

DISPLAY_FIXTURE(model, BOUND);
ON_MODELS_AND_WIRINGS(model);
/* The siblings, by their reply, their USB reply, their name or their firmware node. */
ON(model, uart, lk202_25);
ON(model, usb, lk204_25);
ON(model, usb, vk204_25);
ON(model, uart, ok202_25);
ON(model, i2c_new, lk402_25);
ON(model, i2c_new, lcd0821);
ON(model, serdev, lk402_25);
ON(model, i2c, vk204_25);

/* Whether storing a value leaves the attribute and the module's state at what is expected. */
static bool sets(struct display *d, const char *attribute, int value, int on_the_module)
{
	attribute = strdupa(attribute);
	return !attr_write(d, attribute, "%d\n", value) &&
	       wait_attr(d, attribute, strf("%d", value)) &&
	       wait_emu_number(d, attribute, on_the_module);
}

TEST_F(model, is_described_and_tuned)
{
	struct display *d = self->d;
	const struct model *model = d->model;
	const char *version = strdupa(emu(d, "get version"));
	bool vfd = model->max_brightness == 3;

	EXPECT_STREQ(model->label, attr_read(d, "model"));
	EXPECT_STREQ(strf("%c.%c", version[0], version[1]), attr_read(d, "firmware_version"));
	EXPECT_STREQ(strf("0x%s", emu(d, "get type")), attr_read(d, "type_code"));
	EXPECT_STREQ(strf("%d", model->columns), attr_read(d, "columns"));
	EXPECT_STREQ(strf("%d", model->rows), attr_read(d, "rows"));
	EXPECT_STREQ(strf("%d", model->max_brightness), attr_read(d, "max_brightness"));
	EXPECT_STREQ(emu(d, "get rom"), attr_read(d, "rom"));
	EXPECT_STREQ("up", attr_read(d, "link"));

	EXPECT_EQ(model->contrast, has_attr(d, "contrast"));
	EXPECT_EQ(model->keys > 0, has_attr(d, "keypad_codes"));
	EXPECT_EQ(model->keys > 0, !!display_child(d, "class/input/input*"));
	EXPECT_EQ(model->w1, model->w1 ? !!w1_master_path(d) : has_attr(d, "w1_master"));

	EXPECT_TRUE(text_gives(d, strf("\f%s", screenful(d, 0)), screenful(d, 0)));
	EXPECT_STREQ(screenful(d, 0), attr_read(d, "screen"));

	/* 0 is dimmest on every model, although a VFD counts the other way. */
	EXPECT_TRUE(sets(d, "brightness", 0, vfd ? 3 : 0));
	EXPECT_TRUE(sets(d, "brightness", model->max_brightness, vfd ? 0 : 255));
	/* 254 is the command prefix. */
	if (model->contrast)
		EXPECT_TRUE(sets(d, "contrast", 254, 254));

	for (int gpo = 1; gpo <= MOST_GPOS; gpo++) {
		char *name = strdupa(strf("gpo%d", gpo));

		ASSERT_EQ(gpo <= model->gpos, has_attr(d, name));
		if (gpo <= model->gpos)
			EXPECT_TRUE(sets(d, name, 1, 1));
	}
	EXPECT_TRUE(sets(d, "gpo1", 0, 0));
	EXPECT_TRUE(wait_glass(d, screenful(d, 0)));
}

DISPLAY_FIXTURE(stores, BOUND);
ON(stores, serdev, lk204_7t_1u);
ON(stores, i2c, vk202_25);
ON(stores, usb, lk404_25);

TEST_F(stores, of_bad_values_change_nothing)
{
	static const char *const attributes[] = {
		"brightness", "contrast", "gpo1", "lock", "keypad_codes",
	};
	static const char *const never_good[] = {
		"\n", "-1", "256", "4294967297", "99999999999999999999", "1 1", "1x", "high",
	};
	struct display *d = self->d;
	long long bytes;

	display_quieten(d);
	bytes = emu_number(d, "bytes_in");

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		const char *name = attributes[i], *before;

		if (!strcmp(name, "contrast") && !d->model->contrast)
			continue;
		before = strdupa(attr_read(d, name));
		for (size_t j = 0; j < ARRAY_SIZE(never_good); j++) {
			EXPECT_EQ(-EINVAL, attr_write(d, name, "%s", never_good[j]))
				TH_LOG("%s took \"%s\"", name, never_good[j]);
		}
		EXPECT_STREQ(before, attr_read(d, name));
	}
	EXPECT_EQ(-EINVAL, attr_write(d, "brightness", "%d", d->model->max_brightness + 1));
	EXPECT_EQ(-EINVAL, attr_write(d, "gpo1", "2"));
	EXPECT_EQ(-EINVAL, attr_write(d, "lock", "none command"));
	EXPECT_EQ(-EACCES, attr_write(d, "model", "OLED0821"));

	ASSERT_TRUE(wait_emu(d, "idle", "1"));
	EXPECT_EQ(bytes, emu_number(d, "bytes_in"));
}

TEST_F(stores, lock_and_unlock_the_module)
{
	struct display *d = self->d;

	EXPECT_STREQ("none", attr_read(d, "lock"));
	ASSERT_EQ(0, attr_write(d, "lock", "setting address\n"));
	EXPECT_STREQ("address setting", attr_read(d, "lock"));
	EXPECT_TRUE(wait_emu(d, "lock", "24"));

	ASSERT_EQ(0, attr_write(d, "lock", "64\n"));
	EXPECT_STREQ("command", attr_read(d, "lock"));
	EXPECT_TRUE(wait_emu(d, "lock", "64"));

	ASSERT_EQ(0, attr_write(d, "lock", "none\n"));
	EXPECT_TRUE(wait_emu(d, "lock", "0"));
	EXPECT_TRUE(display_works(d));
}

TEST_F(stores, give_the_keys_other_codes)
{
	struct display *d = self->d;
	int count = d->model->keys == 7 ? 18 : 50, fd = keypad_open(d);
	char numbers[256] = "", hex[128] = "";

	EXPECT_EQ(0, strncmp("65 66 67 ", attr_read(d, "keypad_codes"), 9));

	/* Counting down from 'z', the presses take the codes that the releases had. */
	for (int i = 0; i < count; i++) {
		strcat(numbers, strf("%s%d", i ? " " : "", 'z' - i));
		strcat(hex, strf("%02x", 'z' - i));
	}
	allow_stores(d);
	ASSERT_EQ(0, attr_write(d, "keypad_codes", "%s\n", numbers));
	EXPECT_STREQ(numbers, attr_read(d, "keypad_codes"));
	EXPECT_TRUE(wait_emu(d, "key_codes", hex));

	EXPECT_TRUE(tap_arrives(d, fd, 0));
	EXPECT_TRUE(tap_arrives(d, fd, d->model->keys - 1));
}

TEST_HARNESS_MAIN
