# SPDX-License-Identifier: GPL-2.0
#
# Print results as reStructuredText tables. A line has these fields, between tabs:
#
#   title   TEXT
#   cell    ROW COLUMN VALUE
#   figure  LABEL VALUE [GOAL met|missed]
#   fact    LABEL TEXT
#
# Each kind of line makes a table, and the title heads that of the cells. If the
# variable "only" names a kind, the others are left out.

function put(table, row, column, text)
{
	grid[table, row, column] = text
	if (row > rows[table])
		rows[table] = row
	if (column > columns[table])
		columns[table] = column
	if (length(text) > width[table, column])
		width[table, column] = length(text)
}

# A row of the table, or a rule if there is no such row.
function line(table, row,    column, text, out)
{
	for (column = 1; column <= columns[table]; column++) {
		text = grid[table, row, column]
		text = sprintf("%" (table == "cell" && column > 1 ? "" : "-") width[table, column] "s", text)
		if (!row)
			gsub(/ /, "=", text)
		out = out text "  "
	}
	sub(/ +$/, "", out)
	print out
}

function show(table, has_header,    row)
{
	if (!rows[table] || (only != "" && only != table))
		return
	if (shown++)
		print ""
	line(table, 0)
	for (row = 1; row <= rows[table]; row++) {
		line(table, row)
		if (row == 1 && has_header)
			line(table, 0)
	}
	line(table, 0)
}

$1 == "title" {
	put("cell", 1, 1, $2)
}

$1 == "cell" {
	if (!($2 in row_of))
		put($1, row_of[$2] = rows[$1] + 1, 1, $2)
	if (!($3 in column_of))
		put($1, 1, column_of[$3] = columns[$1] + 1, $3)
	put($1, row_of[$2], column_of[$3], $4)
}

$1 == "figure" && !rows[$1] {
	for (i = split("Part Figure Measured Goal Result", heading, " "); i; i--)
		put($1, 1, i, heading[i])
}

$1 == "figure" {
	next_row = rows[$1] + 1
	part = FILENAME
	sub(/.*\//, "", part)
	for (i = 1; i <= NF; i++)
		put($1, next_row, i, i == 1 ? part : $i)
}

$1 == "fact" {
	next_row = rows[$1] + 1
	put($1, next_row, 1, $2)
	put($1, next_row, 2, $3)
}

END {
	show("fact", 0)
	show("cell", 1)
	show("figure", 1)
}
