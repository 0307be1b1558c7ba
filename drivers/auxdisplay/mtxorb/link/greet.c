// SPDX-License-Identifier: GPL-2.0
/* The first commands for a module that has just been found. */

#include "link.h"

/* Starts using a module that was just found, or is hoped to be there. */
int mtxorb_link_greet(struct mtxorb_link *link, enum mtxorb_link_state state)
{
	int err = mtxorb_eeprom_stop_remembering(link, true);

	if (!err && mtxorb_link_commands_keys(link))
		err = mtxorb_link_command(link, MTXORB_CMD_CLEAR_KEYS);
	if (err)
		return err;

	/* It may be another module now. */
	mtxorb_eeprom_forget(link);
	link->bridge = (struct mtxorb_bridge) {};
	link->eeprom.unfinished = 0;
	link->ignores_polls = false;
	link->greeted = true;
	mtxorb_link_set_state(link, state);
	return 0;
}
