// SPDX-License-Identifier: GPL-2.0
/* Finding out whether a module is there, and which model it is. */

#include <linux/property.h>
#include <linux/string_helpers.h>

#include "models/graphic-types.h"
#include "mtxorb.h"

#define NO_RETURN_LINE	MTXORB_VENDOR_PREFIX ",no-return-line"
#define WIDTH		"display-width-chars"
#define HEIGHT		"display-height-chars"
#define MIN_COLUMNS	8
#define MAX_GIVEN_ROWS	4
#define PROBE_ATTEMPTS	3
/* Wider than what the baud attribute takes: the module may be at any rate already. */
#define PORT_BAUD_MIN	300
#define PORT_BAUD_MAX	1000000

/* Until the display has a name of its own, messages go by that of its port. */
static struct device *port(struct mtxorb *mo)
{
	return mo->dev.parent ?: &mo->dev;
}

static const struct mtxorb_model *model_by_fwnode(const struct fwnode_handle *fwnode)
{
	char compatible[sizeof(MTXORB_VENDOR_PREFIX) + MTXORB_NAME_MAX];

	for (const struct mtxorb_model *model = mtxorb_models; fwnode && model->name; model++) {
		snprintf(compatible, sizeof(compatible), MTXORB_VENDOR_PREFIX ",%s", model->name);
		if (fwnode_property_match_string(fwnode, "compatible",
						 model->compatible ?: compatible) >= 0)
			return model;
	}
	return NULL;
}

static int find_named_model(struct mtxorb *mo, const struct mtxorb_config *config)
{
	struct mtxorb_link *link = &mo->link;

	link->model = model_by_fwnode(mo->settings.fwnode);
	if (link->model || !config->model)
		return 0;

	link->model = mtxorb_model_by_name(config->model);
	if (!link->model)
		return dev_err_probe(port(mo), -EINVAL, "unknown Matrix Orbital model \"%s\"\n",
				     config->model);
	return 0;
}

static int ask_on_serial(struct mtxorb *mo, const struct mtxorb_config *config)
{
	struct mtxorb_link *link = &mo->link;
	u32 factory_baud = link->model && link->model->baud ? link->model->baud :
							      MTXORB_FACTORY_BAUD;
	u32 baud = config->baud ?: factory_baud;
	bool fixed = !fwnode_property_read_u32(mo->settings.fwnode, "current-speed", &baud);
	int err;

	if (baud < PORT_BAUD_MIN || baud > PORT_BAUD_MAX) {
		if (fixed)
			return dev_err_probe(port(mo), -EINVAL, "current-speed is out of range\n");
		baud = factory_baud;
	}

	link->port.no_return_line = config->no_return_line ||
				    fwnode_property_present(mo->settings.fwnode, NO_RETURN_LINE);
	mtxorb_link_use_baud(link, baud);
	err = mtxorb_link_find_baud(link);
	if (!err && fixed && link->baud != baud)
		dev_warn(port(mo), "the module is at %u baud, but current-speed is %u\n",
			 link->baud, baud);
	return err;
}

static int ask_on_i2c(struct mtxorb_link *link)
{
	const struct mtxorb_command_set *set = link->commands.set;
	int err = -ETIMEDOUT;

	/* The module may take the first attempt for the rest of an unfinished command. */
	for (int attempt = 0; attempt < PROBE_ATTEMPTS && err == -ETIMEDOUT; attempt++)
		/* With Remember on, choosing the reply port would write the EEPROM. */
		err = mtxorb_eeprom_stop_remembering(link, true) ?:
		      mtxorb_link_route_replies(link) ?: mtxorb_link_identify(link, 2);

	/* Old firmware has printed the arguments of those commands. */
	if (!err && link->commands.set != set && !mtxorb_link_can(link, MTXORB_CMD_REPLY_PORT))
		link->port.left_litter = true;
	return err;
}

static void warn_of_silence(struct mtxorb *mo, const char *hint)
{
	const char *reason = "the module may be locked, unpowered or without a return line";

	if (!mtxorb_link_can(&mo->link, MTXORB_CMD_READ_TYPE))
		return;
	if (mtxorb_link_is_polled(&mo->link) && !mtxorb_link_has(&mo->link, MTXORB_ANSWERS_ON_I2C))
		reason = "this model is not known to answer on I2C";
	dev_warn(port(mo), "no answer, so binding write-only: %s%s\n", reason, hint);
}

static int choose_model(struct mtxorb *mo)
{
	struct mtxorb_link *link = &mo->link;
	bool graphic = mtxorb_type_is_graphic(link->type, link->version);
	const struct mtxorb_model *replied = graphic ? NULL : mtxorb_model_by_type(link->type);
	const char *other = graphic ? "graphic" : "unknown";

	if (!link->model && graphic)
		return dev_err_probe(port(mo), -ENODEV,
				     "Matrix Orbital type 0x%02x is a graphic module; only alphanumeric ones are supported\n",
				     link->type);
	if (!link->model && !replied)
		return dev_err_probe(port(mo), -ENODEV,
				     "Matrix Orbital type 0x%02x is an unknown model; if it is alphanumeric, name the cautious model mos and its size, and report the type\n",
				     link->type);

	/* Type codes have been reused, so a configured model name overrides the reply. */
	if (!link->model)
		link->model = replied;
	else if (link->model != replied)
		dev_warn(port(mo), "the module reports type 0x%02x (%s); using %s as configured\n",
			 link->type, replied ? replied->name : other, link->model->name);
	return 0;
}

static int read_size(struct mtxorb *mo, const struct mtxorb_config *config, u32 *columns, u32 *rows)
{
	struct fwnode_handle *fwnode = mo->settings.fwnode;
	char rest;

	if (config->size && sscanf(config->size, "%3ux%3u%c", columns, rows, &rest) != 2)
		return dev_err_probe(port(mo), -EINVAL, "\"%s\" is not a size such as 20x4\n",
				     config->size);

	mo->link.size_given = config->size;
	mo->link.size_given |= !fwnode_property_read_u32(fwnode, WIDTH, columns);
	mo->link.size_given |= !fwnode_property_read_u32(fwnode, HEIGHT, rows);
	return 0;
}

static int choose_size(struct mtxorb *mo, const struct mtxorb_config *config)
{
	struct mtxorb_link *link = &mo->link;
	const struct mtxorb_model *model = link->model;
	u32 columns = model->size.columns, rows = model->size.rows;
	int err = read_size(mo, config, &columns, &rows);

	if (err)
		return err;

	link->size = model->size;
	if (!mtxorb_link_has(link, MTXORB_SIZE_VARIES)) {
		/* The parameter may be meant for another display. */
		if (columns != link->size.columns || rows != link->size.rows)
			dev_warn(port(mo), "ignoring the size %ux%u: the %s is always %ux%u\n",
				 columns, rows, link->name, link->size.columns, link->size.rows);
		return 0;
	}

	if (columns < MIN_COLUMNS || columns > model->max_columns || !rows || rows > MAX_GIVEN_ROWS)
		return dev_err_probe(port(mo), -EINVAL,
				     "the %s cannot be %ux%u: it has %u to %u columns and 1 to %u rows\n",
				     link->name, columns, rows, MIN_COLUMNS, model->max_columns,
				     MAX_GIVEN_ROWS);
	if (!link->size_given)
		dev_info(port(mo), "the %s does not tell its size; assuming %ux%u, as none was given\n",
			 link->name, columns, rows);
	link->size = (struct mtxorb_size) { columns, rows };
	return 0;
}

/*
 * Sets the link's model and size, and returns the state that the link is to start in,
 * or an error. Needs the link's lock.
 */
int mtxorb_find_module(struct mtxorb *mo, const struct mtxorb_config *config)
{
	struct mtxorb_link *link = &mo->link;
	const char *hint = config->hint ?: "";
	int err = find_named_model(mo, config);
	int state = MTXORB_LINK_UP;

	if (err)
		return err;

	mtxorb_link_choose_commands(link);
	link->address = config->address;
	err = link->ops->set_baud ? ask_on_serial(mo, config) :
				    mtxorb_link_ask_patiently(link, ask_on_i2c);
	if (!err) {
		err = choose_model(mo);
	} else if (err == -ETIMEDOUT && link->model) {
		warn_of_silence(mo, hint);
		state = MTXORB_LINK_WRITE_ONLY;
		err = 0;
	} else if (err == -ETIMEDOUT || err == -EIO) {
		err = dev_err_probe(port(mo), -ENXIO,
				    "no answer from a Matrix Orbital module: check its power, wiring, protocol jumpers and lock%s\n",
				    hint);
	}
	if (err)
		return err;

	mtxorb_link_choose_commands(link);
	string_upper(mo->link.name, link->model->name);
	return choose_size(mo, config) ?: state;
}
