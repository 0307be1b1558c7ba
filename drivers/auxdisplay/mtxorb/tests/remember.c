// SPDX-License-Identifier: GPL-2.0
/* The ration of the command that turns Remember off. */

#include <kunit/test.h>

#include "../link/remember.h"

#define YEAR_SECONDS	(365 * 24 * 60 * 60)

static unsigned int offer(struct mtxorb_remember *remember, time64_t now, bool found)
{
	if (!mtxorb_remember_is_due(remember, now, found))
		return 0;
	mtxorb_remember_note_sent(remember, now, found);
	return 1;
}

static unsigned int sent_in_a_year(unsigned int seconds_between_losses)
{
	struct mtxorb_remember remember = {};
	unsigned int sent = 0;

	for (time64_t now = 0; now < YEAR_SECONDS; now += seconds_between_losses) {
		sent += offer(&remember, now, false);
		sent += offer(&remember, now + 1, true);
	}
	return sent;
}

static void a_year_of_flapping_costs_under_2000(struct kunit *test)
{
	static const unsigned int periods[] = { 60, 3599, 6 * 3600, 6 * 3600 + 2, 23 * 3600 };

	for (size_t i = 0; i < ARRAY_SIZE(periods); i++)
		KUNIT_EXPECT_LT(test, sent_in_a_year(periods[i]), 2000U);
	/* The routine ones still go out. */
	KUNIT_EXPECT_GE(test, sent_in_a_year(60), 4U * 365);
}

static void a_doubt_is_settled_once(struct kunit *test)
{
	struct mtxorb_remember remember = {};

	KUNIT_EXPECT_EQ(test, offer(&remember, 10, true), 1U);
	KUNIT_EXPECT_EQ(test, offer(&remember, 20, true), 0U);
	remember.owed = true;
	KUNIT_EXPECT_EQ(test, offer(&remember, 30, true), 1U);
	KUNIT_EXPECT_EQ(test, offer(&remember, 40, true), 0U);
}

static struct kunit_case remember_cases[] = {
	KUNIT_CASE(a_year_of_flapping_costs_under_2000),
	KUNIT_CASE(a_doubt_is_settled_once),
	{ }
};

static struct kunit_suite remember_suite = {
	.name = "mtxorb-remember",
	.test_cases = remember_cases,
};

kunit_test_suite(remember_suite);
