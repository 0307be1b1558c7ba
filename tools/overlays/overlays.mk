# SPDX-License-Identifier: GPL-2.0

OVERLAYS := $(patsubst tools/%.dtso,$(BUILD)/%.dtbo,$(wildcard tools/overlays/*.dtso)) \
	    $(patsubst tools/%.asl,$(BUILD)/%.aml,$(wildcard tools/overlays/*.asl))

.PHONY: overlays

overlays: $(OVERLAYS) ## Build the example overlays and ACPI tables into build/overlays

$(BUILD)/overlays/%.dtbo: tools/overlays/%.dtso
	@tools/packaging/need dtc:device-tree-compiler
	@mkdir -p $(@D)
	dtc -@ -I dts -O dtb -o $@ $<

$(BUILD)/overlays/%.aml: tools/overlays/%.asl
	@tools/packaging/need iasl:acpica-tools
	@mkdir -p $(@D)
	iasl -vs -we -p $@ $< >/dev/null
