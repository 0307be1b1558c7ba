# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# Sourced by the scripts in tools/*/, which all sit two levels below the top.

set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
vm=$top/tools/vm
build=$top/build
cache=${MTXORB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/mtxorb}
PATH=$PATH:/usr/sbin:/sbin

# Our own make variables, such as KERNEL or TEST, must not reach kbuild.
unset MAKEFLAGS MFLAGS MAKELEVEL

say()
{
	printf '==> %s\n' "$*" >&2
}

# die LINE...
die()
{
	printf '%s: ' "${0##*/}" >&2
	printf '%s\n' "$@" >&2
	exit 1
}

# Print the comment at the top of the running script, and fail.
usage()
{
	sed -n '4,/^$/s/^# \{0,1\}//p' "$0" >&2
	exit 2
}

# lock PATH: keep other runs away from PATH until this script ends.
lock()
{
	mkdir -p "$(dirname "$1")"
	exec 9>"$1.lock"
	flock -n 9 && return
	say "Waiting for another run that is using $1"
	flock 9
}

have()
{
	command -v "$1" >/dev/null
}

# digest FILE...: a short name for the contents of files and folders.
digest()
{
	find "$@" -type f | LC_ALL=C sort | xargs -d '\n' cat | sha256sum | cut -c 1-12
}

# archive FOLDER: write it as an initramfs, uncompressed for the guest's sake.
archive()
(
	cd "$1" && find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0
)

# kernel_release KDIR
kernel_release()
{
	cut -d '"' -f 2 "$1/include/generated/utsrelease.h"
}
