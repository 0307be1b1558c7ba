// SPDX-License-Identifier: GPL-2.0
/* One painter's turn with the module on the plain UART. */

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>

#include "bench.h"

#define POLL_MS		4

struct session session_start(const struct painter *painter, const struct geometry *geometry)
{
	struct session session = {
		.d = display_take("uart", geometry->model),
		.geometry = geometry,
		.shown = frame_blank(geometry),
		.fd = -1,
	};

	painter->start(&session);
	if (!wait_glass(session.d, "") || !wait_emu(session.d, "idle", "1"))
		fail("%s did not start with a blank screen", painter->name);
	emu(session.d, "stats clear");
	return session;
}

void session_show(struct session *session, const struct painter *painter,
		  const struct frame *frame)
{
	const char *wanted = strdupa(frame_text(frame));
	double deadline = clock_ms() + DEADLINE_MS;
	const char *seen;

	painter->show(session, frame);
	session->shown = *frame;
	do {
		pause_ms(POLL_MS);
		seen = emu(session->d, "text");
		if (!strcmp(seen, wanted))
			return;
	} while (clock_ms() < deadline);
	fail("%s was to draw:\n%s\nbut the glass shows:\n%s", painter->name, wanted, seen);
}

void session_end(struct session *session)
{
	if (session->fd >= 0)
		close(session->fd);
	if (session->pid) {
		/* The peers are here to be timed, not to be held to the manuals. */
		for (enum harm harm = 0; harm < HARMS; harm++)
			excuse_throughout(session->d, harm);
		kill(session->pid, SIGTERM);
		waitpid(session->pid, NULL, 0);
	}
	release_all();
}

void file_replace(const char *path, const char *text)
{
	int fd = open("/tmp/new", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);

	write_all(fd, text);
	close(fd);
	if (rename("/tmp/new", path))
		fail("cannot write %s: %m", path);
}
