// SPDX-License-Identifier: GPL-2.0
/* FE 3A and FE 3B: early firmware can tell the host how full its input buffer is. */
#include "internal.h"

#define ALMOST_FULL	0xfe
#define ALMOST_EMPTY	0xff

void fw_cmd_flow_control(struct fw *fw, const uint8_t *args)
{
	fw->flow = (struct fw_flow_control){ };
	if (fw->command->value && fw_valid(fw, args[0] > args[1]))
		fw->flow = (struct fw_flow_control){ true, false, args[0], args[1] };
}

void fw_input_level(struct fw *fw, size_t level, int64_t now)
{
	struct fw_flow_control *flow = &fw->flow;

	if (!flow->on || (flow->waiting ? level > flow->empty : level < flow->full))
		return;
	flow->waiting = !flow->waiting;
	fw->now = now;
	if (fw->hooks->send_key)
		fw->hooks->send_key(fw, flow->waiting ? ALMOST_FULL : ALMOST_EMPTY);
}
