/* SPDX-License-Identifier: GPL-2.0 */
/* Steps that many tests take on their way. Each ends the test if it goes wrong. */
#ifndef RIG_COMMON_SETUP_H
#define RIG_COMMON_SETUP_H

#include "display.h"

#define CUSTOMER_DATA_SIZE 16

/* Write an attribute, which has to succeed. */
__printf(3, 4) void attr_set(struct display *d, const char *name, const char *format, ...);
/* Write @text in one call, and return once the module has acted on it. */
void display_show(struct display *d, const char *text);
/* Unbind, then cycle the module's power: what it has now, it has by itself. */
void switch_off_and_on(struct display *d);
/* Cycle the module's power behind the driver's back, and wait for a whole resync. */
void suffer_power_cut(struct display *d);
/* Wait until the driver has sent everything again. Turns later resyncs off. */
void await_resync(struct display *d);
/* The writes to the module's EEPROM, once it has acted on all that was sent. */
long long stores_made(struct display *d);
/* A fixture's prepare(): a module with one output prints that output's number. */
void print_gpo_number(struct display *d);
/* Suspend and resume every device, if the kernel can. Returns 0 or a negative errno. */
bool can_sleep(void);
int sleep_and_wake(void);

/* What the first key, "A", gives by default. */
int first_key_code(struct display *d);
/* A value for keypad_codes that numbers all presses and releases from @first on. */
char *key_codes_from(const struct display *d, int first);

char *backlight_path(struct display *d, const char *attribute);
/* @led is the name after "mtxorbN:". */
char *led_path(struct display *d, const char *led, const char *attribute);
/* The nvmem file, or NULL if there is none. */
char *customer_data_path(struct display *d);
/* Request a GPIO line as an output. Returns its descriptor or a negative errno. */
int gpio_request_output(struct display *d, int line, int value);

#endif
