// SPDX-License-Identifier: GPL-2.0
/* Programs that know nothing of this driver, using it through the standard classes. */

#include <arpa/inet.h>
#include <sys/socket.h>

#include "lib/rig.h"
#include "lib/everyday-use.h"
#include "lib/common-setup.h"

#define LCDD_FIRST_PORT 13666

/* Other tests may be running the same client. */
static char *own_file(struct display *d, const char *suffix)
{
	return strf("/tmp/%s.%s", d->port->name, suffix);
}

static bool wait_output(const char *path, const char *text)
{
	path = strdupa(path);
	text = strdupa(text);
	if (WAIT_FOR(strstr(file_read(path) ?: "", text)))
		return true;
	note("waited for \"%s\" in:\n%s", text, file_read(path) ?: "");
	return false;
}

DISPLAY_FIXTURE(tools, BOUND);
ON(tools, serdev, vk202_25);
ON(tools, i2c, lk204_7t_1u);
ON(tools, usb, lk404_25);

TEST_F(tools, gpioset_holds_an_output)
{
	struct display *d = self->d;
	const char *gpo = strdupa(strf("gpo%d", d->model->gpos));
	int line = d->model->gpos - 2 * d->model->leds - 1, pid;

	if (!exists("/usr/bin/gpioset"))
		SKIP(return, "needs gpioset from libgpiod 2");

	pid = spawn("gpioset --chip %s %d=1", gpiochip_node(d), line);
	ASSERT_TRUE(wait_emu(d, gpo, "1"));
	EXPECT_STREQ("1", attr_read(d, gpo));
	EXPECT_EQ(-EBUSY, attr_write(d, gpo, "0"));
	stop(pid);

	ASSERT_EQ(0, shell("gpioset --toggle 0 --chip %s %d=0", gpiochip_node(d), line));
	EXPECT_TRUE(wait_emu(d, gpo, "0"));
}

TEST_F(tools, brightnessctl_dims)
{
	struct display *d = self->d;
	bool vfd = d->model->max_brightness == 3;

	if (!exists("/usr/bin/brightnessctl"))
		SKIP(return, "needs brightnessctl");

	ASSERT_EQ(0, shell("brightnessctl -q -c backlight -d %s set 2", d->name));
	EXPECT_TRUE(wait_emu_number(d, "brightness", vfd ? 1 : 2));
	attr_set(d, "brightness", "1");
	EXPECT_STREQ("1", shell_output("brightnessctl -c backlight -d %s get", d->name) ?: "");

	if (d->model->leds) {
		ASSERT_EQ(0, shell("brightnessctl -q -d %s:red:indicator-3 set 0", d->name));
		EXPECT_TRUE(wait_emu(d, "led3", "green"));
	}
}

/* On I2C, keys are polled only once the client has opened the device. */
static bool wait_polling(struct display *d)
{
	return d->port->bus != PORT_I2C || WAIT_FOR(emu_number(d, "op.26") > 0);
}

TEST_F(tools, evtest_reports_keys)
{
	struct display *d = self->d;
	const char *log = strdupa(own_file(d, "evtest"));
	int pid;

	if (!exists("/usr/bin/evtest"))
		SKIP(return, "needs evtest");

	unlink(log);
	pid = spawn("evtest %s >%s", keypad_node(d), log);
	ASSERT_TRUE(wait_output(log, "Testing ..."));
	EXPECT_TRUE(wait_output(log, strf("\"Matrix Orbital %s keypad\"", d->model->label)));
	ASSERT_TRUE(wait_polling(d));

	emu(d, "key tap A");
	EXPECT_TRUE(wait_output(log, "(MSC_SCAN), value 00"));
	EXPECT_TRUE(wait_output(log, strf("(EV_KEY), code %d ", first_key_code(d))));
	EXPECT_TRUE(wait_output(log, "), value 1\n"));
	EXPECT_TRUE(wait_output(log, "), value 0\n"));
	stop(pid);
}

static FILE *connect_to_lcdd(int port)
{
	struct sockaddr_in address = {
		.sin_family = AF_INET,
		.sin_port = htons(port),
		.sin_addr.s_addr = htonl(INADDR_LOOPBACK),
	};
	struct timeval patience = { .tv_sec = DEADLINE_MS / 1000 };
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (!WAIT_FOR(!connect(fd, (struct sockaddr *)&address, sizeof(address))))
		fail("LCDd does not listen: %m");
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	return fdopen(fd, "r");
}

static char *lcdd_says(FILE *server)
{
	char line[256];

	if (!fgets(line, sizeof(line), server))
		fail("LCDd says nothing");
	return strf("%s", line);
}

TEST_F(tools, lcdproc_passes_keys_on)
{
	struct display *d = self->d;
	const char *config = strdupa(own_file(d, "LCDd.conf"));
	const char *drivers = find_path("/usr/lib/*/lcdproc");
	const struct port *ports;
	FILE *file, *server;
	int pid, port;

	if (!drivers)
		SKIP(return, "needs LCDd");

	ports_list(&ports);
	port = LCDD_FIRST_PORT + (d->port - ports);
	file = fopen(config, "we");
	ASSERT_NE(NULL, file);
	fprintf(file, "[server]\nDriverPath=%s/\nDriver=text\nDriver=linux_input\n", drivers);
	fprintf(file, "Bind=127.0.0.1\nPort=%d\nUser=root\nReportToSyslog=no\n", port);
	fprintf(file, "[linux_input]\nDevice=%s\n", keypad_node(d));
	/* The arrow pad needs no map. */
	if (d->model->keys != 7)
		fprintf(file, "key=%d,Up\nkey=%d,Enter\n", KEY_MACRO2, KEY_MACRO5);
	fclose(file);

	pid = spawn("LCDd -f -c %s >/dev/null", config);
	server = connect_to_lcdd(port);
	dprintf(fileno(server), "hello\nclient_add_key -exclusively Up Enter\n");
	ASSERT_NE(NULL, strstr(lcdd_says(server), "connect LCDproc"));
	ASSERT_STREQ("success\n", lcdd_says(server));
	ASSERT_TRUE(wait_polling(d));

	emu(d, "key tap B E");
	EXPECT_STREQ("key Up\n", lcdd_says(server));
	EXPECT_STREQ("key Enter\n", lcdd_says(server));
	fclose(server);
	stop(pid);
}

/* sensors reads every thermometer of the machine. */
DISPLAY_FIXTURE(monitor, ALONE);
ON(monitor, usb, lk204_7t_1u);

TEST_F(monitor, sensors_shows_a_temperature)
{
	struct display *d = self->d;
	const char *sensor, *output;

	if (!exists("/usr/bin/sensors"))
		SKIP(return, "needs sensors");

	sensor = sensor_add(d, "ds18b20", "temp=-10.5");
	ASSERT_TRUE(wait_sensor(d, sensor));
	output = shell_output("sensors -c /dev/null 'w1_slave_temp-*'") ?: "";
	EXPECT_NE(NULL, strstr(output, "-10.5 C"))
		TH_LOG("%s", output);
}

TEST_HARNESS_MAIN
