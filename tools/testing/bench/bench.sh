# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154

bench=$top/tools/testing/bench
# A file for each part, from the last run that had that part.
results=$build/bench/results
parts="bytes glyphs buses flood settings defaults keys rest memory"

# tables [only=KIND] FILE...: print results as reStructuredText.
tables()
{
	awk -F '\t' -f "$bench/tables.awk" "$@"
}
