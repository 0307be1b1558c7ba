# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For debian-guest: other programs on the port, booting, shutting down and upgrading.

hotplug=/usr/libexec/mtxorb/hotplug

# Like LCDd, this runs as a user of its own and takes no lock.
hold_port()
{
	cp /usr/bin/sleep /usr/local/bin/LCDd
	systemd-run --quiet --unit=LCDd sh -c \
		"exec setpriv --reuid=stranger /usr/local/bin/LCDd infinity </dev/$1"
	eventually sh -c 'grep -qsx LCDd /proc/[0-9]*/comm'
}

names_holder()
{
	"$@" 2>&1 | grep "in use by LCDd .*systemctl stop LCDd.service"
}

# A unit that is going to be restarted would be "activating".
gives_up()
{
	! systemctl start "mtxorb-attach@$1" && unit_is failed "$1" &&
		eventually names_holder journalctl --unit="mtxorb-attach@$1"
}

attaches_when_free()
{
	systemctl stop LCDd.service && systemctl start mtxorb-attach@ttyUSB0 && shows free
}

# It starts and ends with a USB display attached.
busy_story()
{
	systemctl stop mtxorb-attach@ttyUSB0
	hold_port ttyUSB0
	eventually sh -c 'emu get idle | grep -qx 1'
	emu stats clear
	expect "installing names a program that has the port" \
		names_holder dpkg -i /root/debs/mtxorb-tools_*.deb
	expect "so does the service, which gives up" gives_up ttyUSB0
	expect "so does rescue" names_holder mtxorbctl rescue /dev/ttyUSB0
	expect "none of them has sent a byte" test "$(emu get bytes_in)" = 0
	expect "the module attaches once the program is stopped" attaches_when_free

	hold_port ttyS1
	expect "a busy UART is not tried again either" gives_up ttyS1
	systemctl stop LCDd.service
}

# The second service delays the farewell, so that nothing depends on who is faster.
farewell_is_due()
{
	export MODULE=wired
	systemctl enable --now farewell && eventually glass_is Hello &&
		systemd-run --remain-after-exit --property=After=farewell.service \
			--property='ExecStop=/usr/bin/sleep 3' true
}

is_tried_again()
{
	eventually sh -c 'journalctl --boot --unit=mtxorb-attach@ttyS1 | grep "no display on"' &&
		MODULE=wired emu power on && eventually unit_is active ttyS1
}

driver_instance()
{
	stat -c %i /sys/module/mtxorb
}

# A second "make install" ends with this, after it has replaced the files.
changes_driver()
{
	old=$(driver_instance)
	$hotplug renew && [ "$(driver_instance)" != "$old" ] && unit_is active &&
		unit_is active ttyS1 && both_come_up again
}

# keeps_open_file COMMAND...
keeps_open_file()
{
	{
		"$@" && printf '\fstill open' >&4 && eventually glass_is 'still open'
	} 4>/dev/mtxorb/by-id/MO123 && unit_is active && unit_is active ttyS1
}

# It starts and ends with both displays attached.
upgrade_story()
{
	expect "installing again changes the driver, and both come back" changes_driver
	expect "it spares a display that is open" keeps_open_file $hotplug renew
	expect "so does installing the package again" \
		keeps_open_file dpkg -i /root/debs/mtxorb-tools_*.deb
}

# udev's own link to a port that is still plugged in is named after the emulator.
leaves_no_trace()
{
	! find /etc/systemd /dev -name '*mtxorb*' 2>/dev/null | grep -v ^/dev/serial/ &&
		! systemctl list-units --no-legend --type=service,device '*mtxorb*' |
			grep -v dev-serial-by
}
