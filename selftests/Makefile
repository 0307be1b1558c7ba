# SPDX-License-Identifier: GPL-2.0
#
# Every *.c here is a test program, and every lib/*.c is part of their library.
# Outside a kernel tree, KSELFTEST names a tree's tools/testing/selftests.

KSELFTEST ?= ../../..

# What abi-and-opcodes.c and models.c read
DOCUMENTS := ABI/testing/sysfs-class-mtxorb driver-api/mtxorb/opcodes.rst
DOCUMENTS += admin-guide/auxdisplay/mtxorb/models.rst
DOCUMENTATION := $(or $(wildcard ../Documentation),$(KSELFTEST)/../../../Documentation)

ifneq ($(shell grep -w exit_code $(KSELFTEST)/kselftest_harness.h),)
TEST_GEN_PROGS := $(basename $(wildcard *.c))
TEST_GEN_FILES := lib/runner/runner $(notdir $(DOCUMENTS))
else
TEST_PROGS := old-harness.sh
endif
TEST_FILES := $(wildcard data)
LOCAL_HDRS := $(wildcard *.h lib/*.h lib/runner/*.h)
EXTRA_CLEAN = $(LIBRARY) $(LIBRARY_OBJECTS)

CFLAGS += -O1 -Wall -pthread -D_GNU_SOURCE= -I$(KSELFTEST)
# The guests have no libraries but those of Debian's own programs.
LDFLAGS += -static
LDLIBS += -lm

include $(KSELFTEST)/lib.mk

LIBRARY := $(OUTPUT)/librig.a
LIBRARY_OBJECTS := $(patsubst %.c,$(OUTPUT)/%.o,$(wildcard lib/*.c))

# The harness keeps a variable across longjmp(). Optimised, it skips the teardown after an ASSERT.
$(TEST_GEN_PROGS): private CFLAGS += -O0
$(TEST_GEN_PROGS): $(LIBRARY)
$(OUTPUT)/lib/runner/runner: lib/runner/cases.c $(LIBRARY)

$(addprefix $(OUTPUT)/,$(notdir $(DOCUMENTS))): $(addprefix $(DOCUMENTATION)/,$(DOCUMENTS))
	$(Q)cp $(filter %/$(@F),$^) $@

$(LIBRARY): $(LIBRARY_OBJECTS)
	$(Q)mkdir -p $(OUTPUT)/lib/runner
	$(Q)$(RM) $@
	$(Q)$(AR) rcs $@ $^

$(OUTPUT)/lib/%.o: lib/%.c $(wildcard lib/*.h)
	$(call msg,CC,,$@)
	$(Q)mkdir -p $(@D)
	$(Q)$(COMPILE.c) $< -o $@
