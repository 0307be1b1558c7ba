// SPDX-License-Identifier: GPL-2.0
/* FE 93, Remember, which four manuals list as a command that is itself stored. */

#include "lib/rig.h"
#include "lib/faults.h"

#define LOSSES 6

static void store_remember(struct display *d)
{
	allow_stores(d);
	emu(d, "switch remember=stored");
}

static void lose_and_regain(struct display *d)
{
	excuse_begin(d, VIOLATIONS);
	emu(d, "fault cut %s", d->port->bus == PORT_I2C ? "both" : "out");
	if (!wait_attr(d, "link", "down"))
		fail("the link stays up");
	emu(d, "fault clear");
	if (!wait_attr(d, "link", "up"))
		fail("the link stays down");
	attr_set(d, "resync_interval_ms", "0");
	display_sync(d);
	excuse_end(d, VIOLATIONS);
}

DISPLAY_FIXTURE_WITH(loose_cable, BOUND, store_remember);
ON(loose_cable, uart, lk204_7t_1u);
ON(loose_cable, i2c_new, vk202_25);

TEST_F(loose_cable, does_not_wear_the_eeprom)
{
	struct display *d = self->d;

	display_quieten(d);
	emu(d, "stats clear");
	for (int i = 0; i < LOSSES; i++) {
		attr_set(d, "resync_interval_ms", "100");
		lose_and_regain(d);
	}
	EXPECT_GE(2, emu_number(d, "eeprom_writes"));
	EXPECT_TRUE(display_works(d));
}

TEST_F(loose_cable, may_lead_to_a_module_that_remembers)
{
	struct display *d = self->d;

	/* As if another module of the same model had been put in its place. */
	display_quieten(d);
	emu(d, "fault cut both");
	attr_set(d, "resync_interval_ms", "100");
	ASSERT_TRUE(wait_attr(d, "link", "down"));
	emu(d, "power cycle");
	emu(d, "feed fe9301");
	emu(d, "power cycle");
	ASSERT_EQ(1, emu_number(d, "remember"));
	lose_and_regain(d);
	EXPECT_EQ(0, emu_number(d, "remember"));
}

DISPLAY_FIXTURE_WITH(broken_store, BOUND, store_remember);
ON(broken_store, uart, lk204_7t_1u);

TEST_F(broken_store, does_not_leave_remember_on)
{
	struct display *d = self->d;

	/* This uses up what a loss alone is allowed. */
	attr_set(d, "resync_interval_ms", "100");
	lose_and_regain(d);

	/* FE 37, then FE 93 01 arrive, and nothing after them. */
	display_quieten(d);
	excuse_begin(d, VIOLATIONS);
	emu(d, "fault drop-in nth 6 100000");
	EXPECT_EQ(-EIO, attr_write(d, "save", "settings"));
	ASSERT_EQ(1, emu_number(d, "remember"));
	emu(d, "fault clear");
	ASSERT_TRUE(wait_attr(d, "link", "up"));
	excuse_end(d, VIOLATIONS);
	EXPECT_EQ(0, emu_number(d, "remember"));
}

TEST_HARNESS_MAIN
