// SPDX-License-Identifier: GPL-2.0
/* What a module makes of the driver's search for its rate. The list of rates is under test. */
#include "../../../../drivers/auxdisplay/mtxorb/models/rates.h"
#include "test.h"

#define RATE(baud, ...)		baud,
#define QUERY			"<fe37 fe36 fe37 fe36 fe37 fe36>"

static const unsigned int rates[] = { MTXORB_STANDARD_RATES(RATE) };

static void ask_at(unsigned int baud)
{
	sim.host_baud = baud;
	for (int attempt = 0; attempt < 2; attempt++) {
		sim_send(QUERY);
		sim_wait(SECOND / 4);
	}
}

/* Whether anything but the queries has been carried out, or is still to be. */
static bool harms(unsigned int baud, unsigned int first, unsigned int second, const char *framing)
{
	sim_start("lk204-7t-1u");
	sim_switch("framing_errors", framing);
	sim.rate_match = RATE_EXACT;
	fw->settings[FW_BAUD] = baud;

	/* One rate may leave an FE behind for the next. */
	ask_at(first);
	ask_at(second);
	ask_at(baud);
	return fw->pending || fw->counters.eeprom_writes ||
	       fw->counters.commands != fw->counters.opcodes[0x36] + fw->counters.opcodes[0x37];
}

static void standard_rates(void)
{
	const unsigned int *end = rates + ARRAY_SIZE(rates);

	for (const unsigned int *own = rates; own < end; own++)
		for (const unsigned int *first = rates; first < end; first++)
			for (const unsigned int *second = rates; second < end; second++)
				ASSERT(!harms(*own, *first, *second, "kept") &&
				       !harms(*own, *first, *second, "dropped"));

	/* This is why the driver avoids a rate that is a little above the module's. */
	ASSERT(harms(17500, 19200, 19200, "kept"));
}

TEST("search: queries form no command between standard rates", standard_rates);
