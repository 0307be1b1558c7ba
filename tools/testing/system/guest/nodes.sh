# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For debian-guest: what udev makes of a display's nodes and lights.

keypad=/dev/mtxorb/by-id/MO123-keypad
key_up=103
key_macro1=656

# remaps USER: Up to the code that it has, by EVIOCSKEYCODE on a file that is only read.
remaps()
{
	as "$1" "perl -e 'ioctl(STDIN, 0x40084504, \$entry = pack(q(II), 1, $key_up)) or
		die qq(\$!\\n)' <$keypad"
}

tap_is_read()
{
	emu key tap "$1" && [ -s /tmp/events ]
}

# key_gives KEY CODE: to an ordinary user. Words 9 and 10 of an event are its type and code.
key_gives()
{
	: >/tmp/events
	as user "od -A n -t u2 -w24 -N 72 $keypad" >/tmp/events &
	eventually tap_is_read "$1" && awk '{ print $9, $10 }' /tmp/events | grep -x "1 $2"
}

only_reads()
{
	key_gives up $key_up && as user "test ! -w $keypad" &&
		remaps user 2>&1 | grep "not permitted"
}

input_and_root_may()
{
	as typist "test -w $keypad" && remaps typist && remaps root
}

# console_gets TEXT CODE: from taps on Up, which has that code. Descriptor 4 is the console.
console_gets()
{
	stty -icanon min 0 time 10 <&4 && cat <&4 >/dev/null && key_gives up "$2" &&
		[ "$(head -c 3 <&4)" = "$1" ]
}

leaves_console()
{
	follow "echo 'SUBSYSTEM" && udevadm settle && console_gets '' $key_macro1
}

keypad_story()
{
	udevadm settle
	expect "the serial group reads keys, but can neither inject nor remap" only_reads
	expect "the group input and root can" input_and_root_may
	expect "other users cannot read keys" as stranger "test -e $keypad -a ! -r $keypad"
	systemctl stop getty@tty1
	{
		expect "Up reaches the console" console_gets "$(printf '\033[A')" $key_up
		expect "the manual's line stops that" with_rule '' leaves_console
	} 4</dev/tty1
}

has_no_jobs()
{
	[ -z "$(systemctl list-jobs --no-legend)" ]
}

# With Remember on, the module stores a brightness of 32 and a keypad brightness of 16.
stays_dim()
{
	emu reset && emu feed fe9301 fe9920 fe9c10 fe9300 && push 1b3d:012c MO123 &&
		eventually unit_is active && udevadm settle && eventually has_no_jobs &&
		shows dim && emu get brightness keypad_brightness | grep -x '32 16' &&
		! systemctl list-units --state=active | grep 'systemd-backlight@.*mtxorb'
}

# replaces_files COMMAND...: which makes the first display.
replaces_files()
{
	echo lost | tee /dev/lcd >/dev/mtxorb0 && dmesg --read-clear >>/tmp/dmesg && "$@" &&
		eventually as user 'test -c /dev/lcd -a -w /dev/lcd -a -c /dev/mtxorb0' &&
		dmesg | grep 'plain file /dev/lcd' && dmesg | grep 'plain file /dev/mtxorb0'
}

leaves_no_node()
{
	"$@" && eventually test ! -e /dev/lcd -a ! -e /dev/mtxorb0
}

replaces_link()
{
	mkdir -p /dev/mtxorb/by-id && echo lost >/dev/mtxorb/by-id/MO123 &&
		replaces_files plug 1b3d:012c && shows found && has_links
}

# The kernel's own pretended chip takes every byte, which is enough for a display to appear.
add_i2c_display()
{
	modprobe i2c-stub chip_addr=0x28 &&
		adapter=$(grep -l stub /sys/bus/i2c/devices/*/name) &&
		echo lk204-25 0x28 >"${adapter%/*}/new_device"
}

# It starts and ends with the UART attached.
plain_file_story()
{
	systemctl stop mtxorb-attach@ttyS1
	expect "plain files are replaced by a USB display's nodes and link" replaces_link
	expect "those nodes go with the display" leaves_no_node unplug
	expect "plain files are replaced on I2C" replaces_files add_i2c_display
	expect "those nodes go too" leaves_no_node rmmod i2c-stub
	expect "plain files are replaced on a UART" \
		replaces_files systemctl start mtxorb-attach@ttyS1
}
