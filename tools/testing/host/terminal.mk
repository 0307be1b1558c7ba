# SPDX-License-Identifier: GPL-2.0
#
# The driver's terminal on the host, fed by real programs and compared with libraries.

HOST_TESTS += test-terminal
.PHONY: test-terminal terminal-tools

test-terminal: $(BUILD)/host/terminal-test $(BUILD)/host/terminfo/m/mtxorb
	@TERMINFO=$(abspath $(BUILD)/host/terminfo) $< $(SEEDS)

terminal-tools:
	@tools/packaging/need tic:ncurses-bin watch:procps /usr/include/curses.h:libncurses-dev

$(BUILD)/host/terminfo/m/mtxorb: tools/terminfo/mtxorb.terminfo | terminal-tools
	@mkdir -p $(@D)
	@tic -o $(BUILD)/host/terminfo $<

$(BUILD)/host/terminal-test: $(wildcard tools/testing/host/terminal/*.[ch]) $(HOST_SOURCES) \
			     $(HOST_HEADERS) | terminal-tools
	@$(CC) $(HOST_CFLAGS) -O1 -o $@ $(filter %.c,$^) -lncurses -ltinfo
