/* SPDX-License-Identifier: GPL-2.0 */
/* Single bytes to and from a module, on a serial port or an I2C bus. */
#ifndef MTXORBCTL_LINE_H
#define MTXORBCTL_LINE_H

#include "../owner/picture.h"
#include "common/program.h"
#include "port/module.h"

#define NO_BYTE		(-1)

/* What the command line asks for */
struct check_options {
	const char *target;
	/* 0 unless given */
	unsigned int baud, address;
	struct mtxorb_size size;
	bool move_outputs, redirect_replies;
};

/* What the driver's model table says of a module, as far as the check needs it */
struct traits {
	const struct mtxorb_model *model;
	struct mtxorb_commands commands;
	struct extent size;
	/* The ROM that the driver assumes */
	const char *rom;
	/* If not, it may be sent only printable text, cursor moves and the two queries. */
	bool has_known_commands;
};

#define HAS_COMMAND(traits, name) mtxorb_is_volatile(&(traits)->commands, MTXORB_CMD_##name)

static inline bool obeys_controls(const struct traits *traits)
{
	return traits->commands.features & MTXORB_OBEYS_CONTROLS;
}

struct line;

struct line_ops {
	bool (*write)(struct line *line, const uint8_t *bytes, size_t count);
	/* The next byte, or NO_BYTE. Unless one is @certain, an empty I2C buffer gives none. */
	int (*read)(struct line *line, int timeout_ms, bool certain);
	/* Fills in the type and version. It sends only queries, but for --redirect-replies. */
	bool (*identify)(struct line *line, int attempts);
	/* Optional: undoes what identifying has changed. */
	void (*leave)(struct line *line);
};

struct line {
	const struct line_ops *ops;
	const struct check_options *options;
	struct module module;
	struct traits traits;
	/* The module has stopped answering, so it gets nothing more but queries. */
	bool lost;
	bool glyphs_changed;

	/* I2C only */
	bool is_i2c, redirected;
	uint8_t empty_byte;
	unsigned int refusals, empty_reads;
};

/* Enough to outlast a module's start, and to complete a command that was left unfinished */
#define PATIENT_ATTEMPTS	20

/* Both exit unless a module answers. */
void line_open_serial(struct line *line);
void line_open_i2c(struct line *line);
bool is_i2c_bus(const char *path);

/* Makes a ninth bit of 0 take the place of each stop bit. False if the port cannot. */
bool line_spoil_stop_bits(struct line *line, bool spoil);

#endif
