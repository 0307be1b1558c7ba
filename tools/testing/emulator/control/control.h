/* SPDX-License-Identifier: GPL-2.0 */
/* The control protocol: its server, its requests and its client. */
#ifndef EMU_CONTROL_H
#define EMU_CONTROL_H

#include "../base/buffer.h"

#define CONTROL_MAX_REQUEST	8191
#define CONTROL_CANCEL		0x18

/* Runs a request without its tag. @answer gets the answer, or the error. */
bool control_run(char *line, struct buffer *answer);
void control_listen(const char *path);
/* Prints the usage if @topic is NULL, and exits if there is no such topic. */
void print_help(const char *topic);

struct client {
	int fd;
	struct buffer in;
};

/* These exit if the emulator cannot be reached or does not answer. */
void client_open(struct client *client, const char *path);
bool client_ask(struct client *client, const char *request, struct buffer *answer);

#endif
