# SPDX-License-Identifier: GPL-2.0
#
# The demo guest's one compiled program.

$(O)/keys: keys.c $(O)/key-names.h
	$(CC) -O2 -Wall -static -I$(O) -o $@ $<

$(O)/key-names.h:
	$(CC) -E -dM -include linux/input.h -x c /dev/null | \
		sed -n 's/^.define \(KEY_[A-Z0-9_]*\) [0-9].*/[\1] = "\1",/p' >$@
