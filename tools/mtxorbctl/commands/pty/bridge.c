// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <poll.h>
#include <sys/param.h>
#include <unistd.h>

#include "batch.h"
#include "bridge.h"
#include "common/clock.h"
#include "common/notify.h"
#include "common/program.h"
#include "common/signals.h"
#include "driver/announcements.h"
#include "dropped.h"
#include "fans.h"
#include "keypad.h"
#include "render.h"
#include "settings.h"
#include "terminal.h"

/* This is more than a pseudo-terminal holds. */
#define BACKLOG_MAX	(32 * 1024)
/* Keys and signals wait for all that one read brings. */
#define READ_SIZE	1024
/* A module waits for ever. This is for a program that died in the middle of a command. */
#define SILENCE_MS	5000
/* The driver does not announce that a lock has gone. */
#define LOCK_RETRY_MS	500
#define NEVER		INT64_MAX

static struct terminal terminal;
static struct interpreter interpreter;
static struct batch batch;
static struct display display = { .fd = -1 };
static struct settings settings;
static struct keypad keypad = { .fd = -1 };
/* A lock has kept these from the module. */
static bool text_locked_out, light_locked_out;
static int64_t silence_ends_ms = NEVER, retry_at_ms = NEVER;

static void send_to_client(const uint8_t *bytes, unsigned int count)
{
	if (terminal.has_client)
		terminal_write(&terminal, bytes, count);
}

static void set(uint8_t opcode, enum setting setting, uint8_t value)
{
	settings_set(&settings, opcode, setting, value);
}

static void refuse(uint8_t opcode, const char *outcome)
{
	dropped_log(&interpreter.traits, opcode, outcome);
}

static void query(uint8_t opcode, uint8_t fan)
{
	uint8_t answer[MTXORB_CUSTOMER_DATA_SIZE];
	unsigned int length = fan ? fans_answer(&display, fan, answer) :
				    display_answer(&display, opcode, answer);

	if (!length)
		refuse(opcode, fan ? "not answered, because the driver has no reading" :
				     "not answered, because no module has answered the driver");
	send_to_client(answer, length);
}

static const struct interpreter_hooks hooks = { send_to_client, set, query, refuse };

static void show(void)
{
	static struct rendering rendering;
	static bool failing;
	int failure;

	if (display.fd < 0 || !render_is_due(&interpreter.canvas))
		return;

	/* Under that lock a write succeeds, and its escape for the light does nothing. */
	if (wish_is_due(&interpreter.canvas.lamps, LAMP_BACKLIGHT))
		light_locked_out = display_has_command_lock(&display);

	render(&interpreter.canvas, &rendering);
	failure = write(display.fd, rendering.bytes, rendering.length) < 0 ? errno : 0;
	if (failure && !failing && failure != ENODEV)
		warn("cannot write to %s", display.name);
	if (failure)
		canvas_make_all_due(&interpreter.canvas);
	failing = failure;
	text_locked_out = failure == EACCES;
}

static void show_unless_batched(void)
{
	if (!batch.open)
		show();
}

static void switch_light_again(void)
{
	interpreter.canvas.lamps.due |= 1U << LAMP_BACKLIGHT;
}

static bool setting_is_ready(void)
{
	return display.fd >= 0 && settings_next(&settings) != NO_SETTING;
}

static void pass_on_setting(void)
{
	enum setting setting = settings_next(&settings);

	/* Setting the light's time switches it on, and a client may have switched it off since. */
	if (settings_pass_on(&settings, &display, setting) && setting == SETTING_LIGHT_MINUTES &&
	    !interpreter.canvas.lit[LAMP_BACKLIGHT]) {
		switch_light_again();
		show_unless_batched();
	}
}

static bool awaits_unlock(void)
{
	return display.fd >= 0 &&
	       (text_locked_out || light_locked_out || settings_await_unlock(&settings));
}

static void retry(void)
{
	settings_retry(&settings);
	if (light_locked_out && !display_has_command_lock(&display))
		switch_light_again();
	show_unless_batched();
}

/* A client that polls for keys may close the port between its polls. */
static void settle_keypad(void)
{
	if (terminal.has_client || interpreter.keys.polled)
		keypad_take(&keypad, &display);
	else
		keypad_give_back(&keypad, &interpreter.keys);
}

static void adopt_description(void)
{
	interpreter_set_traits(&interpreter, display.traits);
	if (display.has_key_codes && !interpreter.keys.own_codes)
		keys_set_codes(&interpreter.keys, display.key_codes, display.traits.keys);
}

/* Clients send only what changes, so a new display is given all that the last one had. */
static bool connect_display(void)
{
	if (!display_open(&display))
		return false;

	adopt_description();
	canvas_make_all_due(&interpreter.canvas);
	settings.wishes.due = settings.wishes.made;
	return true;
}

static void follow_display(void)
{
	if (display.fd >= 0 && !display_is_current(&display)) {
		warnx("%s has gone", display.name);
		keypad_give_back(&keypad, &interpreter.keys);
		display_close(&display);
	}
	if (display.fd >= 0 && display_describe(&display))
		adopt_description();
	if (display.fd < 0 && connect_display())
		warnx("%s has come", display.name);

	/* The display may have gone to a spare module, whose outputs the driver does not set. */
	settings_distrust_outputs(&settings);
	settle_keypad();
	retry();
}

static void client_came(void)
{
	if (display.fd >= 0 && display_describe(&display))
		adopt_description();
	settle_keypad();
}

/* The next writer may repeat a setting because something else has changed it since. */
static void writer_left(void)
{
	canvas_distrust(&interpreter.canvas);
	settings.wishes.known = 0;
}

static void last_client_left(void)
{
	writer_left();
	terminal_tidy(&terminal);
	settle_keypad();
}

/* Stops after about @limit bytes, so that a flood cannot shut out keys and signals. */
static void read_client(size_t limit)
{
	uint8_t bytes[READ_SIZE];
	size_t count, total = 0;

	do {
		bool had_client = terminal.has_client;

		count = terminal_read(&terminal, bytes, sizeof(bytes));
		if (terminal.has_client && !had_client)
			client_came();
		if (!terminal.has_client && had_client)
			last_client_left();
		interpreter_feed(&interpreter, bytes, count);
		total += count;
	} while (count && total < limit);

	if (total)
		silence_ends_ms = interpreter.parser.state == IN_TEXT ? NEVER :
									now_ms() + SILENCE_MS;
	if (total && display.fd >= 0 && render_is_due(&interpreter.canvas))
		batch_extend(&batch, now_ms());
}

static void follow_clients(void)
{
	bool left = terminal_writer_left(&terminal);

	read_client(BACKLOG_MAX);
	if (left)
		writer_left();
}

static void end_silence(void)
{
	struct parser *parser = &interpreter.parser;

	/* If it was this program that was held up, the rest of the command is waiting. */
	read_client(READ_SIZE);
	if (now_ms() < silence_ends_ms)
		return;

	if (parser_is_in_command(parser))
		dropped_log(&interpreter.traits,
			    parser->state == BEFORE_OPCODE ? NO_OPCODE : parser->opcode,
			    "dropped, because the rest of it never came");
	parser_reset(parser);
	silence_ends_ms = NEVER;
}

/* Does what is due by the clock, and returns how long poll() may sleep. */
static int keep_time(void)
{
	int64_t now, wake_at_ms;
	int repeat_in_ms;

	if (now_ms() >= silence_ends_ms)
		end_silence();
	if (batch_ends(&batch, now_ms(), parser_is_in_command(&interpreter.parser)))
		show();
	if (now_ms() >= retry_at_ms) {
		retry_at_ms = NEVER;
		retry();
	}

	now = now_ms();
	retry_at_ms = awaits_unlock() ? MIN(retry_at_ms, now + LOCK_RETRY_MS) : NEVER;
	repeat_in_ms = keys_repeat(&interpreter.keys, now);

	if (setting_is_ready())
		return 0;
	if (batch.open)
		return BATCH_STEP_MS;
	wake_at_ms = MIN(silence_ends_ms, retry_at_ms);
	if (repeat_in_ms >= 0)
		wake_at_ms = MIN(wake_at_ms, now + repeat_in_ms);
	return wake_at_ms == NEVER ? -1 : MAX(wake_at_ms - now, 0);
}

static void serve(int announcements)
{
	enum { SIGNALS, KEYPAD, WATCH, MASTER, ANNOUNCEMENTS };
	int timeout_ms = -1;

	for (;;) {
		struct pollfd sources[] = {
			[SIGNALS] = { signals_fd(), POLLIN },
			[KEYPAD] = { keypad.fd, POLLIN },
			[WATCH] = { terminal.watch, POLLIN },
			[MASTER] = { terminal.has_client ? terminal.master : -1, POLLIN },
			[ANNOUNCEMENTS] = { announcements, POLLIN },
		};

		if (poll(sources, ARRAY_SIZE(sources), timeout_ms) < 0 && errno != EINTR)
			err(EXIT_ERROR, "poll");
		if (sources[SIGNALS].revents)
			return;

		if (sources[KEYPAD].revents)
			keypad_read(&keypad, &interpreter.keys, now_ms());
		if (sources[ANNOUNCEMENTS].revents && announcements_read(announcements))
			follow_display();
		if (sources[WATCH].revents)
			follow_clients();
		/* poll() can miss bytes that the kernel has yet to pass on, and read() cannot. */
		else if (sources[MASTER].revents || batch.open)
			read_client(READ_SIZE);
		/* Each waits for the wire, so keys and signals get a turn after every one. */
		if (setting_is_ready())
			pass_on_setting();
		timeout_ms = keep_time();
	}
}

void bridge_run(const struct bridge_options *options)
{
	/* This comes first, so that no display can come unnoticed. */
	int announcements = announcements_open();

	signals_hold();
	interpreter_init(&interpreter, &hooks);
	display.name = options->display;
	if (!connect_display()) {
		if (errno_status() != EXIT_NOT_FOUND)
			err(errno_status(), "cannot open %s", display.name);
		if (!options->wait)
			errx(EXIT_NOT_FOUND, "%s is not a display", display.name);
		warnx("waiting for %s", display.name);
	}

	terminal.link = options->link;
	terminal.share = options->share;
	terminal_open(&terminal);
	tell_systemd_ready();
	serve(announcements);

	/* At shutdown, a client's last screen and settings may still be on their way. */
	read_client(BACKLOG_MAX);
	retry();
	while (setting_is_ready())
		pass_on_setting();
	show();
	terminal_remove_link(&terminal);
}
