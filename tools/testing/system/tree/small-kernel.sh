# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
#
# Building outside the tree of a small arm64 kernel, as an appliance's builder does.

. "$vm/kbuild.sh"
. "$vm/tap.sh"

driver=drivers/auxdisplay/mtxorb
# The kernel is only prepared, so there is no list of its symbols.
export KBUILD_MODPOST_WARN=1

source=$("$vm/fetch-source" 6.12)
need gcc flex bison bc rsync
tree=$cache/check-small
lock "$tree"
if ! cmp -s "$source/Makefile" "$tree/Makefile" || [ "$(readlink "$tree/src")" != "$source" ]; then
	rm -rf "$tree"
	mkdir "$tree"
	ln -s "$source" "$tree/src"
	cp "$source/Makefile" "$tree"
fi
make_scratch

# use_kernel smallest|full: set "objects" to it, and "work" to where the driver is built.
use_kernel()
{
	use_arch arm64 "obj-$1"
	work=$tree/work-$1
	sort -u "$testing/system/tree/smallest.config" "$testing/system/tree/$1.config" \
		>"$scratch/settings"
	! cmp -s "$scratch/settings" "$objects/prepared" || return 0
	say "Preparing the $1 configuration of ${source##*/}"
	configure "$scratch/settings"
	kbuild modules_prepare
	cp "$scratch/settings" "$objects/prepared"
}

# unpack FOLDER: make "work" a copy of it. Objects stay, so that little is compiled again.
unpack()
{
	rm -rf "$work/build"
	rsync -rlpc --delete --exclude=/.git --exclude=/build --exclude='*.o' --exclude='*.ko' \
		--exclude='.*.cmd' "$1/" "$work"
	find "$work" -name '*.ko' -delete
}

# has_modules FOLDER NAME...: exactly these are below it.
has_modules()
{
	found=$(find "$1" -name '*.ko' -printf '%f\n' | sort)
	shift
	echo "found: $found"
	[ "$found" = "$(printf '%s.ko\n' "$@" | sort)" ]
}

has_all_modules()
{
	has_modules "$1" mtxorb mtxorb-i2c mtxorb-serdev mtxorb-tty
}
