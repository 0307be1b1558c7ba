# SPDX-License-Identifier: GPL-2.0
#
# make [O=dir] [CC=] [CROSS_COMPILE=] [CFLAGS=] [CPPFLAGS=] [LDFLAGS=]
#
# Builds $(O)/mtxorbctl. LDFLAGS=-static makes it static. Nothing that is
# compiled here runs here.
#
# The folders are a stack, and each uses only those below it. "make lint-mtxorbctl"
# at the top of the tree holds them to that.
#
#   main.c      finds the command and runs it
#   commands/   a file or a folder for each command, and their list in table.h
#   config/     reads the configuration file, and applies it
#   driver/     speaks to the driver: its displays, nodes, attributes and line discipline
#   port/       speaks to a serial port, and to a module on it without the driver
#   common/     what any command may need: options, exit status, sysfs, UTF-8, signals
#
# No command uses another. commands/check/ is a stack of its own:
#
#   attached/   tries a display through the driver
#   direct/     tries a module without the driver
#   line/       exchanges bytes with that module, on a serial port or an I2C bus
#   owner/      asks what the screen shows
#   findings/   keeps the results, and prints the report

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
COMPILE = $(CC) -std=gnu11 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -I. -I$(O) -I$(DRIVER) \
	$(WARNINGS) -include common/libc.h $(KERNEL_HEADERS) $(CPPFLAGS) $(CFLAGS)

export COMPILER := $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LDLIBS)

.DELETE_ON_ERROR:
.PHONY: force objects

$(O)/mtxorbctl: $(SOURCES) $(O)/key-list.h $(O)/compiler ../../dkms.conf Makefile
	$(COMPILE) $(LDFLAGS) -o $@ $(filter %.c,$^) $(LDLIBS)

# Only the check for circles needs these.
objects: $(patsubst %.c,$(O)/%.o,$(filter-out $(DRIVER)/%,$(filter %.c,$(SOURCES))))
$(O)/%.o: %.c $(filter %.h,$(SOURCES)) $(O)/key-list.h Makefile
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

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
