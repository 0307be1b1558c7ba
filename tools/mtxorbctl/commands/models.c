// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl models: the names that --model takes, and the USB ports that have a module. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/command.h"
#include "port/usb-ids.h"

static void print_model(const struct mtxorb_model *model)
{
	printf("%-17s %-8s", model_label(model), model->commands->name);
	for (size_t i = 0; i < ARRAY_SIZE(model->types) && model->types[i]; i++)
		printf(" %02X", model->types[i]);
	putchar('\n');
}

/* It does not open the port, which may be anything. */
static int judge_port(const char *port)
{
	char link[PATH_MAX + 16], real[PATH_MAX], folder[PATH_MAX];
	struct usb_port usb;

	snprintf(link, sizeof(link), "/sys/class/tty/%s",
		 basename(strchr(port, '/') && realpath(port, real) ? real : port));
	if (!realpath(link, folder))
		errx(EXIT_NOT_FOUND, "%s is not a serial port", port);
	if (!hardware_find_usb_port(folder, &usb)) {
		printf("%s is not on USB\n", port);
		return EXIT_NOT_FOUND;
	}
	printf("%s:%s is %s\n", usb.vendor, usb.product,
	       usb_model(&usb) ? model_label(usb_model(&usb)) :
	       usb_is_module(&usb) ? "a module that is asked for its model" : "no known module");
	return usb_is_module(&usb) ? EXIT_OK : EXIT_NOT_FOUND;
}

static int list_models(int argc, char **argv)
{
	const char *port = NULL;

	while (next_option(argc, argv))
		port = optarg;
	if (argc > optind)
		errx(EXIT_BAD_INPUT, "unexpected argument '%s'", argv[optind]);
	if (port)
		return judge_port(port);

	for (const struct mtxorb_model *model = mtxorb_models; model->name; model++)
		print_model(model);
	return EXIT_OK;
}

const struct command models_command = {
	.name = "models",
	.summary = "List the models that the driver knows",
	.arguments = "[--usb PORT]",
	.help = "Each line has a name, the set of commands that the model is sent, and its type\n"
		"codes. A cautious set has only confirmed commands, and none of them stores.\n\n"
		"  --usb PORT  say instead whether hot-plug takes this port's USB ID for a module\n",
	.options = (const struct option[]) {
		{ "usb", required_argument, NULL, 'u' },
		HELP_OPTION,
		{ }
	},
	.run = list_models,
};
