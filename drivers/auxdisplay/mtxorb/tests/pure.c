// SPDX-License-Identifier: GPL-2.0
/* The code under test, built again so that the driver need not export it. */

#include <linux/module.h>

#include "../link/parser.c"
#include "../models/commands.c"
#include "../models/sets.c"
#include "../settings/values.c"
#include "../text/chars/charset.c"
#include "../text/chars/decoder.c"
#include "../text/chars/font.c"
#include "../text/chars/unidata.c"
#include "../text/paint/frame.c"
#include "../text/paint/glass.c"
#include "../text/paint/painter.c"
#include "../text/screen/drawing.c"
#include "../text/screen/put-char.c"
#include "../text/screen/screen.c"
#include "../text/terminal/ansi.c"
#include "../text/terminal/charlcd-escapes.c"
#include "../text/terminal/escape.c"
#include "../text/terminal/symbol.c"
#include "../text/terminal/terminal.c"

MODULE_DESCRIPTION("KUnit tests for the Matrix Orbital display driver");
MODULE_LICENSE("GPL");
