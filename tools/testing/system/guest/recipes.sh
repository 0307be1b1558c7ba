# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
#
# For debian-guest: commands that the README, the manual and mtxorbctl print, run as printed.

checkout=/home/owner/checkout
keys_page=/usr/local/lib/keys.rst

# block START: the literal block of the keypad's page that starts so.
block()
{
	sed -n "/^    $1/,\$ { /^\$/q; s/^    //p }" $keys_page | grep .
}

follow()
{
	block "$1" >/tmp/recipe && sh -e /tmp/recipe
}

# The file makes the top left key, which the emulator calls A, another Up.
hwdb_remaps()
{
	hwdb=$(grep -o '/etc/udev/hwdb.d/[^`]*' $keys_page) &&
		block evdev: >"$hwdb" && follow 'sudo systemd-hwdb' && udevadm settle &&
		key_gives A "$key_up" && unplug && attaches 1b3d:012c && has_links &&
		udevadm settle && key_gives A "$key_up"
}

rom_is()
{
	[ "$(cat /sys/class/mtxorb/mtxorb0/rom)" = "$1" ]
}

# The answers confirm the text, and choose the japanese ROM's picture.
rom_advice_lasts()
{
	printf '1\n1\n' | mtxorbctl check /dev/lcd | sed -n 's/^rom_for_good: //p' | sh -e &&
		rom_is european && unplug && attaches 1b3d:012c && eventually rom_is japanese &&
		rm /etc/mtxorb.conf
}

# as_printed START...: the README's lines that start so, by an owner who has just logged in.
as_printed()
{
	lines=$(for start; do grep -m 1 "^$start" $checkout/README.md || exit; done) &&
		setpriv --reuid=owner --regid=owner --init-groups env -i -C $checkout USER=owner \
			HOME=/home/owner PATH=/usr/local/bin:/usr/bin bash -ec "$lines"
}

needs_the_group()
{
	attaches 1b3d:012c && as_printed 'echo hi' 2>&1 | grep 'Permission denied'
}

says_hi()
{
	printf '\f' >/dev/lcd && eventually glass_is '' && as_printed 'sudo usermod' &&
		as_printed 'echo hi' && eventually glass_is hi
}

# An alert without a time cannot be missed.
looks_after_itself()
{
	echo 0 >/sys/class/mtxorb/mtxorb0/alert_ms && echo nas >/proc/sys/kernel/hostname || return
	as_printed 'cd /sys' 'echo 600000' "echo 'Disk" 'mtxorbctl status' >/tmp/status 2>&1 &
	eventually has_text '^Disk 2 has failed' && emu key tap up && eventually has_text '^nas' &&
		grep -x 600000 /sys/class/mtxorb/mtxorb0/idle_timeout_ms
}

# The status screen is the owner's only program.
status_ends()
{
	setpriv --reuid=owner sh -c 'kill -s TERM -- -1' && eventually glass_is ''
}

shows_utf8()
{
	as_printed printf && eventually has_text '^Inside 21.5°C' && eventually has_text '^Load'
}

dims()
{
	as_printed 'echo 80' && eventually sh -c 'emu get brightness | grep -x 80'
}

gives_temperature()
{
	as_printed 'cat /sys' | grep -x 21500
}

evtest_saw_up()
{
	emu key tap up && grep KEY_UP.,.value /tmp/evtest
}

# evtest asks for the device's number, and ends when the device goes.
evtest_shows_keys()
{
	readlink -f "$keypad" | tr -d 'a-z/' | as_printed evtest >/tmp/evtest 2>&1 &
	eventually evtest_saw_up && grep 'Matrix Orbital .* keypad' /tmp/evtest
}

installs_again()
{
	old=$(driver_instance)
	as_printed 'sudo make install' && [ "$(driver_instance)" != "$old" ] && unit_is active &&
		unit_is active ttyS1 && both_come_up again
}

uninstalls()
{
	make -C $checkout uninstall && eventually test ! -e /dev/lcd -a ! -e /sys/module/mtxorb &&
		leaves_no_trace
}

readme_story()
{
	expect "the README's command installs on a running system" as_printed 'sudo make install'
	expect "a module attaches, but not yet for its owner" needs_the_group
	expect "the owner joins the group, and says hi" says_hi
	expect "the panel shows an alert, and then the machine's state" looks_after_itself
	expect "that screen ends" status_ends
	expect "the README's text shows" shows_utf8
	expect "its brightness is set" dims
	emu w1 add ds18b20 temp=21.5 >/dev/null
	expect "its thermometer is read" eventually gives_temperature
	expect "evtest shows the keys" evtest_shows_keys
	unplug
	attaches 1b3d:012c >/dev/null
	systemctl -q enable --now mtxorb-attach@ttyS1
	expect "a second make install changes the driver, and leaves both attached" installs_again
	expect "make uninstall frees both, and leaves no link or service" uninstalls
}
