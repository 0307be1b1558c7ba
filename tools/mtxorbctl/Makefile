# SPDX-License-Identifier: GPL-2.0
#
# make [O=dir] [CC=] [CROSS_COMPILE=] [CFLAGS=] [CPPFLAGS=] [LDFLAGS=]
#
# Builds $(O)/mtxorbctl. LDFLAGS=-static makes it static. Nothing that is
# compiled here runs here.

O ?= ../../build/mtxorbctl/host
CFLAGS ?= -O2 -g
ifneq ($(and $(CROSS_COMPILE),$(filter default undefined,$(origin CC))),)
CC := $(CROSS_COMPILE)gcc
endif

# The wrapper musl-gcc hides the system's headers, and the kernel's with them.
KERNEL_HEADERS := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -E -include linux/types.h -x c /dev/null \
	>/dev/null 2>&1 || echo -idirafter /usr/include/$$($(CC) -print-multiarch) -idirafter /usr/include)

DRIVER := ../../drivers/auxdisplay/mtxorb
# The driver's table of models is compiled in.
SOURCES := $(sort $(wildcard *.c */*.[ch] commands/*/*.[ch] commands/*/*/*.[ch]))
SOURCES += $(sort $(wildcard $(DRIVER)/models/*.h)) $(DRIVER)/text/chars/cp1252.h
SOURCES += $(addprefix $(DRIVER)/models/,commands.c models.c sets.c)
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)
WARNINGS := -Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-missing-field-initializers

export COMPILER := $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LDLIBS)

.DELETE_ON_ERROR:
.PHONY: force

$(O)/mtxorbctl: $(SOURCES) $(O)/key-list.h $(O)/compiler ../../dkms.conf Makefile
	$(CC) -std=gnu11 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -I. -I$(O) -I$(DRIVER) $(WARNINGS) \
		-include common/libc.h $(KERNEL_HEADERS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) \
		-o $@ $(filter %.c,$^) $(LDLIBS)

# The names of the keys. Those that only stand for another name are left out.
$(O)/key-list.h: $(O)/compiler Makefile
	$(CC) $(KERNEL_HEADERS) $(CPPFLAGS) $(CFLAGS) -E -dM -include linux/input.h -x c /dev/null | \
		sed -n '/KEY_MAX /d; s/^#define KEY_\([A-Z0-9_]*\) \([0-9][0-9a-fx]*\)$$/{ \2, "\1" },/p' | \
		LC_ALL=C sort >$@
	test -s $@

# Another compiler or other flags make the program out of date.
$(O)/compiler: force
	@mkdir -p $(@D)
	@printf '%s\n' "$$COMPILER" | cmp -s - $@ || printf '%s\n' "$$COMPILER" >$@
