/* SPDX-License-Identifier: GPL-2.0 */
/* Running "mtxorbctl pty", and being its client. */
#ifndef RIG_PTY_TOOL_H
#define RIG_PTY_TOOL_H

#include "display.h"

/* The link to the port, and the file that takes the tool's messages. */
char *pty_path(struct display *d);
char *pty_log(struct display *d);
/* Returns the tool's process once the link is there. */
int pty_start(struct display *d, const char *options);
/* Call it before the display goes, or the tool would move on to the next of the same name. */
void pty_end(int pid);
bool pty_is_asleep(int pid);

int pty_open(struct display *d);
void pty_write(int fd, const char *bytes, size_t count);
#define PTY_SEND(fd, literal) pty_write(fd, literal, sizeof(literal) - 1)
/* The next @count bytes in hexadecimal. */
char *pty_receive(int fd, size_t count);
/* Returns once the tool has read all that was sent. It may not have reached the module yet. */
void pty_catch_up(struct display *d, int fd);

#endif
