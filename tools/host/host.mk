# SPDX-License-Identifier: GPL-2.0
#
# The driver's pure files, built for the host.

PURE_SOURCES := $(addprefix $(DRIVER)/,parse.c link/parser.c $(addprefix text/,charset.c \
		drawing.c font.c frame.c glass.c painter.c screen.c terminal.c))
HOST_SOURCES := $(PURE_SOURCES) tools/host/shim.c tools/host/panel.c \
		$(wildcard tools/emulator/base/*.c tools/emulator/firmware/*.c)
# shim.h stands in for each of these.
HOST_STUBS := $(patsubst %,$(BUILD)/host/include/linux/%.h,bitfield bits ctype kernel nls string)
HOST_HEADERS := $(HOST_STUBS) $(wildcard $(DRIVER)/*.h $(DRIVER)/*/*.h tools/host/*.h \
		tools/emulator/base/*.h tools/emulator/firmware/*.h)
HOST_CFLAGS := -std=gnu11 -D_GNU_SOURCE -g -Wall -Wno-format-zero-length -funsigned-char \
	       -I$(BUILD)/host/include -I$(DRIVER) -Itools/host -Itools/emulator

HOST_TESTS += test-painter
.PHONY: test-painter

test-painter: $(BUILD)/host/painter-test
	@$< tools/bench/workloads $(SEEDS)

$(HOST_STUBS):
	@mkdir -p $(@D)
	@echo '#include "shim.h"' >$@

$(BUILD)/host/painter-test: tools/host/painter-test.c tools/host/simple-planner.c \
			    $(HOST_SOURCES) $(HOST_HEADERS)
	@$(CC) $(HOST_CFLAGS) -O2 -o $@ $(filter %.c,$^)
