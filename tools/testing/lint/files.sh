# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154

# The project's files, committed or not, relative to the top.
project_files()
{
	find . \( -path ./build -o -path ./.git -o -path './debian/*/*' \) -prune -o \
		-type f ! -name '*.mod.c' -printf '%P\n' | sort
}
