# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
#
# Building in a copy of the kernel source that has the driver in it.

# open_tree NAME [SERIES]: set "tree" to a folder of the cache whose src/ holds
# this checkout's driver. The script has it to itself from here on.
open_tree()
{
	source=$("$vm/fetch-source" "${2:-6.12}")
	need gcc flex bison bc
	tree=$cache/$1${KSRC:+-$(echo "$source" | sha256sum | cut -c 1-8)}
	lock "$tree"
	# The top Makefile holds the version, and "latest" moves on.
	if ! cmp -s "$source/Makefile" "$tree/src/Makefile"; then
		rm -rf "$tree"
		mkdir "$tree"
		# Links are safe, since add-to-kernel replaces the files that it changes.
		cp -al "$source" "$tree/new" 2>/dev/null || cp -afT "$source" "$tree/new"
		mv "$tree/new" "$tree/src"
	fi
	"$packaging/add-to-kernel" "$tree/src"
}

# use_arch ARCH OBJECT-FOLDER: what kbuild builds for, and where.
use_arch()
{
	arch=$1
	objects=$tree/$2
	case $arch in
	arm64) cross=aarch64-linux-gnu- ;;
	arm) cross=arm-linux-gnueabihf- ;;
	x86_64)
		cross=
		need /usr/include/libelf.h:libelf-dev
		;;
	esac
	[ -z "$cross" ] || need "${cross}gcc:gcc-${cross%-}"
}

kbuild()
{
	make -s -j "$(nproc)" -C "$tree/src" O="$objects" ARCH="$arch" CROSS_COMPILE="$cross" "$@"
}

# configure FILE: switch everything off but what FILE asks for, all of which
# the kernel must grant.
configure()
{
	kbuild KCONFIG_ALLCONFIG="$1" allnoconfig
	if grep '^CONFIG_' "$1" | grep -vxFf "$objects/.config" >&2; then
		die "Kconfig refused the settings above on $arch"
	fi
}
