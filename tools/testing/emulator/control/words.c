// SPDX-License-Identifier: GPL-2.0
/* Takes a request apart. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "request.h"

#define HEX_DIGITS	"0123456789abcdefABCDEF"

bool refuse(struct request *request, const char *format, ...)
{
	char message[256];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	buffer_clear(request->answer);
	buffer_printf(request->answer, "%s", message);
	return false;
}

char *next_word(struct request *request)
{
	return strtok_r(request->rest, " \t\r", &request->rest);
}

bool no_more_words(struct request *request)
{
	const char *word = next_word(request);

	return !word || refuse(request, "unexpected '%s'", word);
}

const char *option(const char *word, const char *name)
{
	size_t length = strlen(name);

	return !strncmp(word, name, length) && word[length] == '=' ? word + length + 1 : NULL;
}

bool parse_number(struct request *request, const char *word, unsigned int min, unsigned int max,
		  unsigned int *number)
{
	if (word && isdigit((unsigned char)*word)) {
		char *end;
		unsigned long long value = strtoull(word, &end, 10);

		*number = value;
		if (!*end && value >= min && value <= max)
			return true;
	}
	return refuse(request, "'%s' is not a number from %u to %u", word ?: "", min, max);
}

bool parse_bytes(struct request *request, const char *word, uint8_t *bytes, size_t count)
{
	if (!word || strlen(word) != 2 * count || word[strspn(word, HEX_DIGITS)])
		return refuse(request, "'%.40s' is not %zu hexadecimal digits", word ?: "",
			      2 * count);
	for (size_t i = 0; i < count; i++)
		bytes[i] = strtoul((char []){ word[2 * i], word[2 * i + 1], '\0' }, NULL, 16);
	return true;
}

bool parse_all_hex(struct request *request, struct buffer *bytes)
{
	for (const char *word; (word = next_word(request));) {
		size_t count = (strlen(word) + 1) / 2;
		uint8_t *parsed = allocate(count);
		bool valid = parse_bytes(request, word, parsed, count);

		buffer_add(bytes, parsed, count);
		free(parsed);
		if (!valid)
			return false;
	}
	return bytes->length || refuse(request, "no bytes were given");
}

bool parse_choice(struct request *request, const char *word, const char *const *choices,
		  unsigned int *index)
{
	for (*index = 0; word && choices[*index]; ++*index)
		if (!strcmp(word, choices[*index]))
			return true;

	refuse(request, "'%s' is not one of:", word ?: "");
	while (*choices)
		buffer_printf(request->answer, " %s", *choices++);
	return false;
}
