# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
#
# For debian-guest: /etc/mtxorb.conf under udev and systemd.

module_has()
{
	[ "$(emu get "$1")" = "$2" ]
}

# Line 2 is wrong, and line 3 would store.
write_settings()
{
	printf '%s\n' '[serial MO123]' 'brightnes = 1' 'save = settings' 'contrast = 77' 'key0 = up' \
		'greeting = From the file' '[port ttyS1]' 'debounce_ms = 131' >/etc/mtxorb.conf
}

# The display lingers meanwhile, as it does for an owner who tries out a first file.
applies_at_replug()
{
	systemctl stop 'mtxorb-apply@*' && attaches 1b3d:012c && write_settings && pull &&
		push 1b3d:012c MO123 && eventually module_has contrast 77
}

applies_to_new_display()
{
	unplug && plug 1b3d:012c && eventually glass_is 'From the file' &&
		eventually module_has contrast 77 && udevadm settle && key_gives A "$key_up"
}

reports_wrong_lines()
{
	eventually sh -c 'journalctl -u "mtxorb-apply@*" | grep "conf:3: save would store"' &&
		journalctl -u 'mtxorb-apply@*' | grep 'conf:2: unknown setting' &&
		module_has saved.contrast 128
}

both_are_configured()
{
	eventually module_has contrast 77 && export MODULE=wired &&
		eventually module_has debounce 20
}

# It starts and ends with no display, and leaves the file for the next boot.
configuration_story()
{
	expect "a replug applies a new settings file" applies_at_replug
	expect "a new display gets its settings, keys and greeting" applies_to_new_display
	expect "the journal has the wrong lines, and nothing is stored" reports_wrong_lines
	unplug
	sed -i /^greeting/d /etc/mtxorb.conf
	cp /etc/mtxorb.conf /root
}
