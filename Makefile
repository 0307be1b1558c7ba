# SPDX-License-Identifier: GPL-2.0
#
# The front door. Each *.mk below tools/ adds its own targets, with a "##"
# comment for "make help", and may append to the lists below.

BUILD := $(CURDIR)/build
DRIVER := drivers/auxdisplay/mtxorb

# With a kernel named, a bare "make" builds for it.
.DEFAULT_GOAL := $(if $(KERNEL_SRC)$(KDIR),modules,help)
KDIR ?= /lib/modules/$(shell uname -r)/build

# Targets named test-* that print TAP, for "make test" to run and count
HOST_TESTS :=
# Files for the test guests, as FROM[:TO]; a % in FROM stands for amd64 or arm64
GUEST_FILES :=
# Targets for "make lint"
LINT_STEPS :=
# Targets that .ci/run makes besides lint
CI_STEPS :=
# Likewise, but they share build/logs or build/kernels, so they take turns
CI_TURNS := test-full test-latest test-debug

MAKEFLAGS += --no-print-directory
.DELETE_ON_ERROR:
.PHONY: help demo test test-full test-latest test-debug lint ci ci-shared clean
.PHONY: modules modules_install

help: ## List these targets
	@sed -n 's/^\([a-z0-9_-]*\):.*## */\1|/p' $(MAKEFILE_LIST) | \
		awk -F '|' '{ printf "  make %-16s %s\n", $$1, $$2 }'

-include $(sort $(wildcard tools/*/*.mk tools/testing/*/*.mk))

guest_files = $(subst %,$(1),$(GUEST_FILES))
guest_sources = $(foreach file,$(call guest_files,$(1)),$(firstword $(subst :, ,$(file))))

demo: ## Try the driver on an emulated module in QEMU [MODEL= BUS= KERNEL=]
	@tools/testing/vm/demo

test: $(call guest_sources,amd64) ## Test on stock 6.1 and 6.12 [TEST= BUS= MODEL= KERNEL=]
	@tools/testing/vm/run-tests $(HOST_TESTS:%=-h %) \
		$(addprefix -f ,$(call guest_files,amd64)) $(or $(KERNEL),6.1 6.12)

test-full: ## Like test, but with every case on both kernels
	@$(MAKE) test FULL=1

test-latest: $(call guest_sources,amd64) ## Run the selftests on the newest kernel in backports
	@tools/testing/vm/run-tests $(addprefix -f ,$(call guest_files,amd64)) latest

test-debug: $(call guest_sources,arm64) ## Test on arm64 under KASAN and lockdep, with KUnit
	@tools/testing/vm/run-tests $(addprefix -f ,$(call guest_files,arm64)) debug

ifdef KERNEL_SRC
# As Yocto expects: in place, and kbuild gets every variable of the command line.
modules modules_install:
	$(MAKE) -C $(KERNEL_SRC) M=$(CURDIR) $@
else
kbuild_variables = $(foreach name,$(sort ARCH CROSS_COMPILE LLVM CC LD \
		$(filter CONFIG_MTXORB%,$(.VARIABLES))), \
	$(if $(filter command% $(if $(filter-out CC LD,$(name)),environment),$(origin $(name))), \
		'$(name)=$($(name))'))

modules: ## Build the kernel modules into build/modules [KDIR= CONFIG_MTXORB_*=]
	@tools/packaging/build-module $(KDIR) $(BUILD)/modules $(DRIVER) $(kbuild_variables)
	@cd $(BUILD)/modules && rm -f *.ko && \
		sed 's,.*/,,; s,\.k*o$$,.ko,' $(DRIVER)/modules.order | xargs -I % cp -p $(DRIVER)/% .
	@find $(BUILD)/modules -maxdepth 1 -name '*.ko' | sort

modules_install: ## Install what make modules built, without DKMS [KDIR= INSTALL_MOD_PATH=]
	@test -f $(BUILD)/modules/$(DRIVER)/modules.order || \
		{ echo 'Nothing is built yet: run "make modules" first.' >&2; exit 1; }
	@$(MAKE) -C $(KDIR) M=$(BUILD)/modules/$(DRIVER) $@
endif

lint: $(LINT_STEPS) ## Lint the style, and compile with every warning

# The fuzzers' time is the wall's, so beside another step they would try fewer inputs.
ci:
	@tools/testing/vm/run-steps -a ci-shared -a fuzz $(CI_TURNS:%=-t %) lint $(CI_STEPS)

# What several steps use, and would otherwise build at the same time
ci-shared: $(call guest_sources,amd64) $(HOST_STUBS) overlays

# The names that these targets had in earlier releases
renamed := appliance debian debian-13 demo harness install tree upgrades
.PHONY: $(renamed:%=check-%)
$(renamed:%=check-%): check-%: test-%

clean: ## Remove build/; the cache of downloads and kernels stays
	rm -rf $(BUILD)
