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
	# A pipe would be waited for as long as anything that the command started is running.
	check_output=$(mktemp)
	if ("$@") >"$check_output" 2>&1; then
		passed=$((passed + 1))
		echo "ok $check_name"
	else
		failed=$((failed + 1))
		echo "not ok $check_name"
		tail -n 40 "$check_output" | awk '{ print "# " $0 }'
	fi
	rm -f "$check_output"
}

conclude()
{
	echo "$passed passed, $failed failed"
	[ $failed = 0 ]
}
