# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For debian-guest: the status screen as a service, within the limits of its unit.

status_unit=mtxorb-status@mtxorb0

host_is_shown()
{
	echo "$1" >/proc/sys/kernel/hostname && eventually glass_is "$1"
}

key_shows()
{
	emu key tap down && eventually glass_is "$1"
}

status_starts()
{
	cat >/run/rights <<-'END'
		[ "$(id -u)" != 0 ] && ! (: </dev/ttyS1) && echo confined
	END
	echo "MTXORB_STATUS_OPTIONS=\"--pages host,disk --command 'sh /run/rights'\"" \
		>>/etc/default/mtxorb
	systemctl enable --now $status_unit && plug 1b3d:012c && host_is_shown first
}

status_stops()
{
	systemctl disable --now $status_unit && eventually glass_is '' &&
		[ "$(systemctl show --property=Result --value $status_unit)" = success ]
}

# It starts and ends with no display.
status_story()
{
	expect "the status screen starts before its display is there" status_starts
	expect "it follows a change of the host's name" host_is_shown second
	expect "a key turns to the disk" key_shows 'Disk / .*%.*'
	expect "a command has neither root nor the serial ports" key_shows confined
	unplug
	plug 1b3d:012c
	expect "it takes a new display" eventually glass_is second
	expect "stopping it clears the screen" status_stops
	sed -i /^MTXORB_STATUS_OPTIONS/d /etc/default/mtxorb
	unplug
}
