# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# Sourced by the scripts below tools/testing.

top=$(cd "$(dirname "$0")" && pwd)
top=${top%/tools/testing/*}
. "$top/tools/packaging/shell.sh"

testing=$top/tools/testing
vm=$testing/vm

# Whose time a guest and its emulator keep. Counting instructions needs software
# emulation, and lets only one of the guest's processors run at a time.
clock=guest
[ "${ACCEL:-tcg} ${CPUS:-1}" = "tcg 1" ] || clock=host
clock=${CLOCK:-$clock}
[ "$clock" = guest ] || [ "$clock" = host ] || die "CLOCK must be guest or host, not $clock"

# archive FOLDER: write it as an initramfs, uncompressed for the guest's sake.
archive()
(
	cd "$1" && find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0
)
