// SPDX-License-Identifier: GPL-2.0
/* Choosing which cases a guest runs. */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../port.h"
#include "../util.h"
#include "cases.h"

struct case_list {
	struct test_case *cases;
	int count;
};

static void append(struct case_list *list, const struct test_case *c)
{
	list->cases = reallocarray(list->cases, list->count + 1, sizeof(*c));
	if (!list->cases)
		fail("out of memory");
	list->cases[list->count++] = *c;
}

char *case_name(const struct test_case *c)
{
	return strf("%s.%s", basename(c->program), c->name);
}

static bool matches(const struct selection *selection, const struct test_case *c)
{
	char *patterns = strdupa(selection->patterns), *pattern;

	if (fnmatch(selection->wiring, c->wiring, 0) || fnmatch(selection->model, c->model, 0))
		return false;
	while ((pattern = strsep(&patterns, " ")))
		if (!fnmatch(pattern, case_name(c), 0) ||
		    !fnmatch(strf("%s.*", pattern), case_name(c), 0))
			return true;
	return false;
}

static void add_matches(struct case_list *list, const struct selection *selection,
			const char *program)
{
	FILE *pipe = popen(strf("%s --cases", program), "r");
	struct test_case c = { .program = program };
	int listed = 0;

	while (pipe && fscanf(pipe, "%255s %31s %31s %u", c.name, c.wiring, c.model,
			      &c.phase) == 4) {
		listed++;
		if (matches(selection, &c))
			append(list, &c);
	}
	if (!pipe || pclose(pipe) || !listed)
		fail("%s lists no cases: does it include lib/rig.h?", program);
}

static bool same_test(const struct test_case *a, const struct test_case *b)
{
	return a->program == b->program &&
	       !strncmp(a->name, b->name, strcspn(a->name, ".") + 1) &&
	       !strcmp(strrchr(a->name, '.'), strrchr(b->name, '.'));
}

/* Serdev, I2C, or PORT_UART for all that take the line discipline; -1 for no display. */
static int bus_module(const struct test_case *c)
{
	const struct port *ports;
	int count = ports_list(&ports);

	for (const struct port *port = ports; port < ports + count; port++)
		if (!strcmp(port->wiring, c->wiring))
			return port->bus < PORT_UART ? port->bus : PORT_UART;
	return -1;
}

/* The turn comes from the test's name, so that adding a test moves no other. */
static unsigned int turn_of(const struct test_case *c)
{
	unsigned int turn = 0;

	for (const char *letter = strrchr(c->name, '.'); *letter; letter++)
		turn += *letter;
	return turn;
}

static bool stands_for_its_bus(const struct case_list *list, const struct test_case *c)
{
	const struct test_case *peer = c;
	int bus = bus_module(c), peers = 0, place = 0;

	if (bus < 0)
		return true;
	/* A program lists a test's variants together. */
	while (peer > list->cases && same_test(peer - 1, c))
		peer--;
	for (; peer < list->cases + list->count && same_test(peer, c); peer++) {
		if (peer == c)
			place = peers;
		peers += bus_module(peer) == bus;
	}
	return place == turn_of(c) % peers;
}

int cases_select(const struct selection *selection, char **programs, struct test_case **cases)
{
	struct case_list matching = { }, chosen = { };
	int dealt = 0;

	for (; *programs; programs++)
		add_matches(&matching, selection, *programs);
	if (!matching.count)
		fail("no case matches \"%s\" on wiring %s and model %s", selection->patterns,
		     selection->wiring, selection->model);

	for (struct test_case *c = matching.cases; c < matching.cases + matching.count; c++) {
		if (selection->once_per_bus && !stands_for_its_bus(&matching, c))
			continue;
		for (int i = 0; i < selection->repeats; i++)
			if (dealt++ % selection->shares == selection->share)
				append(&chosen, c);
	}
	free(matching.cases);
	*cases = chosen.cases;
	return chosen.count;
}
