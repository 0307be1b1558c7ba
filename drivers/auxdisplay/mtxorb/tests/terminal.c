// SPDX-License-Identifier: GPL-2.0
/* Bytes in, screen out, on a display of 8 by 2. */

#include <kunit/test.h>

#include "../text/terminal/terminal.h"

#define WRAP	BIT(0)
#define SCROLL	BIT(1)
#define RAW	BIT(2)

struct example {
	const char *name;
	const char *input;
	const char *top, *bottom;
	unsigned int options;
};

static const struct example examples[] = {
	{ "edge", "0123456789\nab", "01234567", "ab      " },
	{ "full row then newline", "01234567\nab", "01234567", "ab      ", WRAP },
	{ "newline blanks the rest", "abcdef\rXY\n", "XY      ", "        " },
	{ "last row leads to the first", "a\nb\nc", "c       ", "b       " },
	{ "CRLF", "abc\r\ndef\r\r\n", "abc     ", "def     " },
	{ "backspace", "abc\b\bX\n\b\bY", "aX      ", "Y       " },
	{ "backspace at the edge", "0123456789\bX", "0123456X", "        " },
	{ "tab", "a\tb", "a b     ", "        " },
	{ "y before x", "\033[Ly1x2;a\033[L;b", "        ", "  ab    " },
	{ "bad goto", "a\033[Lx;b\033[Lxy1;c", "abc     ", "        " },
	{ "goto beyond the edge", "\033[Lx99999999999;a\r\033[Ly7;b\nc", "c       ", "        " },
	{ "kill", "abcdef\033[Lx2;\033[LkX", "abX     ", "        " },
	{ "cursor left and right", "abc\033[Ll\033[LlX\033[Lr\033[LrY", "aXc Y   ", "        " },
	{ "CSI position", "\033[2;3Ha\033[99;99Hb\033[;2Hc", " c      ", "  a    b" },
	{ "CSI erase", "abcdef\033[1;4H\033[K\033[2Habc\033[2;2H\033[1K", "abc     ", "  c     " },
	{ "colours", "\033[1;38;2;255;255;255;48;2;100;100;100;4;5;7;9mok\033(B\033[m",
	  "ok      ", "        " },
	{ "title", "\033]0;title\aok", "ok      ", "        " },
	{ "strings", "\033Pq\033\\o\033ktitle\033\\\033]Rk", "ok      ", "        " },
	{ "erase above", "abc\ndef\033[2D\033[1J", "        ", "  f     " },
	{ "restore beyond the edge", "01234567\033[s\033[2Ha\033[ub", "01234567", "a       " },
	{ "up spares a scroll", "a\nb\n\033[Ac", "a       ", "c       ", SCROLL },
	{ "save takes a scroll", "a\nb\n\0337c\0338d", "b       ", "d       ", SCROLL },
	{ "index scrolls", "a\033Db\033Ec", " b      ", "c       " },
	{ "deleting erases a bar", "a\033[Lh9;\033[5Gb\r\033[P", "   b    ", "        " },
	{ "shifts in plain text", "a\016\017z", "a\xef\xbf\xbd\xef\xbf\xbdz    ", "        " },
	{ "shifts after a style", "\033[1m\016q\017q\033[m\017", "─q      ", "        " },
	{ "form feed ends line drawing", "\033(0\fq", "q       ", "        " },
	{ "ROM codes for one file", "\033%@\\\033%G\\", "¥\\      ", "        " },
	{ "ESC as a ROM code", "\033%@\033\033z\033%G\033\033[Cz", "\xef\xbf\xbdz z    ",
	  "        " },
	{ "newline ends an escape", "\033[Lx12\nok", "        ", "ok      " },
	{ "endless escape", "\033[Lx000000000000000000000ok", "ok      ", "        " },
	{ "command byte", "\3769", "?9      ", "        " },
	{ "UTF-8", "\xef\xbb\xbfö€o\xcc\x88", "ö€ö     ", "        " },
	{ "accent of a clipped letter", "0123456oo\xcc\x88", "0123456o", "        " },
	{ "two cells", "ジ℃Ｙ", "ｼﾞ°CY   ", "        " },
	{ "flag and emoji", "🇩🇪👩🏽\xe2\x80\x8d🚀Ки", "⚑👩Ки    ", "        " },
	{ "ROM code", "21\337C\337", "21°C°   ", "        " },
	{ "overlong UTF-8", "\xe0\x80\xb1", "α\xef\xbf\xbdｱ     ", "        " },
	{ "raw", "\xc3\xa4\\", "ﾃ､¥     ", "        ", RAW },
	{ "wrap", "0123456789", "01234567", "89      ", WRAP },
	{ "scroll waits", "a\nb\nc\n\033[K", "b       ", "c       ", SCROLL },
	{ "blank line scrolls", "a\nb\n\n", "b       ", "        ", SCROLL },
	{ "bar shrinks", "\033[Lh23;\033[Lh6;", "██      ", "        " },
	{ "bar stops at the edge", "\033[Lx1;\033[LH999;", "██      ", "        " },
	{ "other glyphs erase a bar", "\033[Lh5;\033[Lx3;\033[Lm42;", "   42   ", "        " },
	{ "large digits need four rows", "\033[LM8;a", "a       ", "        " },
	{ "split accent over a bar", "\033[Lh23;nn\xcc\x8c", "nň███   ", "        " },
};

static void describe(const struct example *example, char *description)
{
	strscpy(description, example->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(example, examples, describe);

static struct mtxorb_screen *new_screen(struct kunit *test, unsigned int options)
{
	struct mtxorb_screen *screen = kunit_kmalloc(test, sizeof(*screen), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, screen);
	mtxorb_screen_init(screen, (struct mtxorb_size) { 8, 2 }, MTXORB_ROM_JAPANESE);
	screen->line_wrap = options & WRAP;
	screen->auto_scroll = options & SCROLL;
	screen->encoding = options & RAW ? MTXORB_ENCODING_RAW : MTXORB_ENCODING_UTF8;
	return screen;
}

static void expect_screen(struct kunit *test, const struct mtxorb_screen *screen, const char *top,
			  const char *bottom)
{
	char shown[80] = {}, expected[80];

	mtxorb_screen_to_utf8(screen, shown, sizeof(shown) - 1);
	snprintf(expected, sizeof(expected), "%s\n%s\n", top, bottom);
	KUNIT_EXPECT_STREQ(test, shown, expected);
}

static void check_example(struct kunit *test, size_t piece)
{
	const struct example *example = test->param_value;
	struct mtxorb_screen *screen = new_screen(test, example->options);
	struct mtxorb_terminal terminal = {};
	size_t len = strlen(example->input);

	for (size_t done = 0; done < len; done += piece)
		mtxorb_terminal_write(&terminal, screen, example->input + done,
				      min(piece, len - done));
	mtxorb_terminal_close(&terminal, screen);
	expect_screen(test, screen, example->top, example->bottom);
}

static void in_one_write(struct kunit *test)
{
	check_example(test, PAGE_SIZE);
}

static void a_byte_at_a_time(struct kunit *test)
{
	check_example(test, 1);
}

static void last_rom_code_shows_at_once(struct kunit *test)
{
	struct mtxorb_screen *screen = new_screen(test, 0);
	struct mtxorb_terminal terminal = {};

	mtxorb_terminal_write(&terminal, screen, "21\xdf", 3);
	expect_screen(test, screen, "21°     ", "        ");
}

static void utf16_is_recognised(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, mtxorb_is_unreadable_utf16(MTXORB_ENCODING_UTF8, "\xff\xfeH", 3));
	KUNIT_EXPECT_FALSE(test, mtxorb_is_unreadable_utf16(MTXORB_ENCODING_UTF8, "\xff\xfeH", 4));
	KUNIT_EXPECT_TRUE(test, mtxorb_is_unmarked_utf16("t\0e\0x\0t\0", 8));
	KUNIT_EXPECT_TRUE(test, mtxorb_is_unmarked_utf16("\0t\0e\0x\0t", 8));
	KUNIT_EXPECT_FALSE(test, mtxorb_is_unmarked_utf16("\0\1\0\2\0\3\0\4", 8));
	KUNIT_EXPECT_FALSE(test, mtxorb_is_unmarked_utf16("\0 battery", 9));
}

static struct kunit_case terminal_cases[] = {
	KUNIT_CASE_PARAM(in_one_write, example_gen_params),
	KUNIT_CASE_PARAM(a_byte_at_a_time, example_gen_params),
	KUNIT_CASE(last_rom_code_shows_at_once),
	KUNIT_CASE(utf16_is_recognised),
	{ }
};

static struct kunit_suite terminal_suite = {
	.name = "mtxorb-terminal",
	.test_cases = terminal_cases,
};

kunit_test_suite(terminal_suite);
