# SPDX-License-Identifier: GPL-2.0

FUZZERS := $(patsubst tools/testing/host/fuzz/%.c,fuzz-%,$(wildcard tools/testing/host/fuzz/*.c))
FUZZ_SECONDS ?= 10
FUZZ_CC = clang $(HOST_CFLAGS) -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
FUZZ_OBJECTS = $(HOST_SOURCES:%.c=$(BUILD)/fuzz/objects/%.o)

CI_STEPS += fuzz
.PHONY: fuzz fuzz-tools
.PRECIOUS: $(BUILD)/fuzz/% $(BUILD)/fuzz/objects/%.o

fuzz: $(FUZZERS) ## Fuzz the driver's parsers on the host [FUZZ_SECONDS= each]

fuzz-tools:
	@tools/packaging/need clang /usr/share/doc/libclang-rt-dev:libclang-rt-dev

# An input that fails is left in build/fuzz; give it to the fuzzer as an argument to repeat it.
fuzz-%: $(BUILD)/fuzz/%
	@mkdir -p $<.corpus
	@$< -seed=1 -max_total_time=$(FUZZ_SECONDS) -max_len=512 -dict=tools/testing/host/fuzz/words \
		-artifact_prefix=$<- $<.corpus >$<.log 2>&1 || { tail -n 60 $<.log; exit 1; }
	@echo "$*: $$(tail -n 1 $<.log)"

# HOST_SOURCES is defined in a file that is read after this one.
.SECONDEXPANSION:
$(BUILD)/fuzz/%: tools/testing/host/fuzz/%.c tools/testing/host/fuzz/fuzz.h $$(FUZZ_OBJECTS) \
		 $$(HOST_HEADERS) | fuzz-tools
	@$(FUZZ_CC) -o $@ $(filter %.c %.o,$^)

$(BUILD)/fuzz/objects/%.o: %.c $$(HOST_HEADERS) | fuzz-tools
	@mkdir -p $(@D)
	@$(FUZZ_CC) -c -o $@ $<

# These are the parts of mtxorbctl pty that do no I/O.
$(BUILD)/fuzz/pty: private HOST_CFLAGS += -Itools/mtxorbctl
$(BUILD)/fuzz/pty: $(wildcard tools/mtxorbctl/commands/pty/*.h) \
		   $(patsubst %,tools/mtxorbctl/commands/pty/%.c, \
			canvas figures interpreter keys parser render traits)
