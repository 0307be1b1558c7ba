# SPDX-License-Identifier: GPL-2.0
#
# "mtxorbctl check" against the emulator on a pseudo-terminal. The tool times the
# module's answers, so both run inside a guest, whose clock the host cannot stall.

CHECK_SOURCES := $(wildcard tools/testing/mtxorbctl/check/*.c) \
		 selftests/lib/check-answers.c selftests/lib/tap.c \
		 $(addprefix tools/testing/emulator/,base/buffer.c control/client.c host/clock.c \
			host/loop.c host/stream.c tests/process.c tests/runner.c)

HOST_TESTS += test-check
.PHONY: test-check

test-check: $(BUILD)/host/check-test $(BUILD)/mtxorbctl/amd64/mtxorbctl
	@tools/testing/vm/boot -p /dev/null -o $(BUILD)/logs/check $(addprefix -f ,$^) \
		-f $$(tools/testing/vm/build-emulator) 6.12 \
		'MTXORB_EMU=$$(which mtxorb-emu) MTXORBCTL=mtxorbctl check-test $(CASE)'

$(BUILD)/host/check-test: $(CHECK_SOURCES) selftests/lib/check-answers.h selftests/lib/tap.h \
			  $(wildcard tools/testing/mtxorbctl/check/*.h tools/testing/emulator/*/*.h)
	@tools/packaging/need gcc /usr/include/stdio.h:libc6-dev
	@mkdir -p $(@D)
	@$(CC) -std=gnu11 -D_GNU_SOURCE -g -Wall -Werror -Iselftests \
		-Itools/testing/emulator -static -o $@ $(filter %.c,$^)
