// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "findings.h"
#include "transcript.h"

static struct transcript_entry *first, *last;
static const char *step;
static size_t left_to_show;

const struct transcript_entry *transcript_first(void)
{
	return first;
}

void transcript_step(const char *name)
{
	step = name;
	left_to_show = SIZE_MAX;
}

void transcript_conceal_after(size_t shown)
{
	left_to_show = shown;
}

static void start_entry(void)
{
	struct transcript_entry *entry = malloc(sizeof(*entry));

	if (!entry)
		err(EXIT_ERROR, "cannot make the report");
	*entry = (struct transcript_entry) { step, new_string("%s", ""), new_string("%s", "") };
	*(last ? &last->next : &first) = entry;
	last = entry;
}

static void append(char **hex, uint8_t byte, bool shown)
{
	char *old = *hex;
	const char *space = *old ? " " : "";

	*hex = shown ? new_string("%s%s%02x", old, space, byte) : new_string("%s%sxx", old, space);
	free(old);
}

void transcript_add(bool sent, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (!last || last->step != step || (sent && *last->received))
			start_entry();
		append(sent ? &last->sent : &last->received, bytes[i], sent || left_to_show);
		if (!sent && left_to_show)
			left_to_show--;
	}
}
