// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "key-names.h"
#include "program.h"

#define PREFIX "KEY_"

/* The Makefile takes the list from the kernel's header. Pointers would need relocating. */
static const struct {
	unsigned short code;
	char name[30];
} keys[] = {
#include "key-list.h"
};

const char *key_name(unsigned int code)
{
	static char text[sizeof(PREFIX) + sizeof(keys->name)];

	snprintf(text, sizeof(text), "0x%x", code);
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (keys[i].code == code)
			snprintf(text, sizeof(text), PREFIX "%.29s", keys[i].name);
	return text;
}

int key_code(const char *name)
{
	unsigned long code;
	char *end;

	if (!strncasecmp(name, "0x", 2) && isxdigit((unsigned char)name[2])) {
		code = strtoul(name, &end, 16);
		return *end || code > KEY_MAX ? -1 : (int)code;
	}
	if (!strncasecmp(name, PREFIX, strlen(PREFIX)))
		name += strlen(PREFIX);
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (!strcasecmp(name, keys[i].name))
			return keys[i].code;
	return -1;
}
