// SPDX-License-Identifier: GPL-2.0
/* Injected faults. */
#include <string.h>

#include "module.h"

/* What a reply that is too long ends with: no factory key code, and no preamble. */
#define EXTRA_BYTE		0x3f

static bool fires(struct module *module, struct trigger *trigger)
{
	if (trigger->per_thousand) {
		if (seeded_random(&trigger->random) % 1000 >= trigger->per_thousand)
			return false;
	} else if (trigger->skip) {
		trigger->skip--;
		return false;
	} else if (trigger->count) {
		trigger->count--;
	} else {
		return false;
	}
	module->counters.faults++;
	return true;
}

bool fault_strikes(struct module *module, enum byte_fault fault)
{
	return fires(module, &module->faults.bytes[fault]);
}

/* Returns false if the byte is lost. */
bool fault_pass_byte(struct module *module, bool inbound, uint8_t *byte)
{
	enum byte_fault corrupt = inbound ? FAULT_CORRUPT_IN : FAULT_CORRUPT_OUT;
	struct faults *faults = &module->faults;

	if ((inbound ? faults->cut_in : faults->cut_out) ||
	    fault_strikes(module, inbound ? FAULT_DROP_IN : FAULT_DROP_OUT))
		return false;
	if (fault_strikes(module, corrupt))
		*byte ^= BIT(seeded_random(&faults->bytes[corrupt].random) % 8);
	return true;
}

/* Returns false if nothing is left of the reply. */
bool fault_pass_reply(struct module *module, struct packet *packet)
{
	struct reply_fault *fault = &module->faults.reply;

	if ((fault->opcode >= 0 && fault->opcode != module->command) ||
	    !fires(module, &fault->when))
		return true;

	packet->ready_at += fault->delay_ms * MILLISECOND;
	packet->length -= lesser(fault->cut, packet->length);
	memset(packet->bytes + packet->length, EXTRA_BYTE, fault->extra);
	packet->length += fault->extra;
	return packet->length && !fault->missing;
}
