# SPDX-License-Identifier: GPL-2.0
#
# Show a stream of TAP under the name "suite", and write a line of pass, skip or
# fail for each result to the file "results". The stream ends with a line
# "exit status N". Tests that were planned and never ran are a failure too.

function record(verdict, name)
{
	print verdict, "[" suite "]", name >results
	count[verdict]++
}

/^exit status [0-9]+$/ {
	status = $3
	next
}

{
	print "[" suite "] " $0
	fflush()
}

/^1\.\.[0-9]+/ { planned += substr($1, 4) }

/^(not )?ok( |$)/ {
	ran++
	name = $0
	sub(/^(not )?ok *[0-9]* *(- )?/, "", name)
	sub(/ *#.*/, "", name)
	record($1 == "not" ? "fail" : toupper($0) ~ /# *SKIP/ ? "skip" : "pass", name)
}

END {
	if (ran < planned)
		record("fail", planned - ran " of " planned " tests never ran")
	else if (status != "0" && !count["fail"])
		record("fail", "the run itself: see above")
	else if (!ran)
		record("fail", "no test ran")
}
