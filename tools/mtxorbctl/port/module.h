/* SPDX-License-Identifier: GPL-2.0 */
/* Talking to a module on the raw port, without the driver. */
#ifndef MTXORBCTL_MODULE_H
#define MTXORBCTL_MODULE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/model.h"

struct rate {
	unsigned int baud;
	/* The argument of MTXORB_OP_BAUD */
	uint8_t code;
};

/* The likeliest comes first, and an empty one last. */
extern const struct rate standard_rates[];

struct module {
	int fd;
	unsigned int baud;
	uint8_t type, version;
	/* Optional: is shown each byte that is sent or received. */
	void (*observe)(bool sent, const uint8_t *bytes, size_t count);
};

/* NULL for a graphic or unknown module. */
const struct mtxorb_model *module_model(const struct module *module);
/* Says which of those two it is. */
const char *module_why_no_model(const struct module *module);
/* Those of its model and firmware. An unknown module has only what probing needs. */
struct mtxorb_commands module_commands(const struct module *module);
bool module_has(const struct module *module, enum mtxorb_meaning meaning);

bool module_use_baud(struct module *module, unsigned int baud);
/* Whether it answers at the present rate. If so, fills in its type and version. */
bool module_identify(struct module *module, int attempts);
/* Clears the screen, because one module of the -24-USB family answered nothing before that. */
void module_rouse(struct module *module);
/*
 * Lifts the locks between two queries, which follow each other within milliseconds.
 * Returns the answer if just one came, as it does from a module that was locked, or -1.
 * It waits as long as @attempts at identifying would.
 */
int module_unlock_between_queries(struct module *module, int attempts);
/* It lasts until the next power-up, unless Remember is on. */
void module_set_lock(struct module *module, uint8_t levels);
/* Stores a standard rate, and takes the port along. */
void module_store_baud(struct module *module, unsigned int baud);
/* Gives the module @pause_ms after each byte. */
void module_send(struct module *module, const uint8_t *bytes, size_t count, int pause_ms);

#define MODULE_SEND(module, pause_ms, ...) ({				\
	const uint8_t bytes_[] = { MTXORB_COMMAND, __VA_ARGS__ };	\
									\
	module_send(module, bytes_, sizeof(bytes_), pause_ms);		\
})

/* The EEPROM takes up to 33 ms for a byte, and FE 39 stores two. */
#define module_store(module, ...)	MODULE_SEND(module, 70, __VA_ARGS__)
#define module_command(module, ...)	MODULE_SEND(module, 0, __VA_ARGS__)

#endif
