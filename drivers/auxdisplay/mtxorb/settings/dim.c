// SPDX-License-Identifier: GPL-2.0
/*
 * The light of an idle panel. It lies over what the owner has set, and changes none of that:
 * settings.c and light.c allow for it in all that they send.
 */

#include "settings.h"

/* The highest idle brightness. A board that would store it can only be switched off. */
unsigned int mtxorb_dim_max(const struct mtxorb_settings *settings)
{
	if (!mtxorb_setting_is_volatile(settings, MTXORB_BRIGHTNESS))
		return 0;
	return mtxorb_setting_max(settings, MTXORB_BRIGHTNESS);
}

/* A module that answers late may turn out to have firmware that cannot dim. */
bool mtxorb_dim_is_off(const struct mtxorb_settings *settings, u8 level)
{
	return !level || !mtxorb_dim_max(settings);
}

/* Sends the brightness again, if idling has ever changed it. */
int mtxorb_dim_restore(struct mtxorb_settings *settings)
{
	const struct mtxorb_dimming *dimming = &settings->dimming;

	if (!dimming->has_dimmed || dimming->dark || !mtxorb_dim_max(settings))
		return 0;
	return mtxorb_link_check(settings->link, MTXORB_LOCK_COMMAND) ?:
	       mtxorb_setting_resend(settings, MTXORB_BRIGHTNESS);
}

/*
 * Lowers the light to @level if @idle, or else gives the owner's back. If the link is down,
 * the next resync does it. Returns whether that is a change.
 */
bool mtxorb_dim(struct mtxorb_settings *settings, bool idle, u8 level)
{
	struct mtxorb_dimming *dimming = &settings->dimming;
	bool dark = idle && mtxorb_dim_is_off(settings, level);
	bool switched = dark != dimming->dark;
	u8 limit = idle && !dark ? level : 0;
	int err;

	if (!switched && limit == dimming->limit)
		return false;

	dimming->dark = dark;
	dimming->limit = limit;
	dimming->has_switched |= dark;
	dimming->has_dimmed |= limit > 0;

	err = mtxorb_dim_restore(settings);
	if (!err && switched)
		err = mtxorb_light_restore(settings);
	/* A resync lifts the command lock for a moment. */
	if (err == -EACCES)
		settings->events->resync(settings);
	return true;
}
