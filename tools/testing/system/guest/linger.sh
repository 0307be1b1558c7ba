# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For debian-guest: a USB display whose cable is pulled.

link_is()
{
	[ "$(cat /sys/class/mtxorb/mtxorb0/link)" = "$1" ]
}

# A unit gets a new ID each time that it starts, and has none while it is inactive.
invocations()
{
	systemctl show --property=ActiveState,InvocationID dev-mtxorb0.device dev-lcd.device \
		'dev-mtxorb-by\x2did-MO123.device' farewell.service
}

nothing_has_restarted()
{
	udevadm settle && invocations | diff /tmp/invocations -
}

is_gone()
{
	[ ! -e /dev/lcd ] && [ ! -e /dev/mtxorb0 ] && [ ! -e /dev/mtxorb ] &&
		! invocations | grep -x ActiveState=active
}

service_depends()
{
	cp /usr/local/lib/farewell.service /etc/systemd/system &&
		systemctl enable --now farewell && eventually glass_is Hello &&
		invocations >/tmp/invocations &&
		[ "$(grep -cx ActiveState=active /tmp/invocations)" = 4 ]
}

lingers()
{
	pull && eventually unit_is inactive && link_is down && user_reaches_links &&
		as user 'printf "\fmeanwhile" >/dev/lcd'
}

survives_trigger()
{
	udevadm trigger --settle --parent-match=/sys/class/mtxorb/mtxorb0 && user_reaches_links
}

# Descriptors 4 and 5 are the text and the keys, which were opened before the cable was pulled.
is_restored()
{
	eventually glass_is meanwhile && eventually link_is up &&
		[ "$(emu get contrast)" = 99 ] && user_reaches_links &&
		printf '\fsame file' >&4 && eventually glass_is 'same file' &&
		emu key tap left && [ "$(timeout 90 head -c 24 <&5 | wc -c)" = 24 ]
}

comes_back_as()
{
	push 1b3d:012c MO123 "$1" && eventually unit_is active "$1" && is_restored
}

stop_removes()
{
	pull "$1" && link_is down && systemctl stop "mtxorb-attach@$1" &&
		[ ! -e /sys/class/mtxorb/mtxorb0 ] && eventually is_gone
}

spare_takes_over()
{
	echo 99 >/sys/class/mtxorb/mtxorb0/contrast && echo 1 >/sys/class/mtxorb/mtxorb0/gpo1 &&
		pull && push 1b3d:012c MO456 && eventually unit_is active && shows spare &&
		[ "$(emu get contrast gpo1)" = '99 0' ] && udevadm settle &&
		[ "$(readlink -f /dev/mtxorb/by-id/MO456)" = /dev/mtxorb0 ] &&
		[ -c /dev/mtxorb/by-id/MO456-keypad ] && [ ! -e /dev/mtxorb/by-id/MO123-keypad ]
}

uptime_seconds()
{
	cut -d . -f 1 /proc/uptime
}

# Sleeping through most of the minute saves the processor from polling.
lingers_for_a_minute()
{
	pulled=$(uptime_seconds)
	pull && link_is down && sleep 50 && eventually test ! -e /sys/class/mtxorb/mtxorb0 &&
		[ $(($(uptime_seconds) - pulled)) -ge 60 ] && eventually is_gone
}

attaches_with_options()
{
	mkdir -p /run/systemd/system/mtxorb-attach@ttyUSB0.service.d &&
		printf '[Service]\nEnvironment="MTXORB_OPTIONS=--baud 19200"\n' \
			>/run/systemd/system/mtxorb-attach@ttyUSB0.service.d/options.conf &&
		systemctl daemon-reload && plug 1b3d:012c && eventually unit_is active &&
		systemctl status mtxorb-attach@ttyUSB0 --full | grep -e '--baud 19200'
}

replug_story()
{
	expect "unplugging ends the service, and the nodes and links stay" lingers
	expect "they also stay when udev looks at them again" survives_trigger
	# An open port keeps its name after it has gone, so the next one is ttyUSB1.
	expect "the display is restored on another ttyUSB, with its open files" \
		comes_back_as ttyUSB1
	expect "its device units and the service were active throughout" nothing_has_restarted
}

# It starts with a display attached, and ends with none.
linger_story()
{
	expect "a service can depend on the display" service_depends
	echo 99 >/sys/class/mtxorb/mtxorb0/contrast
	# The shell would end if one of these could not be opened for a function.
	if [ -c /dev/lcd ] && [ -c /dev/mtxorb/by-id/MO123-keypad ]; then
		replug_story 4>/dev/lcd 5</dev/mtxorb/by-id/MO123-keypad 6</dev/ttyUSB0
	fi
	expect "stopping the service removes a display that lingers" stop_removes ttyUSB1
	systemctl -q disable farewell

	expect "a module attaches with the owner's options" attaches_with_options
	expect "it lingers for a minute all the same, and is then removed" lingers_for_a_minute
	expect "plugging in again works" attaches 1b3d:012c
	expect "a spare gets the display and links of its own, but no outputs" spare_takes_over
	unplug
}
