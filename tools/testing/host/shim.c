// SPDX-License-Identifier: GPL-2.0
/* The functions of shim.h, on top of libc. */

#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include "shim.h"

#define LAST_CHARACTER	0x10ffff

void memset32(u32 *words, u32 value, size_t count)
{
	while (count--)
		*words++ = value;
}

char *skip_spaces(const char *text)
{
	return (char *)text + strspn(text, " \t\n\v\f\r");
}

int hex_to_bin(unsigned char digit)
{
	if (!isxdigit(digit))
		return -1;
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

int hex2bin(u8 *bytes, const char *digits, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		int high = hex_to_bin(digits[2 * i]);
		int low = high < 0 ? -1 : hex_to_bin(digits[2 * i + 1]);

		if (low < 0)
			return -EINVAL;
		bytes[i] = high << 4 | low;
	}
	return 0;
}

int kstrtou8(const char *text, unsigned int base, u8 *value)
{
	unsigned long number;
	char *end;

	if (!isxdigit((unsigned char)text[text[0] == '+']))
		return -EINVAL;
	number = strtoul(text, &end, base);
	if (*end)
		return -EINVAL;
	if (number > UCHAR_MAX)
		return -ERANGE;
	*value = number;
	return 0;
}

int scnprintf(char *buf, size_t size, const char *format, ...)
{
	va_list args;
	int len;

	va_start(args, format);
	len = vsnprintf(buf, size, format, args);
	va_end(args);
	return size ? min(len, size - 1) : 0;
}

static void use_utf8(void)
{
	if (MB_CUR_MAX == 1 && !setlocale(LC_CTYPE, "C.UTF-8"))
		abort();
}

int utf8_to_utf32(const u8 *bytes, int len, unicode_t *character)
{
	mbstate_t state = {};
	wchar_t wide;
	int used;

	use_utf8();
	used = mbrtowc(&wide, (const char *)bytes, len, &state);
	if (used < 0 || wide > LAST_CHARACTER)
		return -1;
	*character = wide;
	return used ?: 1;
}

int utf32_to_utf8(unicode_t character, u8 *bytes, int room)
{
	char encoded[MB_LEN_MAX];
	mbstate_t state = {};
	int len;

	use_utf8();
	len = wcrtomb(encoded, character, &state);
	if (len < 0 || len > room || character > LAST_CHARACTER)
		return -1;
	memcpy(bytes, encoded, len);
	return len;
}
