# SPDX-License-Identifier: GPL-2.0
#
# The driver's pure files, built for the host.

PURE_SOURCES := $(addprefix $(DRIVER)/,settings/values.c link/parser.c) \
		$(wildcard $(DRIVER)/text/*/*.c $(DRIVER)/models/*.c)
HOST_SOURCES := $(PURE_SOURCES) tools/testing/host/shim.c tools/testing/host/panel.c \
		selftests/lib/tap.c \
		$(wildcard tools/testing/emulator/base/*.c tools/testing/emulator/firmware/*.c)
# shim.h stands in for each of these.
HOST_STUBS := $(patsubst %,$(BUILD)/host/include/linux/%.h,bitfield bits bsearch ctype hex \
		kernel nls string)
HOST_HEADERS := $(HOST_STUBS) $(wildcard $(DRIVER)/*.h $(DRIVER)/*/*.h $(DRIVER)/text/*/*.h \
		tools/testing/host/*.h selftests/lib/tap.h \
		tools/testing/emulator/base/*.h tools/testing/emulator/firmware/*.h)
HOST_CFLAGS := -std=gnu11 -D_GNU_SOURCE -g -Wall -Wno-format-zero-length -funsigned-char \
	       -I$(BUILD)/host/include -I$(DRIVER) -Itools/testing/host -Itools/testing/emulator \
	       -Iselftests

HOST_TESTS += test-painter test-commands
.PHONY: test-painter test-commands

test-commands: $(BUILD)/host/commands-test
	@$<

test-painter: $(BUILD)/host/painter-test
	@$< tools/testing/bench/workloads $(SEEDS)

$(HOST_STUBS):
	@mkdir -p $(@D)
	@echo '#include "shim.h"' >$@

$(BUILD)/host/commands-test: tools/testing/host/commands-test.c selftests/lib/tap.c \
			     $(wildcard $(DRIVER)/models/*.c) $(HOST_HEADERS)
	@$(CC) $(HOST_CFLAGS) -O1 -o $@ $(filter %.c,$^)

$(BUILD)/host/painter-test: tools/testing/host/painter-test.c tools/testing/host/simple-planner.c \
			    $(addprefix tools/testing/host/,flashes.c onlooker.c) \
			    $(HOST_SOURCES) $(HOST_HEADERS)
	@$(CC) $(HOST_CFLAGS) -O2 -o $@ $(filter %.c,$^)
