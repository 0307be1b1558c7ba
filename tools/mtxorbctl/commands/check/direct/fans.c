// SPDX-License-Identifier: GPL-2.0
/* Whether the module tells the speed of its fans. Their power is left alone. */

#include <stdlib.h>

#include "../findings/findings.h"
#include "common/fan.h"
#include "steps.h"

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
