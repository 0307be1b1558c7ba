/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An emulated module on a port, and the driver's view of it.
 *
 * A function that returns nothing, or something to use, fails the test itself
 * if it cannot do its job. A wait_*() returns false at the deadline and says
 * what it saw instead, so wrap it in ASSERT_TRUE().
 */
#ifndef RIG_DISPLAY_H
#define RIG_DISPLAY_H

#include <linux/input.h>

#include "port.h"
#include "util.h"

#define SYSFS_PATH_MAX 256
/* On I2C a search takes a thousand transfers for each device. */
#define SEARCH_DEADLINE_MS (4 * DEADLINE_MS)

/* What a module must not suffer: each fails the test, unless it is excused. */
enum harm {
	EEPROM_WRITES,
	VIOLATIONS,	/* unknown commands and bad arguments */
	OVERFLOWS,
	HARMS
};

struct display {
	const struct model *model;
	const struct port *port;

	/* For a test to change */
	unsigned int baud;		/* for ldattach */
	unsigned int ldisc;		/* for ldattach */
	unsigned int i2c_address;	/* for new_device */
	const char *i2c_name;		/* for new_device */

	/* Set by display_plug() */
	char root[SYSFS_PATH_MAX];	/* the port's PCI or USB device */
	char tty[32];			/* /dev/ttyUSB0, for the line discipline */
	/* Set by display_attach(): the serdev device, I2C client or tty */
	char device[SYSFS_PATH_MAX];

	/* Set by display_find(), and kept after the display has gone */
	char name[16];			/* mtxorb0 */
	char node[32];			/* /dev/mtxorb0 */
	char sysfs[SYSFS_PATH_MAX];	/* the real path of /sys/class/mtxorb/mtxorb0 */

	/* The library's own */
	int control_fd, log_fd, ldattach_pid;
	bool unplugged, harmed;
	enum { UNEXCUSED, EXCUSED_NOW, EXCUSED_THROUGHOUT } excuse[HARMS];
	long long harm_seen[HARMS];
	char *log, log_name[16];
};

/* display.c: life cycle */

/*
 * A factory-new module on a free port, plugged in and not bound. The fixture
 * takes the first; only an ALONE test may take more. The teardown gives all back.
 */
struct display *display_take(const char *wiring, const char *model);
/* Unbind every display taken; false if one suffered what was not excused. */
bool displays_release(void);

/* Start binding by the wiring's means. Returns 0 or the bus's negative errno. */
int display_attach(struct display *d);
/* Whether the driver has a display on this port now. If so, fills in its names. */
bool display_find(struct display *d);
/* Attach, and wait for the display. */
void display_bind(struct display *d);
/* Undo an attach, and wait until the display has gone. Does nothing if there is none. */
void display_unbind(struct display *d);

/* USB only. QEMU's bridge leaves the module powered; the emulator's does not. */
void display_plug(struct display *d);
void display_unplug(struct display *d);

/* For ALONE tests. The teardown loads the modules afresh after an unload. */
void driver_unload(void);
void driver_load(void);

/* harm.c: the guard */

/*
 * Excuse one kind of harm from the first call to the second, which waits until
 * the module is idle. Keep the span as short as its cause. A command that bytes
 * at a wrong rate have spoilt needs no excuse, unless it writes the EEPROM.
 */
void excuse_begin(struct display *d, enum harm harm);
void excuse_end(struct display *d, enum harm harm);
/* For the benchmark, which reports harm rather than failing on it. */
void excuse_throughout(struct display *d, enum harm harm);
/* For tests of storing, which count the writes themselves. Suits a fixture's prepare(). */
void allow_stores(struct display *d);

void harm_start(struct display *d);
bool harm_finish(struct display *d);

/* emu.c: the module's side. Requests are those of the emulator's manual. */

/* Send a request about this module, such as "key tap A", and return the answer. */
__printf(2, 3) char *emu(struct display *d, const char *format, ...);
/* The same, but NULL if the emulator refuses it. */
__printf(2, 3) char *emu_try(struct display *d, const char *format, ...);
/* A decimal state or counter. */
long long emu_number(struct display *d, const char *name);
bool wait_emu(struct display *d, const char *name, const char *value);
bool wait_emu_number(struct display *d, const char *name, long long value);

/* The glass as UTF-8, without the blanks that end each row or the empty rows at the end. */
char *glass(struct display *d);
char *glass_row(struct display *d, int row);
/* Blanks and empty rows at the ends do not count here either. */
bool wait_glass(struct display *d, const char *text);
bool wait_row(struct display *d, int row, const char *text);

void emu_connect(struct display *d);

/* nodes.c: the user's side */

int display_open(struct display *d);
/* Open the node, write once and close it. */
void display_write(struct display *d, const void *bytes, size_t count);
__printf(2, 3) void display_print(struct display *d, const char *format, ...);
/* fsync() the node, then wait until the module has acted on every byte. */
void display_sync(struct display *d);

char *attr_path(struct display *d, const char *name);
bool has_attr(struct display *d, const char *name);
char *attr_read(struct display *d, const char *name);
/* Returns 0 or a negative errno. */
__printf(3, 4) int attr_write(struct display *d, const char *name, const char *format, ...);
bool wait_attr(struct display *d, const char *name, const char *value);
/* One of the driver's counters in debugfs */
long long debugfs_count(struct display *d, const char *name);

/*
 * The sysfs folder of one of the display's devices, by a shell pattern relative to
 * /sys such as "class/backlight/mtxorb*", or NULL.
 */
char *display_child(struct display *d, const char *pattern);
char *keypad_node(struct display *d);		/* /dev/input/event0 */
char *gpiochip_node(struct display *d);		/* /dev/gpiochip0 */
char *w1_master_path(struct display *d);	/* /sys/devices/w1_bus_master1 */

int keypad_open(struct display *d);
/* The next event of any type, or false if none comes in time. */
bool next_event(int fd, struct input_event *event, int timeout_ms);
/* Whether the next press (1) or release (0) is this one. Repeats are skipped. */
bool wait_key(int fd, int code, int value);

/*
 * Put a device of a kind that "w1 add" knows on the bus, with a serial number that
 * no other port has, and return its name, which lasts. Options are "w1 add"'s.
 */
const char *sensor_add(struct display *d, const char *kind, const char *options);
/*
 * The names on the master's list, a line each. The w1 core counts a device and
 * makes its folder first, and lists it only when all its files are there.
 */
char *sensors_listed(struct display *d);
bool sensor_is_listed(struct display *d, const char *name);
/* Ask the w1 core to search now, and wait for w1_therm to offer the sensor. */
bool wait_sensor(struct display *d, const char *name);
/* Read "temperature". Returns 0 or a negative errno. */
int sensor_read(const char *name, int *millicelsius);

/* log.c: what the kernel has said about this display since it was taken */

void log_start(struct display *d);
/* These lines, each with its newline. An ALONE test gets every line of the log. */
char *log_lines(struct display *d);
int log_count(struct display *d, const char *text);
bool wait_log(struct display *d, const char *text);

#endif
