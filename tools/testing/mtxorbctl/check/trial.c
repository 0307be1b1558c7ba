// SPDX-License-Identifier: GPL-2.0

#include <asm/termbits.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "trial.h"

/* A trial mostly sleeps. */
#define TRIALS_AT_ONCE	8
#define MODULE		"lcd"

struct owner owner;
char *report;

char *text_of(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	ASSERT(vasprintf(&text, format, args) >= 0);
	va_end(args);
	return text;
}

void module_start(const char *options)
{
	emulator_start(text_of("--module lcd,pty=line%s", options));
}

static const char *ask_module(void *module, const char *request)
{
	const char *answer = ask(text_of(MODULE " %s", request));

	return strncmp(answer, "err: ", strlen("err: ")) ? answer : NULL;
}

char *lcd(const char *format, ...)
{
	char request[4096];
	const char *answer;
	va_list args;

	va_start(args, format);
	vsnprintf(request, sizeof(request), format, args);
	va_end(args);
	answer = ask(text_of(MODULE " %s", request));
	if (!strncmp(answer, "err: ", strlen("err: ")))
		ASSERT_TEXT(answer, request);
	return strdup(answer);
}

static struct termios2 port_settings(void)
{
	int fd = open("line", O_RDWR | O_NOCTTY);
	struct termios2 settings = { };

	ASSERT(fd >= 0 && !ioctl(fd, TCGETS2, &settings) && !close(fd));
	return settings;
}

static char *read_report(void)
{
	FILE *file = fopen("report", "r");
	char *text = NULL;
	size_t size = 0;

	ASSERT(file);
	if (getdelim(&text, &size, '\0', file) < 0)
		text = "";
	fclose(file);
	return text;
}

int check_with(const char *options, bool (*meddle)(struct owner *owner, const char *question))
{
	struct termios2 before = port_settings(), after;
	int status;

	owner = (struct owner){ .ask = ask_module, .meddle = meddle };
	status = owner_attends(&owner, text_of("\"$MTXORBCTL\" check %s line >report", options));
	report = read_report();

	after = port_settings();
	ASSERT(!memcmp(&before, &after, sizeof(before)));
	AWAIT("lcd get idle", "1");
	ASSERT_TEXT(lcd("get lifetime.last_violation"), "none");
	ASSERT_TEXT(lcd("get lifetime.eeprom_writes lifetime.overflows"), "0 0");
	return status;
}

const char *reported(const char *section, const char *name)
{
	const char *line = strstr(report, text_of("\n[%s]\n", section));

	while (line && (line = strchr(line + 1, '\n')) && line[1] != '\n') {
		const char *value = line + 1 + strlen(name);

		if (strncmp(line + 1, name, strlen(name)) || (*value != '=' && *value != ':'))
			continue;
		value += *value == '=' ? 1 : 2;
		return strndup(value, strcspn(value, "\n"));
	}
	return "";
}

const char *switch_in(const char *list, const char *name)
{
	const char *value = strstr(text_of("\n%s", list), text_of("\n%s=", name));

	ASSERT(value);
	value = strchr(value, '=') + 1;
	return strndup(value, strcspn(value, " "));
}

static bool one_has_passed(void)
{
	int status;

	return wait(&status) > 0 && !status;
}

void side_by_side(unsigned int count, void (*trial)(unsigned int number))
{
	unsigned int running = 0, passed = 0;

	/* Only the child that started an emulator may have it as its own. */
	ASSERT(!emulator);
	for (unsigned int number = 0; number < count; number++) {
		if (running == TRIALS_AT_ONCE) {
			passed += one_has_passed();
			running--;
		}
		fflush(stdout);
		running++;
		if (fork())
			continue;
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		ASSERT(!mkdir(text_of("%u", number), 0700) && !chdir(text_of("%u", number)));
		trial(number);
		emulator_stop();
		_exit(EXIT_SUCCESS);
	}
	while (running--)
		passed += one_has_passed();
	ASSERT_EQ(passed, count);
}

void emulator_stop(void)
{
	ask("quit");
	exit_status(emulator);
	emulator = 0;
}
