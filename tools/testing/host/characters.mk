# SPDX-License-Identifier: GPL-2.0
#
# Tests and a picture of the characters that the driver can show.

FONT_PICTURE := Documentation/admin-guide/auxdisplay/mtxorb/font.png

HOST_TESTS += test-characters test-small-tables test-tables
CI_STEPS += catalogues
.PHONY: test-characters test-small-tables test-tables catalogues font-picture

test-characters: $(BUILD)/host/characters-test
	@$< "$(UNICODE_DATA)"

test-small-tables: $(BUILD)/host/small-tables-test
	@$<

test-tables: $(BUILD)/unicode/tables.h $(BUILD)/host/unidata.o $(BUILD)/host/font.o
	@tools/testing/host/test-tables $(UNICODE_TABLES) $^

catalogues: $(BUILD)/host/catalogue-count ## Count the characters lost from Debian's translations
	@tools/testing/host/measure-catalogues $<

font-picture: $(BUILD)/host/font-picture ## Draw the manual's picture of the font again
	@tools/packaging/need pnmtopng:netpbm
	@$< >$<.pgm
	@pnmtopng -compression 9 $<.pgm >$(FONT_PICTURE)

$(BUILD)/host/characters-test: tools/unicode/database.c
$(BUILD)/host/small-tables-test: private TABLES := -DCONFIG_MTXORB_SMALL
$(BUILD)/host/font-picture: tools/testing/emulator/view/dots.c

# HOST_SOURCES is defined in a file that is read after this one.
.SECONDEXPANSION:
$(addprefix $(BUILD)/host/,characters-test small-tables-test catalogue-count font-picture): \
		$(BUILD)/host/%: tools/testing/host/%.c $$(HOST_SOURCES) $$(HOST_HEADERS)
	@$(CC) $(HOST_CFLAGS) $(TABLES) -O1 -o $@ $(filter %.c,$^)

$(BUILD)/host/unidata.o $(BUILD)/host/font.o: $(BUILD)/host/%.o: \
		$(DRIVER)/text/chars/%.c $$(HOST_HEADERS)
	@$(CC) $(HOST_CFLAGS) -c -o $@ $<
