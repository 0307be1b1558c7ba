// SPDX-License-Identifier: GPL-2.0
/* The counters in /sys/kernel/debug/mtxorb/mtxorbN/. */

#include <linux/debugfs.h>

#include "mtxorb.h"

static struct dentry *root;

void mtxorb_debugfs_init(void)
{
	root = debugfs_create_dir("mtxorb", NULL);
}

void mtxorb_debugfs_exit(void)
{
	debugfs_remove(root);
}

void mtxorb_debugfs_add(struct mtxorb *mo)
{
	struct mtxorb_counters *counters = &mo->link.counters;
	struct dentry *dir = debugfs_create_dir(dev_name(&mo->dev), root);

	debugfs_create_ulong("bytes_sent", 0400, dir, &counters->bytes_sent);
	debugfs_create_ulong("bytes_received", 0400, dir, &counters->bytes_received);
	debugfs_create_ulong("stray_bytes", 0400, dir, &counters->stray_bytes);
	debugfs_create_ulong("keys", 0400, dir, &counters->keys);
	debugfs_create_ulong("timeouts", 0400, dir, &counters->timeouts);
	debugfs_create_ulong("eeprom_stores", 0400, dir, &counters->eeprom_stores);
	debugfs_create_ulong("frames", 0400, dir, &counters->frames);
	debugfs_create_ulong("resyncs", 0400, dir, &counters->resyncs);
	mo->debugfs = dir;
}

void mtxorb_debugfs_remove(struct mtxorb *mo)
{
	debugfs_remove(mo->debugfs);
}
