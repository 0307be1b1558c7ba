/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's names for its key codes. */
#ifndef MTXORBCTL_KEY_NAMES_H
#define MTXORBCTL_KEY_NAMES_H

/* Such as KEY_UP, or 0x100 for a code without a name. The next call may reuse the string. */
const char *key_name(unsigned int code);
/* Takes either form, in any case and with or without KEY_. Returns -1 for anything else. */
int key_code(const char *name);

#endif
