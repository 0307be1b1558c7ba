# SPDX-License-Identifier: GPL-2.0
#
# The driver's character tables.

HOSTCC ?= cc
UNICODE_TABLES := $(DRIVER)/text/chars/unidata-tables.h
# Each Debian has another version of Unicode, so this is Debian 12's on any host.
UNICODE_DATA = $$(tools/testing/vm/unpack unicode-data unicode-data)/usr/share/unicode

.PHONY: unicode-tables

unicode-tables: $(BUILD)/unicode/tables.h ## Generate the driver's character tables again
	@cp $< $(UNICODE_TABLES)

$(BUILD)/unicode/make-tables: $(wildcard tools/unicode/*.[ch])
	@mkdir -p $(@D)
	@$(HOSTCC) -std=gnu11 -D_GNU_SOURCE -Wall -O1 -o $@ $(filter %.c,$^)

$(BUILD)/unicode/tables.h: $(BUILD)/unicode/make-tables $(wildcard tools/unicode/*.txt)
	@$< "$(UNICODE_DATA)" tools/unicode/stand-ins.txt <tools/unicode/notice.txt >$@
