#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: status-screen.sh [DISPLAY]
#
# Keep showing the first thermometer's temperature, with a bar from 0 to 50 °C.

set -eu

display=${1:-mtxorb0}
sysfs=/sys/class/mtxorb/$display
read -r columns <"$sysfs/columns"
exec >"/dev/$display"

while :; do
	set -- "$sysfs"/w1_master/*/temperature
	if millidegrees=$(cat "$1" 2>/dev/null) && [ -n "$millidegrees" ]; then
		degrees=$(awk "BEGIN { printf \"%.1f\", $millidegrees / 1000 }")
		# A cell is five dots wide. The driver cuts a bar off at the edge.
		dots=$((millidegrees < 0 ? 0 : millidegrees * columns * 5 / 50000))
		# Draw it all each time: only what has changed goes to the module.
		printf '\fTemperature %s°C\n\033[Lh%d;' "$degrees" "$dots"
	else
		printf '\fNo thermometer'
	fi
	sleep 1
done
