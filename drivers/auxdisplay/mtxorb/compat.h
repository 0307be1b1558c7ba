/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the kernel versions that the driver builds for. */
#ifndef _MTXORB_COMPAT_H
#define _MTXORB_COMPAT_H

#include <linux/kernel.h>
#include <linux/version.h>

/* The hex helpers moved to a header of their own, which kernel.h later stopped including. */
#ifndef hex_asc_lo
#include <linux/hex.h>
#endif

#define MTXORB_KERNEL_FROM(major, minor) (LINUX_VERSION_CODE >= KERNEL_VERSION(major, minor, 0))

#if MTXORB_KERNEL_FROM(6, 3)
#define mtxorb_i2c_probe_member		probe
#else
#define mtxorb_i2c_probe_member		probe_new
#endif

#if MTXORB_KERNEL_FROM(6, 6)
#define mtxorb_ldisc_flag_t		u8
#define mtxorb_ldisc_count_t		size_t
#else
#define mtxorb_ldisc_flag_t		char
#define mtxorb_ldisc_count_t		int
#endif

#if MTXORB_KERNEL_FROM(6, 9)
#define mtxorb_serdev_count_t		size_t
#elif MTXORB_KERNEL_FROM(6, 8)
#define mtxorb_serdev_count_t		ssize_t
#else
#define mtxorb_serdev_count_t		int
#endif

#if MTXORB_KERNEL_FROM(6, 10)
#define mtxorb_controls_member		controls_device
#define mtxorb_controlled_type		device
#define mtxorb_controls_t		bool
#else
#define mtxorb_controls_member		check_fb
#define mtxorb_controlled_type		fb_info
#define mtxorb_controls_t		int
#endif

#if MTXORB_KERNEL_FROM(6, 11)
#define MTXORB_BACKLIGHT_ON		BACKLIGHT_POWER_ON
#define MTXORB_BACKLIGHT_OFF		BACKLIGHT_POWER_OFF
#else
#define MTXORB_BACKLIGHT_ON		FB_BLANK_UNBLANK
#define MTXORB_BACKLIGHT_OFF		FB_BLANK_POWERDOWN
#endif

#if MTXORB_KERNEL_FROM(6, 17)
#define mtxorb_gpio_set_t		int
#else
#define mtxorb_gpio_set_t		void
#endif

#endif
