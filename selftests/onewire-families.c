// SPDX-License-Identifier: GPL-2.0
/* 1-Wire switches and memories, under the kernel's own drivers for them. */

#include "lib/rig.h"
#include "lib/faults.h"

/* Naming a device saves the search, which is slow on I2C. */
static const char *declare(struct display *d, const char *kind)
{
	const char *name;

	display_quieten(d);
	name = sensor_add(d, kind, "");
	if (file_write(master_file(d, "w1_master_add"), "%s", name))
		fail("the w1 core does not take %s", name);
	return name;
}

/* Whether the emulator's line about the device starts with @state. */
static bool device_has(struct display *d, const char *name, const char *state)
{
	const char *list = emu(d, "w1 list");

	if (strstr(list, strf("%s %s", name, state)))
		return true;
	note("%s should have %s, but the bus has:\n%s", name, state, list);
	return false;
}

/* Returns the count or a negative errno. These drivers take no read of another size. */
static int read_bytes(const char *name, const char *file, void *bytes, size_t count)
{
	int fd = open(sensor_path(name, file), O_RDONLY | O_CLOEXEC), ret;

	if (fd < 0)
		fail("%s has no %s", name, file);
	ret = read(fd, bytes, count);
	if (ret < 0)
		ret = -errno;
	close(fd);
	return ret;
}

static int read_byte(const char *name, const char *file)
{
	unsigned char byte;
	int ret = read_bytes(name, file, &byte, 1);

	return ret < 0 ? ret : byte;
}

/* Its driver finds a DS2405 one time slot at a time, which takes seconds on I2C. */
DISPLAY_FIXTURE(ds2405, BOUND);
ON(ds2405, serdev, lk404_25);

TEST_F(ds2405, switches)
{
	struct display *d = self->d;
	const char *name;

	if (!exists("/sys/module/w1_ds2405"))
		SKIP(return, "needs w1_ds2405");

	name = declare(d, "ds2405");
	ASSERT_EQ(0, file_write(sensor_path(name, "output"), "0"));
	ASSERT_TRUE(device_has(d, name, "low"));
	EXPECT_EQ('0', read_byte(name, "state"));
	ASSERT_EQ(0, file_write(sensor_path(name, "output"), "1"));
	EXPECT_TRUE(device_has(d, name, "high"));
}

TEST_F(ds2405, is_not_toggled_back_when_a_reply_is_lost)
{
	struct display *d = self->d;
	long long transactions;
	const char *name;

	if (!exists("/sys/module/w1_ds2405"))
		SKIP(return, "needs w1_ds2405");

	name = declare(d, "ds2405");
	/* This write changes nothing. One that does sends Match ROM after as many replies. */
	emu(d, "stats clear");
	ASSERT_EQ(0, file_write(sensor_path(name, "output"), "1"));
	transactions = emu_number(d, "w1_transactions");

	emu(d, "fault reply missing opcode=c8 skip=%lld", transactions);
	ASSERT_EQ(0, file_write(sensor_path(name, "output"), "0"));
	EXPECT_TRUE(device_has(d, name, "low"));
	EXPECT_TRUE(wait_log(d, "1-Wire transaction failed"));
}

DISPLAY_FIXTURE(devices, BOUND);
ON(devices, serdev, ok204_25);
ON(devices, i2c_new, vk202_25);

TEST_F(devices, ds2408_drives_and_reads_its_pins)
{
	struct display *d = self->d;
	const char *name, *other;

	if (!exists("/sys/module/w1_ds2408"))
		SKIP(return, "needs w1_ds2408");

	name = declare(d, "ds2408");
	ASSERT_EQ(0, file_write(sensor_path(name, "output"), "\x5a"));
	EXPECT_TRUE(device_has(d, name, "5a"));

	/* With two devices, its driver uses Match ROM and Resume rather than Skip ROM. */
	other = declare(d, "ds2408");
	ASSERT_EQ(0, file_write(sensor_path(name, "output"), "\xfe"));
	EXPECT_TRUE(device_has(d, name, "fe"));
	EXPECT_TRUE(device_has(d, other, "ff"));

	ASSERT_EQ(0, file_write(sensor_path(name, "activity"), "1"));
	emu(d, "w1 set %s grounded=02", name);
	EXPECT_EQ(0xfc, read_byte(name, "state"));
	EXPECT_EQ(0x02, read_byte(name, "activity"));
}

TEST_F(devices, ds2431_keeps_what_is_written)
{
	struct display *d = self->d;
	const char *name;
	char text[13] = "";

	if (!exists("/sys/module/w1_ds2431"))
		SKIP(return, "needs w1_ds2431");

	name = declare(d, "ds2431");
	ASSERT_EQ(0, file_write(sensor_path(name, "eeprom"), "#*ABCDEFGHI"));
	EXPECT_TRUE(device_has(d, name, "232a414243444546474849ff"));
	EXPECT_EQ(12, read_bytes(name, "eeprom", text, 12));
	EXPECT_STREQ("#*ABCDEFGHI\xff", text);
}

TEST_F(devices, that_have_gone_give_an_error)
{
	struct display *d = self->d;
	const char *pins, *memory;

	if (!exists("/sys/module/w1_ds2408") || !exists("/sys/module/w1_ds2431"))
		SKIP(return, "needs w1_ds2408 and w1_ds2431");

	/* Then only a transaction that reads can tell of an empty bus. */
	emu(d, "switch w1_write_reply=no");
	pins = declare(d, "ds2408");
	memory = declare(d, "ds2431");
	EXPECT_EQ(0xff, read_byte(pins, "state"));

	emu(d, "w1 remove all");
	EXPECT_EQ(-EIO, read_byte(pins, "state"));
	EXPECT_EQ(-EIO, read_byte(memory, "eeprom"));
}

DISPLAY_FIXTURE(thermometer, BOUND);
ON(thermometer, serdev, ok204_25);

TEST_F(thermometer, is_read_in_three_transactions)
{
	struct display *d = self->d;
	const char *sensor = plant_sensor(d);

	emu(d, "stats clear");
	EXPECT_EQ(0, read_planted_sensor(sensor));
	EXPECT_EQ(3, emu_number(d, "w1_transactions"));
}

TEST_HARNESS_MAIN
