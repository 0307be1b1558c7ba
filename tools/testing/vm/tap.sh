# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Results as TAP, for every script of the host and the guests. They have no numbers,
# so that those of a guest can be mixed with the host's.

passed=0
failed=0

# expect NAME COMMAND...: what the command prints is shown only if it fails.
expect()
{
	expect_name=$1
	shift
	# A pipe would be waited for as long as anything that the command started is running.
	expect_output=$(mktemp)
	if ("$@") >"$expect_output" 2>&1; then
		passed=$((passed + 1))
		echo "ok $expect_name"
	else
		failed=$((failed + 1))
		echo "not ok $expect_name"
		tail -n 40 "$expect_output" | awk '{ print "# " $0 }'
	fi
	rm -f "$expect_output"
}

# adopt FILE: show and count the results of another run, without its conclusion.
adopt()
{
	tr -d '\r' <"$1" | grep -Ev '^(1\.\.[0-9]+$|[0-9]+ passed)' || true
	passed=$((passed + $(grep -c '^ok' "$1" || true)))
	failed=$((failed + $(grep -c '^not ok' "$1" || true)))
}

conclude()
{
	echo "1..$((passed + failed))"
	echo "$passed passed, $failed failed"
	[ $failed = 0 ]
}
