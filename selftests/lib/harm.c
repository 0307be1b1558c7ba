// SPDX-License-Identifier: GPL-2.0
/*
 * The guard that every test runs under. It reads the emulator's lifetime counts,
 * which neither "stats clear" nor "reset" can wipe.
 */

#include "display.h"

static const char *const names[HARMS] = {
	[EEPROM_WRITES] = "eeprom_writes",
	[VIOLATIONS] = "violations",
	[OVERFLOWS] = "overflows",
};

/* How much there has been since the last call. */
static long long take_count(struct display *d, enum harm harm)
{
	long long before = d->harm_seen[harm];

	d->harm_seen[harm] = emu_number(d, strf("lifetime.%s", names[harm]));
	return d->harm_seen[harm] - before;
}

static void expect_none(struct display *d, enum harm harm)
{
	long long count = take_count(d, harm);

	if (!count || d->excuse[harm] == EXCUSED_THROUGHOUT)
		return;
	d->harmed = true;
	note("the module on %s counted %lld %s", d->port->name, count, names[harm]);
	if (harm == VIOLATIONS)
		note("the last one: %s", emu(d, "get lifetime.last_violation"));
}

void harm_start(struct display *d)
{
	for (enum harm harm = 0; harm < HARMS; harm++)
		take_count(d, harm);
}

void excuse_begin(struct display *d, enum harm harm)
{
	if (d->excuse[harm] != UNEXCUSED)
		fail("%s are excused already", names[harm]);
	expect_none(d, harm);
	d->excuse[harm] = EXCUSED_NOW;
}

void excuse_end(struct display *d, enum harm harm)
{
	if (d->excuse[harm] != EXCUSED_NOW || !wait_emu(d, "idle", "1"))
		fail("cannot end the excuse for %s", names[harm]);
	take_count(d, harm);
	d->excuse[harm] = UNEXCUSED;
}

void excuse_throughout(struct display *d, enum harm harm)
{
	d->excuse[harm] = EXCUSED_THROUGHOUT;
}

void allow_stores(struct display *d)
{
	expect_none(d, EEPROM_WRITES);
	excuse_throughout(d, EEPROM_WRITES);
}

bool harm_finish(struct display *d)
{
	d->harmed |= !wait_emu(d, "idle", "1");
	for (enum harm harm = 0; harm < HARMS; harm++) {
		if (d->excuse[harm] == EXCUSED_NOW) {
			note("the excuse for %s was never ended", names[harm]);
			d->harmed = true;
		}
		expect_none(d, harm);
	}
	return !d->harmed;
}
