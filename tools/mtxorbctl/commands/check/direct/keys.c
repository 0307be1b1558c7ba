// SPDX-License-Identifier: GPL-2.0
/* Whether keys arrive, and whether the module answers a poll while it sends them unasked. */

#include "../findings/findings.h"
#include "../findings/switches.h"
#include "../owner/question.h"
#include "steps.h"

/* The module holds ten keys, and each answers one poll. */
#define MAX_POLLS	12
#define KEY_WAIT_MS	500

/* Polls until no key is left, and counts the keys. @answered says whether "none" came. */
static unsigned int poll_keys(struct line *line, bool *answered)
{
	unsigned int keys = 0;
	struct reply reply;

	for (int i = 0; i < MAX_POLLS; i++) {
		EXCHANGE(line, &reply, COMMAND(POLL_KEY));
		if (reply.loose_zeros || !reply.loose)
			break;
		keys += reply.loose;
	}
	*answered = reply.loose_zeros;
	return keys;
}

/* The mode cannot be read, and setting it could be stored. Only a key shows which it is. */
static void await_key(struct line *line)
{
	int answer = question_either("Press any key of the module once.", "I have pressed one",
				     "It has no keys");
	bool answered;

	if (answer) {
		const char *reason = answer == NO_ANSWER ? question_excuse() : "it has no keys";

		result_add("keys", SKIPPED, "%s", reason);
		switch_unknown("automatic_poll", reason);
	} else if (exchange_drain(line, KEY_WAIT_MS)) {
		result_add("keys", PASSED, "a key came unasked");
		switch_settle("automatic_poll", "answered");
	} else if (poll_keys(line, &answered)) {
		result_add("keys", PASSED, "a key came when polled");
		switch_unknown("automatic_poll", "the module is set to keep keys until polled");
	} else {
		result_add("keys", FAILED, "no key came");
		switch_unknown("automatic_poll", "no key came");
	}
}

void step_keys(struct line *line)
{
	bool answered;

	if (!HAS_COMMAND(&line->traits, POLL_KEY)) {
		switch_unknown("automatic_poll", "this model has no keypad");
		return;
	}
	if (line->is_i2c) {
		switch_unknown("automatic_poll", "it concerns only a serial line");
		return;
	}
	if (!step_begin(line, "keys"))
		return;
	poll_keys(line, &answered);
	if (line->lost)
		return;
	/* A module that keeps its keys always answers, so this one sends them unasked. */
	if (!answered)
		switch_settle("automatic_poll", "ignored");
	await_key(line);
}
