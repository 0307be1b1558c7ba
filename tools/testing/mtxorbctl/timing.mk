# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += test-timing
.PHONY: test-timing

test-timing: $(BUILD)/host/timing-test
	@$<

$(BUILD)/host/timing-test: tools/testing/mtxorbctl/timing-test.c selftests/lib/tap.c \
			   $(wildcard tools/mtxorbctl/commands/pty/*.h) selftests/lib/tap.h \
			   tools/mtxorbctl/commands/pty/batch.c tools/mtxorbctl/commands/pty/keys.c
	@mkdir -p $(@D)
	@$(CC) -std=gnu11 -Wall -Itools/mtxorbctl -I$(DRIVER) -Iselftests -o $@ $(filter %.c,$^)
