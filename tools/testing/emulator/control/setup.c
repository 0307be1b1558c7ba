// SPDX-License-Identifier: GPL-2.0
/* Requests that say what a module is, and power it. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "request.h"

#define MIN_BAUD	300
#define MAX_BAUD	230400
#define MAX_ADDRESS	0x7f

/* What a reset asks for; a negative or zero value leaves the factory's. */
struct order {
	const struct fw_model *model;
	int type, version, address;
	unsigned int rom, baud, seed;
	const char *size;
};

static bool parse_model(struct request *request, const char *name, const struct fw_model **model)
{
	*model = fw_find_model(name);
	if (*model)
		return true;
	refuse(request, "'%s' is not one of:", name);
	for (const struct fw_model *const *list = fw_model_lists; *list; list++)
		for (const struct fw_model *known = *list; known->name; known++)
			if (known == fw_find_model(known->name))
				buffer_printf(request->answer, " %s", known->name);
	return false;
}

static bool parse_size(struct request *request, const char *size, const struct fw_model **model)
{
	const struct fw_model *sized = NULL;
	unsigned int columns, rows;
	char more;

	if (sscanf(size, "%3ux%3u%c", &columns, &rows, &more) == 2)
		sized = fw_find_size(*model, columns, rows);
	if (!sized)
		return refuse(request, "the %s has no size '%s'", (*model)->name, size);
	*model = sized;
	return true;
}

static bool parse_code(struct request *request, const char *word, uint8_t max, int *code)
{
	uint8_t byte;

	if (!parse_bytes(request, word, &byte, 1))
		return false;
	*code = byte;
	return byte <= max || refuse(request, "%s is more than %02x", word, max);
}

static bool parse_order(struct request *request, const char *word, struct order *order)
{
	const char *value = strchrnul(word, '=') + 1;

	if (option(word, "model"))
		return parse_model(request, value, &order->model);
	if (option(word, "size")) {
		order->size = value;
		return true;
	}
	if (option(word, "type"))
		return parse_code(request, value, 0xff, &order->type);
	if (option(word, "version"))
		return parse_code(request, value, 0xff, &order->version);
	if (option(word, "address"))
		return parse_code(request, value, MAX_ADDRESS, &order->address);
	if (option(word, "rom"))
		return parse_choice(request, value, fw_switches[FW_ROM].choices, &order->rom);
	if (option(word, "baud"))
		return parse_number(request, value, MIN_BAUD, MAX_BAUD, &order->baud);
	if (option(word, "seed"))
		return parse_number(request, value, 0, UINT_MAX, &order->seed);
	return refuse(request, "unknown option '%s'", word);
}

static void preset(struct fw *fw, enum fw_setting setting, unsigned int value)
{
	fw->settings[setting] = value;
	fw->eeprom.settings[setting] = value;
}

bool request_reset(struct request *request)
{
	struct order order = { request->fw->model, -1, -1, -1 };
	struct fw *fw = request->fw;

	for (const char *word; (word = next_word(request));)
		if (!parse_order(request, word, &order))
			return false;
	if (order.size && !parse_size(request, order.size, &order.model))
		return false;

	unit_reset(request->unit, order.model);
	fw_seed_switches(fw, order.seed);
	fw->switches[FW_ROM] = order.rom;
	if (order.type >= 0)
		fw->type = order.type;
	if (order.version >= 0)
		fw_set_version(fw, order.version);
	if (order.address >= 0)
		preset(fw, FW_ADDRESS, order.address);
	if (order.baud)
		preset(fw, FW_BAUD, order.baud);
	return true;
}

bool request_power(struct request *request)
{
	enum { OFF, ON, CYCLE, OVERRIDE };
	static const char *const actions[] = { "off", "on", "cycle", "override", NULL };
	unsigned int action;

	if (!parse_choice(request, next_word(request), actions, &action) || !no_more_words(request))
		return false;
	if (action != ON)
		module_power_off(request->module);
	if (action != OFF)
		module_power_on(request->module, action == OVERRIDE);
	return true;
}

bool request_feed(struct request *request)
{
	struct buffer bytes = { };
	bool ok = parse_all_hex(request, &bytes) &&
		  (request->fw->powered || refuse(request, "the module has no power"));

	if (ok)
		module_feed(request->module, buffer_data(&bytes), bytes.length);
	buffer_free(&bytes);
	return ok;
}

bool request_rate(struct request *request)
{
	static const char *const matches[] = {
		[RATE_EXACT] = "exact", [RATE_QEMU] = "qemu", [RATE_OFF] = "off", NULL
	};
	unsigned int match;

	if (!parse_choice(request, next_word(request), matches, &match) || !no_more_words(request))
		return false;
	request->module->rate_match = match;
	return true;
}

static bool is_usb(struct request *request)
{
	return request->unit->attachment->usb ||
	       refuse(request, "%s is not attached by USB", request->unit->name);
}

static bool parse_identity(struct request *request, char *word, struct usb_identity *identity)
{
	const char *serial = option(word, "serial");
	char *colon = strchr(word, ':');
	uint8_t id[4];

	if (serial && strlen(serial) <= USB_MAX_SERIAL) {
		snprintf(identity->serial, sizeof(identity->serial), "%s", serial);
		return true;
	}
	if (!option(word, "id") || !colon)
		return refuse(request, "'%s' is not id=VID:PID, or serial= with 0 to %d characters",
			      word, USB_MAX_SERIAL);

	*colon = '\0';
	if (!parse_bytes(request, option(word, "id"), id, 2) ||
	    !parse_bytes(request, colon + 1, id + 2, 2))
		return false;
	identity->vendor = id[0] << 8 | id[1];
	identity->product = id[2] << 8 | id[3];
	return true;
}

bool request_plug(struct request *request)
{
	struct usb_identity identity;

	if (!is_usb(request))
		return false;
	if (usb_plugged(request->unit))
		return refuse(request, "%s is plugged in already", request->unit->name);

	identity = usb_identity(request->unit);
	for (char *word; (word = next_word(request));)
		if (!parse_identity(request, word, &identity))
			return false;
	usb_plug(request->unit, &identity);
	return true;
}

bool request_unplug(struct request *request)
{
	if (!is_usb(request) || !no_more_words(request))
		return false;
	usb_unplug(request->unit);
	return true;
}

static void list_switches(const struct fw *fw, struct buffer *answer)
{
	for (int which = 0; which < FW_SWITCHES; which++) {
		const struct fw_switch_info *info = &fw_switches[which];

		buffer_printf(answer, "%s=%s", info->name, info->choices[fw->switches[which]]);
		for (int i = 0; info->choices[i]; i++)
			buffer_printf(answer, "%c%s", i ? '|' : ' ', info->choices[i]);
		buffer_printf(answer, "\n");
	}
}

static bool set_switch(struct request *request, char *word)
{
	char *value = strchr(word, '=');
	unsigned int seed;

	if (option(word, "seed")) {
		if (!parse_number(request, value + 1, 0, UINT_MAX, &seed))
			return false;
		fw_seed_switches(request->fw, seed);
		return true;
	}
	if (value)
		*value++ = '\0';
	return (value && fw_set_switch(request->fw, word, value)) ||
	       refuse(request, "no switch '%s' has the choice '%s'; 'switch' lists them", word,
		      value ?: "");
}

bool request_switch(struct request *request)
{
	char *word = next_word(request);
	uint8_t before[FW_SWITCHES];

	if (!word)
		list_switches(request->fw, request->answer);

	memcpy(before, request->fw->switches, sizeof(before));
	for (; word; word = next_word(request)) {
		if (!set_switch(request, word)) {
			memcpy(request->fw->switches, before, sizeof(before));
			return false;
		}
	}
	return true;
}
