# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For debian-guest: moving LCDd and lcd4linux from the raw port to the driver.

pty=/run/mtxorb/mtxorb0-pty

configure_programs()
{
	cat >/etc/LCDd.conf <<-END
		[server]
		DriverPath=/opt/clients/usr/lib/x86_64-linux-gnu/lcdproc/
		Driver=MtxOrb
		Bind=127.0.0.1
		Heartbeat=off
		[menu]
		MenuKey=Escape
		EnterKey=Enter
		UpKey=Up
		DownKey=Down
		[MtxOrb]
		Device=/dev/ttyUSB0
		Type=lkd
		KeyMap_A=Escape
		KeyMap_E=Enter
	END
	cat >/etc/lcd4linux.conf <<-END
		Display d {
		 Driver 'MatrixOrbital'
		 Model 'LK204-25'
		 Port '/dev/ttyUSB0'
		 Speed 19200
		}
		Widget bar {
		 class 'Bar'
		 expression 33
		 min 0
		 max 100
		 length 20
		}
		Widget text {
		 class 'Text'
		 expression 'level'
		}
		Layout l {
		 Row1 {
		  Col1 'bar'
		 }
		 Row2 {
		  Col1 'text'
		 }
		}
		Display 'd'
		Layout 'l'
	END
	chmod 600 /etc/lcd4linux.conf
}

picture()
{
	emu codes && emu get glyph0 glyph1 glyph2 glyph3 glyph4 glyph5 glyph6 glyph7
}

has_text()
{
	emu text | grep "$1"
}

# keep_picture NAME: true once it stands still.
keep_picture()
{
	picture >"/tmp/$1" && sleep 1 && looks_like "$1"
}

looks_like()
{
	picture | diff "/tmp/$1" -
}

# The check boxes of this menu are glyphs.
opens_options()
{
	eventually has_text 'Clients: 0' && emu key tap A && eventually has_text Options &&
		emu key tap E && eventually has_text TitleSpeed
}

draw_on_raw_port()
{
	emu power cycle && systemctl start lcd4linux && eventually has_text level &&
		eventually keep_picture lcd4linux && systemctl stop lcd4linux || return
	emu power cycle && systemctl start lcdproc && opens_options && eventually keep_picture LCDd
}

installer_suggests_pty()
{
	dpkg -i /root/debs/mtxorb-tools_*.deb >/tmp/installer 2>&1
	cat /tmp/installer
	grep -q "Device=$pty" /tmp/installer && grep -q "Port '$pty'" /tmp/installer &&
		grep -q 'systemctl enable --now mtxorb-pty@mtxorb0' /tmp/installer
}

started_at()
{
	systemctl show --property="$1TimestampMonotonic" --value "$2"
}

# Two services that "systemctl start" names are not ordered. Two that one unit wants are.
start_as_at_boot()
{
	# systemd-run could not wait for them, as this system has no D-Bus.
	printf '[Unit]\nWants=%s\nAfter=%s\n' "$1.service $2.service" "$1.service $2.service" \
		>"/run/systemd/system/with-$1.target" &&
		systemctl daemon-reload && systemctl start "with-$1.target" &&
		systemctl stop "with-$1.target"
}

# The display comes after LCDd has started.
lcdd_moves()
{
	systemctl stop lcdproc && emu power cycle &&
		sed -i "s,/dev/ttyUSB0,$pty," /etc/LCDd.conf /etc/lcd4linux.conf &&
		systemctl enable mtxorb-pty@mtxorb0 &&
		start_as_at_boot lcdproc mtxorb-pty@mtxorb0 &&
		[ "$(started_at ActiveEnter mtxorb-pty@mtxorb0)" -le \
		  "$(started_at InactiveExit lcdproc)" ] &&
		systemctl start mtxorb-attach@ttyUSB0 && opens_options && eventually looks_like LCDd
}

pty_is_for_serial_group()
{
	as user "test -r $pty -a -w $pty" && as stranger "test -e $pty -a ! -r $pty -a ! -w $pty"
}

# lcdd_survives COMMAND: that takes the module away.
lcdd_survives()
{
	"$1" && push 1b3d:012c MO123 && eventually looks_like LCDd &&
		emu key tap A && eventually has_text 'LCDproc Menu' &&
		emu key tap E && eventually looks_like LCDd
}

# The service and the display are made anew, because both would keep LCDd's glyphs.
lcd4linux_moves()
{
	systemctl stop lcdproc mtxorb-pty@mtxorb0 && [ ! -L $pty ] && unplug &&
		push 1b3d:012c MO123 && eventually unit_is active &&
		start_as_at_boot lcd4linux mtxorb-pty@mtxorb0 && eventually looks_like lcd4linux
}

# It starts and ends with a USB display attached, and no other.
programs_story()
{
	systemctl stop mtxorb-attach@ttyUSB0
	configure_programs
	expect "LCDd and lcd4linux draw on the raw port" draw_on_raw_port
	expect "installing says how to move them" installer_suggests_pty
	expect "after one line and one command, LCDd shows the same dots" lcdd_moves
	expect "its port is for the serial group alone" pty_is_for_serial_group
	expect "LCDd keeps its screen and keys across a replug" lcdd_survives pull
	expect "also if the display was removed meanwhile" lcdd_survives unplug
	expect "lcd4linux shows the same dots too" lcd4linux_moves
	systemctl stop lcd4linux
	systemctl -q disable --now mtxorb-pty@mtxorb0
	rm /etc/LCDd.conf /etc/lcd4linux.conf
}
