#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: status-screen.sh [DISPLAY]
#
# Keep showing the time and the highest temperature, with a bar from 0 to 50 °C.

set -eu

display=${1:-mtxorb0}
cd "/sys/class/mtxorb/$display"
read -r width <columns

latest=$(mktemp)
trap 'rm -f "$latest"' EXIT
trap 'exit 130' INT TERM HUP

# Each reading takes 750 ms, so they are made in the background, while the file exists.
measure()
{
	while :; do
		highest=$(cat w1_master/*/temperature 2>/dev/null | sort -n | tail -n 1)
		[ -e "$latest" ] || return 0
		echo "$highest" >"$latest"
		sleep 1
	done
}

measure &
exec >"/dev/$display"
millidegrees=
while :; do
	# The time that drawing takes is a part of this second.
	sleep 1 >/dev/null &
	# The file is empty for a moment while it is rewritten.
	! read -r newest <"$latest" || millidegrees=$newest
	if [ -n "$millidegrees" ]; then
		degrees=$(awk "BEGIN { printf \"%.1f\", $millidegrees / 1000 }")
		# A cell is five dots wide. The driver cuts a bar off at the edge.
		dots=$((millidegrees < 0 ? 0 : millidegrees * width * 5 / 50000))
		# Draw it all each time: only what has changed goes to the module.
		printf '\f%s %s°C\n\033[Lh%d;' "$(date +%T)" "$degrees" "$dots"
	else
		printf '\f%s\nNo thermometer' "$(date +%T)"
	fi
	wait $!
done
