// SPDX-License-Identifier: GPL-2.0
/* A mistake that only sparse sees. If it goes unreported, sparse is not doing its job. */

#include <linux/module.h>

static int __init canary_init(void)
{
	static int __user *pointer;

	return pointer ? *pointer : 0;
}
module_init(canary_init);

MODULE_DESCRIPTION("A mistake for sparse to find");
MODULE_LICENSE("GPL");
