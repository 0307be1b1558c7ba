// SPDX-License-Identifier: GPL-2.0
/*
 * Whether keys arrive, whether the module answers a poll while it sends them unasked,
 * and whether it tells the speed of its fans. Their power is left alone.
 */

#include <stdlib.h>

#include "../findings/findings.h"
#include "../owner/question.h"
#include "common/fan.h"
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

static void add_speed(const char *name, unsigned int fan, const struct reply *reply)
{
	unsigned int period = reply->payload[1] << 8 | reply->payload[2];

	if (reply->has_packet && (reply->length != FAN_PAYLOAD || reply->payload[0] != fan))
		result_add(name, FAILED, "the reply has a new layout");
	else if (!reply->has_packet || !period || period == FAN_LONGEST_PERIOD)
		result_add(name, SKIPPED, "no fan turns there");
	else
		result_add(name, PASSED, "%u rpm, if it gives %d pulses a turn",
			   FAN_TICKS_A_MINUTE / period / FAN_USUAL_PULSES, FAN_USUAL_PULSES);
}

void step_fans(struct line *line)
{
	for (unsigned int fan = 1; fan <= line->traits.model->fans; fan++) {
		struct reply reply;
		char *name;

		if (!step_begin(line, "fans") || !EXCHANGE(line, &reply, COMMAND(FAN_SPEED, fan)))
			return;
		name = new_string("fan%u", fan);
		add_speed(name, fan, &reply);
		free(name);
	}
}
