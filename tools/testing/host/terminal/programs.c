// SPDX-License-Identifier: GPL-2.0
/* What this machine's own clear, tput and watch send. */

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "terminal-test.h"

#define DEADLINE_MS	60000

/* In a script, "p" prints and "t" is tput. A terminal that lacks the capability is skipped. */
static const struct {
	const char *name, *capability, *script, *screen;
} scripts[] = {
	{ "clear", "clear", "p 'old\\nrow'; clear; p new", "new" },
	{ "reset", "cup", "p 'old\\nrow'; t reset; p new", "new" },
	{ "init", "cup", "t init; p new", "new" },
	{ "styles", "sgr0", "p A; t bold; t smul; p B; t sgr0; p C; t sgr 1 0 0 0 0 1 0 0 0; p D",
	  "ABCD" },
	{ "colours", "setaf", "t setaf 1; t setab 4; p A; t op; p B", "AB" },
	{ "palette", "initc", "t initc 1 1000 0 0; p A; t oc; p B", "AB" },
	{ "flash", "flash", "p A; t flash; p B", "AB" },
	{ "title", "tsl", "t tsl; p title; t fsl; p A", "A" },
	{ "position", "cup", "t cup 2 5; p A; t cup 9 99; p B; t home; p C",
	  "C\n\n     A\n                   B" },
	{ "column_and_row", "hpa", "t hpa 3; p A; t vpa 1; p B", "   A\n    B" },
	{ "steps", "cub", "p 10%%; t cub 3; p 2; t cuf 3; t cud 2; p A; t cuu 1; t cuf1; p B",
	  "20%\n      B\n    A" },
	{ "steps_stop_at_the_edges", "cub", "t cub 9; t cuu 9; p A; t cud 9; t cuf 99; p B",
	  "A\n\n\n                   B" },
	{ "up", "cuu1", "p 'one\\ntwo'; t cuu1; p !", "one!\ntwo" },
	{ "back_from_a_full_row", "cub", "p 01234567890123456789; t cub 1; p X",
	  "012345678901234567X9" },
	{ "back_tab", "cbt", "t cup 0 11; t cbt; p A", "        A" },
	{ "save", "sc", "p ab; t sc; t cup 3 1; p clock; t rc; p c", "abc\n\n\n clock" },
	{ "erase_below", "ed", "p 'one\\ntwo\\nthree'; t cup 1 1; t ed", "one\nt" },
	{ "erase_in_row", "el1", "p abcdef; t cup 0 4; t el; t cup 0 1; t el1", "  cd" },
	{ "erase_cells", "ech", "p abcdef; t cup 0 1; t ech 2; p X", "aX def" },
	{ "insert_and_delete", "ich", "p abcdef; t cup 0 1; t dch 2; t ich 1; p X", "aXdef" },
	{ "rows", "il", "p '1\\n2\\n3\\n4'; t cup 0 0; t dl1; t cup 1 0; t il 2; p X",
	  "2\nX\n\n3" },
	{ "scroll", "indn", "p '1\\n2\\n3\\n4'; t indn 2; t rin 1", "\n3\n4" },
	{ "scroll_back", "ri", "p 1; t ri; p 2", " 2\n1" },
	{ "repeat", "rep", "t rep 45 6; p A", "------A" },
	{ "lines", "smacs", "t enacs; t smacs; p lqk; t rmacs; p q", "┌─┐q" },
	{ "second_screen", "smcup", "t smcup; t civis; t smkx; p A; t rmkx; t cnorm; t rmcup",
	  "A" },
};

/* Starts a shell whose output is the returned pipe. Its errors go to a tty, as a user's do. */
static int start_shell(const char *term, const char *script, int tty, pid_t *pid)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		abort();
	*pid = fork();
	if (*pid < 0)
		abort();
	if (!*pid) {
		dup2(tty, STDIN_FILENO);
		dup2(ends[1], STDOUT_FILENO);
		dup2(tty, STDERR_FILENO);
		setenv("TERM", term, 1);
		setenv("LINES", "4", 1);
		setenv("COLUMNS", "20", 1);
		execlp("sh", "sh", "-c", script, NULL);
		_exit(127);
	}
	close(ends[1]);
	return ends[0];
}

/* Returns false at the end of the output, or at the deadline. */
static bool show_more(int output)
{
	struct pollfd ready = { .fd = output, .events = POLLIN };
	char bytes[256];
	ssize_t len = poll(&ready, 1, DEADLINE_MS) > 0 ? read(output, bytes, sizeof(bytes)) : 0;

	if (len > 0)
		write_in_pieces(bytes, len);
	return len > 0;
}

static int run_script(const char *term, const char *script, int tty)
{
	int status, output;
	pid_t pid;

	start_panel("lk204-25");
	output = start_shell(term, script, tty, &pid);
	while (show_more(output))
		continue;
	close(output);
	waitpid(pid, &status, 0);
	return status;
}

static const char *tput_works(const char *term, int tty)
{
	unsigned int tried = 0;

	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++) {
		const char *fault;
		char script[256];

		snprintf(script, sizeof(script),
			 "infocmp -1 | grep -q '^\t%s=' || exit; alias p=printf t=tput\n%s; true",
			 scripts[i].capability, scripts[i].script);
		if (run_script(term, script, tty))
			continue;

		tried++;
		fault = screen_differs(scripts[i].screen);
		if (!fault && (panel.screen.underline || panel.screen.blink))
			fault = "a cursor is left on";
		if (fault) {
			printf("# %s\n", scripts[i].name);
			return fault;
		}
	}
	return tried > ARRAY_SIZE(scripts) / 2 ? NULL : "the terminfo entry is missing or poor";
}

/* The pages fill a row, shorten one, and differ in the last cell alone. */
static const char *watch_works(int tty)
{
	static const char *const pages[] = {
		"CPU 100%\nload 0.52 0.58 0.591\ndisk ok\nup 3 days   12:00:00",
		"CPU 7%\nload 0.5\ndisk full\nup 3 days   12:00:01",
		"CPU 7%\nload 0.5\ndisk full\nup 3 days   12:00:02",
	};
	int page = memfd_create("page", 0), output;
	const char *fault = NULL;
	char script[64];
	pid_t pid;

	start_panel("lk204-25");
	snprintf(script, sizeof(script), "exec watch -t -n 0.1 cat /dev/fd/%d", page);
	output = start_shell("mtxorb", script, tty, &pid);
	for (size_t i = 0; i < ARRAY_SIZE(pages) && !fault; i++) {
		if (ftruncate(page, 0) || pwrite(page, pages[i], strlen(pages[i]), 0) < 0)
			abort();
		while (strcmp(screen_text(), pages[i]) && show_more(output))
			continue;
		fault = screen_differs(pages[i]);
	}

	kill(pid, SIGTERM);
	while (show_more(output))
		continue;
	waitpid(pid, NULL, 0);
	close(output);
	close(page);
	return fault ?: panel.screen.underline ? "a cursor is left on" : NULL;
}

void test_programs(void)
{
	static const char *const terms[] = {
		"linux", "vt100", "screen", "tmux-256color", "xterm", "mtxorb"
	};
	int master, tty;

	if (openpty(&master, &tty, NULL, NULL, NULL))
		abort();
	for (size_t i = 0; i < ARRAY_SIZE(terms); i++)
		tap_report(tput_works(terms[i], tty), "tput", terms[i]);
	tap_report(watch_works(tty), "program", "watch");
	close(tty);
	close(master);
}
