// SPDX-License-Identifier: GPL-2.0
#include <strings.h>

#include "firmware.h"

#define PAD_25		(FW_KEYPAD | FW_ONE_WIRE)
#define LK		(PAD_25 | FW_LCD | FW_DIMMER | FW_76800)
#define VK		(PAD_25 | FW_VFD | FW_76800)
#define OK		(PAD_25 | FW_DIMMER | FW_TYPEMATIC)

const struct fw_model fw_models[] = {
	/* name		size	type  USB   version GPOs */
	{ "lk204-7t-1u", 20, 4,	0x2b, 0x2c, 0x57, 9,
	  PAD_25 | FW_LCD | FW_DIMMER | FW_FOUR_ROWS | FW_7T },
	{ "ok204-25",	20, 4,	0x12, 0x2f, 0x73, 6, OK | FW_FOUR_ROWS },
	{ "lk404-25",	40, 4,	0x73, 0x74, 0x57, 6, LK | FW_FOUR_ROWS },
	{ "vk202-25",	20, 2,	0x0e, 0x56, 0x57, 6, VK },
	{ "oled0821",	8, 2,	0x03, 0x03, 0x52, 1, FW_DIMMER | FW_76800 },
	{ "lk202-25",	20, 2,	0x08, 0x55, 0x57, 6, LK },
	{ "lk204-25",	20, 4,	0x09, 0x57, 0x57, 6, LK | FW_FOUR_ROWS },
	{ "vk204-25",	20, 4,	0x0f, 0x58, 0x57, 6, VK | FW_FOUR_ROWS },
	{ "ok202-25",	20, 2,	0x11, 0x2e, 0x73, 6, OK },
	{ "lk402-25",	40, 2,	0x4b, 0x76, 0x57, 6, LK },
	{ "lcd0821",	8, 2,	0x01, 0x01, 0x52, 1, FW_LCD | FW_DIMMER | FW_76800 },
	{ }
};

const struct fw_model *fw_find_model(const char *name)
{
	for (const struct fw_model *model = fw_models; model->name; model++)
		if (!strcasecmp(model->name, name))
			return model;
	return NULL;
}
