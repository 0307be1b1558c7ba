/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark's program in the guest, built on the selftests' library. */
#ifndef BENCH_H
#define BENCH_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/display.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

/* The module of every part but "bytes", which follows its workloads. */
#define MODEL			"lk204-25"
#define COLUMNS			20
#define ROWS			4
#define CELLS			(COLUMNS * ROWS)
#define FACTORY_BAUD		19200
#define FAST_BAUD		115200
/* Every cell, after a command that places the cursor. */
#define SCREEN_BYTES		(CELLS + 4)
#define HOME			"\033[H"

/* The parts, each in a file of its name */
void measure_bytes(void);
void measure_glyphs(void);
void measure_buses(void);
void measure_flood(void);
void measure_settings(void);
void measure_defaults(void);
void measure_keys(void);
void measure_rest(void);
void measure_memory(void);

/* results.c: the lines that tables.awk reads */

enum relation { AT_MOST, UNDER, AT_LEAST };

struct goal {
	enum relation relation;
	double limit;
};

#define GOAL(relation, limit)	(&(struct goal) { relation, limit })
#define NO_GOAL			NULL

void results_begin(void);
void results_keep(const char *part);
void report_fact(const char *label, const char *text);
/* Cells make the part's table for users, which has @title in its corner. */
void report_title(const char *title);
void report_cell(const char *row, const char *column, double value, const char *unit);
/* Figures make the part's table for developers. */
__printf(4, 5) void report(double value, const char *unit, const struct goal *goal,
			   const char *label, ...);
/* Sorts the samples; 50 gives their median and 100 the largest. */
double percentile(double *samples, size_t count, unsigned int percent);

/* timeline.c: the guest's clock and the emulator's log, in milliseconds of the former */

struct event {
	double at;
	const char *hex;
};

struct timeline {
	struct display *d;
	const char *kind;
	long long next;
	char *batch, *rest;
};

double clock_ms(void);
void pause_ms(double ms);
/* Returns how far off the emulator's times may be. */
double clocks_align(struct display *d);
/* Follow the events of one kind from now on. */
struct timeline timeline_start(struct display *d, const char *kind);
/* False once there are no more for now. An event lasts until the next call. */
bool timeline_next(struct timeline *timeline, struct event *event);
/* The time of the next event that starts with these digits. */
double timeline_await(struct timeline *timeline, const char *hex);

/* displays.c */

/* Bind, and leave the glass blank and the counters at zero. */
void bind_blank(struct display *d);
/* Stop the resync and the w1 core's search. */
void silence(struct display *d);
/* A blank and silent MODEL on serdev, with a sensor unless @sensor is NULL. */
struct display *quiet_display(unsigned int baud, const char **sensor);
/* The same on any wiring, with no sensor. */
struct display *quiet_display_on(const char *wiring, unsigned int baud);
/* Returns once the w1 core has found them all. Nothing is turned off. */
void bind_with_sensors(struct display *d, int sensors);
void release_all(void);
void write_all(int fd, const char *text);
/* Fill @text with random letters and digits, and end it. */
void scramble(char *text, size_t length);
/* What to write for a screen of CELLS characters. */
char *repaint(const char *cells);
/* The same screen as the emulator's log has it. */
char *glass_hex(const char *cells);
/* The time of SCREEN_BYTES on a serial line. */
double screen_ms(unsigned int baud);

/* flooder.c: a thread that writes new screens faster than the wire can carry them */

#define TIMED_WRITES		4096

struct flooder {
	pthread_t thread;
	atomic_bool stop;
	int fd;
	double rest_ms;			/* after each write */
	size_t writes;
	double write_ms[TIMED_WRITES];	/* of the latest */
};

void flooder_start(struct flooder *flooder, struct display *d, double rest_ms);
void flooder_stop(struct flooder *flooder);

/* setter.c: from a write to an attribute until the module executes its command */

#define TIMED_SETTINGS		40

/* Two values to write in turn, and the commands that they become. */
struct setting {
	const char *attribute, *value[2], *command[2];
};

extern const struct setting gpo_setting;

void time_settings(struct display *d, double ms[TIMED_SETTINGS]);

/* trace.c: the kernel's trace events */

/* @events are SYSTEM:NAME, separated by spaces. */
void trace_start(const char *events);
/* Stop, and return what was recorded, for the caller to close. */
FILE *trace_stop(void);

/* The bytes that the driver's own code takes from kmalloc() between these two, and keeps */
void allocations_start(void);
long long allocations_stop(void);

/* i2c-pauses.c: the medians between these two calls; 0 if there was no read */

struct i2c_pauses {
	double before_write_ms, before_read_ms;
};

void i2c_pauses_start(void);
struct i2c_pauses i2c_pauses_stop(void);

/* workload.c */

#define MAX_COLUMNS		40
#define MAX_ROWS		4
#define CELL_DOTS		5

struct frame {
	char row[MAX_ROWS][MAX_COLUMNS + 1];
};

struct geometry {
	int columns, rows;
	const char *model, *lcd4linux_model;
};

struct workload {
	char *name;
	const struct geometry *geometry;
	struct frame *frames;
	size_t count;
};

/* Returns how many there are. */
size_t workloads_load(struct workload **workloads);
struct frame frame_blank(const struct geometry *geometry);
/* The rows, with a newline between them. */
char *frame_text(const struct frame *frame);

/* session.c, with the painters in writers.c, lcdd.c and lcd4linux.c */

struct session {
	const struct painter *painter;
	struct display *d;
	const struct geometry *geometry;
	struct frame shown;
	int fd;
	int pid, pty_pid;	/* of the peer, and of "mtxorbctl pty" */
	int stalls;		/* times that the machine held a writer up within a frame */
};

struct painter {
	const char *name;
	/* Leaves the glass blank. */
	void (*start)(struct session *session);
	void (*show)(struct session *session, const struct frame *frame);
	/* Each row of a frame is not text, but the length of a bar in dots. */
	bool draws_bars;
};

extern const struct painter by_changes, by_repaint, by_clearing;
extern const struct painter by_lcdd, by_lcdd_on_pty, by_lcd4linux;
extern const struct painter bars_by_escapes, bars_by_blocks;
extern const struct painter bars_by_lcdd, bars_by_lcdd_on_pty, bars_by_lcd4linux;

struct session session_start(const struct painter *painter, const struct geometry *geometry);
bool session_shows(struct session *session, const struct frame *frame);
/* Returns once the frame is on the glass. */
void session_show(struct session *session, const struct frame *frame);
/* Ends its programs and unbinds the driver. The port stays taken until release_all(). */
void session_stop(struct session *session);
const struct geometry *geometry_find(int columns, int rows);
/* Replace a file in one step; only its owner can read it. */
void file_replace(const char *path, const char *text);
/* Read from LCDd until it sends this line. */
void lcdd_await(struct session *session, const char *wanted);

/* replay.c */

struct replay {
	long long bytes, uploads, stalls;
	long long unchanged_bytes;	/* for showing the last frame again */
	long long renders;		/* of LCDd on the raw port */
	long long *pictures;		/* that the glass went through, for each frame */
};

#define PEERS 3

/*
 * The driver's own writers take turns. The last PEERS painters mostly wait for their next
 * render, so they run at once, each on a port of its own.
 */
void replay_all(const struct workload *workload, const struct painter *const *painters, int count,
		struct replay *replays);

#endif
