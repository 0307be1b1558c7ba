/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display's devices in the kernel's other classes, each of them optional.
 * An add function does nothing for a model without the feature, and a remove
 * function nothing if there is no device. Neither may hold the link's lock.
 */
#ifndef _MTXORB_IO_H
#define _MTXORB_IO_H

#include <linux/types.h>
#include <linux/uidgid.h>

#include "../settings/settings.h"

struct input_dev;

/**
 * struct mtxorb_io - the devices; NULL for those that do not exist
 * @link: the connection to the module
 * @settings: what the devices show and change
 * @keypad: set under the link's receive lock
 * @w1: the 1-Wire master
 * @gpio: the GPIO chip
 * @leds: the LEDs
 * @color: the light as a multicolour LED
 * @backlight: set under the link's lock
 * @nvmem: the customer data
 * @fans: the hwmon device
 * @keypad_polls: the keypad is open on a polled bus; under the link's lock
 */
struct mtxorb_io {
	struct mtxorb_link *link;
	struct mtxorb_settings *settings;
	struct mtxorb_keypad *keypad;
	struct mtxorb_w1 *w1;
	struct mtxorb_gpio *gpio;
	struct mtxorb_leds *leds;
	struct mtxorb_color *color;
	struct backlight_device *backlight;
	struct nvmem_device *nvmem;
	struct mtxorb_fans *fans;
	bool keypad_polls;
};

int mtxorb_io_add(struct mtxorb_io *io);
void mtxorb_io_remove(struct mtxorb_io *io);

#if IS_ENABLED(CONFIG_MTXORB_KEYPAD)
int mtxorb_keypad_add(struct mtxorb_io *io);
void mtxorb_keypad_remove(struct mtxorb_io *io);
void mtxorb_keypad_report(struct mtxorb_io *io, unsigned int key, bool pressed);
void mtxorb_keypad_release_all(struct mtxorb_io *io);
unsigned long mtxorb_keypad_held(const struct mtxorb_io *io);
void mtxorb_remap_init(struct input_dev *input);
#else
static inline int mtxorb_keypad_add(struct mtxorb_io *io) { return 0; }
static inline void mtxorb_keypad_remove(struct mtxorb_io *io) { }
static inline void mtxorb_keypad_report(struct mtxorb_io *io, unsigned int key, bool pressed) { }
static inline void mtxorb_keypad_release_all(struct mtxorb_io *io) { }
static inline unsigned long mtxorb_keypad_held(const struct mtxorb_io *io) { return 0; }
#endif

#if IS_ENABLED(CONFIG_MTXORB_W1)
int mtxorb_w1_add(struct mtxorb_io *io);
void mtxorb_w1_remove(struct mtxorb_io *io);
#else
static inline int mtxorb_w1_add(struct mtxorb_io *io) { return 0; }
static inline void mtxorb_w1_remove(struct mtxorb_io *io) { }
#endif

#if IS_ENABLED(CONFIG_MTXORB_GPIO)
int mtxorb_gpio_add(struct mtxorb_io *io);
void mtxorb_gpio_remove(struct mtxorb_io *io);
#else
static inline int mtxorb_gpio_add(struct mtxorb_io *io) { return 0; }
static inline void mtxorb_gpio_remove(struct mtxorb_io *io) { }
#endif

#if IS_ENABLED(CONFIG_MTXORB_HWMON)
int mtxorb_fans_add(struct mtxorb_io *io);
void mtxorb_fans_remove(struct mtxorb_io *io);
#else
static inline int mtxorb_fans_add(struct mtxorb_io *io) { return 0; }
static inline void mtxorb_fans_remove(struct mtxorb_io *io) { }
#endif

#if IS_ENABLED(CONFIG_MTXORB_LEDS)
int mtxorb_leds_add(struct mtxorb_io *io);
void mtxorb_leds_remove(struct mtxorb_io *io);
int mtxorb_color_add(struct mtxorb_io *io);
void mtxorb_color_remove(struct mtxorb_io *io);
#else
static inline int mtxorb_leds_add(struct mtxorb_io *io) { return 0; }
static inline void mtxorb_leds_remove(struct mtxorb_io *io) { }
static inline int mtxorb_color_add(struct mtxorb_io *io) { return 0; }
static inline void mtxorb_color_remove(struct mtxorb_io *io) { }
#endif

#if IS_ENABLED(CONFIG_MTXORB_BACKLIGHT)
int mtxorb_backlight_add(struct mtxorb_io *io);
void mtxorb_backlight_remove(struct mtxorb_io *io);
void mtxorb_backlight_show_brightness(struct mtxorb_io *io);
void mtxorb_backlight_show_power(struct mtxorb_io *io);
#else
static inline int mtxorb_backlight_add(struct mtxorb_io *io) { return 0; }
static inline void mtxorb_backlight_remove(struct mtxorb_io *io) { }
static inline void mtxorb_backlight_show_brightness(struct mtxorb_io *io) { }
static inline void mtxorb_backlight_show_power(struct mtxorb_io *io) { }
#endif

#if IS_ENABLED(CONFIG_MTXORB_NVMEM)
int mtxorb_nvmem_add(struct mtxorb_io *io);
void mtxorb_nvmem_remove(struct mtxorb_io *io);
#else
static inline int mtxorb_nvmem_add(struct mtxorb_io *io) { return 0; }
static inline void mtxorb_nvmem_remove(struct mtxorb_io *io) { }
#endif

#endif
