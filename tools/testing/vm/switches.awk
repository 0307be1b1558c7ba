# SPDX-License-Identifier: GPL-2.0
#
# Read the emulators' answers to "decisions" from a whole run, and print TAP: a
# switch that the driver depends on must have decided in each of its ways.

!($1 in total) { names[++count] = $1 }
!(($1, $2) in decided) { choices[$1] = choices[$1] " " $2 }
{
	decided[$1, $2] += $3
	total[$1] += $3
}

END {
	print "1.." count
	for (i = 1; i <= count; i++) {
		name = names[i]
		unused = ""
		last = split(choices[name], choice)
		for (j = 1; j <= last; j++)
			if (total[name] && !decided[name, choice[j]])
				unused = unused " " name "=" choice[j]
		if (unused)
			print "# no test has met" unused
		print (unused ? "not ok" : "ok"), i, "switches." name \
			(total[name] ? "" : " # SKIP the driver sends nothing that it decides")
	}
}
