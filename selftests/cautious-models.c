// SPDX-License-Identifier: GPL-2.0
/*
 * A model without a whole manual gets only confirmed commands, and never a store. The
 * emulator counts any other command, and any control character, as a violation.
 */

#include <dirent.h>

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"
#include "lib/pty-tool.h"
#include "lib/tool.h"

#define OPCODES		256
/* What both LCDproc and lcd4linux send to any model */
#define BASIC		"36 37 42 46 47 4b 4e 52 54 "
#define BARS		"3d 68 73 76 7c "
#define CURSORS		"4a 53 "
#define KEYS		"41 45 60 7e "

static bool answers(const struct display *d)
{
	return d->port->bus != PORT_I2C;
}

static const char *confirmed_opcodes(const struct display *d)
{
	const char *const lists[][2] = {
		{ "lcd2041", BASIC BARS CURSORS "50 56 57 99" },
		{ "lcd4041", BASIC BARS CURSORS "50 56 57" },
		{ "lk162-12", answers(d) ? BASIC BARS KEYS "50 56 57" : BASIC BARS "50 56 57" },
		{ "lk404-55", BASIC "50 56 57" },
		{ "vfd2021", BASIC BARS CURSORS "56 57" },
		{ "vk162-12", BASIC KEYS "26 4f" },
		{ "vk246-25", BASIC },
	};

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++)
		if (!strcmp(lists[i][0], d->model->name))
			return lists[i][1];
	fail("no opcodes are listed for the %s", d->model->label);
}

/* If Remember were sent, this would show it as a store as well. */
static void make_remember_store(struct display *d)
{
	emu(d, "switch remember=stored");
}

static void settle(struct display *d, const char *text)
{
	display_show(d, text);
	if (!wait_emu(d, "idle", "1"))
		fail("the module stays busy");
}

static void use_every_escape(struct display *d)
{
	static const char *const writes[] = {
		"\f▂\033[Lx7y1;.", "\033[Hx", "\033[LC\033[LB\033[L-", "\033[Lc\033[Lb\033[L+",
		"\f\033[Lh9;", "\f\033[Lv9;", "\f\033[LV9;", "\f\033[Lm9;", "\f\033[LM9;",
		"\f\033[LK1;\001", "\033[LI\033[L*", "\033[LG01f;\033[Ld", "\033[LD\033[LL", NULL
	};

	for (const char *const *text = writes; *text; text++)
		settle(d, *text);
	/* A full model would be told to scroll, and then to clear. */
	attr_set(d, "auto_scroll", "1");
	settle(d, strf("\f%s", screenful(d, 0)));
	settle(d, "\nmore");
	settle(d, "\f");
}

/* Whatever the display offers gets each kind of value. The empty line clears the alert again. */
static void write_every_attribute(struct display *d)
{
	static const char *const values[] = {
		"254", "9600", "none", "settings", "off", "module", "host", "1", "0", "\n", NULL
	};
	DIR *folder = opendir(d->sysfs);
	struct dirent *entry;

	while (folder && (entry = readdir(folder))) {
		if (entry->d_type != DT_REG || !strcmp(entry->d_name, "uevent"))
			continue;
		for (const char *const *value = values; *value; value++)
			attr_write(d, entry->d_name, "%s", *value);
	}
	closedir(folder);
}

/* The client clears, scrolls and dims by commands that must not reach the module. */
static bool client_reaches_last_row(struct display *d)
{
	const char *port = strdupa(strf("/tmp/%s-port", d->port->name));
	int pid = spawn("mtxorbctl pty --link %s %s >/dev/null", port, d->name);
	bool shown = WAIT_FOR(exists(port)) &&
		     !file_write(port, "\xfe\x58\xfe\x51\xfe\x98\x20\xfe\x47\x01%clast",
				 d->model->rows) &&
		     wait_row(d, d->model->rows - 1, "last");

	stop(pid);
	return shown;
}

static void lose_and_find(struct display *d)
{
	attr_set(d, "resync_interval_ms", "100");
	emu(d, "fault cut out");
	if (!wait_attr(d, "link", "down"))
		fail("the link stayed up");
	emu(d, "fault clear");
	if (!wait_attr(d, "link", "up"))
		fail("the link stayed down");
}

DISPLAY_FIXTURE_WITH(all_uses, BOUND, make_remember_store);
ON(all_uses, usb, lk162_12);
/* On USB its type code is that of the key A, so the driver pauses and polls its keys. */
ON(all_uses, ft232, vk162_12);
ON(all_uses, uart, lcd2041);
ON(all_uses, uart, lcd4041);
ON(all_uses, uart, lk404_55);
ON(all_uses, uart, vfd2021);
ON(all_uses, uart, vk246_25);
ON(all_uses, i2c_new, lk162_12);

TEST_F(all_uses, send_just_the_confirmed_commands)
{
	struct display *d = self->d;
	const char *counters, *text = strdupa(screenful(d, 3));

	EXPECT_FALSE(exists(attr_path(d, "save")) || exists(attr_path(d, "lock")));
	EXPECT_EQ(NULL, customer_data_path(d));
	use_every_escape(d);
	write_every_attribute(d);

	ASSERT_EQ(0, file_write(backlight_path(d, "brightness"), "0"));
	EXPECT_TRUE(wait_emu(d, d->model->max_brightness > 1 ? "brightness" : "backlight", "0"));
	ASSERT_EQ(0, file_write(backlight_path(d, "brightness"), "1"));
	EXPECT_TRUE(wait_emu(d, "backlight", "1"));
	if (d->model->gpos) {
		EXPECT_LE(0, gpio_request_output(d, d->model->gpos - 1, 1));
		EXPECT_TRUE(wait_emu(d, strdupa(strf("gpo%d", d->model->gpos)), "1"));
	}
	EXPECT_TRUE(d->model->keys && answers(d) ? tap_arrives(d, keypad_open(d), 23) :
						   !display_child(d, "class/input/input*"));

	settle(d, strf("\f%s", text));
	if (answers(d))
		lose_and_find(d);
	await_resync(d);
	settle(d, "");
	suffer_power_cut(d);
	EXPECT_TRUE(wait_glass(d, text));

	EXPECT_EQ(0, run("mtxorbctl info %s", d->name));
	EXPECT_TRUE(said("%s", d->model->label) && !said("unreadable"));
	if (PTY_CAN_RUN())
		EXPECT_TRUE(client_reaches_last_row(d));
	EXPECT_EQ(0, run("mtxorbctl check --unattended %s", d->name));
	display_unbind(d);
	if (answers(d)) {
		EXPECT_EQ(0, run("mtxorbctl check --unattended --move-outputs %s", d->tty));
		EXPECT_EQ(5, run("mtxorbctl rescue --store-unlock --yes %s", d->tty));
		EXPECT_TRUE(said("stored nothing: it is not known how this model stores"));
		EXPECT_EQ(0, run("mtxorbctl rescue %s", d->tty));
	}
	ASSERT_TRUE(wait_emu(d, "idle", "1"));

	counters = strdupa(emu(d, "stats"));
	for (int opcode = 0; opcode < OPCODES; opcode++) {
		bool confirmed = strstr(confirmed_opcodes(d), strf("%02x", opcode));
		bool sent = strstr(counters, strf("op.%02x=", opcode));

		EXPECT_EQ(confirmed, sent)
			TH_LOG("FE %02X was %ssent", opcode, sent ? "" : "not ");
	}
	EXPECT_EQ(0, emu_number(d, "violations"));
	EXPECT_EQ(0, emu_number(d, "eeprom_writes"));
}

DISPLAY_FIXTURE_WITH(one_output, BOUND, print_gpo_number);
ON(one_output, uart, lk404_55);

TEST_F(one_output, leaves_no_number_on_the_glass)
{
	struct display *d = self->d;

	display_show(d, "\fab");
	attr_set(d, "gpo1", "1");
	display_sync(d);
	EXPECT_EQ(1, emu_number(d, "gpo1"));
	EXPECT_STREQ("ab", glass(d));
}

/* This model's type code is that of the key H, and its keys cannot be paused. */
DISPLAY_FIXTURE(type_like_a_key, UNBOUND);
ON(type_like_a_key, ft232, lk082_12);

TEST_F(type_like_a_key, makes_no_key_and_loses_none)
{
	struct display *d = self->d;
	int fd;

	display_bind(d);
	fd = keypad_open(d);
	display_show(d, "\fone");
	emu(d, "fault reply late=400 opcode=37");
	display_show(d, "\ftwo");
	EXPECT_TRUE(tap_arrives(d, fd, 0));

	emu(d, "key-on 37 before tap H");
	display_show(d, "\fthree");
	EXPECT_TRUE(wait_tap(fd, KEY_MACRO8));
	EXPECT_TRUE(tap_arrives(d, fd, 1));
	EXPECT_TRUE(tap_arrives(d, fd, 7));
}

/* A full model would get a clear after the search, and polls as receipts. */
TEST_F(type_like_a_key, is_found_and_paced_at_a_high_rate)
{
	struct display *d = self->d;

	emu(d, "reset baud=115200");
	display_bind(d);
	EXPECT_TRUE(wait_glass(d, ""));

	for (int seed = 0; seed < 8; seed++)
		display_print(d, "\f%s", screenful(d, seed));
	EXPECT_TRUE(text_gives(d, "\f▁▂▃▄▅▆", "⓪①②③④⑤"));
	display_unbind(d);

	EXPECT_EQ(5, run("mtxorbctl rescue --baud 115200 --yes %s", d->tty));
	EXPECT_EQ(115200, emu_number(d, "baud"));
}

TEST_HARNESS_MAIN_NEEDING("mtxorbctl")
