# SPDX-License-Identifier: GPL-2.0
#
# Show a stream of TAP under the name "suite", with the count of tests that are done.
# For each result, write pass, skip or fail, the name, and the command "rerun" to the
# file "results". A % in that command stands for the variables that choose the case. For a
# failure of no one case, those are the variables "chosen" that this run had.
#
# The stream ends with a line "exit status N". It is a failure too if planned tests
# never ran, if there were none, or if the status is bad although no test failed.

function record(verdict, name, pattern,    command, at)
{
	command = rerun
	if ((at = index(rerun, " %")))
		command = substr(rerun, 1, at - 1) (pattern == "" ? chosen : " TEST=" pattern) \
			substr(rerun, at + 2)
	printf "%s\t[%s] %s\t%s\n", verdict, suite, name, command >results
	count[verdict]++
}

/^exit status [0-9]+$/ {
	status = $3
	next
}

/^1\.\.[0-9]+/ { planned += substr($1, 4) }

/^(not )?ok( |$)/ {
	ran++
	name = $0
	sub(/^(not )?ok *[0-9]* *(- )?/, "", name)
	sub(/ *#.*/, "", name)
	record($1 == "not" ? "fail" : toupper($0) ~ /# *SKIP/ ? "skip" : "pass", name,
	       name ~ /^[A-Za-z0-9_.-]+$/ ? name : "")
}

{
	print "[" suite (planned ? " " ran + 0 "/" planned : "") "] " $0
	fflush()
}

END {
	if (ran < planned)
		record("fail", planned - ran " of " planned " tests never ran")
	else if (status != "0" && !count["fail"])
		record("fail", "the run itself: see above")
	else if (!ran)
		record("fail", "no test ran")
}
