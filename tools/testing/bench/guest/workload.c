// SPDX-License-Identifier: GPL-2.0
/* A workload is frames of full-width ASCII rows, with a line "--" between them. */

#include <glob.h>

#include "bench.h"

static const struct geometry geometries[] = {
	{ 20, 4, "lk204-25", "LK204-25" },
	{ 20, 2, "lk202-25", "LK202-25" },
	{ 40, 4, "lk404-25", "LK404-55" },
	{ 40, 2, "lk402-25", "LK402-12" },
	{ 8, 2, "lcd0821", "LCD0821" },
};

const struct geometry *geometry_find(int columns, int rows)
{
	for (size_t i = 0; i < ARRAY_SIZE(geometries); i++)
		if (geometries[i].columns == columns && geometries[i].rows == rows)
			return &geometries[i];
	return NULL;
}

struct frame frame_blank(const struct geometry *geometry)
{
	struct frame frame = {};

	for (int row = 0; row < geometry->rows; row++)
		memset(frame.row[row], ' ', geometry->columns);
	return frame;
}

char *frame_text(const struct frame *frame)
{
	char *text = strf("%s", frame->row[0]);

	for (int row = 1; row < MAX_ROWS && frame->row[row][0]; row++)
		text = strf("%s\n%s", text, frame->row[row]);
	return text;
}

static void add_frame(struct workload *workload, const struct frame *frame, int rows)
{
	int columns = strlen(frame->row[0]);
	const struct geometry *geometry = geometry_find(columns, rows);

	if (!geometry)
		fail("%s, frame %zu: no module is %dx%d", workload->name, workload->count + 1,
		     columns, rows);
	if (workload->geometry && geometry != workload->geometry)
		fail("%s, frame %zu: the size changes", workload->name, workload->count + 1);

	workload->geometry = geometry;
	workload->frames = reallocarray(workload->frames, workload->count + 1, sizeof(*frame));
	if (!workload->frames)
		fail("%s does not fit in memory", workload->name);
	workload->frames[workload->count++] = *frame;
}

static const char *row_fault(const struct frame *frame, int row, const char *line)
{
	for (const char *c = line; *c; c++)
		if (*c < ' ' || *c > '~')
			return "only printable ASCII can be compared";
	if (row == MAX_ROWS || strlen(line) > MAX_COLUMNS)
		return "the frame is larger than any module";
	if (row && strlen(line) != strlen(frame->row[0]))
		return "the rows of a frame must be equally long";
	return NULL;
}

static struct workload load(const char *path)
{
	struct workload workload = { .name = strdup(basename(path)) };
	char *rest = file_read(path), *line;
	struct frame frame = {};
	int rows = 0;

	if (!rest)
		fail("cannot read %s: %m", workload.name);
	for (int number = 1; (line = strsep(&rest, "\n")); number++) {
		const char *fault;

		if (!strcmp(line, "--")) {
			add_frame(&workload, &frame, rows);
			rows = 0;
			continue;
		}
		fault = row_fault(&frame, rows, line);
		if (fault)
			fail("%s:%d: %s", workload.name, number, fault);
		snprintf(frame.row[rows++], sizeof(frame.row[0]), "%s", line);
	}
	if (rows)
		add_frame(&workload, &frame, rows);

	if (strrchr(workload.name, '.'))
		*strrchr(workload.name, '.') = '\0';
	return workload;
}

size_t workloads_load(struct workload **workloads)
{
	size_t count;
	glob_t paths;

	if (glob("/workloads/*", 0, NULL, &paths))
		fail("there are no workloads");
	count = paths.gl_pathc;
	*workloads = calloc(count, sizeof(**workloads));
	for (size_t i = 0; i < count; i++)
		(*workloads)[i] = load(paths.gl_pathv[i]);
	globfree(&paths);
	return count;
}
