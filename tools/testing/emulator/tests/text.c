// SPDX-License-Identifier: GPL-2.0
/* Text, glyphs, bars and digits. */
#include "test.h"

#define ROW20	"abcdefghijklmnopqrst"

static void wraps_and_scrolls(void)
{
	for (const struct fw_model *model = fw_models; model->name; model++) {
		sim_start(model->name);
		for (unsigned int cell = 0; cell < fw_cells(fw) - 1; cell++)
			sim_ask((char []){ 'A' + cell / model->columns, '\0' });
		ASSERT_EQ(fw->glass[0], 'A');
		sim_ask("z");
		ASSERT_EQ(fw->glass[0], 'B');
		ASSERT_EQ(fw->glass[fw_cells(fw) - model->columns - 1], 'z');
		ASSERT_EQ(fw->glass[fw_cells(fw) - model->columns], ' ');
	}
	sim_start("oled0821");
	sim_ask("<fe52>0123456789abcdefXY");
	ASSERT_TEXT(sim_glass(), "XY234567|89abcdef|");
}

TEST("text: the last cell scrolls at once on every model", wraps_and_scrolls);

static void controller_order(void)
{
	sim_start("ok204-25");
	sim_ask("<fe44>" ROW20 "3<fe47 14 03>x2");
	ASSERT_TEXT(sim_glass(), ROW20 "|2|3                  x||");
	sim_start("vk202-25");
	sim_ask("<fe44>" ROW20 ROW20 "2");
	ASSERT_TEXT(sim_glass(), ROW20 "|2|");
}

TEST("text: without wrap, rows follow the controller's memory", controller_order);

static void moves(void)
{
	sim_start("oled0821");
	sim_ask("<fe47 03 02>a<fe48>b<fe4d>c");
	ASSERT_TEXT(sim_glass(), "b c|  a|");
	sim_ask("<fe58 fe52 fe4c>z");
	ASSERT_TEXT(sim_glass(), "|       z|");
	sim_ask("\fabc\b\b23456XY");
	ASSERT_TEXT(sim_glass(), "a23456|XY|");
	ASSERT_EQ(fw->counters.bad_arguments, 0);
	sim_ask("\f<fe47 09 01>w");
	ASSERT_TEXT(sim_glass(), "|w|");
	ASSERT_EQ(fw->counters.bad_arguments, 1);
}

TEST("text: cursor moves, and the early wrap after a backspace", moves);

static void text_switches(void)
{
	static const struct {
		const char *name, *choice, *script, *glass;
	} cases[] = {
		{ "scroll_cursor", "last-row", "<fe47 08 02>ab", "       a|b|" },
		{ "scroll_cursor", "home", "<fe47 08 02>ab", "b      a||" },
		{ "scroll_cursor", "last-cell", "<fe47 08 02>ab", "       b||" },
		{ "glyph_cursor", "kept", "a<fe4e 00 0000000000000000>b", "ab||" },
		{ "glyph_cursor", "home", "a<fe4e 00 0000000000000000>b", "b||" },
		{ "glyph_cursor", "lost", "a<fe68>b<fe47 03 01>c", "a c||" },
		{ "draw_cursor", "kept", "a<fe6f 01 04 01>b", "ab ①|   ①|" },
		{ "draw_cursor", "moved", "a<fe6f 01 04 01>b", "a  ①|   ①b|" },
		{ "draw_cursor", "home", "a<fe6f 01 04 01>b", "b  ①|   ①|" },
		{ "cr", "row-start", "ab\rc", "cb||" },
		{ "cr", "next-row", "ab\rc", "ab|c|" },
		{ "cr", "ignored", "ab\rc", "abc||" },
		{ "lf", "next-row", "ab\nc", "ab|c|" },
		{ "lf", "down", "ab\nc", "ab|  c|" },
		{ "lf", "ignored", "ab\nc", "abc||" },
		{ "bar_clears", "yes", "abcd<fe7c 02 01 00 05>", "a④||" },
		{ "bar_clears", "no", "abcd<fe7c 02 01 00 05>", "a④cd||" },
		{ "gpo_number", "taken", "<fe57 01>a", "a||" },
		{ "gpo_number", "printed", "<fe57 01>a", "①a||" },
		{ "rom", "factory", "<5c 7e df e1 ff b1>", "¥→°ä█ｱ||" },
		{ "rom", "european", "<5c 7e b2 84 ff 1e>", "\\~°ä\ufffd²||" },
		{ "locked_arguments", "swallowed", "<fecaf5a0 40 fe99>ab", "b||" },
		{ "locked_arguments", "printed", "<fecaf5a0 40 fe99>ab", "ab||" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		sim_start("oled0821");
		sim_switch(cases[i].name, cases[i].choice);
		sim_ask(cases[i].script);
		ASSERT_TEXT(sim_glass(), cases[i].glass);
	}
}

TEST("text: each choice of each switch shows on the glass", text_switches);

static void seeds(void)
{
	unsigned int seen[FW_SWITCHES] = { };

	sim_start("ok204-25");
	for (uint32_t seed = 1; seed <= 20; seed++) {
		fw_seed_switches(fw, seed);
		for (int which = 0; which < FW_SWITCHES; which++)
			seen[which] |= BIT(fw->switches[which]);
	}
	for (int which = 0; which < FW_SWITCHES; which++)
		for (int i = 1; fw_switches[which].choices[i]; i++)
			ASSERT_EQ(!!(seen[which] & BIT(i)), which < FW_SEEDED_SWITCHES);
}

TEST("text: twenty seeds reach every choice", seeds);

static int lit_dots(void)
{
	int dots = 0;

	for (unsigned int cell = 0; cell < fw_cells(fw); cell++)
		for (int row = 0; fw_glyph(fw, fw->glass[cell]) && row < FW_GLYPH_ROWS; row++)
			dots += __builtin_popcount(fw_glyph(fw, fw->glass[cell])[row]);
	return dots;
}

static int dots_of_bar(const char *command, int length)
{
	struct buffer script = { };

	buffer_printf(&script, "\f%s<%02x>", command, length);
	sim_ask(buffer_data(&script));
	buffer_free(&script);
	return lit_dots();
}

static void bars(void)
{
	sim_start("lk404-25");
	for (int length = 0; length <= 32; length++) {
		ASSERT_EQ(dots_of_bar("<fe68 fe7c 01 02 00>", length), 8 * length);
		ASSERT_EQ(dots_of_bar("<fe68 fe7c 28 02 01>", length), 8 * length);
		ASSERT_EQ(dots_of_bar("<fe76 fe3d 05>", length), 5 * length);
		ASSERT_EQ(dots_of_bar("<fe73 fe3d 05>", length), 2 * length);
	}
	dots_of_bar("<fe76 fe3d 02>", 10);
	ASSERT_TEXT(sim_glass(), "|| ①| ⑦|");
	dots_of_bar("<fe68 fe7c 03 01 01>", 7);
	ASSERT_TEXT(sim_glass(), " ⑥④||||");
	ASSERT_EQ(fw->counters.bad_arguments, 0);
}

TEST("text: a bar lights as many dots as its length", bars);

static void digits(void)
{
	uint8_t seen[2][10][FW_MAX_CELLS];

	sim_start("ok204-25");
	for (int digit = 0; digit < 10; digit++) {
		for (int large = 0; large < 2; large++) {
			ASSERT(dots_of_bar(large ? "<fe6e fe23 02>" : "<fe6d fe6f 03 02>", digit));
			memcpy(seen[large][digit], fw->glass, FW_MAX_CELLS);
			for (int other = 0; other < digit; other++)
				ASSERT(memcmp(seen[large][other], fw->glass, FW_MAX_CELLS));
		}
	}
	sim_ask("\f<fe6f 03 02 01>");
	ASSERT_TEXT(sim_glass(), "|| ①| ①|");
	sim_ask("\f<fe23 02 08>");
	ASSERT_TEXT(sim_glass(), " ②⓪②| ②①②| ② ②| ⓪⓪⓪|");
}

TEST("text: digits are distinct, and land where they are put", digits);

static void banks(void)
{
	sim_start("vk202-25");
	sim_ask("<fe4e 02 fe0a0c0d08010203 fec1 03 02 1111111111111111 fec2 07 0404040404040404>");
	ASSERT(!memcmp(fw->glyphs[2], "\x1e\x0a\x0c\x0d\x08\x01\x02\x03", 8));
	ASSERT_EQ(fw->glyphs[7][0], 0);
	sim_ask("<fec0 03>");
	ASSERT_EQ(fw->glyphs[2][0], 0x11);
	sim_power_cycle();
	ASSERT_EQ(fw->glyphs[2][0], 0);
	ASSERT_EQ(fw->glyphs[7][0], 4);
	ASSERT_EQ(fw->counters.eeprom_writes, 2);
}

TEST("text: glyphs are volatile, and banks are stored", banks);

/* The events of one @kind that @script causes, each cut to @size bytes. */
static const char *events_of(enum fw_event kind, size_t size, const char *script)
{
	static struct buffer text;
	uint64_t next = sim.log_next;

	buffer_clear(&text);
	for (sim_ask(script); next < sim.log_next; next++) {
		if (sim.log[next].kind != kind)
			continue;
		buffer_hex(&text, sim.log[next].data, size);
		buffer_printf(&text, "|");
	}
	return buffer_data(&text);
}

static void dots_are_logged(void)
{
	sim_start("oled0821");
	sim_ask("<fe4b fe54>");
	ASSERT_TEXT(events_of(FW_EVENT_CURSOR, 4, "ab<fe47 03 02>"), "");
	ASSERT_TEXT(events_of(FW_EVENT_CURSOR, 4, "<fe4a fe4a>c<fe53 fe4b fe54>"),
		    "02010100|03010100|03010101|03010001|00000000|");
	ASSERT_TEXT(events_of(FW_EVENT_GLYPHS, 2, "<fe68 fe68 fe4e 00 0102030405060708 fe68>"),
		    "1010|0102|1010|");
}

TEST("text: the log has each change of a glyph and of a visible cursor", dots_are_logged);

static int64_t time_for(const char *slowness, const char *script)
{
	struct buffer bytes = { };
	struct fw module;
	int64_t now = 0;

	fw_init(&module, fw_find_model("ok204-25"));
	ASSERT(fw_set_switch(&module, "slowness", slowness));
	script_bytes(script, &bytes);
	for (size_t i = 0; i < bytes.length; i++)
		now = fw_input(&module, ((uint8_t *)buffer_data(&bytes))[i], now);
	buffer_free(&bytes);
	return now;
}

static void slow_firmware(void)
{
	static const char *const scripts[] = {
		"a", "\f", "\n", "<fe48 fe4c fe4d>", "<fe47 14 04>z", "<fe4e 00 0000000000000000>",
		"<fe68 fe7c 01 01 00 20>", "<fe37>",
	};
	const char *store = "<fec2 07 0404040404040404>", *one_wire = "<fec8 01 01 08 00 cc>";
	int64_t byte = time_for("1", "<fe>");

	ASSERT(byte > 0);
	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++)
		ASSERT_EQ(time_for("3", scripts[i]), 3 * time_for("1", scripts[i]));

	/* These two are slower only by taking their bytes in. */
	ASSERT_EQ(time_for("3", store), time_for("1", store) + 2 * 11 * byte);
	ASSERT_EQ(time_for("3", one_wire), time_for("1", one_wire) + 2 * 7 * byte);
}

TEST("text: slow firmware takes three times as long, but its EEPROM does not", slow_firmware);
