// SPDX-License-Identifier: GPL-2.0
/* The configuration file, by "mtxorbctl apply" and "mtxorbctl settings". */

#include <glob.h>
#include <sys/stat.h>

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/everyday-use.h"
#include "lib/recipe.h"
#include "lib/tool.h"

#define BAD_INPUT	2
#define NOT_FOUND	3
#define DENIED		4
#define NOT_STORED	5

static char *path(void)
{
	return strf("/tmp/mtxorb-%d.conf", getpid());
}

static void save_bytes(const char *bytes, size_t count)
{
	FILE *file = fopen(path(), "w");

	if (!file || fwrite(bytes, 1, count, file) != count || fclose(file))
		fail("cannot write %s: %m", path());
}

static void save(const char *text)
{
	save_bytes(text, strlen(text));
}

static int apply_file(struct display *d, const char *options)
{
	return run("mtxorbctl apply --display %s %s %s", d->name, options, path());
}

static int apply(struct display *d, const char *text)
{
	save(text);
	return apply_file(d, "");
}

static bool key_gives(struct display *d, int keypad, const char *key, int code)
{
	emu(d, "key tap %s", key);
	return wait_tap(keypad, code);
}

DISPLAY_FIXTURE(file, BOUND);
ON(file, serdev, lk204_7t_1u);

TEST_F(file, of_format_1_applies)
{
	struct display *d = self->d;
	int keypad = keypad_open(d);

	EXPECT_EQ(0, run("mtxorbctl apply --display %s data/format-1.conf", d->node));
	EXPECT_TRUE(wait_emu(d, "brightness contrast key_mode debounce lock", "80 99 off 20 24"));
	EXPECT_STREQ("1", attr_read(d, "gpo7"));
	EXPECT_STREQ("1", attr_read(d, "line_wrap"));
	EXPECT_TRUE(wait_glass(d, "Rack #4; 21°C\n  a # b = c\n\n\\033[L- %s \\n"));
	EXPECT_TRUE(key_gives(d, keypad, "up", KEY_F1));
	EXPECT_TRUE(key_gives(d, keypad, "down", KEY_PAGEDOWN));
	EXPECT_TRUE(key_gives(d, keypad, "enter", BTN_0));

	/* The later line wins, however the key's number is written. */
	EXPECT_EQ(0, apply(d, "key01 = f2\nkey1 = f3\n"));
	EXPECT_EQ(0, run("mtxorbctl settings %s", d->name));
	EXPECT_TRUE(said("key1 = KEY_F3"));
}

TEST_F(file, has_its_wrong_lines_reported_and_the_rest_applied)
{
	struct display *d = self->d;

	EXPECT_EQ(BAD_INPUT, apply(d, "brightness = 70\nbrightness = 700\nbrightnes = 1\nrom\n"
				      "rows = 2\nkey1 = upp\nkey9 = up\ngreeting = a\033[L-b\n"
				      "gpo1 =\ncontrast = 60\n[serail X]\ncontrast = 1\n"
				      "[model lk999]\ncontrast = 2\n"));
	EXPECT_TRUE(said(":2: brightness of %s takes 0 to 255", d->name));
	EXPECT_TRUE(said(":3: unknown setting 'brightnes'") && said(":4: expected NAME = VALUE"));
	EXPECT_TRUE(said(":5: rows is not a setting"));
	EXPECT_TRUE(said(":6: 'upp' is not the name of a key"));
	EXPECT_TRUE(said(":7: %s (LK204-7T-1U) has no key9", d->name));
	EXPECT_TRUE(said(":8: this line has a control") && said(":9: gpo1 has no value"));
	EXPECT_TRUE(said(":11: a heading is") && said(":13: unknown model 'lk999'"));
	EXPECT_FALSE(said(":1:") || said(":10:"));
	EXPECT_TRUE(wait_emu(d, "brightness contrast backlight", "70 60 1"));

	/* A value that a later line replaces is never sent. */
	EXPECT_EQ(0, apply(d, "keypad_brightness = 5\nkeypad_brightness = 6\n"));
	EXPECT_TRUE(wait_emu(d, "keypad_brightness op.9c", "6 1"));

	EXPECT_EQ(BAD_INPUT, apply(d, "contrast = 3\nformat = 2\ncontrast = 4\n"));
	EXPECT_STREQ("60", attr_read(d, "contrast"));
	EXPECT_EQ(NOT_FOUND, run("mtxorbctl apply --display %s /no/file", d->name));
	EXPECT_EQ(BAD_INPUT, apply_file(d, "--store --follow"));
}

TEST_F(file, may_come_from_any_editor)
{
	static const char utf16[] = "\xff\xfeg\0r\0e\0e\0t\0i\0n\0g\0=\0\xe4\0\r\0\n\0";
	static const char half_a_pair[] = "\xff\xfeg\0r\0e\0e\0t\0i\0n\0g\0=\0\x3d\xd8x\0";
	struct display *d = self->d;

	EXPECT_EQ(0, apply(d, "\uFEFF[ ALL ]\r\n\tCONTRAST\t=\u00A061 \r\nGreeting=Köln\r\n"));
	EXPECT_TRUE(wait_emu(d, "contrast", "61") && wait_glass(d, "Köln"));
	EXPECT_EQ(0, apply(d, "contrast=62\rencoding=Latin-1\rgreeting=M\xfcller"));
	EXPECT_TRUE(wait_emu(d, "contrast", "62") && wait_glass(d, "Müller"));
	save_bytes(utf16, sizeof(utf16) - 1);
	EXPECT_EQ(0, apply_file(d, ""));
	EXPECT_TRUE(wait_glass(d, "ä"));
	save_bytes(half_a_pair, sizeof(half_a_pair) - 1);
	EXPECT_EQ(0, apply_file(d, ""));
	EXPECT_TRUE(wait_glass(d, "?x"));
	EXPECT_EQ(0, apply(d, "greeting=1\ngreeting=2\ngreeting=3\ngreeting=4\ngreeting=5\n"));
	EXPECT_TRUE(wait_glass(d, "1\n2\n3\n4"));
}

TEST_F(file, stores_with_the_flag_and_locks_last)
{
	struct display *d = self->d;

	allow_stores(d);
	save("save = lock brightness\nlock = setting command\nbrightness = 44\n"
	     "startup_screen = ACME\nstartup_screen = Starting\n");
	EXPECT_EQ(0, apply_file(d, "--store"));
	EXPECT_TRUE(wait_emu(d, "saved.brightness saved.lock lock", "44 80 80"));

	EXPECT_EQ(DENIED, apply(d, "contrast = 50\n"));
	EXPECT_TRUE(said("its lock forbids"));
	EXPECT_EQ(BAD_INPUT, apply(d, "lock = tight\ncontrast = 51\n"));
	EXPECT_TRUE(wait_emu(d, "contrast lock", "51 80"));

	switch_off_and_on(d);
	EXPECT_TRUE(wait_glass(d, "ACME\nStarting"));
}

/* Binding stores on the backpack, so these count for themselves. */
DISPLAY_FIXTURE_WITH(board, BOUND, allow_stores);
ON(board, i2c, lk204_7t_1u);
ON(board, serdev, vk202_25);
ON(board, usb, lk202_24_usb);
ON(board, uart, lk204_25_old);
ON(board, acm, adafruit_backpack);

/* A value that the driver would take, for each attribute that does not take "1". */
static const char *good_value(struct display *d, const char *name)
{
	static const char *const values[][2] = {
		{ "backlight_color", "1 2 3" }, { "baud", "9600" }, { "encoding", "cp1252" },
		{ "glyph_bank", "0 1 0102030405060708" }, { "i2c_address", "0x30" },
		{ "idle_brightness", "0" }, { "idle_timeout_ms", "90000" }, { "key_repeat", "off" },
		{ "lock", "address" }, { "resync_interval_ms", "40000" }, { "rom", "japanese" },
		{ "save", "settings" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		if (!strcmp(name, values[i][0]))
			return values[i][1];
	return strcmp(name, "keypad_codes") ? "1" : key_codes_from(d, 1);
}

/* It goes by sysfs, so an attribute that the driver gains is tried as well. */
static void save_every_setting(struct display *d)
{
	FILE *file = fopen(path(), "w");
	struct stat status;
	glob_t found;

	if (!file || glob(attr_path(d, "*"), 0, NULL, &found))
		fail("cannot list the attributes");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = basename(found.gl_pathv[i]);

		if (!stat(found.gl_pathv[i], &status) && S_ISREG(status.st_mode) &&
		    status.st_mode & 0200 && !strstr(" uevent idle alert ", strf(" %s ", name)))
			fprintf(file, "%s = %s\n", name, good_value(d, name));
	}
	globfree(&found);
	fclose(file);
}

TEST_F(board, gets_no_store_and_takes_its_settings_back)
{
	struct display *d = self->d;
	bool is_old = d->model->version && !strcmp(model_base(d->model), "lk204-25");
	long long before = stores_made(d);
	char *settings;

	save_every_setting(d);
	EXPECT_EQ(is_old ? 0 : NOT_STORED, apply_file(d, ""));
	EXPECT_EQ(before, stores_made(d));
	EXPECT_STREQ("japanese", attr_read(d, "rom"));
	if (d->model->fans)
		ASSERT_EQ(0, file_write(strf("%s/pwm1", display_child(d, "class/hwmon/*")), "100"));

	settings = strdupa(shell_output("mtxorbctl settings %s", d->name));
	note("%s", settings);
	EXPECT_NE(NULL, strstr(settings, "\nidle_timeout_ms = 90000\n"));
	EXPECT_NE(NULL, strstr(settings, "\nalert_ms = 1\n"));
	attr_set(d, "rom", "european");
	attr_set(d, "message_row", "0");
	if (d->model->keys)
		EXPECT_EQ(0, apply(d, "key0 = z"));
	EXPECT_STRNE(settings, shell_output("mtxorbctl settings %s", d->name));

	EXPECT_EQ(0, apply(d, settings));
	EXPECT_STREQ(settings, shell_output("mtxorbctl settings %s", d->name));
	EXPECT_EQ(before, stores_made(d));
	if (d->model->fans)
		EXPECT_EQ(100, emu_number(d, "pwm1"));
}

/* These name mtxorb0, or apply to every display. */
DISPLAY_FIXTURE(cable, ALONE | UNBOUND);
ON(cable, ft232, lk204_7t_1u);

static int replug_as(struct display *d, int attach, const char *serial)
{
	unplug_attached(d, attach);
	plug_as(d, serial);
	return start_attach(d, "--linger 60");
}

TEST_F(cable, brings_the_file_to_a_new_module_or_after_an_edit)
{
	struct display *d = self->d;
	int follower, attach;

	save("brightness = 70\ngreeting = Hello\nkey1 = f1\n[serial TWO]\ngpo7 = 1\n");
	follower = spawn("mtxorbctl apply --follow --display mtxorb0 %s", path());
	display_unplug(d);
	plug_as(d, "ONE");
	attach = start_attach(d, "--linger 60");
	EXPECT_TRUE(wait_emu(d, "brightness", "70") && wait_glass(d, "Hello"));
	EXPECT_TRUE(key_gives(d, keypad_open(d), "up", KEY_F1));
	EXPECT_TRUE(!run("mtxorbctl settings") && said("[serial ONE]") && said("gpo7 = 0"));

	attr_set(d, "brightness", "71");
	display_show(d, "\fMine");
	attach = replug_as(d, attach, "ONE");
	/* Nothing is to happen, and the file would have been applied by then. */
	sleep_ms(1000);
	EXPECT_TRUE(wait_emu(d, "brightness", "71"));

	attach = replug_as(d, attach, "TWO");
	EXPECT_TRUE(wait_attr(d, "gpo7", "1") && wait_emu(d, "brightness", "70"));
	EXPECT_TRUE(wait_glass(d, "Mine"));

	save("contrast = 33\n");
	attach = replug_as(d, attach, "TWO");
	EXPECT_TRUE(wait_emu(d, "contrast", "33"));
	stop(follower);
	end_attach(attach);
}

DISPLAY_FIXTURE(page, ALONE);
ON(page, serdev, lk204_7t_1u);

TEST_F(page, has_commands_that_work)
{
	struct display *d = self->d, *other;

	if (!recipes_open(d, "configuration.rst"))
		SKIP(return, "this guest lacks the manual or bash");

	EXPECT_TRUE(recipe_works("<<'END'"));
	EXPECT_TRUE(wait_emu(d, "brightness", "80") && wait_glass(d, "ACME router\nStarting"));

	other = display_take("i2c", "lk204-7t-1u");
	display_bind(other);
	attr_set(other, "brightness", "20");
	EXPECT_TRUE(recipe_works("mtxorbctl settings"));
	attr_set(d, "brightness", "1");
	attr_set(other, "brightness", "1");
	EXPECT_EQ(0, run("mtxorbctl apply"));
	EXPECT_TRUE(wait_emu(d, "brightness", "80") && wait_emu(other, "brightness", "20"));
	unlink("/etc/mtxorb.conf");
	EXPECT_TRUE(recipes_all_tried());
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
