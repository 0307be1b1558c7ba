/* SPDX-License-Identifier: GPL-2.0 */
/* A display's nodes, and making those whose names were taken by plain files, without udev. */
#ifndef MTXORBCTL_NODES_H
#define MTXORBCTL_NODES_H

#include <stdbool.h>
#include <sys/types.h>

enum node_kind { NODE_TEXT, NODE_LCD, NODE_KEYPAD, NODE_GPIO };

struct node {
	enum node_kind kind;
	char path[80];
	dev_t number;
};

/* Whether udev runs. Our rule then mends the nodes, and gives them their group and links. */
bool nodes_are_udevs(void);
/* @display is a folder in sysfs, or a pattern for such folders. */
void nodes_each(const char *display, void (*visit)(const struct node *node));
/* Returns -1 with errno set. That is ENODEV if there is no such node, or a file in its place. */
int node_open(const char *display, enum node_kind kind, int flags);
/* Replaces a plain file or an old node that is in its place. */
void node_mend(const struct node *node);

/* Does it for the display on this port. A failure is only a warning. */
void nodes_mend(int port);
/* Removes those of them whose device has gone. */
void nodes_remove_unused(void);

#endif
