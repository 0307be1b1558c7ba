# SPDX-License-Identifier: GPL-2.0
#
# make [O=dir]		builds $(O)/mtxorb-emu
# make [O=dir] test	runs its tests, printing TAP
#
# The tests against other people's clients are skipped unless LCDD, LCDD_DRIVERS
# (the folder with MtxOrb.so) and LCD4LINUX say where those are.

O ?= ../../../build/emulator
CFLAGS ?= -O2 -g
SELFTESTS := ../../../selftests

WARNINGS := -Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-unused-parameter \
	    -Wno-missing-field-initializers
objects = $(patsubst %.c,$(O)/emu-objects/%.o,$(wildcard $(1)))

CORE := $(call objects,base/*.c firmware/*.c module/*.c)
PROGRAM := $(call objects,main.c attach/*.c control/*.c host/*.c view/*.c)
TESTS := $(call objects,tests/*.c control/client.c host/clock.c host/loop.c host/stream.c)

$(O)/mtxorb-emu: $(CORE) $(PROGRAM)
$(O)/mtxorb-emu-test: $(CORE) $(TESTS) $(SELFTESTS)/lib/tap.c
$(O)/emu-objects/tests/runner.o: INCLUDES := -I$(SELFTESTS)

# They also run in the guests, whose C library may be older.
$(O)/mtxorb-emu $(O)/mtxorb-emu-test:
	$(CC) $(CFLAGS) $(LDFLAGS) -static -o $@ $^

$(O)/qemu-clock.so: qemu-clock.c qemu-exports.h host/turn.h Makefile
	$(CC) -std=gnu11 -D_GNU_SOURCE $(WARNINGS) $(CFLAGS) -shared -fPIC -o $@ $<

$(O)/emu-objects/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -D_GNU_SOURCE $(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) \
		-MMD -MP -c -o $@ $<

test: $(O)/mtxorb-emu $(O)/mtxorb-emu-test
	@MTXORB_EMU=$(O)/mtxorb-emu $(O)/mtxorb-emu-test $(TEST)

# Its name in earlier releases
check: test

clean:
	$(RM) -r $(O)/emu-objects $(O)/mtxorb-emu $(O)/mtxorb-emu-test $(O)/qemu-clock.so

.PHONY: test check clean

-include $(wildcard $(O)/emu-objects/*.d $(O)/emu-objects/*/*.d)
