// SPDX-License-Identifier: GPL-2.0
/* How long the module takes. A busy host only adds time, so the shortest try counts. */

#include <string.h>
#include <unistd.h>

#include "../findings/findings.h"
#include "../findings/transcript.h"
#include "../owner/question.h"
#include "common/clock.h"
#include "common/signals.h"
#include "steps.h"

#define REPLY_TRIES		10
#define REPLY_PATIENCE_MS	4000
#define TEXT_TRIES		3
#define TEXT_LENGTH		60

#define CLEARS			40
#define CLEAR_TRIES		8
/* The driver reckons with 2 ms for a clear, and bears 6 ms. */
#define SLOW_CLEAR_US		4000

/* The emulator's two choices are 0 and 2000. */
#define SLOW_START_MS		1200
#define START_PATIENCE_MS	10000
#define RETRY_US		20000

/* The least time of several alike exchanges, which end early once one is below @enough_us. */
static int64_t shortest_us(struct line *line, const uint8_t *bytes, size_t count, int tries,
			   int64_t enough_us)
{
	int64_t shortest = INT64_MAX;
	struct reply reply;

	do {
		exchange(line, bytes, count, &reply);
		if (reply.took_us < shortest)
			shortest = reply.took_us;
	} while (--tries && shortest >= enough_us && !signals_pending());
	return shortest;
}

void step_reply_time(struct line *line)
{
	static const uint8_t query[] = { COMMAND(READ_TYPE) };
	long long least = INT64_MAX, most = 0;

	if (!step_begin(line, "reply_time"))
		return;
	for (int i = 0; i < REPLY_TRIES; i++) {
		long long start = now_us(), took;

		line->lost = !line->ops->write(line, query, sizeof(query)) ||
			     line->ops->read(line, REPLY_PATIENCE_MS, false) == NO_BYTE;
		if (line->lost)
			return;
		took = now_us() - start;
		least = took < least ? took : least;
		most = took > most ? took : most;
	}
	finding_add(SECTION_MEASURED, "reply_least_us", "%lld", least);
	finding_add(SECTION_MEASURED, "reply_most_us", "%lld", most);
}

void step_text_rate(struct line *line)
{
	static const uint8_t home[] = { COMMAND(GOTO, 1, 1) };
	int cells = line->traits.size.columns * line->traits.size.rows;
	/* The last cell would scroll the screen. */
	int length = cells <= TEXT_LENGTH ? cells - 1 : TEXT_LENGTH;
	uint8_t bytes[sizeof(home) + TEXT_LENGTH];
	int64_t bare, full;

	memcpy(bytes, home, sizeof(home));
	memset(bytes + sizeof(home), '.', length);
	if (!step_begin(line, "text_rate"))
		return;
	bare = shortest_us(line, home, sizeof(home), TEXT_TRIES, 0);
	full = shortest_us(line, bytes, sizeof(home) + length, TEXT_TRIES, 0);
	if (!line->lost)
		finding_add(SECTION_MEASURED, "characters_per_second", "%lld",
			    length * 1000000LL / (full > bare ? full - bare : full));
}

/*
 * A row of clears takes the firmware's time, and at most the line's time on top of it.
 * As many bytes that cost the firmware next to nothing give the line's time.
 */
void step_slowness(struct line *line)
{
	const int64_t slow_us = CLEARS * SLOW_CLEAR_US;
	uint8_t clears[CLEARS], homes[CLEARS];
	int64_t line_us, clears_us;

	if (!obeys_controls(&line->traits)) {
		switch_unknown("slowness", "it needs a control character that this board lacks");
		return;
	}
	memset(clears, MTXORB_CTRL_CLEAR, sizeof(clears));
	for (size_t i = 0; i < sizeof(homes); i++)
		homes[i] = i % 2 ? MTXORB_OP_HOME : MTXORB_COMMAND;
	if (!step_begin(line, "slowness"))
		return;
	line_us = shortest_us(line, homes, sizeof(homes), CLEAR_TRIES, slow_us / 4);
	clears_us = shortest_us(line, clears, sizeof(clears), CLEAR_TRIES, slow_us);
	if (line->lost || signals_pending())
		return;

	finding_add(SECTION_MEASURED, "clear_us", "%lld", (long long)clears_us / CLEARS);
	if (clears_us < slow_us)
		switch_settle("slowness", "1");
	else if (clears_us - line_us >= slow_us)
		switch_settle("slowness", "3");
	else
		switch_unknown("slowness", "the line is too slow to show it");
}

static bool owner_has_cut_power(struct line *line)
{
	int answer = question_either("Switch the module's power off. Leave the port connected.",
				     "It is off", "I cannot, because the port powers it");

	if (answer) {
		switch_unknown("startup_ms", answer == NO_ANSWER ? question_excuse() :
					     "the module has no power supply of its own");
		return false;
	}
	transcript_step("startup_ms");
	if (exchange_recover(line, 1))
		switch_unknown("startup_ms", "the module still answered with its power off");
	return line->lost;
}

/* The host cannot see the power come, so the owner's Enter stands for that moment. */
void step_startup_time(struct line *line)
{
	int64_t start;
	long long took_ms;
	int answer;

	if (line->lost)
		return;
	if (line->traits.model->fans) {
		switch_unknown("startup_ms", SPARES_FANS("a power cut resets the outputs"));
		return;
	}
	if (!line->options->move_outputs) {
		switch_unknown("startup_ms", NEEDS_MOVE_OUTPUTS("a power cut resets the outputs"));
		return;
	}
	if (line->is_i2c && !line->options->redirect_replies) {
		switch_unknown("startup_ms", "after a power cut it needs --redirect-replies");
		return;
	}
	if (!owner_has_cut_power(line))
		return;

	answer = question_either("Type 1. Then switch the power on and press Enter, both at once.",
				 "I have switched it on just now", "It has been on for a while");
	start = now_us();
	do {
		if (!exchange_recover(line, 1))
			usleep(RETRY_US);
		took_ms = (now_us() - start) / 1000;
	} while (line->lost && took_ms < START_PATIENCE_MS && !signals_pending());
	if (line->lost)
		return;

	if (answer) {
		switch_unknown("startup_ms", "the moment when the power came is not known");
		return;
	}
	finding_add(SECTION_MEASURED, "first_answer_ms", "%lld", took_ms);
	switch_settle("startup_ms", took_ms < SLOW_START_MS ? "0" : "2000");
}
