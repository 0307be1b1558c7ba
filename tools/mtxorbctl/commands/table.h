/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every command, in the order of the help. COMMAND(name) stands for the
 * struct command called name_command, which is defined in the command's own file.
 */

COMMAND(info)
COMMAND(status)
COMMAND(key)
COMMAND(apply)
COMMAND(settings)
COMMAND(attach)
COMMAND(detach)
COMMAND(daemon)
COMMAND(pty)
COMMAND(check)
COMMAND(rescue)
COMMAND(glyph)
COMMAND(models)
