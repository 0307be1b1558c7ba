// SPDX-License-Identifier: GPL-2.0
/* The help is the only reference, so it must name all that the emulator offers. */
#include <stdio.h>
#include <stdlib.h>

#include "test.h"

/* The help on @topic, with a space for each new line. */
static const char *read_topic(const char *topic)
{
	static struct buffer text;
	struct buffer command = { };
	FILE *output;

	buffer_printf(&command, "\"$MTXORB_EMU\" --help %s", topic);
	output = popen(buffer_data(&command), "r");
	ASSERT(output);
	for (int byte; (byte = getc(output)) != EOF;)
		buffer_printf(&text, "%c", byte == '\n' ? ' ' : byte);
	ASSERT_EQ(pclose(output), 0);
	buffer_free(&command);
	return buffer_data(&text);
}

static void assert_named(const char *text, const char *format, const char *name)
{
	char wanted[64];

	snprintf(wanted, sizeof(wanted), format, name);
	ASSERT_TEXT(strstr(text, wanted) ? name : "missing from the help", name);
}

static void requests(void)
{
	const char *text = read_topic("requests");
	char *verbs;

	emulator_start("--module m,pty=line");
	verbs = strstr(strdup(ask("m nonsense")), "one of: ");
	ASSERT(verbs);
	for (char *verb = strtok(verbs + strlen("one of: "), " "); verb; verb = strtok(NULL, " "))
		assert_named(text, "   %s ", verb);
}

TEST("help: every request", requests);

/* A name such as fan1_rpm is in the help as fanN_rpm. */
static void assert_values(const char *text, const char *request)
{
	char *lines = strdup(ask(request));

	ASSERT(strchr(lines, '='));
	for (char *name = strtok(lines, "\n"); name; name = strtok(NULL, "\n")) {
		char *digit;

		*strchrnul(name, '=') = '\0';
		if (!strncmp(name, "saved.", strlen("saved.")))
			name += strlen("saved.");
		digit = strpbrk(name, "0123456789");
		if (digit && digit > name + 1)
			*digit = 'N';
		assert_named(text, " %s ", name);
	}
	free(lines);
}

static void values(void)
{
	const char *text = read_topic("values");

	emulator_start("--module m,pty=line --module fans,pty=other,model=lk202-24-usb");
	assert_values(text, "m state");
	assert_values(text, "m stats");
	assert_values(text, "fans state");
	assert_values(text, "fans stats");
}

TEST("help: every value", values);

static void switches(void)
{
	const char *text = read_topic("switches");

	for (int which = 0; which < FW_SWITCHES; which++) {
		ASSERT(fw_switches[which].decides);
		assert_named(text, " %s=", fw_switches[which].name);
	}
	ASSERT(strstr(text, " cr=row-start|next-row|ignored       What 0D does. "));
}

TEST("help: every switch", switches);
