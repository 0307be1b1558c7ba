// SPDX-License-Identifier: GPL-2.0
/*
 * The ABI file names exactly the attributes that the driver offers, and the
 * table of opcodes exactly those that it sends. The build puts both beside this
 * program.
 */

#include <dirent.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"

#define ABI_PREFIX	"What:\t\t/sys/class/mtxorb/mtxorb<N>/"
#define OPCODES		256

static char *read_document(const char *name)
{
	const char *text = file_read(name);

	if (!text)
		fail("cannot read %s: %m", name);
	return strdup(text);
}

/* The name under which the ABI file has an attribute: gpo<K>_startup for gpo1_startup. */
static char *abi_name(const char *name)
{
	return strncmp(name, "gpo", 3) ? strf("%s", name) : strf("gpo<K>%s", name + 4);
}

/* The mark that a description starts with. */
static const char *abi_access(mode_t mode)
{
	switch (mode & 0777) {
	case 0444:
		return "(RO)";
	case 0400:
		return "(RO, root)";
	case 0644:
		return "(RW)";
	case 0200:
		return "(WO)";
	default:
		return S_ISLNK(mode) ? "(link)" : "(unusual mode)";
	}
}

static bool is_the_driver_s(const struct dirent *entry)
{
	return entry->d_type != DT_DIR &&
	       !strstr(" dev device of_node subsystem uevent ", strf(" %s ", entry->d_name));
}

/* This model has every attribute, on a serial line. */
DISPLAY_FIXTURE(attributes, BOUND);
ON(attributes, serdev, lk204_7t_1u);

TEST_F(attributes, are_those_of_the_abi_file)
{
	struct display *d = self->d;
	char *abi = read_document("sysfs-class-mtxorb");
	struct dirent *entry;
	DIR *folder;

	w1_master_path(d);
	folder = opendir(d->sysfs);
	ASSERT_NE(NULL, folder);
	while ((entry = readdir(folder))) {
		const char *what = strstr(abi, strf(ABI_PREFIX "%s\n", abi_name(entry->d_name)));
		const char *opening;
		struct stat status;

		if (!is_the_driver_s(entry))
			continue;
		ASSERT_NE(NULL, what)
			TH_LOG("%s is not documented", entry->d_name);
		ASSERT_EQ(0, lstat(attr_path(d, entry->d_name), &status));
		opening = strf("Description:\n\t\t%s ", abi_access(status.st_mode));
		EXPECT_EQ(strstr(what, "Description:"), strstr(what, opening))
			TH_LOG("%s is %s", entry->d_name, abi_access(status.st_mode));
	}
	closedir(folder);

	for (const char *what = abi; (what = strstr(what, ABI_PREFIX));) {
		char *name;

		what += strlen(ABI_PREFIX);
		name = strf("%.*s", (int)strcspn(what, "\n"), what);
		if (!strncmp(name, "gpo<K>", 6))
			name = strf("gpo1%s", name + 6);
		EXPECT_TRUE(exists(attr_path(d, name)))
			TH_LOG("%s is not offered", name);
	}
}

static void store_quickly(struct display *d)
{
	allow_stores(d);
	emu(d, "switch eeprom_ms=%d", d->port->bus == PORT_I2C ? 20 : 10);
}

DISPLAY_FIXTURE_WITH(opcodes, BOUND, store_quickly);
ON_EVERY_MODEL(opcodes, serdev);
ON(opcodes, i2c, vk202_25);

static void use_text(struct display *d)
{
	static const char *const writes[] = {
		"\f€\033[Lx7y1;.", "\033[Hx", "\033[LC\033[LB\033[L-", "\033[Lc\033[Lb\033[L+",
		"\f\033[Lh9;", "\f\033[Lv9;", "\f\033[LV9;", "\f\033[Lm9;", "\f\033[LM9;",
		"\f\033[LK1;\001", NULL
	};

	for (const char *const *text = writes; *text; text++)
		display_show(d, *text);
}

static void use_attributes(struct display *d)
{
	static const char *const stores[][2] = {
		{ "brightness", "1" }, { "contrast", "1" }, { "gpo1", "1" }, { "gpo1", "0" },
		{ "keypad_brightness", "0" }, { "keypad_brightness", "1" },
		{ "backlight_timeout", "1" }, { "debounce_ms", "20" }, { "key_repeat", "off" },
		{ "key_repeat", "module" }, { "line_wrap", "1" }, { "auto_scroll", "1" },
		{ "encoding", "raw" }, { "rom", "european" }, { "lock", "none" },
		{ "save", "settings" }, { "gpo1_startup", "1" }, { "startup_screen", "hello" },
		{ "glyph_bank", "0 0 0102030405060708" }, { "backlight_color", "1 2 3" },
		{ "i2c_address", "0x30" }, { "i2c_address", "0x28" }, { "baud", "38400" },
		{ "baud", "14400" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(stores); i++)
		if (exists(attr_path(d, stores[i][0])))
			attr_set(d, stores[i][0], "%s", stores[i][1]);
	if (d->model->keys)
		attr_set(d, "keypad_codes", "%s", key_codes_from(d, 1));
}

static void use_classes(struct display *d)
{
	unsigned int repeat_timing[] = { 500, 100 };

	if (file_write(customer_data_path(d), "data"))
		fail("cannot write the customer data");
	if (d->model->keys) {
		int fd = keypad_open(d);

		if (ioctl(fd, EVIOCSREP, repeat_timing) || !tap_arrives(d, fd, 0))
			fail("cannot use the keypad");
		close(fd);
	}
	if (d->model->w1 && !WAIT_FOR(emu_number(d, "op.c8")))
		fail("the 1-Wire bus was not searched");
}

/* The letter of the model in the table's second column. */
static char model_letter(const struct display *d)
{
	if (d->model->columns != 20)
		return d->model->columns == 40 ? 'L' : 'E';
	return d->model->keys == 7 ? 'T' : d->model->rows == 2 ? 'V' : 'O';
}

/* Marks the opcodes that the table says are sent to this display. */
static void read_table(const struct display *d, bool *sent)
{
	const char *other_bus = d->port->bus == PORT_I2C ? "Serial only" : "I2C only";
	char *table = read_document("opcodes.rst"), *line;

	while ((line = strsep(&table, "\n"))) {
		unsigned int opcode;
		char models[6];
		int end = 0;

		if (sscanf(line, "``FE %2x`` %5s %n", &opcode, models, &end) == 2 && end &&
		    strchr(models, model_letter(d)) && !strstr(line, "Never") &&
		    !strstr(line, other_bus))
			sent[opcode] = true;
	}
}

TEST_F(opcodes, are_those_of_the_table)
{
	struct display *d = self->d;
	bool documented[OPCODES] = {};
	const char *counters;

	read_table(d, documented);
	use_text(d);
	use_classes(d);
	use_attributes(d);
	await_resync(d);
	display_unbind(d);
	ASSERT_TRUE(wait_emu(d, "idle", "1"));

	counters = strdupa(emu(d, "stats"));
	for (int opcode = 0; opcode < OPCODES; opcode++) {
		bool sent = strstr(counters, strf("op.%02x=", opcode));

		EXPECT_EQ(documented[opcode], sent)
			TH_LOG("FE %02X was %ssent", opcode, sent ? "" : "not ");
	}
}

TEST_HARNESS_MAIN
