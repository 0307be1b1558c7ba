// SPDX-License-Identifier: GPL-2.0
/* Adding and removing all of a display's devices in other classes. */

#include "../mtxorb.h"

int mtxorb_io_add(struct mtxorb *mo)
{
	int err = mtxorb_keypad_add(mo) ?: mtxorb_backlight_add(mo) ?: mtxorb_leds_add(mo) ?:
		  mtxorb_nvmem_add(mo) ?: mtxorb_gpio_add(mo) ?: mtxorb_w1_add(mo);

	if (err)
		mtxorb_io_remove(mo);
	return err;
}

void mtxorb_io_remove(struct mtxorb *mo)
{
	mtxorb_w1_remove(mo);
	mtxorb_gpio_remove(mo);
	mtxorb_nvmem_remove(mo);
	mtxorb_leds_remove(mo);
	mtxorb_backlight_remove(mo);
	mtxorb_keypad_remove(mo);
}
