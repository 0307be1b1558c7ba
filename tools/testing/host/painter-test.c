// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded properties of the painter: whatever is written, however it is cut short
 * and whichever way the emulator's switches stand, the glass ends up right, for
 * no more bytes than a simple planner needs. A resync shows as little as it can, and
 * no letter flashes where it does not belong.
 *
 * Usage: painter-test WORKLOAD-FOLDER [SEEDS]
 */

#include <stdio.h>
#include <stdlib.h>

#include "flashes.h"
#include "onlooker.h"
#include "simple-planner.h"
#include "lib/tap.h"

#define DEFAULT_SEEDS	80
#define ROUNDS		60

static struct panel panel;
static uint32_t random_state;

static unsigned int pick(unsigned int count)
{
	return seeded_random(&random_state) % count;
}

/* Screens as programs make them: a few changes, a scroll, a sparse page or a full one. */
static void next_screen(char *screen, unsigned int columns, unsigned int cells, unsigned int style)
{
	unsigned int from = 0, blank_percent = pick(100);

	if (style == 0) {
		for (unsigned int changes = pick(8); changes; changes--)
			screen[pick(cells)] = 'a' + pick(26);
		return;
	}
	if (style == 1) {
		unsigned int gone = columns * (1 + pick(cells / columns - 1));

		from = cells - gone;
		memmove(screen, screen + gone, from);
	}
	for (unsigned int i = from; i < cells; i++)
		screen[i] = pick(100) < blank_percent ? ' ' : 'a' + pick(style == 2 ? 2 : 26);
}

static void write_screen(const char *screen)
{
	panel_write(&panel, 0, "\f", 1);
	for (unsigned int y = 0; y < panel.screen.size.rows; y++) {
		panel_write(&panel, 0, screen + y * panel.screen.size.columns,
			    panel.screen.size.columns);
		panel_write(&panel, 0, "\n", 1);
	}
}

static void paint_a_little(void)
{
	for (unsigned int bursts = pick(5); bursts; bursts--)
		panel_paint_burst(&panel, 1 + pick(MTXORB_PAINT_BUDGET_MAX));
}

static const char *screens_reach_the_glass(void)
{
	unsigned int cells = fw_cells(&panel.module);
	char screen[FW_MAX_CELLS];

	memset(screen, ' ', cells);
	for (int round = 0; round < ROUNDS; round++) {
		next_screen(screen, panel.screen.size.columns, cells, pick(4));
		write_screen(screen);
		paint_a_little();
		if (pick(2))
			continue;

		panel_finish(&panel);
		if (memcmp(panel.module.glass, screen, cells))
			return "the glass differs from the screen that was written";
		if (panel_fault(&panel))
			return panel_fault(&panel);
	}
	return NULL;
}

static void write_something(void)
{
	static const char *const pieces[] = {
		"text", "more text here", " ", "\n", "\n", "\r\n", "\b", "\f", "\033[H", "\033[K",
		"\033[LC", "\033[Lc", "\033[LB", "\033[Lb", "\033[LL", "\033[LR", "\033[Ll",
		"\001\002", "\007", "\xfe\x39", "\xdf", "łóżko", "€~\\",
		"\033[J", "\033[1J", "\033[2P", "\033[3@", "\033[M", "\033[1L", "\033M", "\033D",
		"▁▂▃▄▅▆▇█", "▌ő",
	};
	char text[40];

	switch (pick(8)) {
	case 0:
	case 1:
		sprintf(text, "\033[Lx%uy%u;", pick(panel.screen.size.columns + 1), pick(4));
		break;
	case 2:
		sprintf(text, "\033[L%c%u;", "hhhHHvVmMK"[pick(10)], pick(pick(2) ? 5 : 60));
		break;
	case 3:
		sprintf(text, pick(3) ? "" : "\033[LG%u%08x%08x;", pick(8), pick(3), pick(1 << 30));
		break;
	default:
		snprintf(text, sizeof(text), "%s", pieces[pick(ARRAY_SIZE(pieces))]);
	}
	panel_write(&panel, pick(PANEL_WRITERS), text, strlen(text));
}

static void cut_power(void)
{
	fw_power_off(&panel.module, panel.module.now);
	fw_power_on(&panel.module, false, panel.module.now);
}

static void disturb(void)
{
	if (!pick(3) || panel.screen.text_only) {
		panel_set_command_lock(&panel, !panel.screen.text_only);
	} else if (pick(2)) {
		cut_power();
		mtxorb_painter_forget(&panel.painter);
	} else {
		panel_set_output(&panel);
	}
}

static const char *everything_reaches_the_glass(void)
{
	panel.screen.line_wrap = pick(2);
	panel.screen.auto_scroll = pick(2);
	panel.painter.patch_only = !pick(4);

	for (int round = 0; round < 4 * ROUNDS; round++) {
		write_something();
		paint_a_little();
		if (!pick(20))
			disturb();
		if (pick(4))
			continue;

		panel_finish(&panel);
		if (panel_fault(&panel))
			return panel_fault(&panel);
	}
	return NULL;
}

/* Banks, glyphs over them and cells that show either are too rare in write_something(). */
static void write_about_glyphs(void)
{
	unsigned int slot = pick(FW_GLYPHS);
	char text[40] = { pick(2 * FW_GLYPHS) };
	int len = 1;

	if (!pick(3))
		len = sprintf(text, "\033[LK%u;", pick(FW_BANKS));
	else if (pick(2))
		len = sprintf(text, "\033[LG%u%08x;%c", slot, pick(1 << 30), slot);
	panel_write(&panel, 0, text, len);
}

/* An output's number needs a cell of text to land in, and shows there if it is printed. */
static bool output_can_go_unseen(void)
{
	bool has_text = false;

	for (unsigned int i = 0; i < fw_cells(&panel.module); i++)
		has_text |= !(panel.painter.newest.cell[i] & MTXORB_CELL_DRAWING);
	return has_text && (panel.module.model->gpos > 1 ||
			    fw_switch_is(&panel.module, FW_GPO_NUMBER, "taken"));
}

static const char *resyncs_repair_unseen(void)
{
	const char *fault = NULL;

	panel.screen.line_wrap = pick(2);
	for (int round = 0; round < ROUNDS && !fault; round++) {
		for (unsigned int writes = 1 + pick(5); writes; writes--) {
			if (pick(4))
				write_something();
			else
				write_about_glyphs();
		}
		panel_finish(&panel);

		/* The driver resyncs when the lock changes. Under it, slots may go stale. */
		if (!pick(panel.screen.text_only ? 3 : 20)) {
			panel_set_command_lock(&panel, !panel.screen.text_only);
			panel_resync(&panel, false);
		} else if (panel.screen.text_only || !pick(4)) {
			cut_power();
			panel_resync(&panel, pick(2));
		}
		if (panel_fault(&panel))
			return panel_fault(&panel);

		onlooker_begin(&panel);
		panel_resync(&panel, pick(2) && output_can_go_unseen());
		fault = onlooker_end(&panel) ?: panel_fault(&panel);
	}
	return fault;
}

/* Far more letters than slots, as a new page, as a line that scrolls or as a correction. */
static void write_letters(void)
{
	static const char letters[] = "бвгджзийклмнптфцчшщыяąęłżγδλ";
	static const char *const starts[] = {
		"\f", "\f", "\n", "\n", "\r", "\033[H", "",
		"\033[Lh17;", "\033[Lm4;", "\033[LK2;\002",
	};
	const char *start = starts[pick(ARRAY_SIZE(starts))];

	panel_write(&panel, 0, start, strlen(start));
	for (unsigned int count = pick(2) * pick(fw_cells(&panel.module)) + 1; count; count--) {
		if (pick(3))
			panel_write(&panel, 0, &"ab  "[pick(4)], 1);
		else
			panel_write(&panel, 0, letters + 2 * pick(strlen(letters) / 2), 2);
	}
	panel.screen.drafting = false;
	mtxorb_painter_show(&panel.painter, &panel.screen);
}

static const char *no_letter_flashes(void)
{
	const char *fault = NULL;

	panel.screen.line_wrap = pick(4);
	panel.screen.auto_scroll = pick(2);
	panel.painter.patch_only = !pick(4);
	flashes_watch(&panel);

	for (int round = 0; round < ROUNDS / 3 && !fault; round++) {
		write_letters();
		if (!pick(3) && output_can_go_unseen())
			panel_set_output(&panel);
		if (!pick(8))
			panel_resync(&panel, pick(2) && output_can_go_unseen());
		paint_a_little();
		if (pick(2)) {
			panel_finish(&panel);
			fault = panel_fault(&panel);
		}
	}
	return flashes_seen() ?: fault;
}

/* Returns the bytes that @screen took, and tests that it arrived. */
static unsigned long cost_of(const char *screen)
{
	unsigned long before = panel.bytes;

	write_screen(screen);
	panel_finish(&panel);
	if (memcmp(panel.module.glass, screen, fw_cells(&panel.module)))
		return INT_MAX;
	return panel.bytes - before;
}

static void start_blank(char *screen)
{
	memset(screen, ' ', FW_MAX_CELLS);
	cost_of(screen);
}

static const char *beats_the_simple_planner(void)
{
	const struct fw *module = &panel.module;
	unsigned int style = pick(5), columns = module->model->columns;
	char screen[FW_MAX_CELLS];

	start_blank(screen);
	for (int round = 0; round < ROUNDS; round++) {
		struct simple_planner planner = {
			.columns = columns,
			.cells = fw_cells(module),
			.cursor = panel.painter.glass.cursor,
			.scrolling = module->settings[FW_SCROLL],
		};

		memcpy(planner.glass, module->glass, sizeof(planner.glass));
		next_screen(screen, columns, fw_cells(module), style < 4 ? style : pick(4));
		if (cost_of(screen) > simple_planner_cost(&planner, screen))
			return "the simple planner needs fewer bytes";
		if (cost_of(screen))
			return "an unchanged screen costs bytes";
	}
	return NULL;
}

static void test_models(const struct fw_model *models, const char *(*property)(void),
			const char *name, unsigned int seeds)
{
	for (const struct fw_model *model = models; model->name; model++) {
		const char *fault = NULL;

		for (unsigned int seed = 0; seed < seeds && !fault; seed++) {
			panel_init(&panel, model, seed);
			random_state = seed + 1;
			fault = property();
			if (fault)
				printf("# seed %u\n", seed);
		}
		tap_report(fault, name, model->name);
	}
}

static void test(const char *(*property)(void), const char *name, unsigned int seeds)
{
	test_models(fw_models, property, name, seeds);
}

/* A workload is frames of four 20-column lines, with a line of "--" between them. */
static void test_workload(const char *folder, const char *name, unsigned long budget)
{
	char path[PATH_MAX], line[64], screen[FW_MAX_CELLS];
	unsigned int rows = 0;
	unsigned long bytes = 0;
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s.txt", folder, name);
	file = fopen(path, "r");
	if (!file) {
		tap_report(strerror(errno), "workload", name);
		return;
	}

	panel_init(&panel, fw_find_model("lk204-7t-1u"), 0);
	start_blank(screen);
	while (fgets(line, sizeof(line), file)) {
		if (strlen(line) <= 20)
			continue;
		memcpy(screen + 20 * (rows % 4), line, 20);
		if (++rows % 4 == 0)
			bytes += cost_of(screen);
	}
	fclose(file);

	printf("# %s: %lu bytes for %u frames, of %lu allowed\n", name, bytes, rows / 4, budget);
	tap_report(rows && bytes <= budget ? NULL : "over budget, or empty", "workload", name);
}

static void test_scene(const char *name, const char *text, bool with_output, unsigned long budget)
{
	const char *fault;

	panel_init(&panel, fw_find_model("lk204-7t-1u"), 0);
	panel_write(&panel, 0, text, strlen(text));
	panel_finish(&panel);
	panel.bytes = 0;
	onlooker_begin(&panel);
	panel_resync(&panel, with_output);
	fault = onlooker_end(&panel) ?: panel_fault(&panel);

	printf("# %s: %lu bytes for a resync, of %lu allowed\n", name, panel.bytes, budget);
	tap_report(fault ?: panel.bytes > budget ? "over budget" : NULL, "resync_scene", name);
}

int main(int argc, char **argv)
{
	int seeds = argc > 2 ? atoi(argv[2]) : DEFAULT_SEEDS;

	if (argc < 2 || argc > 3 || seeds <= 0) {
		fprintf(stderr, "usage: %s WORKLOAD-FOLDER [SEEDS]\n", argv[0]);
		return 2;
	}

	tap_begin("painter");
	test(screens_reach_the_glass, "screens", seeds);
	test_models(fw_24_usb_models, screens_reach_the_glass, "screens", 1 + seeds / 5);
	test_models(fw_sparse_models, screens_reach_the_glass, "screens", 1 + seeds / 20);
	test(everything_reaches_the_glass, "everything", seeds);
	test(resyncs_repair_unseen, "resync", seeds);
	test(no_letter_flashes, "flashes", seeds);
	test(beats_the_simple_planner, "bytes", seeds);

	/* The budgets are the simple planner's. */
	test_workload(argv[1], "clock", 374);
	test_workload(argv[1], "status", 2226);
	test_workload(argv[1], "log", 1380);
	test_workload(argv[1], "menu", 1245);
	test_workload(argv[1], "pages", 2870);
	test_workload(argv[1], "marquee", 1494);

	test_scene("text", "text", false, 90);
	test_scene("cursor", "text\033[LC", false, 96);
	test_scene("glyph_over_bank", "\033[LK2;\033[LG11f;text \001", false, 101);
	test_scene("glyph_beside_bank", "\033[LK2;\033[LG11f;text \001 \002", false, 114);
	test_scene("bars", "a\033[Lh30;\033[Lx17y0;30%\nb\033[Lh40;\033[Lx17y1;40%", false, 112);
	test_scene("output_beside_bar", "\033[Lx18y3;\033[Lh10;", true, 107);

	return tap_end();
}
