// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "config/config.h"
#include "driver/class.h"
#include "findings.h"
#include "port/port.h"

void advise_on_rom(const char *model, const char *assumed, const char *display)
{
	const char *rom = finding_value(SECTION_SWITCHES, "rom");

	if (!rom || !strcmp(rom, assumed))
		return;
	finding_add(SECTION_SETTINGS, "rom", "%s, but the driver assumes %s", rom, assumed);
	finding_add(SECTION_SETTINGS, "rom_now", "echo %s | sudo tee " CLASS "/%s/rom", rom,
		    display);
	finding_add(SECTION_SETTINGS, "rom_for_good",
		    "printf '\\n[model %s]\\nrom = %s\\n' | sudo tee -a " CONFIG_PATH, model, rom);
	finding_add(SECTION_SETTINGS, "rom_in_device_tree", "matrix-orbital,rom = \"%s\";", rom);
}

void advise_on_rate(unsigned int baud)
{
	if (baud == FACTORY_BAUD)
		return;
	finding_add(SECTION_SETTINGS, "baud", "%u, but the driver tries %u first", baud,
		    FACTORY_BAUD);
	finding_add(SECTION_SETTINGS, "baud_now", "sudo mtxorbctl attach --baud %u PORT", baud);
	finding_add(SECTION_SETTINGS, "baud_for_good",
		    "set MTXORB_OPTIONS to \"--baud %u\" for the mtxorb-attach@ service", baud);
	finding_add(SECTION_SETTINGS, "baud_in_device_tree", "current-speed = <%u>;", baud);
}
