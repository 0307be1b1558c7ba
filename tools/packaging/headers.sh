# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# The running kernel's headers, for "make install" and for the DKMS package,
# whose postinst gets a copy of this text.

# has_headers RELEASE
has_headers()
{
	[ -f "/lib/modules/$1/build/Makefile" ]
}

# In a chroot or a container, the running kernel is not one of this system's.
runs_own_kernel()
{
	[ -d "/lib/modules/$(uname -r)" ]
}

# Whether a 32-bit system runs on a 64-bit kernel.
kernel_is_wider()
{
	case $(uname -m) in
	*64* | armv8*) [ "$(getconf LONG_BIT)" = 32 ] ;;
	*) false ;;
	esac
}

why_no_headers()
{
	package=linux-headers-$(uname -r)
	echo "the driver cannot be built for the running kernel, $(uname -r), without its headers."
	if kernel_is_wider; then
		echo "The kernel is 64-bit and this system is 32-bit, so it has no package of them."
		echo "32-bit Raspberry Pi OS runs like that on a Pi 4 or 5. Install the 64-bit"
		echo "system, or boot a 32-bit kernel where there is one for the board: put"
		echo "arm_64bit=0 in /boot/firmware/config.txt and reboot."
	elif ! command -v apt-cache >/dev/null; then
		echo "Install your distribution's package of them."
	elif apt-cache -o APT::Cmd::Pattern-Only=true show "$package" 2>/dev/null |
	     grep -q '^Filename:'; then
		echo "Install the package $package."
	else
		echo "apt knows no package $package. If a newer kernel has replaced"
		echo "this one, upgrade the system and reboot. For a vendor's kernel or your own,"
		echo "/lib/modules/$(uname -r)/build must lead to its headers."
	fi
}
