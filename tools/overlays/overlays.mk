# SPDX-License-Identifier: GPL-2.0

OVERLAYS := $(patsubst tools/%.dtso,$(BUILD)/%.dtbo,$(wildcard tools/overlays/*.dtso)) \
	    $(patsubst tools/%.asl,$(BUILD)/%.aml,$(wildcard tools/overlays/*.asl))

HOST_TESTS += test-overlays
.PHONY: overlays test-overlays

overlays: $(OVERLAYS) ## Build the example overlays and ACPI tables into build/overlays

test-overlays: overlays
	@tools/overlays/check

$(BUILD)/overlays/%.dtbo: tools/overlays/%.dtso
	@tools/vm/need dtc:device-tree-compiler
	@mkdir -p $(@D)
	dtc -@ -I dts -O dtb -o $@ $<

$(BUILD)/overlays/%.aml: tools/overlays/%.asl
	@tools/vm/need iasl:acpica-tools
	@mkdir -p $(@D)
	iasl -vs -we -p $@ $< >/dev/null
