# SPDX-License-Identifier: GPL-2.0
#
# The front door. Each *.mk below tools/ adds its own targets, with a "##"
# comment for "make help", and may append to the lists below.

BUILD := $(CURDIR)/build
DRIVER := drivers/auxdisplay/mtxorb
KDIR ?= /lib/modules/$(shell uname -r)/build

# Targets named test-* that print TAP, for "make test" to run and count
HOST_TESTS :=
# Files for the test guests, as FROM[:TO]; a % in FROM stands for amd64 or arm64
GUEST_FILES :=
# Targets for "make lint"
LINT_STEPS :=
# Targets that .ci/run makes after lint and the tests
CI_STEPS :=

MAKEFLAGS += --no-print-directory
.DELETE_ON_ERROR:
.PHONY: help demo test test-latest test-debug modules lint ci clean

help: ## List these targets
	@sed -n 's/^\([a-z0-9-]*\):.*## */\1|/p' $(MAKEFILE_LIST) | \
		awk -F '|' '{ printf "  make %-16s %s\n", $$1, $$2 }'

-include $(sort $(wildcard tools/*/*.mk tools/testing/*/*.mk))

guest_files = $(subst %,$(1),$(GUEST_FILES))
guest_sources = $(foreach file,$(call guest_files,$(1)),$(firstword $(subst :, ,$(file))))

demo: ## Try the driver on an emulated module in QEMU [MODEL= BUS= KERNEL=]
	@tools/testing/vm/demo

test: $(call guest_sources,amd64) ## Test on stock 6.1 and 6.12 [TEST= BUS= MODEL= KERNEL=]
	@tools/testing/vm/run-tests $(HOST_TESTS:%=-h %) \
		$(addprefix -f ,$(call guest_files,amd64)) $(or $(KERNEL),6.1 6.12)

test-latest: $(call guest_sources,amd64) ## Run the selftests on the newest kernel in backports
	@tools/testing/vm/run-tests $(addprefix -f ,$(call guest_files,amd64)) latest

test-debug: $(call guest_sources,arm64) ## Test on arm64 under KASAN and lockdep, with KUnit
	@tools/testing/vm/run-tests $(addprefix -f ,$(call guest_files,arm64)) debug

modules: ## Build the kernel modules into build/modules [KDIR=]
	@tools/packaging/build-module $(KDIR) $(BUILD)/modules $(DRIVER)
	@cp -p $(BUILD)/modules/$(DRIVER)/*.ko $(BUILD)/modules
	@ls $(BUILD)/modules/*.ko

lint: $(LINT_STEPS) ## Check style, and compile with every warning

ci:
	@for step in lint test test-latest test-debug $(CI_STEPS); do \
		echo "==> make $$step"; \
		$(MAKE) $$step || exit; \
	done

clean: ## Remove build/; the cache of downloads and kernels stays
	rm -rf $(BUILD)
