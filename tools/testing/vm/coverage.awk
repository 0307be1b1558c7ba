# SPDX-License-Identifier: GPL-2.0
#
# Sum gcov's annotated sources up, for the driver's files apart from its tests.
# A header's line counts once, and has run if any object has run it.

function row(name, ran, all)
{
	return sprintf("%-32s %5d of %5d  %5.1f%%", name, ran, all, 100 * ran / all)
}

BEGIN { FS = ":" }

$3 == "Source" && $2 + 0 == 0 {
	file = $4
	if (!sub(/.*drivers\/auxdisplay\/mtxorb\//, "", file) || file ~ /test|\.mod\.c$/)
		file = ""
	while (sub(/[^\/.]+\/\.\.\//, "", file))
		;
	next
}

file != "" && $1 ~ /^ *([0-9]+\*?|#####)$/ {
	line = file ":" ($2 + 0)
	runs[line] += $1
	sub(/^[^:]*:[^:]*:/, "")
	text[line] = $0
}

END {
	by_place = "sort -t : -k 1,1 -k 2,2n >'" missed "'"
	printf "" | by_place
	for (line in runs) {
		split(line, place)
		lines[place[1]]++
		total++
		if (runs[line]) {
			covered[place[1]]++
			total_covered++
		} else {
			print line ":" text[line] | by_place
		}
	}
	close(by_place)
	if (!total) {
		print "gcov found no line of the driver" >"/dev/stderr"
		exit 1
	}

	for (file in lines)
		print row(file, covered[file], lines[file]) | "sort"
	close("sort")
	print row("total", total_covered, total)
}
