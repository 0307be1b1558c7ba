// SPDX-License-Identifier: GPL-2.0
/*
 * The high-power outputs of the -24-USB family, and the fans on them. A speed goes back as
 *
 *	23 2A 03 52 <fan> <period, high byte first>
 */
#include "internal.h"

/* The manual's formula is: RPM = this / (period * pulses in a turn) */
#define TICKS_IN_A_MINUTE	18750000
#define READING_INTERVAL	(2 * SECOND)
#define NO_PACKET		-1

static bool is_fan(unsigned int number)
{
	return number >= 1 && number <= FW_FANS;
}

void fw_set_pwm(struct fw *fw, unsigned int fan, uint8_t value)
{
	fw_apply(fw, FW_PWM1 + fan, value);
	fw_apply(fw, FW_GPO1 + fan, value > 0);
}

void fw_cmd_pwm(struct fw *fw, const uint8_t *args)
{
	if (fw_valid(fw, is_fan(args[0])))
		fw_set_pwm(fw, args[0] - 1, args[1]);
}

void fw_cmd_pwm_startup(struct fw *fw, const uint8_t *args)
{
	if (!fw_valid(fw, args[0] >= 1 && args[0] <= fw->model->gpos))
		return;
	fw->eeprom.settings[FW_GPO1 + args[0] - 1] = args[1] > 0;
	if (is_fan(args[0]))
		fw->eeprom.settings[FW_PWM1 + args[0] - 1] = args[1];
}

void fw_cmd_pwm_frequency_startup(struct fw *fw, const uint8_t *args)
{
	if (fw_valid(fw, args[0] <= FW_MAX_PWM_FREQUENCY))
		fw->eeprom.settings[FW_PWM_FREQUENCY] = args[0];
}

unsigned int fw_fan_rpm(const struct fw *fw, unsigned int fan)
{
	return fw->fans[fan].rpm * fw->settings[FW_PWM1 + fan] / UINT8_MAX;
}

static int period_of(const struct fw *fw, unsigned int fan)
{
	unsigned int pulses = fw_fan_rpm(fw, fan) * fw->fans[fan].pulses;

	if (fw->fans[fan].period >= 0)
		return fw->fans[fan].period;
	if (pulses && TICKS_IN_A_MINUTE / pulses < UINT16_MAX)
		return TICKS_IN_A_MINUTE / pulses;
	if (fw_switch_is(fw, FW_STOPPED_FAN, "silent"))
		return NO_PACKET;
	return fw_switch_is(fw, FW_STOPPED_FAN, "ffff") ? UINT16_MAX : 0;
}

void fw_cmd_read_fan(struct fw *fw, const uint8_t *args)
{
	unsigned int fan = args[0] - 1;
	int period;

	if (!fw_valid(fw, is_fan(args[0])))
		return;
	fw->counters.fan_reads[fan]++;
	fw->counters.hasty_fan_reads += fw->now < fw->fans[fan].ready_at;
	fw->fans[fan].ready_at = fw->now + READING_INTERVAL;

	period = period_of(fw, fan);
	if (period != NO_PACKET)
		fw_reply(fw, (uint8_t []){ 0x23, 0x2a, 3, 0x52, args[0], period >> 8, period }, 7);
}
