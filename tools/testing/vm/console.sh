# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Reading the log of a guest's console.

# no_kernel_report LOG: fail if the kernel reported a problem, and show the report.
no_kernel_report()
{
	reports='WARNING:|BUG:|Oops|UBSAN:|Call [Tt]race:|Kernel panic|blocked for more than'
	reports="$reports|kmemleak: "
	grep -Eq "$reports" "$1" || return 0
	sed -En "/$reports/,\$p" "$1" | head -n 150 >&2
	return 1
}
