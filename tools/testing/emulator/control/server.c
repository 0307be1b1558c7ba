// SPDX-License-Identifier: GPL-2.0
/* Lines, tags and escapes. */
#include <string.h>

#include "../host/loop.h"
#include "control.h"

static void add_escaped(struct buffer *out, const char *text)
{
	for (; *text; text++) {
		if (*text == '\n' && !text[1])
			break;
		if (*text == '\n' || *text == '\\')
			buffer_add(out, "\\", 1);
		buffer_add(out, *text == '\n' ? "n" : text, 1);
	}
}

static void answer_line(struct buffer *out, char *line, bool too_long)
{
	struct buffer answer = { };
	bool ok = false;

	line += strspn(line, " \t\r");
	if (!*line)
		return;
	if (*line == '@') {
		int length = strcspn(line, " \t\r");

		buffer_printf(out, "%.*s ", length, line);
		line += length;
	}

	if (too_long)
		buffer_printf(&answer, "the request is longer than %d bytes", CONTROL_MAX_REQUEST);
	else
		ok = control_run(line, &answer);
	buffer_printf(out, "%s%s", ok ? "ok" : "err", answer.length ? " " : "");
	add_escaped(out, buffer_data(&answer));
	buffer_add(out, "\n", 1);
	buffer_free(&answer);
}

static bool control_input(struct stream *stream)
{
	for (;;) {
		char *line = buffer_data(&stream->in);
		size_t length = 0;

		while (length < stream->in.length && line[length] != '\n' &&
		       line[length] != CONTROL_CANCEL)
			length++;
		if (length == stream->in.length) {
			/* Keep just enough of an endless line to tell that it is too long. */
			stream->in.length = lesser(length, CONTROL_MAX_REQUEST + 1);
			return true;
		}

		if (line[length] == CONTROL_CANCEL) {
			buffer_add(&stream->out, "\n", 1);
		} else {
			line[length] = '\0';
			answer_line(&stream->out, line, length > CONTROL_MAX_REQUEST);
		}
		buffer_drop(&stream->in, length + 1);
	}
}

void control_listen(const char *path)
{
	static const struct stream_ops ops = { .input = control_input };

	stream_listen(path, &ops, NULL);
}
