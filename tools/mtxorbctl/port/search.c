// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>

#include "common/signals.h"
#include "port.h"
#include "search.h"

/* The first may only complete a command that was left unfinished. */
#define ATTEMPTS		2
/*
 * These outlast the two seconds for which a module may be deaf after power comes, and
 * complete even an unfinished start-up screen. Either could otherwise pass for a lock.
 */
#define FIRST_ATTEMPTS		16
/* A UART bears an error of 3% each way. */
#define SWEEP_PERCENT		4
/* From the slowest rate that works to one that is safely inside that range. */
#define MARGIN_PERCENT		2

typedef bool try_rate(struct search *search, unsigned int baud);

static unsigned int likeliest_baud(const struct search *search)
{
	return search->only_baud ?: FACTORY_BAUD;
}

static bool answers_at(struct search *search, unsigned int baud)
{
	return module_use_baud(&search->module, baud) && module_identify(&search->module, ATTEMPTS);
}

static bool answers_unlocked_at(struct search *search, unsigned int baud)
{
	/* At the likeliest rate, a slow answer is worth waiting for. */
	int attempts = baud == likeliest_baud(search) ? 2 * ATTEMPTS : ATTEMPTS;
	struct module *module = &search->module;
	int lone_answer;

	if (!module_use_baud(module, baud))
		return false;
	/* It may have got power since the first round. */
	if (module_identify(module, ATTEMPTS))
		return true;
	if (signals_pending())
		return false;

	search->lock = LOCK_UNSURE;
	lone_answer = module_unlock_between_queries(module, attempts);
	if (!module_identify(module, ATTEMPTS))
		return false;
	if (lone_answer == module->version)
		search->lock = LOCK_SEEN;
	return true;
}

/* A hit may be at the edge of what the module bears, which is no place to store from. */
static bool move_off_the_edge(struct search *search, unsigned int hit)
{
	unsigned int slowest = hit;

	for (int i = 0; i < SWEEP_PERCENT && answers_at(search, slowest - hit / 100); i++)
		slowest -= hit / 100;
	return answers_at(search, slowest + slowest * MARGIN_PERCENT / 100) ||
	       answers_at(search, hit);
}

/* It goes upwards, because a module finds commands in queries that are a little too fast. */
static bool sweep(struct search *search, try_rate *works)
{
	unsigned int limit = MAX_BAUD + MAX_BAUD * SWEEP_PERCENT / 100;

	for (unsigned int baud = MIN_BAUD; baud < limit && !signals_pending();
	     baud += baud * SWEEP_PERCENT / 100)
		if (works(search, baud))
			return move_off_the_edge(search, baud);
	return false;
}

static bool try_rates(struct search *search, try_rate *works)
{
	if (search->only_baud)
		return works(search, search->only_baud);
	for (const struct rate *rate = standard_rates; rate->baud && !signals_pending(); rate++)
		if (works(search, rate->baud))
			return true;
	return search->every_rate && sweep(search, works);
}

static bool wait_at_likeliest_rate(struct search *search)
{
	for (int i = 0; i < FIRST_ATTEMPTS / ATTEMPTS && !signals_pending(); i++)
		if (answers_at(search, likeliest_baud(search)))
			return true;
	if (signals_pending() || search->module.baud != FACTORY_BAUD)
		return false;
	module_rouse(&search->module);
	return answers_at(search, FACTORY_BAUD);
}

/* A module that is not locked gets no more than queries and a clear, unless it appears late. */
bool search_for_module(struct search *search)
{
	puts("Looking for a module...");
	if (wait_at_likeliest_rate(search) || try_rates(search, answers_at))
		return true;
	if (signals_pending())
		return false;
	puts("Looking for a locked module...");
	return try_rates(search, answers_unlocked_at);
}
