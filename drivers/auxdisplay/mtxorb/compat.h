/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the kernels that the driver builds for. Distributions
 * backport, so each test is for the feature, and the versions are only a guide to
 * when it can go. Include this after the kernel's headers.
 */
#ifndef _MTXORB_COMPAT_H
#define _MTXORB_COMPAT_H

#include <linux/kernel.h>

/* Linux 6.1 has no hex.h, and from 7.0 kernel.h does not include it. */
#ifndef hex_asc_lo
#include <linux/hex.h>
#endif

/* These names came in 6.11. */
#if defined(_LINUX_BACKLIGHT_H) && !defined(BACKLIGHT_POWER_ON)
#include <linux/fb.h>
#define BACKLIGHT_POWER_ON		FB_BLANK_UNBLANK
#define BACKLIGHT_POWER_OFF		FB_BLANK_POWERDOWN
#endif

/*
 * C cannot ask whether a structure has a member, so the Makefile looks for these
 * two. Before 6.3, only probe_new() took the client alone.
 */
#ifdef MTXORB_HAVE_PROBE_NEW
#define mtxorb_i2c_probe_member		probe_new
#else
#define mtxorb_i2c_probe_member		probe
#endif

/* controls_device() replaced check_fb() in 6.10. */
#ifdef MTXORB_HAVE_CHECK_FB
#define mtxorb_controls_member		check_fb
#define mtxorb_controlled_type		fb_info
#define mtxorb_controls_t		int
#else
#define mtxorb_controls_member		controls_device
#define mtxorb_controlled_type		device
#define mtxorb_controls_t		bool
#endif

/*
 * Control flow integrity needs a callback to have exactly the type of its member,
 * so the next types are taken from the members.
 */

/* This was int, then ssize_t in 6.8, and is size_t from 6.9. */
#define mtxorb_serdev_count_t \
	typeof(((struct serdev_device_ops *)NULL)->receive_buf(NULL, NULL, 0))

/* This was void, and is int from 6.17. */
#define mtxorb_gpio_set_t		typeof(((struct gpio_chip *)NULL)->set(NULL, 0, 0))

/* These two were char and int, and are u8 and size_t from 6.6. */
#define MTXORB_LDISC_COUNTS_IN_INT \
	__same_type(((struct tty_ldisc_ops *)NULL)->receive_buf, \
		    void (*)(struct tty_struct *, const u8 *, const char *, int))
#define mtxorb_ldisc_flag_t \
	typeof(__builtin_choose_expr(MTXORB_LDISC_COUNTS_IN_INT, (char)0, (u8)0))
#define mtxorb_ldisc_count_t \
	typeof(__builtin_choose_expr(MTXORB_LDISC_COUNTS_IN_INT, 0, (size_t)0))

/*
 * charlcd_alloc() gained an argument in 6.15, and then in the stable series. Both
 * calls must compile, so the one that is not chosen is made on a null pointer.
 */
#define MTXORB_CHARLCD_ALLOC_TAKES(type) __same_type(&charlcd_alloc, struct charlcd *(*)(type))
#define MTXORB_CHARLCD_ALLOC(type) \
	__builtin_choose_expr(MTXORB_CHARLCD_ALLOC_TAKES(type), charlcd_alloc, \
			      (struct charlcd *(*)(type))NULL)
#define mtxorb_charlcd_alloc() \
	__builtin_choose_expr(MTXORB_CHARLCD_ALLOC_TAKES(unsigned int), \
			      MTXORB_CHARLCD_ALLOC(unsigned int)(0), MTXORB_CHARLCD_ALLOC(void)())

#endif
