// SPDX-License-Identifier: GPL-2.0

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../findings/findings.h"
#include "common/signals.h"
#include "question.h"

#define MAX_LINE	200

static bool unattended;
static int choices, watched_fd = -1;
static void (*watcher)(int fd);

void question_ask_none(void)
{
	unattended = true;
}

bool owner_is_there(void)
{
	return !unattended && !signals_pending();
}

const char *question_excuse(void)
{
	if (signals_pending())
		return "the check was interrupted";
	return unattended ? "it needs someone to answer a question" : "the question was skipped";
}

void question_watch(int fd, void (*readable)(int fd))
{
	watched_fd = fd;
	watcher = readable;
}

/* It reads no further than it must, because poll() cannot see what stdio has buffered. */
static int read_character(void)
{
	struct pollfd sources[] = {
		{ .fd = signals_fd(), .events = POLLIN },
		{ .fd = watched_fd, .events = POLLIN },
		{ .fd = STDIN_FILENO, .events = POLLIN },
	};
	unsigned char character;

	do {
		if (poll(sources, ARRAY_SIZE(sources), -1) < 0 || sources[0].revents)
			return EOF;
		if (sources[1].revents & ~POLLIN)
			sources[1].fd = -1;
		else if (sources[1].revents)
			watcher(watched_fd);
	} while (!sources[2].revents);
	return read(STDIN_FILENO, &character, 1) == 1 ? character : EOF;
}

/* NULL if no more answers will come. */
static const char *read_line(void)
{
	static char line[MAX_LINE + 1];
	size_t length = 0;
	int character;

	while ((character = read_character()) != '\n') {
		if (character == EOF) {
			unattended = true;
			fputc('\n', stderr);
			return NULL;
		}
		/* The line may go into the report, where a backslash can stand for a new line. */
		if (length < MAX_LINE && character != '\r')
			line[length++] = character < ' ' || character > '~' || character == '\\' ?
					 '?' : character;
	}
	line[length] = '\0';
	return line;
}

void question_begin(const char *text)
{
	fprintf(stderr, "\n%s\n", text);
	choices = 0;
}

void question_choice(const char *text)
{
	fprintf(stderr, "  %d) %s\n", ++choices, text);
}

int question_answer(void)
{
	for (;;) {
		const char *line;
		char *end;
		long number;

		fprintf(stderr, "Type 1 to %d, or just Enter to skip: ", choices);
		line = read_line();
		if (!line || !*line)
			return NO_ANSWER;
		number = strtol(line, &end, 10);
		if (!*end && number >= 1 && number <= choices)
			return number - 1;
	}
}

int question_either(const char *text, const char *first, const char *second)
{
	if (!owner_is_there())
		return NO_ANSWER;
	question_begin(text);
	question_choice(first);
	question_choice(second);
	return question_answer();
}

void question_result(const char *name, const char *text, const char *good, const char *bad)
{
	int answer = question_either(text, good, bad);

	if (answer == NO_ANSWER)
		result_add(name, SKIPPED, "%s", question_excuse());
	else
		result_add(name, answer ? FAILED : PASSED, "answered \"%s\"", answer ? bad : good);
}

const char *question_words(const char *text)
{
	fprintf(stderr, "%s: ", text);
	return read_line() ?: "";
}
