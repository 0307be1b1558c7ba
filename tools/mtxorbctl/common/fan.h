/* SPDX-License-Identifier: GPL-2.0 */
/* How the -24-USB family tells a fan's speed: as the ticks from one pulse to the next. */
#ifndef MTXORBCTL_FAN_H
#define MTXORBCTL_FAN_H

/* Below a display's folder in sysfs */
#define FAN_FOLDER		"hwmon[0-9]*"

#define FAN_TICKS_A_MINUTE	18750000U
#define FAN_LONGEST_PERIOD	0xffff
#define FAN_USUAL_PULSES	2

#define FAN_PACKET_TYPE		0x52
/* The fan's number, and its period with the high byte first */
#define FAN_PAYLOAD		3

#endif
