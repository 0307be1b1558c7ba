// SPDX-License-Identifier: GPL-2.0
/* Routine 1-Wire searches on a serial line, which must not hold up a program's settings. */

#include "lib/rig.h"
#include "lib/faults.h"

#define SENSORS		3

static void add_sensors(struct display *d)
{
	for (int i = 0; i < SENSORS; i++)
		sensor_add(d, "ds18b20", "");
}

DISPLAY_FIXTURE_WITH(search, BOUND, add_sensors);
ON(search, serdev, vk202_25);

static void await_first_search(struct display *d)
{
	if (!wait_sensor_count(d, SENSORS))
		fail("the sensors are missing");
	display_quieten(d);
}

static int step_toggle(struct chore *chore)
{
	sleep_ms(20);
	return attr_write(chore->d, "gpo1", "%u", chore->rounds % 2);
}

/* How many times an output was set between two steps of a walk through the ROM codes. */
static int settings_within_walks(struct display *d, long long from)
{
	int within = 0, pending = 0;
	char *rest, *line;

	while (*(rest = emu(d, "log %lld command", from))) {
		while ((line = strsep(&rest, "\n"))) {
			const char *command = strrchr(line, ' ') + 1;

			from = atoll(line) + 1;
			pending += !strcmp(command, "5601") || !strcmp(command, "5701");
			if (strncmp(command, "c801", 4))
				continue;
			/* A step writes one bit and reads two, with no reset. */
			if (!strncmp(command, "c801000102", 10))
				within += pending;
			pending = 0;
		}
	}
	return within;
}

TEST_F(search, lets_settings_through_and_still_finds_a_new_sensor)
{
	struct display *d = self->d;
	long long from, searches;
	struct chore *toggler;
	const char *sensor;

	await_first_search(d);
	toggler = chore_start((struct chore) { step_toggle, d });
	from = emu_number(d, "log_next");
	searches = emu_number(d, "w1_searches");
	for (int i = 0; i < SENSORS; i++)
		search_as_usual(d);
	EXPECT_EQ(0, chore_stop(toggler));
	EXPECT_EQ(searches, emu_number(d, "w1_searches"));
	EXPECT_LT(0, settings_within_walks(d, from));

	sensor = sensor_add(d, "ds18b20", "");
	for (int i = 0; i <= SENSORS && !sensor_is_listed(d, sensor); i++)
		search_as_usual(d);
	EXPECT_TRUE(WAIT_FOR(sensor_is_listed(d, sensor)));
}

TEST_F(search, is_left_to_the_firmware_at_rest)
{
	struct display *d = self->d;

	await_first_search(d);
	emu(d, "stats clear");
	search_as_usual(d);
	display_quieten(d);
	EXPECT_LT(0, emu_number(d, "w1_searches"));
	EXPECT_EQ(0, emu_number(d, "w1_transactions"));
}

/* The one path that is checked might not show the gap before the w1 core drops the sensor. */
TEST_F(search, does_not_go_on_with_a_list_that_lost_a_sensor)
{
	struct display *d = self->d;
	const char *first;
	long long from;

	await_first_search(d);
	emu(d, "fault reply missing opcode=c8 skip=1");
	search_once(d);
	attr_set(d, "gpo1", "1");

	from = emu_number(d, "log_next");
	search_as_usual(d);
	first = strstr(emu(d, "log %lld command", from), " c8");
	ASSERT_NE(NULL, first);
	EXPECT_EQ(0, strncmp(first, " c802", 5));
}

TEST_HARNESS_MAIN
