// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl glyph: from a drawing to the text that defines it. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/command.h"
#include "models/opcodes.h"

#define WIDTH	5
#define HEIGHT	8
#define SLOTS	8
#define LIT	"#X*1"
#define DARK	". _0"
#define BOM	"\xef\xbb\xbf"

enum format { FORMAT_UNSAID, FORMAT_RAW, FORMAT_PRINTF };

static enum format parse_format(const char *name)
{
	if (!strcmp(name, "raw"))
		return FORMAT_RAW;
	if (!strcmp(name, "printf"))
		return FORMAT_PRINTF;
	errx(EXIT_BAD_INPUT, "--format takes raw or printf, not '%s'", name);
}

/* Editors trim blanks, so a short row is dark to its end. */
static unsigned int parse_row(const char *line, size_t length, int number)
{
	unsigned int dots = 0;

	for (size_t i = 0; i < length; i++) {
		if (!line[i] || !strchr(LIT DARK, line[i]))
			errx(EXIT_BAD_INPUT,
			     "line %d, column %zu: draw a lit dot as '#' and a dark one as '.'",
			     number, i + 1);
		if (i >= WIDTH)
			errx(EXIT_BAD_INPUT, "line %d is wider than %d dots", number, WIDTH);
		if (strchr(LIT, line[i]))
			dots |= 1 << (WIDTH - 1 - i);
	}
	return dots;
}

static void read_drawing(FILE *file, char *hex)
{
	char *line = NULL;
	size_t size = 0;
	ssize_t length;
	int rows = 0;

	while ((length = getline(&line, &size, file)) > 0) {
		size_t skip = !rows && !strncmp(line, BOM, strlen(BOM)) ? strlen(BOM) : 0;

		while (length && memchr(" \r\n", line[length - 1], 3))
			length--;
		if (rows < HEIGHT) {
			sprintf(hex + 2 * rows, "%02x",
				parse_row(line + skip, length - skip, rows + 1));
			rows++;
		} else if (length) {
			errx(EXIT_BAD_INPUT, "the drawing has more than %d rows", HEIGHT);
		}
	}
	if (ferror(file))
		err(EXIT_ERROR, "cannot read the drawing");
	if (rows < HEIGHT)
		errx(EXIT_BAD_INPUT, "the drawing has %d of its %d rows", rows, HEIGHT);
	free(line);
}

static int glyph(int argc, char **argv)
{
	int option, slot = 0, bank = -1;
	enum format format = FORMAT_UNSAID;
	char hex[2 * HEIGHT + 1];
	const char *path;

	while ((option = next_option(argc, argv))) {
		if (option == 's')
			slot = option_number("--slot", 0, SLOTS - 1);
		else if (option == 'f')
			format = parse_format(optarg);
		else
			bank = option_number("--bank", 0, MTXORB_SAVED_BANKS - 1);
	}
	if (bank >= 0 && format != FORMAT_UNSAID)
		errx(EXIT_BAD_INPUT, "--bank and --format exclude each other");
	if (format == FORMAT_UNSAID)
		format = isatty(STDOUT_FILENO) ? FORMAT_PRINTF : FORMAT_RAW;
	path = operand(argc, argv, NULL);
	if (path && strcmp(path, "-") && !freopen(path, "r", stdin))
		err(errno_status(), "cannot open %s", path);
	read_drawing(stdin, hex);

	if (bank >= 0)
		printf("%d %d %s\n", bank, slot, hex);
	else if (format == FORMAT_PRINTF)
		printf("\\033[LG%d%s;\n", slot, hex);
	else
		printf("\033[LG%d%s;", slot, hex);
	return EXIT_OK;
}

const struct command glyph_command = {
	.name = "glyph",
	.summary = "Turn a 5x8 text drawing into an escape, or a line for glyph_bank",
	.arguments = "[--slot SLOT] [--format raw|printf | --bank BANK] [FILE]",
	.help = "The drawing has 8 lines of 5 characters, '#' for lit and '.' for dark, and\n"
		"comes from standard input if there is no FILE.\n\n"
		"  --slot SLOT      0 to 7 (default: 0)\n"
		"  --format raw     print the escape itself (default for a file or a pipe)\n"
		"  --format printf  spell it as printf(1) takes it (default for a terminal)\n"
		"  --bank BANK      0 to 4: print the line for the glyph_bank attribute\n",
	.options = (const struct option[]) {
		{ "slot", required_argument, NULL, 's' },
		{ "format", required_argument, NULL, 'f' },
		{ "bank", required_argument, NULL, 'b' },
		HELP_OPTION,
		{ }
	},
	.run = glyph,
};
