// SPDX-License-Identifier: GPL-2.0
/* The picture, and the live panel. */
#include <pty.h>
#include <stdlib.h>
#include <unistd.h>

#include "test.h"

static void picture(void)
{
	emulator_start("--module m,pty=line,model=oled0821");
	ask("m feed 0c4869 fe68 fe7c0102000c fe5701 fe9920");
	ASSERT_TEXT(ask("m view"),
		    "┌OLED0821┐      1           4\n"
		    "│Hi      │     ⣿           ⣿⣿⡇\n"
		    "│██▍     │     ⣿           ⣿⣿⡇\n"
		    "└────────┘\n"
		    "brightness 32\n"
		    "outputs 1●");
	ASSERT(strstr(ask("m view pixels"), "\n│⣇⣀⡇⠠⡅  "));
	ASSERT(strstr(ask("m view color"), "\033["));
}

TEST("view: text, glyphs and outputs", picture);

static void await_output(int terminal, const char *wanted)
{
	struct buffer seen = { };

	while (!strstr(buffer_data(&seen), wanted)) {
		char byte;

		get_bytes(terminal, &byte, 1);
		buffer_add(&seen, &byte, 1);
	}
	buffer_free(&seen);
}

static void command_underneath(void)
{
	struct winsize size = { .ws_row = 30, .ws_col = 80 };
	struct buffer command = { };
	struct termios settings;
	int master, slave;

	ASSERT(!openpty(&master, &slave, NULL, NULL, &size));
	write_file("script", "stty size; printf '\\033[2;5H'; read -r x; echo \"got $x\"; exit 3");
	buffer_printf(&command, "--module m,pty=line --panel m -- sh script <&%d >&%d",
		      slave, slave);
	emulator_start(buffer_data(&command));

	/* Ten rows go to the panel, and the command's rows are counted from there. */
	await_output(master, "\033[11;30r");
	await_output(master, "20 80\r\n\033[12;5H");
	put(open_line(19200), "\fLive");
	await_output(master, "Live");
	put(master, "a\033[15~b");
	AWAIT("m get key_codes_made", "1");
	ASSERT(strstr(ask("m log 0 key"), " key 45"));

	put(master, "\r");
	await_output(master, "got ab");
	await_output(master, "\033[r");
	ASSERT_EQ(exit_status(emulator), 3);
	ASSERT(!tcgetattr(slave, &settings) && settings.c_lflag & ICANON);
}

TEST("view: a command runs under the panel, with hot keys", command_underneath);
