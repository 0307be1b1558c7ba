# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For debian-guest: the system has booted with an earlier release's packages, a module
# on USB, and another on an enabled port.

# Signing and compressing leave this as it is.
build_id()
{
	tail -c 20 "$1" | od -An -tx1 | tr -d ' \n'
}

runs_present_driver()
{
	present=/var/cache/modules-$(dpkg-query -Wf '${Version}' mtxorb-dkms)/mtxorb.ko
	readelf -n "$present" | grep "$(build_id /sys/module/mtxorb/notes/.note.gnu.build-id)"
}

runs_old_driver()
{
	[ -d /sys/module/mtxorb ] && ! runs_present_driver
}

# The old driver stays loaded, and the new tool must get on with it.
replugs()
{
	pull && push 1b3d:012c MO123 && both_come_up replugged
}

upgrading_story()
{
	expect "the earlier release attaches both displays at boot" both_come_up before
	expect "the upgrade spares a display that is open" keeps_open_file dpkg -i /root/debs/*.deb
	expect "the port is still enabled" systemctl is-enabled mtxorb-attach@ttyS1
	expect "the old driver stays loaded" runs_old_driver
	expect "a module attaches to it after a replug" replugs
	expect "both come back when the driver is changed" changes_driver
	expect "that is the new driver" runs_present_driver
}
