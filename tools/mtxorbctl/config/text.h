/* SPDX-License-Identifier: GPL-2.0 */
/* A file as lines of UTF-8, whichever editor has saved it. */
#ifndef MTXORBCTL_CONFIG_TEXT_H
#define MTXORBCTL_CONFIG_TEXT_H

#include <stdio.h>

/* All of @file, with "\n" between its lines, for free(). NULL with errno set if it fails. */
char *text_read(FILE *file);
/* Cuts the blanks off both ends. */
char *text_trim(char *text);

#endif
