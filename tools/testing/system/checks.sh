# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Counted checks, for the scripts that test installing.

passed=0
failed=0

# check NAME COMMAND...: what the command prints is shown only if it fails.
check()
{
	check_name=$1
	shift
	if check_output=$("$@" 2>&1); then
		passed=$((passed + 1))
		echo "ok $check_name"
	else
		failed=$((failed + 1))
		echo "not ok $check_name"
		echo "$check_output" | tail -n 40 | sed 's/^/# /'
	fi
}

conclude()
{
	echo "$passed passed, $failed failed"
	[ $failed = 0 ]
}
