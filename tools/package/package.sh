# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
#
# What the packaging scripts share.

version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$top/dkms.conf")

# Set "scratch" to a folder that goes when the script ends.
make_scratch()
{
	scratch=$(mktemp -d)
	trap 'rm -rf --one-file-system "$scratch"' EXIT
	trap 'exit 130' INT TERM HUP
}

# copy_checkout FOLDER: the project's files as they are now, without products.
copy_checkout()
{
	mkdir -p "$1"
	tar -c -C "$top" --exclude=./build --exclude=./.git . | tar -x -C "$1" --no-same-owner
}
